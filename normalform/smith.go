package normalform

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// Smith returns the Smith form of any matrix: it is diagonal, with entries that
// are monic or zero, and each divides the next.
func Smith[E any](ctx context.Context, a *polymatrix.Matrix[E]) (*polymatrix.Matrix[E], error) {
	return contents.Compute(ctx, a, func(a *polyMatrix) *polyMatrix {
		expect(a, spreadFormCost, false)
		rank, chain := routedInvariants(ctx, a)
		diagonal := append(slices.Repeat([]poly{ring.Monomial(a.Field(), 0)}, rank-len(chain)), chain...)
		return a.Map(func(i, j int, _ poly) (entry poly) {
			if i == j && i < rank {
				entry = diagonal[i]
			}
			return entry
		})
	})
}

// invariantsOf returns the rank of a, and its invariant factors other than 1, each dividing the next.
func invariantsOf(ctx context.Context, a *polyMatrix) (rank int, chain []poly) {
	// Row bases of the matrix and of its transpose leave a nonsingular one.
	rest := job.Must(polymatrix.RowBasis(ctx, a))
	if rest.Rows() < rest.Cols() {
		rest = job.Must(polymatrix.RowBasis(ctx, rest.Transpose()))
	}
	rank = rest.Rows()

	// Each Hermite form either lowers the degree of the first entry or lets it split off.
	var orders []poly
	for rest.Rows() > 0 {
		split, left := splitCyclic(ctx, hermite(ctx, rest))
		orders, rest = append(orders, split...), left.Transpose()
	}
	return rank, divisibilityChain(ctx, orders)
}

// splitCyclic takes cyclic summands off the module that a nonsingular Hermite form presents.
// It returns their orders, and a presentation of the rest.
func splitCyclic(ctx context.Context, h *polyMatrix) (orders []poly, rest *polyMatrix) {
	// A diagonal entry that is alone in its column, and divides its row, clears that row.
	var kept []int
	for i := range h.Rows() {
		job.Check(ctx)
		pivot := h.At(i, i)
		splits := !slices.ContainsFunc(kept, func(above int) bool { return !h.At(above, i).IsZero() })
		for j := i + 1; splits && j < h.Cols() && pivot.Degree() > 0; j++ {
			splits = h.At(i, j).IsZero() || h.At(i, j).Rem(pivot).IsZero()
		}
		if splits {
			orders = append(orders, pivot)
		} else {
			kept = append(kept, i)
		}
	}
	rest = h.Submatrix(kept, kept)
	if len(kept) == 0 {
		return orders, rest
	}

	// The last entry is alone in its row, so its part coprime to the other entries splits off. It is most of the degree.
	last := len(kept) - 1
	coprime := rest.At(last, last)
	for i := range last {
		for common := rest.At(i, i); common.Degree() > 0; {
			job.Check(ctx)
			common = job.Must(ring.GCD(coprime, common))
			coprime = coprime.Quo(common)
		}
	}
	shared := rest.At(last, last).Quo(coprime)
	return append(orders, coprime), rest.Map(func(i, j int, p poly) poly {
		switch {
		case j < last:
			return p
		case i < last:
			return p.Rem(shared)
		}
		return shared
	})
}

// divisibilityChain returns the invariant factors, other than 1, of a sum of cyclic modules.
func divisibilityChain(ctx context.Context, orders []poly) []poly {
	slices.SortStableFunc(orders, func(p, q poly) int { return q.Degree() - p.Degree() })
	var chain []poly // largest first
	for _, p := range orders {
		job.Check(ctx)
		if n := len(chain); p.Degree() > 0 && (n == 0 || !chain[n-1].Rem(p).IsZero()) {
			for i := 0; i < n && p.Degree() > 0; i++ {
				common := job.Must(ring.GCD(chain[i], p))
				chain[i], p = chain[i].Mul(p.Quo(common)), common
			}
		}
		if p.Degree() > 0 {
			chain = append(chain, p)
		}
	}
	slices.Reverse(chain)
	return chain
}
