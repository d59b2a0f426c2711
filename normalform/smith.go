package normalform

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/polyjob"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// Smith returns the Smith form of any matrix: it is diagonal, with entries that
// are monic or zero, and each divides the next.
func Smith[E any](ctx context.Context, a *polymatrix.Matrix[E]) (*polymatrix.Matrix[E], error) {
	return job.Run(ctx, func() *polymatrix.Matrix[E] {
		// Row bases of the matrix and of its transpose leave a nonsingular one.
		rest := job.Must(polymatrix.RowBasis(job.Part(ctx, 0, 0.1), a))
		if rest.Rows() < rest.Cols() {
			rest = job.Must(polymatrix.RowBasis(job.Part(ctx, 0.1, 0.2), rest.Transpose()))
		}
		rank := rest.Rows()

		// Each Hermite form either lowers the degree of the first entry or lets it split off.
		var orders []ring.Poly[E]
		for done := 0.2; rest.Rows() > 0; done = (1 + done) / 2 {
			var split []ring.Poly[E]
			split, rest = splitCyclic(ctx, hermite(job.Part(ctx, done, (1+done)/2), rest))
			orders, rest = append(orders, split...), rest.Transpose()
		}
		chain := divisibilityChain(ctx, orders)
		ones := slices.Repeat([]ring.Poly[E]{ring.Monomial(a.Field(), 0)}, rank-len(chain))
		return polyjob.Diagonal(a.Field(), a.Rows(), a.Cols(), append(ones, chain...))
	})
}

// splitCyclic takes cyclic summands off the module that a nonsingular Hermite form presents.
// It returns their orders, and a presentation of the rest.
func splitCyclic[E any](ctx context.Context, h *polymatrix.Matrix[E]) (orders []ring.Poly[E], rest *polymatrix.Matrix[E]) {
	// A diagonal entry that is alone in its column, and divides its row, clears that row.
	var kept []int
	for i := range h.Rows() {
		job.Check(ctx)
		pivot := h.At(i, i)
		splits := !slices.ContainsFunc(kept, func(above int) bool { return !h.At(above, i).IsZero() })
		for j := i + 1; splits && j < h.Cols() && pivot.Degree() > 0; j++ {
			splits = h.At(i, j).IsZero() || polyjob.Remainder(h.At(i, j), pivot).IsZero()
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
			coprime = polyjob.Quotient(coprime, common)
		}
	}
	shared := polyjob.Quotient(rest.At(last, last), coprime)
	return append(orders, coprime), polyjob.Map(rest, func(i, j int, p ring.Poly[E]) ring.Poly[E] {
		switch {
		case j < last:
			return p
		case i < last:
			return polyjob.Remainder(p, shared)
		}
		return shared
	})
}

// divisibilityChain returns the invariant factors, other than 1, of a sum of cyclic modules.
func divisibilityChain[E any](ctx context.Context, orders []ring.Poly[E]) []ring.Poly[E] {
	slices.SortStableFunc(orders, func(p, q ring.Poly[E]) int { return q.Degree() - p.Degree() })
	var chain []ring.Poly[E] // largest first
	for _, p := range orders {
		job.Check(ctx)
		if n := len(chain); p.Degree() > 0 && (n == 0 || !polyjob.Remainder(chain[n-1], p).IsZero()) {
			for i := 0; i < n && p.Degree() > 0; i++ {
				common := job.Must(ring.GCD(chain[i], p))
				chain[i], p = chain[i].Mul(polyjob.Quotient(p, common)), common
			}
		}
		if p.Degree() > 0 {
			chain = append(chain, p)
		}
	}
	slices.Reverse(chain)
	return chain
}
