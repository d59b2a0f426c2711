package modp

import (
	"unsafe"

	"golang.org/x/exp/constraints"

	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// coefficients moves those of one word type between polynomials and the groups of a transform.
type coefficients struct {
	gather  func(x []uint64, row []view.Vec, length int)
	scatter func(row []view.Vec, x []uint64, skip int)
}

// gather copies the first length coefficients into their groups, and fills the last group with zeros.
func gather[W constraints.Unsigned](x []uint64, row []view.Vec, length int) {
	const stretch = 64 // coefficients of one polynomial that are read together, so that the processor foresees them
	for from := 0; from < length; from += stretch {
		for j := range row {
			poly := view.Slice[W](row[j].Truncate(length))
			for first := from; first < min(from+stretch, length); first += 8 {
				if dst := (*[8]uint64)(x[first*len(row)+8*j:]); first+8 <= len(poly) {
					move(dst, (*[8]W)(poly[first:]))
				} else {
					*dst = [8]uint64{}
					strided.ConvertVec(dst[:], poly[min(first, len(poly)):])
				}
			}
		}
	}
}

// scatter copies the coefficients out of their groups, leaving out the first skip.
func scatter[W constraints.Unsigned](row []view.Vec, x []uint64, skip int) {
	for j := range row {
		poly, at := view.Slice[W](row[j]), 8*j
		poly = poly[strided.ConvertVec(poly, x[at+skip:at+8]):]
		for at += 8 * len(row); len(poly) >= 8; at += 8 * len(row) {
			move((*[8]W)(poly), (*[8]uint64)(x[at:]))
			poly = poly[8:]
		}
		if len(poly) > 0 {
			strided.ConvertVec(poly, x[at:])
		}
	}
}

func move[To, From constraints.Unsigned](dst *[8]To, src *[8]From) {
	if unsafe.Sizeof(dst[0]) == unsafe.Sizeof(src[0]) {
		run := *(*[8]To)(unsafe.Pointer(src))
		*dst = run
	} else { // with an early return instead, the compiler would not inline this
		dst[0], dst[1], dst[2], dst[3] = To(src[0]), To(src[1]), To(src[2]), To(src[3])
		dst[4], dst[5], dst[6], dst[7] = To(src[4]), To(src[5]), To(src[6]), To(src[7])
	}
}
