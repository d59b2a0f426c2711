package format

import (
	"bytes"
	"encoding/binary"
	"math"
	"regexp"
	"strconv"
)

// NumPy's .npy: a magic string, a version, the length of a header, that header as a Python dictionary, and the
// entries as they lie in memory. An array of one dimension is a row, as its print is.

const npyName, npyMagic = "npy", "\x93NUMPY"

var (
	npyType  = regexp.MustCompile(`'descr': *'([<>|])(b1|[iu][1248]|f[48])'`)
	npyOrder = regexp.MustCompile(`'fortran_order': *(True|False)`)
	npyShape = regexp.MustCompile(`'shape': *\((\d+)L?,(?: *(\d+)L?,?)?\)`)
)

func (p *page) npy() {
	header, data := p.cutNpyHeader()
	kind, order, sizes := submatches(npyType, header), submatches(npyOrder, header), submatches(npyShape, header)
	switch {
	case kind == nil:
		p.Fail("this array's type is not bool, an integer, float32 or float64; save an array of long integers as text")
	case order == nil || sizes == nil:
		p.Fail("this array does not have one dimension or two")
	case sizes[1] == nil:
		sizes = [][]byte{[]byte("1"), sizes[0]}
	}
	s, width := shape{p.count(sizes[0]), p.count(sizes[1])}, int(kind[1][1]-'0')
	if p.CheckShape(s.rows, s.cols); len(data)%width != 0 || len(data)/width != s.rows*s.cols {
		p.Fail("the array is declared %v, with %d bytes an entry, but has %d bytes", s, width, len(data))
	}
	p.Shape(s.rows, s.cols)
	var cell []byte
	for at := range s.rows * s.cols {
		var word uint64
		for k, b := range data[at*width:][:width] {
			if kind[0][0] == '>' {
				k = width - 1 - k
			}
			word |= uint64(b) << (8 * k)
		}
		i, j := at/s.cols, at%s.cols
		if order[0][0] == 'T' {
			i, j = at%s.rows, at/s.rows
		}
		cell = p.appendNpyEntry(cell[:0], kind[1][0], word, 8*width)
		p.Put(i, j, cell[:len(cell):len(cell)])
	}
}

func (p *page) cutNpyHeader() (header, data []byte) {
	const versionBytes = 2
	rest, ok := bytes.CutPrefix(p.All, []byte(npyMagic))
	if !ok || len(rest) < versionBytes+4 || rest[0] < 1 || rest[0] > 3 {
		p.Fail("this is not a .npy file of version 1, 2 or 3")
	}
	length, text := uint64(binary.LittleEndian.Uint32(rest[versionBytes:])), rest[versionBytes+4:]
	if rest[0] == 1 {
		length, text = uint64(binary.LittleEndian.Uint16(rest[versionBytes:])), rest[versionBytes+2:]
	}
	if length > uint64(len(text)) {
		p.Fail("the data is cut short")
	}
	p.All = nil // it has no lines
	return text[:length], text[length:]
}

// appendNpyEntry writes as text the entry of this kind that has these bits.
// A float that is no integer becomes the decimal that NumPy prints for it: the shortest that rounds to it.
func (p *page) appendNpyEntry(text []byte, kind byte, word uint64, bits int) []byte {
	switch kind {
	case 'b':
		return strconv.AppendUint(text, min(word, 1), 10)
	case 'u':
		return strconv.AppendUint(text, word, 10)
	case 'i':
		return strconv.AppendInt(text, int64(word<<(64-bits))>>(64-bits), 10)
	}
	x, exactIntegers := math.Float64frombits(word), 0x1p53
	if bits == 32 {
		x, exactIntegers = float64(math.Float32frombits(uint32(word))), 0x1p24
	}
	if x == 0 { // of either sign
		return append(text, '0')
	} else if x == math.Trunc(x) {
		if math.Abs(x) > exactIntegers {
			p.doubt(nil, "the floats are read as they stand, but some are too large to have kept every digit; pass --format npy if they have")
		}
		return strconv.AppendFloat(text, x, 'f', 0, bits)
	}
	p.doubt(nil, "each float is read as the shortest decimal that rounds to it, such as 0.1; pass --format npy if that is meant")
	return strconv.AppendFloat(text, x, 'f', -1, bits)
}
