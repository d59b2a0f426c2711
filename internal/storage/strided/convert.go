package strided

import (
	"unsafe"

	"golang.org/x/exp/constraints"
)

// ConvertVec is copy between two types of words.
func ConvertVec[To, From constraints.Unsigned](dst []To, src []From) int {
	n := min(len(dst), len(src))
	if unsafe.Sizeof(To(0)) == unsafe.Sizeof(From(0)) {
		return copy(dst, unsafe.Slice((*To)(unsafe.Pointer(unsafe.SliceData(src))), n))
	}
	dst = dst[:n]
	for i, x := range src[:n] {
		dst[i] = To(x)
	}
	return n
}

// Convert is ConvertVec for each row.
func Convert[To, From constraints.Unsigned](dst Block[To], src Block[From]) {
	for i := range dst.Rows {
		ConvertVec(dst.Row(i), src.Row(i))
	}
}
