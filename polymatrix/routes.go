package polymatrix

import (
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/normalise"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/ring"
)

// Over the rationals, the problems here are solved modulo primes and lifted. Each is made unique by
// asking for its Popov form, and comes with its certificate. In the proofs, p is a prime modulo which
// the candidate is the true result. Other fields take the generic algorithms.

func over(f *arith.Field, entries view.Polys) *work { return wrap[arith.Element](f, entries) }

func routeOf(a *work) route.PolyRoute { return route.ForPolyMatrix(a.field(), a.entries()) }

func routedRank(a *work) int {
	return routeOf(a).PolyRank(a.entries(), func(f *arith.Field, a view.Polys) int { return rank(over(f, a)) })
}

// routedKernel accepts a K in Popov form with K·A = 0. The rank of A is at least that modulo p, so K has as
// many rows as the kernel. A common factor of its maximal minors would divide the monic one in the
// pivot columns, and so survive modulo p, where K is a kernel basis and has none.
func routedKernel(a *work, shift []int) *work {
	generic := func() []view.Polys {
		a.field().Expect(kernelCost(a))
		return []view.Polys{kernelByBlocks(a, shift).entries()}
	}
	return a.with(routeOf(a).Basis(a.entries(), route.Canonical{
		Side: rational.ByColumns,
		Image: func(f *arith.Field, a view.Polys) ([]view.Polys, []int) {
			return signed(popovKernel(over(f, a), shift), shift)
		},
		Holds: func(f *arith.Field, a view.Polys, k []view.Polys) bool {
			return over(f, k[0]).IsPopov(shift) && mul(over(f, k[0]), over(f, a)).Degree() < 0
		},
	}, generic)[0])
}

// routedApproximants accepts a P in Popov form whose rows are approximants. The determinant of a basis has for
// its degree the rank of the linear conditions, which is at least that modulo p. So P has no higher a degree, and is one.
func routedApproximants(a *work, orders, shift []int) *work {
	generic := func() []view.Polys {
		a.field().Expect(a.field().ApproximantCost(a.Rows(), a.Cols(), ints.Sum(orders)/max(1, len(orders))))
		basis, _ := pmBasis(a, orders, shift)
		return []view.Polys{basis.entries()}
	}
	order := ints.Max(0, orders)
	if a.field().HasCheapBases(a.entries()) { // so that no image is taken of terms that do not count
		a = a.Truncate(order)
	}
	return a.with(routeOf(a).Basis(a.entries(), route.Canonical{
		Side: rational.ByColumns,
		Image: func(f *arith.Field, a view.Polys) ([]view.Polys, []int) {
			return signed(popovApproximants(over(f, a), orders, shift), shift)
		},
		Holds: func(f *arith.Field, a view.Polys, p []view.Polys) bool {
			product := window(over(f, p[0]), over(f, a), 0, order).entries()
			for at, entry := range product.Data {
				if !f.IsZero(entry.Truncate(orders[at%product.Cols])) {
					return false
				}
			}
			return over(f, p[0]).IsPopov(shift)
		},
	}, generic)[0])
}

// routedSolve takes a nonsingular a. It accepts X·A = d·B with d monic. The least denominator
// divides d, and would be one modulo p too, where d is the least.
func routedSolve(a, b *work) (x *work, denominator ring.Poly[arith.Element]) {
	both := a.Stack(b).entries()
	packed := func(x *work, d ring.Poly[arith.Element]) []view.Polys {
		return []view.Polys{x.entries(), strided.Vector([]view.Vec{contents.Coeffs(d)})}
	}
	n := a.Rows()
	split := func(f *arith.Field, both view.Polys) (a, b *work) {
		return over(f, both).SelectRows(ints.Range(0, n)), over(f, both).SelectRows(ints.Range(n, both.Rows))
	}
	result := route.ForPolyMatrix(a.field(), both).Basis(both, route.Canonical{
		Side: rational.ByColumns,
		Image: func(f *arith.Field, both view.Polys) ([]view.Polys, []int) {
			a, b := split(f, both)
			if rank(a) < n {
				return nil, nil
			}
			x, d := solve(a, b)
			return packed(x, d), []int{d.Degree()}
		},
		Holds: func(f *arith.Field, both view.Polys, result []view.Polys) bool {
			a, b := split(f, both)
			d := over(f, result[1])
			return d.IsPopov(nil) && mul(over(f, result[0]), a).Equal(b.Scale(d.At(0, 0)))
		},
	}, func() []view.Polys { return packed(solve(a, b)) })
	return a.with(result[0]), a.with(result[1]).At(0, 0)
}

// signed returns a basis as an image, whose signature is its pivots.
func signed(basis *work, shift []int) ([]view.Polys, []int) {
	return []view.Polys{basis.entries()}, slices.Concat(basis.Pivots(shift))
}

// popovKernel is kernel in Popov form.
func popovKernel(a *work, shift []int) *work {
	return normalise.WeakPopov(kernelByBlocks(a, shift), shift, contents.Open(a).MinorDegree(), func(shift []int) *work { return kernelByBlocks(a, shift) })
}

// popovApproximants is pmBasis in Popov form.
func popovApproximants(a *work, orders, shift []int) *work {
	basisFor := func(shift []int) *work {
		basis, _ := pmBasis(a, orders, shift)
		return basis
	}
	return normalise.WeakPopov(basisFor(shift), shift, ints.Max(0, orders), basisFor)
}
