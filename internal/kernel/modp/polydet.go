package modp

import (
	"math"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// A grid is a list of points at which a matrix of polynomials is evaluated, a chunk at a time.
type grid struct {
	chunk int // the points in one, a multiple of 8
	// evaluate sets x to the values of row i at the points from first on, as determinants takes them.
	evaluate func(x []uint64, i, first int)
	// interpolate sets dst to the polynomial that has these determinants, and may overwrite them.
	interpolate func(dst, determinants []uint64)
	buffers     []block
}

// PolyDeterminant sets dst to the determinant of a square matrix, from its values at as many points. Neither that nor an entry may be longer.
// EvaluationNanoseconds must be finite. It calls step now and then, with the nanoseconds of work since it last did.
func (m *Modulus) PolyDeterminant(step func(work float64), dst view.Vec, a view.Polys) {
	const cached, mostCopied = 1 << 15, 1 << 22 // words: in the L2 cache, and for each thread to hold
	n, length, points := a.Rows, 1, roundUp(dst.Len())
	for _, p := range a.Data {
		length = max(length, p.Len())
	}
	var g grid
	if m.hasTransform(8 * transformSize(points)) {
		g = m.rootsOfUnity(a, length, points)
	} else {
		g = m.progression(step, a, length, points)
	}
	determinants, batch := memory.Make[uint64](points), 8*max(1, cached/(8*n*n))
	work := m.EvaluationNanoseconds(n, length, points)
	perPoint := work / float64(points) / 2 // for its values, and again for its determinant
	if n*n*g.chunk > mostCopied {
		work = 0 // then the threads share each chunk
	}
	m.limits.Threads.For(ints.CeilDiv(points, g.chunk), work, func(k int) {
		wanted, values := determinants[k*g.chunk:min(points, (k+1)*g.chunk)], groupBuffer(n, n*g.chunk)
		defer scratch.Put(values.Data)
		share := perPoint * float64(len(wanted))
		m.limits.Threads.For(n, share, func(i int) {
			g.evaluate(values.Row(i), i, k*g.chunk)
			step(share / float64(n))
		})
		m.limits.Threads.For(ints.CeilDiv(len(wanted), batch), share, func(b int) {
			part := wanted[b*batch : min(len(wanted), (b+1)*batch)]
			m.determinants(part, values.ColRange(b*batch*n, values.Cols))
			step(perPoint * float64(len(part)))
		})
	})
	for _, buffer := range g.buffers {
		scratch.Put(buffer.Data)
	}
	g.interpolate(view.Slice[uint64](dst), determinants)
}

func roundUp(n int) int { return (n + 7) &^ 7 }

// EvaluationNanoseconds estimates the time of PolyDeterminant, for entries of at most this length. It is infinite if the field has too few points.
func (m *Modulus) EvaluationNanoseconds(size, length, points int) float64 {
	if points = roundUp(points); uint64(points) >= m.P/2 {
		return math.Inf(1)
	}
	perProduct, perSum, perPivot := 1.2, 4.0, 25.0
	switch {
	case m.lanesAreHalves():
		perProduct, perSum = 0.08, 0.9
	case m.lanesAreFloats():
		perProduct, perSum = 0.13, 1.3
	case m.tier == simd.AVX512 && m.P < 1<<52:
		perProduct, perSum = 0.05, 0.6
	case m.tier == simd.AVX512: // seven IFMA a term, for two
		perProduct, perSum = 0.175, 1
	}
	n := float64(size)
	eliminations := float64(points) * n * (n*n/3*perProduct + 1.5*n*perSum + perPivot)
	if m.hasTransform(8 * transformSize(points)) {
		coset := m.plan(1, length, 1, 0, length)
		return eliminations + float64(points)/float64(8*coset.groups)*coset.nanoseconds(n*n, 0)
	}
	window, from := m.progressionPlan(length, points)
	chunks := ints.CeilDiv(points, 8*window.size-from)
	return eliminations + float64(chunks+1)*window.nanoseconds(n*n, 30*n*n) + 3*m.TransformNanoseconds(1, 1, 1, points, points, 0, points)
}

// rootsOfUnity has the points of a transform. A chunk is the smallest block of it that is as long as an entry, which is then its own residue.
func (m *Modulus) rootsOfUnity(a view.Polys, length, points int) grid {
	whole := m.plan(1, points, 1, 0, points)
	t, size, have := whole.transform(m, a.Cols), transformSize(length), ints.CeilDiv(length, 8)
	coefficients := groupBuffer(a.Rows, 8*a.Cols*have)
	for i := range a.Rows {
		gather[uint64](coefficients.Row(i), a.Row(i), length)
		m.enter(coefficients.Row(i)[:have*t.width], m.P)
	}
	return grid{
		chunk: 8 * size, buffers: []block{coefficients},
		evaluate: func(x []uint64, i, first int) {
			want := min(size, (points-first)/8)
			copy(x, coefficients.Row(i)[:have*t.width])
			t.evaluate(x, size, first/(8*size), have, want)
			m.toLanes(x[:want*t.width])
		},
		interpolate: func(dst, determinants []uint64) {
			x := memory.Make[uint64](8 * whole.size)
			m.enter(x[:copy(x, determinants)], m.P)
			whole.transform(m, 1).interpolate(x, whole.size, 0, whole.groups)
			copy(dst, whole.garner().recombine(strided.Vector(x[:points])))
		},
	}
}
