package modp

import (
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// Where P has too few roots of unity, the points are 1, q, q², ... Write c[k] for q^(k(k-1)/2). Then q^(ij) = c[i+j]/(c[i]·c[j]), and so
//
//	c[i]·f(q^i) = Σ c[i+j] · f[j]/c[j],
//
// which is a middle product. This is Bluestein's method. The way back is that of Bostan and Schost.

// progressionPlan lays out the product for one chunk, whose values are its coefficients from the returned degree on.
func (m *Modulus) progressionPlan(length, points int) (p plan, from int) {
	from = roundUp(length - 1)
	total := 8 * transformSize(from+max(8, min(2*from, points)))
	return m.plan(1, total, from+1, from, total), from
}

// progression transforms each entry once. The values at point i come out times c[i].
func (m *Modulus) progression(step func(float64), a view.Polys, length, points int) grid {
	p, from := m.progressionPlan(length, points)
	p.gather = gather[uint64]
	q, gaps := m.ratio(points)
	total := 8 * p.size
	chirp, unchirp := m.chirp(q, points+total), m.chirp(m.Inv(q), points)
	transformed := make([]block, len(p.primes))
	for k := range transformed {
		transformed[k] = p.buffer(a.Rows, a.Cols)
	}
	m.limits.Threads.For(a.Rows, p.nanoseconds(float64(len(a.Data)), 0), func(i int) {
		step(0)
		reversed, row := strided.Make[uint64](a.Cols, from+1), make([]view.Vec, a.Cols)
		for j, entry := range a.Row(i) {
			for e, x := range view.Slice[uint64](entry) {
				reversed.Put(j, from-e, m.Mul(x, unchirp[e]))
			}
			row[j] = view.Of(reversed.Row(j))
		}
		for k, prime := range p.primes {
			p.evaluateRow(prime, transformed[k].Row(i), row, from+1)
		}
	})
	return grid{
		chunk: total - from, buffers: transformed,
		evaluate: func(x []uint64, i, first int) {
			right := make([]block, len(transformed))
			for k, all := range transformed {
				right[k] = all.RowRange(i, i+1)
			}
			p.multiplyBand(step, single(chirp[first:]), right, a.Cols, total, from, min(total, from+points-first), func(_ int, groups []uint64) {
				if x = x[:copy(x, groups)]; m.lanesAreFloats() {
					m.enter(x, m.P)
				}
			})
		},
		interpolate: func(dst, determinants []uint64) {
			for i, c := range m.chirp(m.Pow(m.Inv(q), uint64(a.Rows)), points) {
				determinants[i] = m.Mul(determinants[i], c)
			}
			m.interpolateProgression(dst, determinants[:len(dst)], gaps, chirp, unchirp)
		},
	}
}

// ratio returns the least q whose first n powers differ, and each u[k] = (q - 1)(q² - 1)···(q^k - 1), for k < n.
func (m *Modulus) ratio(n int) (q uint64, u []uint64) {
	u = memory.Make[uint64](n)
	for q = 1; u[n-1] == 0; {
		q, u[0] = q+1, 1
		for k, power := 1, q; k < n; k, power = k+1, m.Mul(power, q) {
			u[k] = m.Mul(u[k-1], power-1)
		}
	}
	return q, u
}

// chirp returns the first n of the c[k].
func (m *Modulus) chirp(q uint64, n int) []uint64 {
	c := memory.Make[uint64](max(1, n))[:1]
	c[0] = 1
	for power := uint64(1); len(c) < n; power = m.Mul(power, q) {
		c = append(c, m.Mul(c[len(c)-1], power))
	}
	return c
}

// interpolateProgression sets f to the polynomial that has the value v[i] at q^i. It overwrites v.
//
// Let f = Σ w[k]·(x - 1)(x - q)···(x - q^(k-1)), and g[k] = (-1)^k·c[k]/u[k]. By the q-binomial theorem,
//
//	w[k]·c[k] = Σ g[k-i]·v[i]/u[i], and f[i]·u[i] = Σ g[k-i]·w[k]·u[k].
func (m *Modulus) interpolateProgression(f, v, u, c, overC []uint64) {
	n := len(f)
	overU, g, product := memory.Concat(u[:n]), memory.Make[uint64](n), memory.Make[uint64](2*n)
	m.invertAll(overU, product)
	for k, x := range overU {
		if v[k], g[k] = m.Mul(v[k], x), m.Mul(c[k], x); k%2 == 1 {
			g[k] = m.Neg(g[k])
		}
	}
	m.MulPoly(product[:n], v, g)
	for k, x := range product[:n] {
		v[n-1-k] = m.Mul(m.Mul(x, overC[k]), u[k])
	}
	m.MulPoly(product[:n], v, g)
	for i, x := range overU {
		f[i] = m.Mul(product[n-1-i], x)
	}
}
