package modp

import "github.com/popov/popov/internal/kernel/simd"

// A transform is van der Hoeven's truncated Fourier transform of several polynomials at once.
//
// Its data is a sequence of groups. Group g holds coefficients 8g to 8g+7 of
// each polynomial in turn, and later their values at the same 8 points.
type transform struct {
	*Modulus
	*roots
	width int // words in a group
}

// isCached reports whether a transform of so many groups runs level by level, within the L1 cache.
func (t transform) isCached(size int) bool {
	if t.tier == simd.AVX512 { // whose processors have the larger cache
		return size*t.width <= 4096
	}
	return size*t.width <= 2048
}

// evaluate computes the first want groups of block number b, of size groups, of which the first have are set.
func (t transform) evaluate(x []uint64, size, b, have, want int) {
	half := size / 2
	if size == 1 || have > half && want == size && t.isCached(size) {
		clear(x[have*t.width : size*t.width])
		x = x[:size*t.width]
		for blocks := 1; blocks < size; blocks *= 2 {
			t.stage(false, x, len(x)/(2*blocks), t.forward[b*blocks:])
		}
		t.tail(false, x, t.width, b*size, t.forward)
		return
	}
	right := x[half*t.width:]
	if have > half {
		clear(x[have*t.width : size*t.width])
		t.stage(false, x[:size*t.width], half*t.width, t.forward[b:])
		have = half
	} else if want > half {
		copy(right, x[:have*t.width])
	}
	t.evaluate(x, half, 2*b, have, min(want, half))
	if want > half {
		t.evaluate(right, half, 2*b+1, have, want-half)
	}
}

// interpolate turns the first known groups of block number b from values into coefficients
// times 8·size. The other groups hold the higher coefficients, scaled alike, and are lost.
func (t transform) interpolate(x []uint64, size, b, known int) {
	half := size / 2
	groups := func(from, to int) []uint64 { return x[from*t.width : to*t.width] }
	switch {
	case known == 0:
	case size == 1 || known == size && t.isCached(size):
		x = groups(0, size)
		t.tail(true, x, t.width, b*size, t.inverse)
		for blocks := half; blocks > 0; blocks /= 2 {
			t.stage(true, x, len(x)/(2*blocks), t.inverse[b*blocks:])
		}
	case known == size:
		t.interpolate(x, half, 2*b, half)
		t.interpolate(groups(half, size), half, 2*b+1, half)
		t.stage(true, groups(0, size), half*t.width, t.inverse[b:])
	case known >= half:
		t.interpolate(x, half, 2*b, half)
		left, right := groups(known-half, half), groups(known, size)
		t.combine(right, left, t.Neg(t.residue(t.forward[b])), 1)
		t.combine(left, right, 1, 1)
		t.interpolate(groups(half, size), half, 2*b+1, known-half)
		left, right = groups(0, known-half), groups(half, known)
		w := t.residue(t.inverse[b])
		t.combine(left, right, 1, 1)
		t.combine(right, left, t.Neg(t.Add(w, w)), w)
	default:
		w, oneHalf := t.residue(t.forward[b]), t.P/2+1
		t.combine(groups(known, half), groups(half+known, size), oneHalf, t.Mul(w, oneHalf))
		t.interpolate(x, half, 2*b, known)
		t.combine(groups(0, known), groups(half, half+known), 2, t.Neg(w))
	}
}
