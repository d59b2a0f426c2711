package modp

import (
	"sync"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/strided"
)

// garner takes the output of the inverse transforms back to residues modulo P.
// It writes each integer as Σ y[i]·Q[i], where Q[i] is the product of the first i primes.
type garner struct {
	plan
	scale [4]uint64 // of the residue modulo prime i, in y[i]
	radix []uint64  // Q[i] modulo P
}

// carrierWeights[i][j] is -Q[j]/Q[i] modulo carrier i: the weight of y[j] in y[i].
var carrierWeights = sync.OnceValue(func() (weights [4][4]uint64) {
	primes := carriers()[simd.Portable]
	for i, q := range primes {
		weight := q.Neg(1)
		for j := i - 1; j >= 0; j-- {
			weight = q.Mul(weight, q.Inv(q.Reduce(primes[j].P)))
			weights[i][j] = weight
		}
	}
	return weights
})

func (p plan) garner() garner {
	g := garner{plan: p, radix: make([]uint64, len(p.primes))}
	radix := uint64(1)
	for i, q := range p.primes {
		g.scale[i] = q.P - (q.P-1)/uint64(8*p.size) // the inverse of the number of points
		if i > 0 {
			g.scale[i] = q.Mul(g.scale[i], q.Neg(carrierWeights()[i][0]))
		}
		g.radix[i], radix = radix, p.Mul(radix, p.Reduce(q.P))
	}
	return g
}

// recombine takes a row of residues for each prime, and leaves the result in the first.
func (g garner) recombine(residues block) []uint64 {
	const chunk = 1024
	for at := 0; at < residues.Cols; at += chunk {
		y := residues.ColRange(at, min(at+chunk, residues.Cols))
		g.primes[0].combine(y.Row(0), y.Row(0), g.scale[0], 0)
		for i := 1; i < y.Rows; i++ {
			for j, scale := 0, g.scale[i]; j < i; j, scale = j+1, 1 {
				g.primes[i].combine(y.Row(i), y.Row(j), scale, carrierWeights()[i][j])
			}
		}
		for i, q := range g.primes {
			if q.leave(y.Row(i)); q.P > g.P {
				g.ReduceVec(y.Row(i))
			}
		}
		if y.Rows > 1 {
			g.Multiply(strided.Add, y.RowRange(0, 1), strided.Vector(g.radix[1:]), y.RowRange(1, y.Rows))
		}
	}
	return residues.Row(0)
}
