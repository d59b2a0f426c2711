package simd

import (
	"math"
	"unsafe"

	"github.com/popov/popov/internal/storage/strided"
)

// The Vector tier has no wide product of integers, so it computes with integers that are held in doubles.
//
// Modulo p < 2^50, a product x·w is h + l, where h is its rounding and l, by a fused multiply-add, is exact.
// If q is the integer nearest to x·(w/p), then h - q·p is exact too, and adding l gives a residue.
// For |w| ≤ p/2 the stored w/p is off by at most 2^-55, so for |x| ≤ 4p that residue is at most 5p/8 in size.
// Centring is the same with w = 1, and gives little over p/2.
//
// So a forward butterfly that centres leaves at most 9p/8, and may follow two that do not. Going back, values
// stay at most p, or 9p/8 after one such butterfly on centred values.

// FloatConstants describes p < 2^50 to the kernels on doubles.
func FloatConstants(p uint64) Constants {
	return Constants{math.Float64bits(float64(p)), math.Float64bits(1 / float64(p)), p}
}

// LookAhead tells a FloatTile which rows to fetch while it works on those that start at a. They are only a hint, and may be anywhere.
func (c *Constants) LookAhead(a []float64, next unsafe.Pointer, stride int) {
	c[3], c[4] = uint64(uintptr(next)-uintptr(unsafe.Pointer(&a[0]))), uint64(8*stride)
}

// FloatFactor returns the Factor of a residue for those kernels: its centred value, and that over p.
func FloatFactor(w, p uint64) Factor {
	centred := float64(w)
	if w > p/2 {
		centred -= float64(p)
	}
	return Factor{math.Float64bits(centred), math.Float64bits(centred / float64(p))}
}

// FloatResidue is the inverse of FloatFactor.
func FloatResidue(w Factor, p uint64) uint64 {
	centred := int64(math.Float64frombits(w[0]))
	return uint64(centred + int64(p)&(centred>>63))
}

// ToFloats converts whole runs of 8 words below 2^52 to the bits of doubles.
func ToFloats(x []uint64, constants *Constants) { inPlace(toFloats, x, constants) }

// ToWords converts them back.
func ToWords(x []uint64, constants *Constants) { inPlace(toWords, x, constants) }

// ToResidues is ToWords for any values of a transform, which it reduces. It needs AVX2.
func ToResidues(x []uint64, constants *Constants) { inPlace(toResidues, x, constants) }

// Reduce reduces whole runs of 8 words below 2^50·p modulo p < 2^50.
func Reduce(x []uint64, constants *Constants) { inPlace(reduce, x, constants) }

func inPlace(kernel func(x *uint64, n int, constants *uint64), x []uint64, constants *Constants) {
	requireRuns(len(x))
	for i := 0; i < len(x); i += longestCall {
		kernel(&x[i], min(longestCall, len(x)-i), &constants[0])
	}
}

// Strides lead, in doubles, from one row to the next, from one run of 8 columns to the next, and from one plane to the next.
type Strides struct{ Row, Run, Plane int }

// Split cuts each word of src into 1, 2 or 3 limbs of so many bits, the last taking all that is left. They are the coefficients of
// a polynomial, whose values at the first 2·limbs - 1 of ∞, 0, -1, 1 and -2 go to as many planes. The columns are whole runs.
func Split(dst []float64, to Strides, src strided.Block[uint64], limbs int, bits uint) {
	runs := src.Cols / 8
	requireRuns(src.Cols)
	_, _ = src.Row(src.Rows - 1)[0], dst[(src.Rows-1)*to.Row+(runs-1)*to.Run+(2*limbs-2)*to.Plane+7]
	kernel := split1
	switch limbs {
	case 2:
		kernel = split2
	case 3:
		kernel = split3
	}
	kernel(&dst[0], &src.Data[0], src.Rows, runs, 8*src.Stride, 8*to.Row, 8*to.Run, 8*to.Plane, uint64(bits))
}
