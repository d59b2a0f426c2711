package modp

import (
	"math"
	"math/bits"
	"sync"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/view"
)

// carrierBits is what each carrier adds to their product, at the least.
const carrierBits = 49.99

// carriers lists, for each tier, the four largest primes below 2^50 that are 1 modulo 2^32.
var carriers = sync.OnceValue(func() (byTier [simd.AVX512 + 1][]*Modulus) {
	for q := uint64(1<<50 - 1<<32 + 1); len(byTier[0]) < 4; q -= 1 << 32 {
		if IsPrime(q) {
			for tier := range byTier {
				byTier[tier] = append(byTier[tier], New(q, simd.Tier(tier).Setup()))
			}
		}
	}
	return byTier
})

// A plan is the shape of one product of polynomial matrices by transforms.
type plan struct {
	*Modulus
	primes []*Modulus // m itself if it has the roots of unity, else enough carriers for the integer product
	inner  int        // terms in each sum
	size   int        // groups in the full transform
	groups int        // that are computed
	coefficients
}

// plan lays out the coefficients from up to but excluding to, of a product with so many inner terms and such lengths.
func (m *Modulus) plan(inner, aLen, bLen, from, to int) plan {
	total := aLen + bLen - 1
	// Coefficients may wrap round, if they land below those wanted.
	p := plan{Modulus: m, inner: inner, size: transformSize(max(aLen, bLen, min(to, total), total-from))}
	p.groups = min(p.size, ints.CeilDiv(total, 8))
	if m.hasTransform(8 * p.size) {
		p.primes = []*Modulus{m}
	} else {
		need := 2*math.Log2(float64(m.P)) + math.Log2(float64(inner)*float64(min(aLen, bLen)))
		p.primes = carriers()[m.tier][:int(need/carrierBits)+1]
	}
	return p
}

// transformSize is the number of groups in the smallest transform that has so many points.
func transformSize(points int) int { return 1 << bits.Len(uint(points-1)/8) }

// nanoseconds estimates the time to transform so many polynomials and form so many products.
func (p plan) nanoseconds(polynomials, products float64) float64 {
	perLevel, perProduct, perPolynomial := 0.06, 1.0/26, 15.0
	switch p.tier {
	case simd.Vector:
		perLevel, perProduct = 0.13, 1.0/11
	case simd.Portable:
		perLevel, perProduct = 0.6, 0.7
	}
	levels := float64(bits.Len(uint(p.size)) + 10)
	return float64(len(p.primes)) * (300 + polynomials*perPolynomial + float64(8*p.groups)*(polynomials*levels*perLevel+products*perProduct))
}

// MulPoly sets dst to the product of two polynomials.
func (m *Modulus) MulPoly(dst, a, b []uint64) {
	m.MulPolyMatrices(func(float64) {}, single(dst), single(a), single(b), len(a), len(b), 0, len(dst))
}

// HasVectorTransforms reports whether the transforms have kernels on this tier.
func (m *Modulus) HasVectorTransforms() bool { return m.tier != simd.Portable }

// TransformNanoseconds estimates the time of MulPolyMatrices.
func (m *Modulus) TransformNanoseconds(rows, inner, cols, aLen, bLen, from, to int) float64 {
	r, k, c := float64(rows), float64(inner), float64(cols)
	return m.plan(inner, aLen, bLen, from, to).nanoseconds(r*k+k*c+r*c, r*k*c)
}

// MulPolyMatrices fills each entry of c, to its length, with the coefficients of ab from degree from up.
// Only the first aLen and bLen coefficients of the factors count. The entries of c end by degree to ≤ aLen+bLen-1.
// It calls step now and then, with the nanoseconds of work since it last did.
func (m *Modulus) MulPolyMatrices(step func(work float64), c, a, b view.Polys, aLen, bLen, from, to int) {
	m.mulPolyMatrices(coefficients{gather[uint64], scatter[uint64]}, step, c, a, b, aLen, bLen, from, to)
}

// MulPolyMatrices is Modulus.MulPolyMatrices, on narrow coefficients.
func (n *Narrow[W]) MulPolyMatrices(step func(work float64), c, a, b view.Polys, aLen, bLen, from, to int) {
	n.wide.mulPolyMatrices(coefficients{gather[W], scatter[W]}, step, c, a, b, aLen, bLen, from, to)
}

// HasVectorTransforms reports whether the transforms run on vector kernels.
func (n *Narrow[W]) HasVectorTransforms() bool { return n.wide.HasVectorTransforms() }

// TransformNanoseconds estimates MulPolyMatrices.
func (n *Narrow[W]) TransformNanoseconds(rows, inner, cols, aLen, bLen, from, to int) float64 {
	return n.wide.TransformNanoseconds(rows, inner, cols, aLen, bLen, from, to)
}

func (m *Modulus) mulPolyMatrices(moves coefficients, step func(work float64), c, a, b view.Polys, aLen, bLen, from, to int) {
	p := m.plan(a.Cols, aLen, bLen, from, to)
	p.coefficients = moves

	right := make([]block, len(p.primes))
	for i := range right {
		right[i] = p.buffer(b.Rows, b.Cols)
		defer scratch.Put(right[i].Data)
	}
	work := p.nanoseconds(float64(b.Rows*b.Cols), 0)
	m.limits.Threads.For(len(right)*b.Rows, work, func(task int) {
		step(work / float64(len(right)*b.Rows))
		i, k := task/b.Rows, task%b.Rows
		p.evaluateRow(p.primes[i], right[i].Row(k), b.Row(k), bLen)
	})

	work = p.nanoseconds(float64(a.Rows*(a.Cols+b.Cols)), float64(a.Rows*a.Cols)*float64(b.Cols))
	band := p.bandHeight(a.Rows, max(a.Cols, b.Cols), m.limits.Threads.Width(work))
	m.limits.Threads.For(ints.CeilDiv(a.Rows, band), work, func(task int) {
		first, last := task*band, min(a.Rows, (task+1)*band)
		p.multiplyBand(step, a.RowRange(first, last), right, b.Cols, aLen, from, to, func(r int, groups []uint64) {
			p.scatter(c.Row(first+r), groups, from%8)
		})
		step(work * float64(last-first) / float64(a.Rows))
	})
}

// bandHeight picks how many rows to multiply at once: few enough for the cache and the threads.
func (p plan) bandHeight(rows, entries, threads int) int {
	const cachedBand, tileRows, mostRows = 1 << 16, 4, 32
	band := max(tileRows, min(mostRows, cachedBand/(8*p.groups*entries))&^(tileRows-1))
	if entries >= 2*mostRows {
		band = mostRows // the right factor is far larger than the band, and is read once for each
	}
	return min(band, ints.CeilDiv(rows, threads))
}

// buffer has a row for the transform of each row of polynomials.
func (p plan) buffer(rows, entries int) block { return groupBuffer(rows, 8*entries*p.size) }

// groupBuffer pads its rows, so that they fall in different cache sets.
func groupBuffer(rows, words int) block {
	const padding = 24
	return scratch.Block[uint64](rows, words+padding)
}

func (p plan) transform(q *Modulus, entries int) transform {
	return transform{q, q.rootsFor(8 * p.size), 8 * entries}
}

func (p plan) evaluateRow(q *Modulus, x []uint64, row []view.Vec, length int) {
	t, have := p.transform(q, len(row)), ints.CeilDiv(length, 8)
	p.gather(x, row, length)
	q.enter(x[:have*t.width], p.P)
	t.evaluate(x, p.size, 0, have, p.groups)
	q.toFactors(x[:p.groups*t.width], p.inner, p.groups)
}

// multiplyBand takes the transforms of the right factor for each prime. It emits, for each row of the product, the groups that hold the coefficients wanted.
func (p plan) multiplyBand(step func(float64), a view.Polys, right []block, cols, aLen, from, to int, emit func(r int, groups []uint64)) {
	left, values := p.buffer(a.Rows, a.Cols), p.buffer(len(p.primes)*a.Rows, cols)
	defer scratch.Put(left.Data)
	defer scratch.Put(values.Data)
	width := 8 * cols
	for i, q := range p.primes {
		for r := range a.Rows {
			step(0)
			p.evaluateRow(q, left.Row(r), a.Row(r), aLen)
		}
		product := values.RowRange(i*a.Rows, (i+1)*a.Rows)
		q.multiplyGroups(step, product, left, right[i], p.groups, cols)
		for r := range a.Rows {
			clear(product.Row(r)[p.groups*width : p.size*width])
			p.transform(q, cols).interpolate(product.Row(r), p.size, 0, p.groups)
		}
	}

	first, last := from/8*width, ints.CeilDiv(to, 8)*width
	garner := p.garner()
	for r := range a.Rows {
		residues := block{Data: values.Data[r*values.Stride+first:], Rows: len(p.primes), Cols: last - first, Stride: a.Rows * values.Stride}
		emit(r, garner.recombine(residues))
	}
}
