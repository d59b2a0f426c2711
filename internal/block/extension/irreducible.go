package extension

import (
	"math/bits"

	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/kernel/modp"
)

// IsIrreducible is Rabin's test over a finite field of order q. The modulus, of degree k, is irreducible if and only if it
// divides x^(q^k) - x, and is coprime to x^(q^d) - x for each d that is k over a prime.
// Most reducible polynomials have a small factor, so the first few d are tried too.
func IsIrreducible(f *block.Field, m block.Modulus) bool {
	k := m.Degree()
	if k == 1 {
		return true
	}
	x := f.Shifted(f.One(), 1)
	frobenius, power, early, small := newFrobenius(f, m), x, min(k/2, bits.Len(uint(k))), f.One()
	for d := 1; d < k; d++ {
		power = frobenius(power, d > early)
		switch {
		case d <= early:
			if small = f.MulMod(small, f.SubPolys(power, x), m); (d == early || d&(d-1) == 0) && f.GCD(m.Poly, small).Len() > 1 {
				return false
			}
		case k%d == 0 && modp.IsPrime(uint64(k/d)) && f.GCD(m.Poly, f.SubPolys(power, x)).Len() > 1:
			return false
		}
	}
	return f.Equal(frobenius(power, k-1 > early), x)
}

// newFrobenius returns the map a → a^q modulo m. It is linear, so once many are to come, it builds its matrix.
func newFrobenius(f *block.Field, m block.Modulus) func(a view.Vec, many bool) view.Vec {
	const fewSquarings, largestMatrix = 2, 4096
	q, k := f.Finite.Order(), m.Degree()
	var images view.Block
	return func(a view.Vec, many bool) view.Vec {
		if !many || q.BitLen() <= fewSquarings || k > largestMatrix {
			return f.PowMod(a, q, m)
		}
		if images.Rows == 0 {
			images = f.ZeroBlock(k, k)
			for i, step, image := 0, f.PowMod(f.Shifted(f.One(), 1), q, m), f.One(); i < k; i, image = i+1, f.MulMod(image, step, m) {
				f.Copy(images.Row(i), image)
			}
		}
		return f.Trim(f.Product(a.Row(), images.RowRange(0, a.Len())).Row(0))
	}
}
