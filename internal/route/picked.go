package route

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/algorithm/factor"
	"github.com/popov/popov/internal/algorithm/krylov"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/route/modular"
	"github.com/popov/popov/internal/route/symbolic"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

// A picked decomposition starts each sequence from a short vector that its order kills exactly.
//
// The certificate is this. Let g(A) kill v, for a monic g of degree d. If v, vA, ..., vA^(d-1) are independent, then A acts on their span
// as the companion matrix of g. The degrees add up to the size, and all the sequences together are independent in
// one image, so they are independent, and are a basis.
type picked struct {
	f       *arith.Field
	a       view.Block
	factors []view.Vec
}

func (p picked) Factors() []view.Vec { return p.factors }

func (p picked) Basis() view.Block {
	if basis, ok := p.basisFor(p.factors); ok {
		return basis
	}
	return spin(p.f, p.a).Basis()
}

func (p picked) PrimaryBasis(divisors []factor.Divisor) view.Block {
	var orders []view.Vec
	for _, d := range divisors {
		orders = append(orders, d.Expand(p.f))
	}
	if basis, ok := p.basisFor(orders); ok {
		return basis
	}
	return spin(p.f, p.a).PrimaryBasis(divisors)
}

var sharedSequence = trace.Optional("eigenvectors over QQ: one sequence for all the factors with one block")

// EigenSequences needs no primary basis over the rationals. For a factor g with one block, any vector serves that the minimal polynomial over g
// does not kill. Some unit row is one, since that polynomial is not zero at A. The other factors take vectors from the kernel of g(A).
func (p picked) EigenSequences(groups [][]factor.Divisor) [][]Sequence {
	f, n, minimal := p.f, p.a.Rows, p.factors[len(p.factors)-1]
	if f.Family != builtin.Rationals {
		return primarySequences(f, p, groups)
	}
	operator := p.operator()
	iterates := func(vectors view.Block, length int) view.Block {
		rows := f.NewBlock(vectors.Rows*length, n)
		operator.Iterates(rows, vectors, ints.Repeat(vectors.Rows, length))
		return rows
	}
	var shared []view.Block // of each starting row so far
	sequences := make([][]Sequence, len(groups))
	for k, group := range groups {
		g, degree := group[0].Base, group[0].Base.Len()-1
		for tried := 0; sharedSequence.If(len(group) == 1 && sequences[k] == nil); tried++ {
			if tried == len(shared) {
				shared = append(shared, iterates(startingRow(f, n, tried), minimal.Len()-1))
			}
			s, vector := Sequence{shared[tried], f.Quo(minimal, g)}, f.NewBlock(1, n)
			if krylov.Combine(f, vector, func(int) view.Vec { return s.Cofactor }, s.Iterates); !f.IsZero(vector.Row(0)) {
				sequences[k] = []Sequence{s}
			}
		}
		if count := len(group); sequences[k] == nil {
			candidates := slices.Repeat([]view.Block{p.killedBy(g)}, count)
			rows := iterates(modular.Over(f).PickVectors(p.a, candidates, ints.Repeat(count, degree), ints.Range(0, count)), degree)
			for i := range count {
				sequences[k] = append(sequences[k], Sequence{rows.RowRange(i*degree, (i+1)*degree), f.One()})
			}
		}
	}
	return sequences
}

// operator passes over the zeros if there are many, since a product of a row by a block would convert them all.
func (p picked) operator() *krylov.Operator {
	if entries, ok := p.f.SparseOf(p.a, p.a.Rows*p.a.Cols/4); ok && p.f.Family == builtin.Rationals {
		return krylov.OfSparse(p.f, entries)
	}
	return krylov.Of(p.f, p.a)
}

// startingRow returns each unit row in turn, and one with small entries all along. That nearly always serves, but gives longer vectors.
// So it is second for a small matrix, and first for a large one.
func startingRow(f *arith.Field, n, k int) view.Block {
	const small = 16
	row := f.ZeroBlock(1, n)
	if k > 1 || (k == 0) == (n <= small) {
		f.Copy(row.At(0, max(k-1, 0)), f.One())
		return row
	}
	for j, source := 0, rand.New(rand.NewPCG(0, 0)); j < n; j++ {
		f.Copy(row.At(0, j), f.Multiple(big.NewInt(source.Int64N(64))))
	}
	return row
}

// basisFor goes from the highest order down. A vector of the highest order spans a direct summand, so no choice is ever undone.
// Over the rationals it never fails.
func (p picked) basisFor(orders []view.Vec) (basis view.Block, ok bool) {
	f, n := p.f, p.a.Rows
	lengths := ints.Map(len(orders), func(k int) int { return orders[k].Len() - 1 })
	falling := ints.Order(ints.Negated(lengths))
	candidates := make([]view.Block, len(orders))
	for k, i := range falling {
		if k > 0 && f.Equal(orders[i], orders[falling[k-1]]) {
			candidates[i] = candidates[falling[k-1]]
		} else {
			candidates[i] = p.killedBy(orders[i])
		}
	}
	var vectors view.Block
	if f.Family == builtin.Rationals {
		vectors = modular.Over(f).PickVectors(p.a, candidates, lengths, falling)
	} else if vectors, ok = symbolic.Over(f).PickVectors(p.a, candidates, lengths, falling); !ok {
		return basis, false
	}
	basis = f.NewBlock(n, n)
	p.operator().Iterates(basis, vectors, lengths)
	return basis, true
}

// killedBy returns rows that span the kernel of order(A). Over the rationals they are primitive, and the shortest are first.
// If the order is coprime to its cofactor in the minimal polynomial, that kernel is the image of the cofactor.
func (p picked) killedBy(order view.Vec) view.Block {
	f, n := p.f, p.a.Rows
	var rows view.Block
	if cofactor := f.Quo(p.factors[len(p.factors)-1], order); cofactor.Len() < order.Len() && ForPolynomials(f).GCD(order, cofactor).Len() == 1 {
		rows = krylov.Polynomial(f, cofactor, p.a)
	} else {
		rows = echelon.Kernel(f, For(f.In(job.Quiet(f.Ctx)), n).Dependencies(krylov.Polynomial(f, order, p.a)), n)
	}
	rows = f.Select(rows, ints.Where(rows.Rows, func(i int) bool { return !f.IsZero(rows.Row(i)) }), ints.Range(0, n))
	if f.Family == builtin.Rationals {
		return modular.Over(f).Shortened(rows)
	}
	return rows
}
