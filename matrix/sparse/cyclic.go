package sparse

import (
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/notation"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/view"
)

// A cyclic part is so many copies of the companion matrix of a monic polynomial.
type cyclic struct {
	order  view.Vec
	copies int
}

func once(orders []view.Vec) (parts []cyclic) {
	for _, order := range orders {
		parts = append(parts, cyclic{order, 1})
	}
	return parts
}

// merged joins the short parts that are equal, and leaves out the empty ones.
func merged(f *arith.Field, parts []cyclic) (distinct []cyclic) {
	const short = 64
	places := map[string]int{}
	for _, part := range parts {
		if f.Check(); part.copies == 0 || part.order.Len() == 1 {
			continue
		} else if part.order.Len() <= short && len(parts) > 1 {
			text := notation.Poly(f, part.order, f.Variable())
			if k, isKnown := places[text]; isKnown {
				distinct[k].copies += part.copies
				continue
			}
			places[text] = len(distinct)
		}
		distinct = append(distinct, part)
	}
	return distinct
}

// product returns the characteristic polynomial of some parts.
func product(f *arith.Field, parts []cyclic) view.Vec {
	var powers []view.Vec
	zeros := 0
	for _, part := range merged(f, parts) {
		valuation := f.Valuation(part.order)
		powers, zeros = append(powers, f.PolyPower(part.order.From(valuation), part.copies)), zeros+valuation*part.copies
	}
	return f.Shifted(f.MulAll(powers), zeros)
}

// chain returns their invariant factors other than 1, smallest first.
//
// Keep them largest first. At each prime, c copies of h are inserted into a sorted list. So factor k becomes lcm(itself, gcd(h, factor k-c)).
func chain(f *arith.Field, parts []cyclic) (factors []view.Vec) {
	polynomials := route.ForPolynomials(f.In(job.Quiet(f.Ctx)))
	for _, part := range merged(f, parts) {
		next := memory.Make[view.Vec](len(factors) + part.copies)[:0]
		var last [2]view.Vec
		for k := range cap(next) {
			pair := [2]view.Vec{f.One(), part.order}
			if k < len(factors) {
				pair[0] = factors[k]
			}
			if k >= part.copies {
				pair[1] = factors[k-part.copies]
			}
			if pair == last {
				next = append(next, next[k-1])
				continue
			}
			factor, common := pair[0], part.order
			if last = pair; k >= part.copies {
				common = polynomials.GCD(common, pair[1])
			}
			if _, _, missing := route.Cofactors(f, factor, common); missing.Len() > 1 {
				factor = f.MulPolys(factor, missing)
			}
			if factor.Len() == 1 {
				break
			}
			next = append(next, factor)
		}
		factors = next
	}
	slices.Reverse(factors)
	return factors
}
