package strided

import "unsafe"

// TransposeInto writes the transpose to t.
func (b Block[E]) TransposeInto(t Block[E]) {
	const narrow = 16
	if b.Rows < narrow && b.Cols > narrow {
		for i := range b.Rows {
			toColumn(t.Data[i:], t.Stride, b.Row(i))
		}
		return
	}
	band := narrow * max(1, narrow*narrow/max(1, b.Stride))
	for first := 0; first < b.Rows; first += band {
		for j := range b.Cols {
			fromColumn(t.Row(j)[first:min(first+band, b.Rows)], b.Data[first*b.Stride+j:], b.Stride)
		}
	}
}

// Transposed returns the transpose in a new block.
func (b Block[E]) Transposed() Block[E] {
	t := Make[E](b.Cols, b.Rows)
	b.TransposeInto(t)
	return t
}

func toColumn[E any](dst []E, stride int, src []E) {
	i := 0
	for ; i+ColumnRun <= len(src); i += ColumnRun {
		RunToColumn(dst[i*stride:], stride, (*[ColumnRun]E)(src[i:]))
	}
	for ; i < len(src); i++ {
		dst[i*stride] = src[i]
	}
}

func fromColumn[E any](dst, src []E, stride int) {
	i := 0
	for ; i+ColumnRun <= len(dst); i += ColumnRun {
		RunFromColumn((*[ColumnRun]E)(dst[i:]), src[i*stride:], stride)
	}
	for ; i < len(dst); i++ {
		dst[i] = src[i*stride]
	}
}

// ColumnRun is the number of entries of a column that move with one check of their bounds.
const ColumnRun = 8

// RunToColumn writes the run to the elements of dst that are stride apart.
func RunToColumn[E any](dst []E, stride int, run *[ColumnRun]E) {
	_ = dst[(ColumnRun-1)*stride]
	at, step := unsafe.Pointer(&dst[0]), stride*int(unsafe.Sizeof(dst[0]))
	*(*E)(at), *(*E)(unsafe.Add(at, step)), *(*E)(unsafe.Add(at, 2*step)), *(*E)(unsafe.Add(at, 3*step)) = run[0], run[1], run[2], run[3]
	at = unsafe.Add(at, 4*step)
	*(*E)(at), *(*E)(unsafe.Add(at, step)), *(*E)(unsafe.Add(at, 2*step)), *(*E)(unsafe.Add(at, 3*step)) = run[4], run[5], run[6], run[7]
}

// RunFromColumn is the inverse of RunToColumn.
func RunFromColumn[E any](run *[ColumnRun]E, src []E, stride int) {
	_ = src[(ColumnRun-1)*stride]
	at, step := unsafe.Pointer(&src[0]), stride*int(unsafe.Sizeof(src[0]))
	run[0], run[1], run[2], run[3] = *(*E)(at), *(*E)(unsafe.Add(at, step)), *(*E)(unsafe.Add(at, 2*step)), *(*E)(unsafe.Add(at, 3*step))
	at = unsafe.Add(at, 4*step)
	run[4], run[5], run[6], run[7] = *(*E)(at), *(*E)(unsafe.Add(at, step)), *(*E)(unsafe.Add(at, 2*step)), *(*E)(unsafe.Add(at, 3*step))
}
