package route

import (
	"slices"

	"github.com/popov/popov/internal/algorithm/factor"
	"github.com/popov/popov/internal/algorithm/krylov"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/route/symbolic"
	"github.com/popov/popov/internal/storage/view"
)

// A Decomposition splits the rows into cyclic subspaces of a square matrix.
type Decomposition interface {
	// Factors returns the invariant factors other than 1, each dividing the next.
	Factors() []view.Vec
	// Basis has, for each of those in turn, the Krylov sequence of a vector of that order.
	Basis() view.Block
	// PrimaryBasis has the same for elementary divisors.
	PrimaryBasis(divisors []factor.Divisor) view.Block
	// EigenSequences takes all those divisors, by their irreducible g. For each it gives a sequence, whose vector times its cofactor
	// has the order g. Those vectors generate the kernel of g(A).
	EigenSequences(groups [][]factor.Divisor) [][]Sequence
}

// A Sequence is the first iterates of a vector, as many as the degree of an irreducible times the Cofactor.
type Sequence struct {
	Iterates view.Block
	Cofactor view.Vec
}

// primarySequences gives EigenSequences from a primary basis.
func primarySequences(f *arith.Field, d Decomposition, groups [][]factor.Divisor) [][]Sequence {
	sequences, rest := make([][]Sequence, len(groups)), d.PrimaryBasis(slices.Concat(groups...))
	for k, group := range groups {
		for _, divisor := range group {
			sequences[k] = append(sequences[k], Sequence{rest.RowRange(0, divisor.Degree()), f.PolyPower(divisor.Base, divisor.Exponent-1)})
			rest = rest.RowRange(divisor.Degree(), rest.Rows)
		}
	}
	return sequences
}

// Decompose picks the route. Where elements grow, it finds short vectors once it has the invariantFactors.
func Decompose(f *arith.Field, a view.Block, invariantFactors func() []view.Vec) Decomposition {
	if a.Rows > 0 && (f.Family == builtin.Rationals || symbolic.Over(f) != nil) {
		return picked{f, a, invariantFactors()}
	}
	return spin(f, a)
}

func spin(f *arith.Field, a view.Block) Decomposition {
	factors, basis := krylov.Of(f, a).Frobenius()
	return spun{f, factors, basis}
}

type spun struct {
	f       *arith.Field
	factors []view.Vec
	basis   view.Block
}

func (s spun) Factors() []view.Vec { return s.factors }
func (s spun) Basis() view.Block   { return s.basis }

func (s spun) EigenSequences(groups [][]factor.Divisor) [][]Sequence {
	return primarySequences(s.f, s, groups)
}

// PrimaryBasis takes v·(g/d)(A) for a divisor d of the order g of v. All those of one factor are one product.
func (s spun) PrimaryBasis(divisors []factor.Divisor) view.Block {
	f, n := s.f, s.basis.Rows
	type multiple struct {
		cofactor      view.Vec
		shift, target int
	}
	byFactor, first := make([][]multiple, len(s.factors)), 0
	for _, d := range divisors {
		cofactor := f.Quo(s.factors[d.Factor], d.Expand(f))
		for shift := range d.Degree() {
			byFactor[d.Factor] = append(byFactor[d.Factor], multiple{cofactor, shift, first + shift})
		}
		first += d.Degree()
	}
	basis, rest := f.NewBlock(n, n), s.basis
	for _, wanted := range byFactor {
		rows := f.BorrowBlock(len(wanted), n)
		krylov.Combine(f, rows, func(k int) view.Vec { return f.Shifted(wanted[k].cofactor, wanted[k].shift) }, rest.RowRange(0, rows.Rows))
		for k, m := range wanted {
			f.Copy(basis.Row(m.target), rows.Row(k))
		}
		rest = rest.RowRange(rows.Rows, rest.Rows)
		f.ReturnBlocks(rows)
	}
	return basis
}
