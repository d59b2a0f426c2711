package symbolic

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/popov/popov/internal/algorithm/krylov"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/route/modular"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// InvariantFactors returns those other than 1, smallest first. If a is cyclic at one point, it is cyclic.
//
// Let Z be a times one common denominator. Take monic candidates that are the invariant factors of Z at every point of the grid, and
// whose product is its characteristic polynomial. Let C be the product of the first k, with ones put in front to make n. Let D be the true one, the gcd of the k×k minors of xI - Z.
//
//  1. D divides those minors at each point too, so deg D ≤ deg C.
//  2. The roots of C are eigenvalues. So if x is given the degree d of Z, then C is no heavier than its leading term, and the remainder of
//     a minor by C has a degree of at most n·d. Where the parameters are on the unit circle, let ρ ≥ 1 bound the sums along the rows of Z.
//     A minor is at most (3ρ)^n for |x| ≤ 2ρ. By Newton's form on the roots of C, and Cauchy's estimate, its remainder is at most (6ρ)^n.
//  3. That remainder is zero at every point, so it is zero. Then C divides D, and they are equal.
func (r *Route) InvariantFactors(a view.Block, generic modular.Similarity) (factors []view.Vec, ok bool) {
	n, m := a.Rows, r.altogether(a)
	chi, ok := r.CharPoly(a, generic.CharPoly)
	if !ok {
		return nil, false
	}
	limit := m.largest(0)
	limit[len(limit)-1] += math.Log2(6 * float64(n))
	for k := range limit {
		limit[k] *= float64(n)
	}
	at := func(f *arith.Field, values view.Block) (factors []view.Vec, degrees []int) {
		factors = generic.InvariantFactors(f, values.ColRange(0, n))
		return factors, ints.Map(len(factors), func(k int) int { return factors[k].Len() - 1 })
	}
	for range r.attempts(m) {
		degrees, ok := r.probe(m, func(f *arith.Field, values view.Block) []int {
			_, degrees := at(f, values)
			return degrees
		})
		if !ok {
			continue
		} else if len(degrees) == 1 {
			return []view.Vec{chi}, true
		}
		// The coefficients of the factors of Z below their leading ones, then the common denominator, all over 1.
		all, ok := r.quotients(problem{cleared: m, bound: limit, groups: 1, width: n + 1, isChoosy: true, at: func(f *arith.Field, dst view.Vec, values view.Block) bool {
			f.Copy(dst.At(n), values.At(n-1, n))
			f.Copy(dst.At(n+1), f.One())
			factors, found := at(f, values)
			for k := 0; k < len(factors); k, dst = k+1, dst.From(found[k]) {
				f.Copy(dst, factors[k].To(found[k]))
			}
			return slices.Equal(found, degrees)
		}})
		if ok {
			if factors = r.unscaled(all.Row(0), degrees); r.f.Equal(r.f.MulAll(factors), chi) {
				return factors, true
			}
		}
	}
	return nil, false
}

// unscaled returns the monic factors of Z/scale, given the lower coefficients of each factor of Z, and then the scale.
func (r *Route) unscaled(all view.Vec, degrees []int) (factors []view.Vec) {
	f, inverse := r.f, r.f.Inverse(arith.Lead(all))
	for _, degree := range degrees {
		factor := f.Concat(all.To(degree), f.One())
		for k, power := degree-1, inverse; k >= 0; k, power = k-1, f.Scaled(inverse, power) {
			f.Scale(strided.Set, factor.At(k), power, factor.At(k))
		}
		factors, all = append(factors, factor), all.From(degree)
	}
	return factors
}

// PickVectors is that of package modular. It tests the sequences at one point: those of the single candidates, and then of drawn combinations.
func (r *Route) PickVectors(a view.Block, candidates []view.Block, lengths, order []int) (vectors view.Block, ok bool) {
	const combinations = 64
	blocks, firsts := []view.Block{a}, map[view.Block]int{}
	for i, next := 0, a.Rows; i < len(candidates); i++ {
		if _, isKnown := firsts[candidates[i]]; !isKnown {
			blocks, firsts[candidates[i]], next = append(blocks, candidates[i]), next, next+candidates[i].Rows
		}
	}
	n, m := a.Rows, r.byRows(r.f.Stacked(blocks...))
	// choice is one of the rows, or past them, a combination.
	choice := func(f *arith.Field, rows view.Block, k int) view.Block {
		if k < rows.Rows {
			return rows.RowRange(k, k+1)
		}
		weights, random := f.NewBlock(1, rows.Rows), rand.New(rand.NewPCG(uint64(k), uint64(r.attempt)))
		for j := range rows.Rows {
			f.Copy(weights.At(0, j), f.Multiple(big.NewInt(random.Int64N(int64(2+k-rows.Rows)))))
		}
		return f.Product(weights, rows)
	}
	for range r.attempts(m) {
		chosen, ok := r.probe(m, func(f *arith.Field, values view.Block) []int {
			if _, ok := unscale(f, values); !ok {
				return nil
			}
			operator, span, chosen := krylov.Of(f, values.View(0, 0, n, n)), krylov.NewSpan(f, n), make([]int, len(order))
			defer span.Release()
			for _, i := range order {
				rows := values.View(firsts[candidates[i]], 0, candidates[i].Rows, n)
				for ; !span.Extend(operator, choice(f, rows, chosen[i]), lengths[i]); chosen[i]++ {
					if chosen[i] == rows.Rows+combinations {
						return nil
					}
				}
			}
			return chosen
		})
		if ok {
			vectors = r.f.NewBlock(len(chosen), n)
			for i, k := range chosen {
				r.f.Copy(vectors.Row(i), choice(r.f, candidates[i], k).Row(0))
			}
			return vectors, true
		}
	}
	return vectors, false
}
