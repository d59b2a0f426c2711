// Package families makes large matrices of known kinds, for benchmarks and tests. Each is the same on every run.
package families

import (
	"math/big"
	"math/rand/v2"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/kernel/tuning"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// Maker draws matrices over one field.
type Maker[E any] struct {
	Field  field.Field[E]
	Sample func(*rand.Rand) E
	random *rand.Rand
}

// Over returns a maker for f.
func Over[E any](f field.Field[E], sample func(*rand.Rand) E) Maker[E] {
	return Maker[E]{f, sample, rand.New(rand.NewPCG(2021, 67))}
}

// With returns a maker whose matrices compute with other thresholds.
func (m Maker[E]) With(limits *tuning.Thresholds) Maker[E] {
	return Over(route.Tuned(m.Field, simd.Setup{Tier: simd.Active(), Limits: limits}), m.Sample)
}

// Prime returns a maker for GF(p).
func Prime(p uint64) Maker[uint64] {
	return Over(Must(field.NewPrime(p)), func(r *rand.Rand) uint64 { return r.Uint64N(p) })
}

// Integers returns a maker for the rationals, with entries from -100 to 100.
func Integers() Maker[*big.Rat] {
	return Over(field.Rationals{}, func(r *rand.Rand) *big.Rat { return big.NewRat(r.Int64N(201)-100, 1) })
}

// Must panics on an error.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Element draws one element.
func (m Maker[E]) Element() E { return m.Sample(m.random) }

// Build returns the matrix of the given entries.
func (m Maker[E]) Build(rows, cols int, entry func(i, j int) E) *matrix.Dense[E] {
	return Must(matrix.FromFunc(m.Field, rows, cols, entry))
}

// Random draws every entry.
func (m Maker[E]) Random(rows, cols int) *matrix.Dense[E] {
	return m.Build(rows, cols, func(int, int) E { return m.Element() })
}

// Names lists the families of Square.
var Names = []string{"random", "repeated", "nilpotent", "sparse", "hessenberg", "permutation", "banded", "triangular"}

// Square draws an n×n matrix of a family. The first four are those of the comparison with the peers.
func (m Maker[E]) Square(family string, n int) *matrix.Dense[E] {
	where := func(keep func(i, j int) bool, entry func(i, j int) E) *matrix.Dense[E] {
		return m.Build(n, n, func(i, j int) E {
			if keep(i, j) {
				return entry(i, j)
			}
			return m.Field.Zero()
		})
	}
	one := func(int, int) E { return m.Field.One() }
	switch family {
	case "repeated": // n/20 equal invariant factors
		const size = 20
		block := m.Random(size, size)
		return m.conjugate(where(func(i, j int) bool { return i/size == j/size }, func(i, j int) E { return block.At(i%size, j%size) }))
	case "nilpotent": // Jordan blocks of sizes 1, 2, 3, ...
		starts := map[int]bool{}
		for k := 0; k*(k+1)/2 < n; k++ {
			starts[k*(k+1)/2] = true
		}
		return m.conjugate(where(func(i, j int) bool { return j == i+1 && !starts[j] }, one))
	case "sparse": // a directed graph with three arcs from each vertex
		arcs := make([][3]int, n)
		for i := range arcs {
			arcs[i] = [3]int{m.random.IntN(n), m.random.IntN(n), m.random.IntN(n)}
		}
		return where(func(i, j int) bool { return j == arcs[i][0] || j == arcs[i][1] || j == arcs[i][2] }, one)
	case "hessenberg":
		return where(func(i, j int) bool { return j <= i+1 }, func(int, int) E { return m.Element() })
	case "banded":
		return where(func(i, j int) bool { return max(i-j, j-i) <= 2 }, func(int, int) E { return m.Element() })
	case "triangular": // in blocks of a third
		return where(func(i, j int) bool { return 3*j/n <= 3*i/n }, func(int, int) E { return m.Element() })
	case "permutation":
		image := m.random.Perm(n)
		return where(func(i, j int) bool { return j == image[i] }, one)
	}
	return m.Random(n, n)
}

// conjugate makes a dense and keeps its invariant factors.
func (m Maker[E]) conjugate(a *matrix.Dense[E]) *matrix.Dense[E] {
	n := a.Rows()
	identity := Must(matrix.Identity(m.Field, n))
	for round := range 3 {
		corner := m.Build(n, n, func(i, j int) E {
			if i >= n/2 && j < n/2 {
				return m.Element()
			}
			return m.Field.Zero()
		})
		if round == 1 {
			corner = corner.Transpose()
		}
		a = identity.Add(corner).Mul(a).Mul(identity.Sub(corner))
	}
	return a
}

// Polynomial draws entries of the given degrees. A negative one gives zero.
func (m Maker[E]) Polynomial(rows, cols int, degree func(i, j int) int) *polymatrix.Matrix[E] {
	return Must(polymatrix.FromFunc(m.Field, rows, cols, func(i, j int) ring.Poly[E] {
		coeffs := make([]E, max(0, degree(i, j)+1))
		for k := range coeffs {
			coeffs[k] = m.Element()
		}
		return Must(ring.NewPoly(m.Field, coeffs...))
	}))
}

// Uniform draws entries of one degree. Over a large field, the matrix is reduced.
func (m Maker[E]) Uniform(rows, cols, degree int) *polymatrix.Matrix[E] {
	return m.Polynomial(rows, cols, func(int, int) int { return degree })
}

// Unimodular draws a lower times an upper unit triangular matrix. Its inverse has about n times its degree.
func (m Maker[E]) Unimodular(n, degree int) *polymatrix.Matrix[E] {
	triangle := func(degree int) *polymatrix.Matrix[E] {
		return Must(polymatrix.Identity(m.Field, n)).Add(m.Polynomial(n, n, func(i, j int) int {
			if j < i {
				return degree
			}
			return -1
		}))
	}
	return triangle(degree / 2).Mul(triangle(degree - degree/2).Transpose())
}
