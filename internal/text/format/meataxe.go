package format

import (
	"iter"
	"math"
	"regexp"

	"github.com/popov/popov/internal/kernel/intfactor"
	"github.com/popov/popov/internal/kernel/modp"
	"github.com/popov/popov/internal/text/source"
)

// MeatAxe text, in which the Atlas of group representations comes. The header is "mode field rows cols", or is in words.
// The entries follow with any line breaks. Over GF(p^k) each is a digit pattern, for the Conway polynomial.

// The modes. The others have a word for each entry.
const (
	packedDigits    = 1  // a digit for each entry, with nothing between them
	permutationRows = 2  // the column of the 1 in each row
	anyIntegers     = 5  // to be reduced modulo the characteristic
	permutation     = 12 // as permutationRows, over no field; the header has the degree, and the number of permutations
)

var (
	meatAxeMatrix      = regexp.MustCompile(`^matrix\s+field=(\d+)\s+(?:rows|nor)=(\d+)\s+(?:cols|noc)=(\d+)$`)
	meatAxeIntegers    = regexp.MustCompile(`^integer[- ]matrix\s+(?:rows|nor)=(\d+)\s+(?:cols|noc)=(\d+)$`)
	meatAxePermutation = regexp.MustCompile(`^permutation\s+deg(?:ree)?=(\d+)$`)
)

// A meatAxeHeader has no order if it names no field.
type meatAxeHeader struct {
	mode  int
	order []byte
	shape
	isInWords bool
}

func parseMeatAxeHeader(line []byte) (h meatAxeHeader, ok bool) {
	const largestPacked = 9
	line = source.Trim(withoutComment(line))
	if cells := submatches(meatAxeMatrix, line); cells != nil {
		n, _ := wholeNumbers(cells)
		if h = (meatAxeHeader{0, cells[0], shape{n[1], n[2]}, true}); n[0] <= largestPacked {
			h.mode = packedDigits
		}
		return h, true
	} else if n, _ := wholeNumbers(submatches(meatAxeIntegers, line)); n != nil {
		return meatAxeHeader{anyIntegers, nil, shape{n[0], n[1]}, true}, true
	} else if n, _ := wholeNumbers(submatches(meatAxePermutation, line)); n != nil {
		return meatAxeHeader{permutation, nil, shape{n[0], n[0]}, true}, true
	}
	cells := firstCells(line, spaces, 5)
	n, ok := wholeNumbers(cells)
	switch {
	case !ok || len(n) != 4:
		return h, false
	case n[0] == permutation:
		return meatAxeHeader{permutation, nil, shape{n[2], n[2]}, false}, n[1] == 1 && n[3] == 1
	}
	const largestOrder = 1 << 31
	isField := n[1] > 1 && int64(n[1]) < largestOrder && len(intfactor.Small(int64(n[1]))) == 1
	return meatAxeHeader{n[0], cells[1], shape{n[2], n[3]}, false}, isField && 1 <= n[0] && n[0] <= 6 && (n[0] != packedDigits || n[1] <= largestPacked)
}

// count is the number of items after the header.
func (h meatAxeHeader) count() float64 {
	if h.mode == permutationRows || h.mode == permutation {
		return float64(h.rows)
	}
	return float64(h.rows) * float64(h.cols)
}

// items yields the digits or the words of a text.
func (h meatAxeHeader) items(text []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for line := range contentLines(text) {
			for word := range cellsOf(withoutComment(line), spaces) {
				for h.mode == packedDigits && len(word) > 1 {
					if !yield(word[:1]) {
						return
					}
					word = word[1:]
				}
				if !yield(word) {
					return
				}
			}
		}
	}
}

// announcesMeatAxe leaves four columns of numbers as they stand, unless only the other reading is square.
func announcesMeatAxe(p *page, line []byte) bool {
	h, ok := parseMeatAxeHeader(line)
	if !ok || h.isInWords || p.Format != "" {
		return ok
	}
	lines, isTable, count := 1, true, 0.0
	for row := range contentLines(p.After(line)) {
		lines, isTable = lines+1, isTable && len(firstCells(withoutComment(row), spaces, 5)) == 4
	}
	for range h.items(p.After(line)) {
		count++
	}
	switch {
	case !isTable:
		return count == h.count() || h.mode == packedDigits && len(firstCells(p.nextLine(line), spaces, 2)) == 1
	case count != h.count() || count == 0:
		return false
	case p.Square && h.rows == h.cols && lines != 4:
		return true
	}
	p.doubt(line, "the first line is read as a row, but may be the header of a MeatAxe file; pass --format rows or meataxe")
	return false
}

func (p *page) meatAxe() {
	first, rest := source.CutLine(p.body)
	h, ok := parseMeatAxeHeader(first)
	if !ok {
		p.FailAt(first, "%s is not the header of one matrix or permutation of the MeatAxe", source.Quote(first))
	}
	order := math.MaxInt
	if h.order != nil {
		p.declareRing("GF("+string(h.order)+")", source.Trim(first))
	}
	if h.order != nil && h.mode != anyIntegers {
		if order = p.count(h.order); p.HasOtherModulus() && !modp.IsPrime(uint64(order)) {
			p.FailAt(first, "the MeatAxe numbers the elements by the Conway polynomial, which is not the modulus of %s", p.FieldName())
		}
		p.DeclareDigitPatterns()
	}
	if p.At(first); h.mode == permutationRows || h.mode == permutation {
		p.Expect(min(h.rows, len(rest)))
	}
	p.Shape(h.rows, h.cols)
	got, count := 0, int(h.count())
	for item := range h.items(rest) {
		switch {
		case got == count:
			p.FailAt(item, "%s comes after %s", source.Quote(item), lastDeclared)
		case h.mode == permutationRows || h.mode == permutation:
			p.PutOne(got, p.index(item, h.cols))
		case h.mode != anyIntegers && p.count(item) >= order:
			p.FailAt(item, "%s is not the number of an element of GF(%d)", source.Quote(item), order)
		default:
			p.Put(got/h.cols, got%h.cols, item)
		}
		got++
	}
	if got < count {
		(&words{page: p}).failOnEnd(got, count)
	}
}
