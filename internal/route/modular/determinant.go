package modular

import (
	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/primes"
	"github.com/popov/popov/internal/block/rational"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/check/trace"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/rns"
)

var knownDivisor = trace.Declare("rational determinant: a divisor from a system")

// Determinant is that of a constant matrix. By Cramer's rule, the least denominator of the solution of
// an integer system divides it. That is most of it, and the primes need only pass Hadamard's bound over that divisor.
func (r Rationals) Determinant(a view.Block) view.Vec {
	if chi, ok := smallCharPoly(r.f, a); ok && a.Rows%2 == 0 {
		return chi.At(0)
	} else if ok {
		return r.f.Negated(chi.At(0))
	}
	m, bits := clearTighter(r.f, rational.Constants(a), false)
	n, z, divisor := a.Rows, quietly(r.f).Integers(), bigint.One

	right := rns.NewInts(n)
	for j := range right.Small {
		right.Small[j] = int64(j*j%251*j%251 - 125) // any row will do
	}
	stacked := rational.Cleared{Shape: rational.Shape{Rows: n + 1, Cols: n}, Ints: rns.Concat(m.Ints, right)}
	if s := newSystem(r.f, stacked, ints.Range(0, n+1), ints.Range(0, n)); 2*s.liftingCost() < s.primesCost() {
		switch p := r.profiles(m)(); {
		case knownDivisor.If(len(p.rows) == n):
			x := s.byLifting(p.prime)[0]
			common := x.denominator
			for j := 0; j < n && !bigint.IsOne(common); j++ {
				common = z.GCD(common, x.numerators.At(j))
			}
			divisor = z.Quo(x.denominator, common)
		case r.Rank(a) < n:
			return r.f.Zeros(1)
		}
	}

	bits += 1 - divisor.BitLen() + rns.SpareBits
	expectBits(r.f, bits)
	images := cover(&supply{f: r.f, ints: rns.Concat(m.Ints, rns.Of(divisor))}, bits, func(p primes.Prime, residues view.Vec) (view.Vec, bool) {
		if p.Field.IsZero(block.Lead(residues)) {
			return view.Vec{}, false
		}
		return p.Field.Scaled(p.Field.Inverse(block.Lead(residues)), p.Field.Determinant(residues.Block(n, n))), true
	})
	cofactor := combine(r.f, images, 1, copyResidues).times(bigint.One, 0, 1).At(0)
	return fractions(r.f, rns.Of(z.Mul(cofactor, divisor)), z.Product(m.Scales))
}

// CharPoly is the determinant of xI - a. With its denominators cleared, that is within Hadamard's bound on the unit circle.
func (r Rationals) CharPoly(a view.Block, generic block.Algorithm[view.Block, view.Vec]) view.Vec {
	if chi, ok := smallCharPoly(r.f, a); ok {
		return chi
	}
	m, bits := clearTighter(r.f, rational.Constants(a), true)
	expectBits(r.f, bits)
	images := cover(withScales(r.f, m), bits+rns.SpareBits, func(p primes.Prime, residues view.Vec) (chi view.Vec, ok bool) {
		if residues, ok = unscale(p, m, residues); ok {
			chi = generic(p.Field, residues.Block(a.Rows, a.Rows))
		}
		return chi, ok
	})
	scale := quietly(r.f).Integers().Product(m.Scales)
	return fractions(r.f, combine(r.f, images, a.Rows+1, copyResidues).times(scale, 0, a.Rows+1), scale)
}

// PolyDeterminant has the same bound as CharPoly. A prime may lower the degrees, so generic must take any matrix.
func (r Rationals) PolyDeterminant(a view.Polys, generic block.Algorithm[view.Polys, view.Vec]) view.Vec {
	m, bits := clearTighter(r.f, rational.Polynomials(a, whole), false)
	expectBits(r.f, bits)
	images := cover(&supply{f: r.f, ints: m.Ints}, bits+rns.SpareBits, func(p primes.Prime, residues view.Vec) (view.Vec, bool) {
		return p.Field.Clone(generic(p.Field, trimmed(p.Field, m.Polys(residues)))), true
	})
	length := contents.NewPolyMatrix(r.f, a).MinorDegree() + 1
	coeffs := combine(r.f, images, length, copyResidues).times(bigint.One, 0, length)
	return r.f.Trim(fractions(r.f, coeffs, quietly(r.f).Integers().Product(m.Scales)))
}

// trimmed trims each entry, in place.
func trimmed(f *block.Field, a view.Polys) view.Polys {
	for at, p := range a.Data {
		a.Data[at] = f.Trim(p)
	}
	return a
}
