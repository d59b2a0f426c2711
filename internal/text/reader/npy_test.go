package reader_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"testing"
)

// npy lays out an array as version 1 of NumPy's format does.
func npy[T int8 | int16 | uint64 | float32 | float64](kind, fortran, shape string, entries ...T) string {
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': %s, 'shape': %s, }\n", kind, fortran, shape)
	var order binary.ByteOrder = binary.LittleEndian
	if kind[0] == '>' {
		order = binary.BigEndian
	}
	data, _ := binary.Append(binary.LittleEndian.AppendUint16([]byte("\x93NUMPY\x01\x00"), uint16(len(header))), order, []byte(header))
	data, _ = binary.Append(data, order, entries)
	return string(data)
}

func TestNumPyArrays(t *testing.T) {
	for _, c := range []struct{ data, want, note string }{
		{npy[int8]("|i1", "False", "(2, 2)", 1, -2, 10, 0), "[[1, -2], [10, 0]]", ""},
		{npy[int16](">i2", "True", "(2, 3)", 1, 4, -2, 5, 3, 600), "[[1, -2, 3], [4, 5, 600]]", ""},
		{npy[uint64]("<u8", "False", "(1,)", math.MaxUint64), "[[18446744073709551615]]", ""},
		{npy[int8]("|b1", "False", "(1, 2)", 1, 0), "[[1, 0]]", ""},
		{gzipped(npy("<f8", "False", "(1, 2)", 3, math.Copysign(0, -1))), "[[3, 0]]", ""},
		{npy[float32]("<f4", "False", "(1, 2)", 0.1, -2.5), "[[1/10, -5/2]]", "the shortest decimal"},
		{npy("<f8", "False", "(1, 1)", 0x1p60), "[[1152921504606846976]]", "too large to have kept every digit"},
		{npy[int8]("|i1", "False", "(0, 3)"), "matrix(0, 3)", ""},
		{npy("<f8", "False", "(1, 1)", math.NaN()), "has no exact value", ""},
		{npy("<f8", "False", "(1, 1)", math.Inf(1)), "has no exact value", ""},
		{npy[int8]("|i1", "False", "(2, 2)", 1, 2, 3), "declared 2×2", ""},
		{npy[int8]("|i1", "False", "(1, 1, 1)", 1), "one dimension or two", ""},
		{npy[int8]("|O", "False", "(1, 1)", 1), "save an array of long integers as text", ""},
	} {
		checkReading(t, qq, c.data, "", c.want, c.note)
	}
}
