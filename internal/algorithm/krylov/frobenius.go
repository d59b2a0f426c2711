package krylov

import (
	"math/rand/v2"
	"slices"

	"github.com/popov/popov/internal/algorithm/smith"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// InvariantFactors returns those other than 1, each dividing the next.
func (o *Operator) InvariantFactors() []view.Vec {
	factors, _ := o.frobenius(false)
	return factors
}

// Frobenius also returns a basis that has, for each factor in turn, the Krylov sequence of a vector of that order.
func (o *Operator) Frobenius() (factors []view.Vec, basis view.Block) { return o.frobenius(true) }

// Cost estimates InvariantFactors, or Frobenius, for a matrix with so many dense rows.
func Cost(f *arith.Field, size, dense int, withBasis bool) float64 {
	work := f.EliminationCost(size, size)
	if isHeavy(f, size, dense) {
		work, dense = 2*work+f.ClassicalCost(size, dense, size), widthFor(f, size)
		if withBasis {
			work += f.ProductCost(size, size, size)
		}
	}
	return work + float64(size)*f.ClassicalCost(1, dense, size)
}

var bySequences = trace.Required("Krylov sequences, and the Smith form of their relations")

// frobenius borrows the basis, which so takes the place of a block that it is done with.
func (o *Operator) frobenius(withBasis bool) (factors []view.Vec, basis view.Block) {
	f, source := o.f, rand.New(rand.NewPCG(0, 0))
	f.Expect(Cost(f, o.Size(), o.DenseRows(), withBasis))
	defer f.Begin(bySequences, o.Size()).End()
	var part *subspace
	if o.isHeavy() {
		part = o.generate(view.Block{}, source)
		defer part.release()
		if part.Size() == o.Size() {
			factors, inner := part.frobenius(withBasis)
			if withBasis {
				basis = f.BorrowBlock(o.Size(), o.Size())
				f.Multiply(strided.Set, basis, inner, part.basis)
				f.ReturnBlocks(inner)
			}
			return factors, basis
		}
	}
	return o.spin(part, source).form(withBasis)
}

// form is frobenius, and releases the span.
func (s *spinner) form(withBasis bool) (factors []view.Vec, basis view.Block) {
	f := s.f
	relations, ends := s.relations()
	if s.span.Echelon.Release(); withBasis && len(s.ends) == 1 {
		return relations.Diagonal, s.span.rows
	}
	defer f.ReturnBlocks(s.span.rows)
	if !withBasis {
		factors, _ = smith.Form(f, relations, nil)
		return withoutOnes(factors), basis
	}
	generators := smith.NewGenerators(f, relations)
	factors, places := smith.Form(f, relations, generators)
	factors = withoutOnes(factors)
	return factors, s.basisOf(generators, places[len(places)-len(factors):], factors, ends)
}

// formAsSpan is form with the basis eliminated, as that of one sequence already is.
func (s *spinner) formAsSpan() (factors []view.Vec, basis *Span) {
	if len(s.ends) == 1 {
		relations, _ := s.relations()
		return relations.Diagonal, s.span
	}
	factors, rows := s.form(true)
	return factors, spanOf(s.f, rows)
}

func withoutOnes(factors []view.Vec) []view.Vec {
	return slices.DeleteFunc(factors, func(factor view.Vec) bool { return factor.Len() == 1 })
}

// basisOf returns the sequences of the generators at these places. One that has not changed is a part of the span already.
func (s *spinner) basisOf(generators *smith.Generators, places []int, orders []view.Vec, ends view.Block) view.Block {
	f, n := s.f, s.Size()
	basis, vectors := f.BorrowBlock(n, n), f.ZeroBlock(len(places), n)
	var lengths, targets []int
	for k, first := 0, 0; k < len(places); k, first = k+1, first+orders[k].Len()-1 {
		i, length := places[k], orders[k].Len()-1
		if !generators.HasChanged(i) && length == s.bounds[i+1]-s.bounds[i] {
			f.CopyBlock(basis.RowRange(first, first+length), s.span.rows.RowRange(s.bounds[i], s.bounds[i+1]))
			continue
		}
		for j, coeffs := range generators.Row(i) {
			f.Copy(vectors.Row(len(lengths)).From(s.bounds[j]), coeffs)
		}
		lengths, targets = append(lengths, length), append(targets, ints.Range(first, first+length)...)
	}
	rows := f.BorrowBlock(len(targets), n)
	defer f.ReturnBlocks(rows)
	if vectors = vectors.RowRange(0, len(lengths)); s.isHeavy() {
		// In the coordinates of the span, these sequences are little more than shifts.
		next := ints.Range(1, n+1)
		for i := range s.ends {
			next[s.bounds[i+1]-1] = ^i
		}
		states := f.BorrowBlock(rows.Rows, n)
		defer f.ReturnBlocks(states)
		Shifting(f, next, ends).follow(cut(f, states, vectors, lengths))
		f.Multiply(strided.Set, rows, states, s.span.rows)
	} else {
		s.follow(cut(f, rows, f.Product(vectors, s.span.rows), lengths))
	}
	for k, target := range targets {
		f.Copy(basis.Row(target), rows.Row(k))
	}
	return basis
}
