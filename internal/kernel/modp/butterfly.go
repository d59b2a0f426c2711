package modp

import (
	"math/bits"
	"sync"
	"sync/atomic"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/run/memory"
)

// roots holds the roots of unity in bit-reversed order, and their inverses.
// Block b of any level is a residue modulo x^n - w[b]²; it splits into blocks
// 2b and 2b+1, modulo x^(n/2) ∓ w[b].
type roots struct{ forward, inverse []simd.Factor }

type rootCache struct {
	growing sync.Mutex
	current atomic.Pointer[roots]
}

func (m *Modulus) factor(w uint64) simd.Factor {
	if m.tier == simd.Vector {
		return simd.FloatFactor(w, m.P)
	}
	quotient, _ := bits.Div64(w, 0, m.P)
	return simd.Factor{w, quotient}
}

func (m *Modulus) residue(w simd.Factor) uint64 {
	if m.tier == simd.Vector {
		return simd.FloatResidue(w, m.P)
	}
	return w[0]
}

// enter takes whole runs of words below 2^50·P to the values of a transform, given a bound on them.
func (m *Modulus) enter(x []uint64, bound uint64) {
	if bound > 4*m.P || bound > m.P && m.tier == simd.Vector {
		m.ReduceVec(x)
	}
	if m.tier == simd.Vector {
		simd.ToFloats(x, &m.butterflies.Floats)
	}
}

// leave takes values that are fully reduced back to words.
func (m *Modulus) leave(x []uint64) {
	if m.tier == simd.Vector {
		simd.ToWords(x, &m.butterflies.Floats)
	}
}

// hasTransform reports whether m has a transform of so many points, a power of two.
func (m *Modulus) hasTransform(points int) bool {
	return m.isPrime && m.P < 1<<50 && (m.P-1)%uint64(points) == 0
}

func (m *Modulus) rootsFor(points int) *roots {
	if r := m.roots.current.Load(); r != nil && len(r.forward) >= points/2 {
		return r
	}
	m.roots.growing.Lock()
	defer m.roots.growing.Unlock()
	if r := m.roots.current.Load(); r != nil && len(r.forward) >= points/2 {
		return r
	}
	nonResidue := uint64(2) // half of the residues are, so the search ends
	for m.Pow(nonResidue, m.P/2) == 1 {
		nonResidue++
	}
	table := func(generator uint64) []simd.Factor {
		w := memory.Make[simd.Factor](max(1, points/2))[:1]
		w[0] = m.factor(1)
		for len(w) < points/2 {
			root := m.Pow(generator, (m.P-1)/uint64(4*len(w)))
			for _, earlier := range w {
				w = append(w, m.factor(m.Mul(root, m.residue(earlier))))
			}
		}
		return w
	}
	r := &roots{table(nonResidue), table(m.Inv(nonResidue))}
	m.roots.current.Store(r)
	return r
}

// times returns w·x, below 2p.
func times(w simd.Factor, x, p uint64) uint64 {
	q, _ := bits.Mul64(x, w[1])
	return x*w[0] - q*p
}

// stage runs one level of butterflies on the blocks of 2·half words of x.
// Values stay below 4p going forward, and below 2p going back. On the Vector tier they are doubles, within the bounds of simd/floats.go.
func (m *Modulus) stage(inverse bool, x []uint64, half int, factors []simd.Factor) {
	if m.tier != simd.Portable {
		m.butterflies.Stage(inverse, x, half, factors)
		return
	}
	for b, w := range factors[:len(x)/(2*half)] {
		if left, right := x[2*b*half:][:half], x[(2*b+1)*half:][:half]; inverse {
			inverseButterflies(left, right, w, m.P)
		} else {
			forwardButterflies(left, right, w, m.P)
		}
	}
}

func forwardButterflies(left, right []uint64, w simd.Factor, p uint64) {
	right = right[:len(left)]
	for i, u := range left {
		u, t := min(u, u-2*p), times(w, right[i], p)
		left[i], right[i] = u+t, u-t+2*p
	}
}

func inverseButterflies(left, right []uint64, w simd.Factor, p uint64) {
	right = right[:len(left)]
	for i, u := range left {
		v := right[i]
		left[i], right[i] = min(u+v, u+v-2*p), times(w, u-v+2*p, p)
	}
}

// tail runs the three levels within each run of 8 words. The groups of width words are numbered from first.
func (m *Modulus) tail(inverse bool, x []uint64, width, first int, factors []simd.Factor) {
	if m.tier != simd.Portable {
		m.butterflies.Tail(inverse, x, width, first, factors)
		return
	}
	for at := 0; at < len(x); at += 8 {
		group := first + at/width
		for level := range 3 {
			if inverse {
				level = 2 - level
			}
			m.stage(inverse, x[at:at+8], 4>>level, factors[group<<level:])
		}
	}
}

// combine sets x to a·x + b·y, fully reduced, for values below 4p.
func (m *Modulus) combine(x, y []uint64, a, b uint64) {
	fa, fb := m.factor(a), m.factor(b)
	if m.tier != simd.Portable {
		m.butterflies.Combine(x, y, &fa, &fb)
		return
	}
	for i := range x {
		sum := times(fa, x[i], m.P) + times(fb, y[i], m.P)
		sum = min(sum, sum-2*m.P)
		x[i] = min(sum, sum-m.P)
	}
}
