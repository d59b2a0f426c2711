package route

import (
	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/algorithm/factor"
	"github.com/popov/popov/internal/algorithm/krylov"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/route/modular"
	"github.com/popov/popov/internal/route/symbolic"
	"github.com/popov/popov/internal/run/job"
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
	krylov.Of(f, p.a).Iterates(basis, vectors, lengths)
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
