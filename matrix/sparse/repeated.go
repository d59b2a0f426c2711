package sparse

import (
	"errors"

	"github.com/popov/popov/internal/algorithm/factor"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/view"
)

// mostLinearised bounds the degree of a polynomial in A whose kernel is found by sparse elimination.
const mostLinearised = 8

var byNullities = trace.Declare("block Wiedemann: completed by the nullities of repeated factors")

// complete returns the cyclic parts of A, given those of the span W of the iterates of so many vectors. It fails if it cannot prove them.
// If it is given only their product, so is the result.
//
// W falls short where an irreducible q is in more invariant factors than there were vectors. Then q is in nearly all those of W. The
// dimension of the part of q is at least that in W, and at least the nullity of any q^j(A). Once the larger of those add up
// to the size, each is the whole part. For each q, either W or the nullities then show its blocks.
func (a operand) complete(parts []cyclic, vectors int) (all []cyclic, ok bool) {
	f, missing := a.f, a.Rows
	for _, part := range parts {
		missing -= part.order.Len() - 1
	}
	factors, err := job.Try(func() (factors []factor.Power) {
		for _, part := range route.ForPolynomials(f).Squarefree(product(f, parts)) {
			if 8*part.Exponent >= 7*vectors && part.Base.Len() <= mostLinearised*mostLinearised {
				factors = append(factors, route.Factor(f, part.Base)...)
			}
		}
		return factors
	})
	if !errors.Is(err, errors.ErrUnsupported) {
		job.Require(err)
	}
	type count struct {
		q           view.Vec
		inW         int   // the dimension of its part there
		nullities   []int // of each power from 0 up
		isExhausted bool
	}
	counts := make([]count, len(factors))
	for k, power := range factors {
		counts[k] = count{q: power.Base, nullities: []int{0}}
		for _, part := range parts {
			counts[k].inW += part.order.Len() - withoutFactor(f, part.order, power.Base).Len()
		}
	}
	for j := 1; j <= mostLinearised && missing > 0; j++ {
		for k := range counts {
			if c := &counts[k]; missing > 0 && !c.isExhausted && j*(c.q.Len()-1) <= mostLinearised {
				before, nullity := c.nullities[j-1], a.nullity(f.PolyPower(c.q, j))
				c.nullities, c.isExhausted = append(c.nullities, nullity), nullity == before
				missing -= max(nullity, c.inW) - max(before, c.inW)
			}
		}
	}
	if !byNullities.If(missing == 0) {
		return nil, false
	}
	for _, c := range counts {
		if last := len(c.nullities) - 1; c.nullities[last] > c.inW {
			for k := range parts {
				parts[k].order = withoutFactor(f, parts[k].order, c.q)
			}
			for j := 1; j <= last; j++ {
				all = append(all, cyclic{f.PolyPower(c.q, j), (2*c.nullities[j] - c.nullities[j-1] - c.nullities[min(j+1, last)]) / (c.q.Len() - 1)})
			}
		}
	}
	return append(all, parts...), true
}

func withoutFactor(f *arith.Field, a, q view.Vec) view.Vec {
	for quotient, rest := f.DivMod(a, q); rest.Len() == 0; quotient, rest = f.DivMod(a, q) {
		a = quotient
	}
	return a
}

// nullity is that of p(A), for a monic p of degree d. Its kernel is that of the sparse system v[k+1] = A·v[k], with v[d] = -Σ p[k]·v[k].
func (a operand) nullity(p view.Vec) int {
	f, n, d := a.f, a.Rows, p.Len()-1
	requireShape(n*d, n*d)
	t, minusOne := f.NewTriplets(d*(a.Len()+2*n)), f.Negated(f.One())
	for k := range d {
		t.AddSparse(a.Sparse, k*n, k*n)
		for i := range n {
			if t.Put((d-1)*n+i, k*n+i, p.At(k)); k+1 < d {
				t.Put(k*n+i, (k+1)*n+i, minusOne)
			}
		}
	}
	return n*d - route.ForSparse(f, n*d).Rank(t.Sum(n*d, n*d))
}
