package format

import (
	"bytes"
	"regexp"

	"github.com/popov/popov/internal/text/source"
)

// Sized: "rows cols", or one size for a square, and then the entries row by row, with any line breaks.
// It is LinBox's dense format. FLINT's is the same on one line.

var flintSizes = regexp.MustCompile(`^(\d+) (\d+)  \S+ \S`)

func announcesSized(p *page, line []byte) bool {
	header := firstCells(withoutComment(line), spaces, 3)
	sizes, ok := wholeNumbers(header)
	if !ok || len(sizes) == 0 || len(sizes) > 2 {
		p.doubtFLINT(line)
		return false
	}
	if line[0] == '\t' && !bytes.HasPrefix(p.nextLine(line), []byte("\t")) {
		return false // column numbers, beside an empty corner
	}
	s, lines := shape{sizes[0], sizes[len(sizes)-1]}, 0
	for row := range contentLines(p.After(line)) {
		if has(row, ',') || has(row, ';') {
			return false
		}
		if lines++; len(firstCells(withoutComment(row), spaces, 3)) != len(sizes) {
			return s != shape{0, 1} // the column numbers of pandas
		}
	}

	// Every line is as long as the first, which may then be a row.
	count := lines * len(sizes)
	switch {
	case p.Format != "":
		return true
	case max(s.rows, s.cols, 1) > count || s.rows*s.cols != count:
		return false
	case lines+1 == len(sizes): // a square matrix as it stands, unless it has FFLAS-FFPACK's space after each entry
		if line[len(line)-1] != ' ' && bytes.HasSuffix(p.nextLine(line), []byte(" ")) {
			p.Note(line, sizeOrRow, "is read as a row, but may be")
		}
		return false
	case p.Square && s.rows == s.cols:
		return true
	case len(sizes) == 1:
		p.Note(line, sizeOrRow, "is read as a row, but may be")
		return false
	}
	p.FailAt(line, "ambiguous: "+sizeOrRow, "may be a row, or")
	return false
}

const sizeOrRow = "the first line %s the size of the matrix; pass --format rows or sized"

func (p *page) doubtFLINT(line []byte) {
	if match := flintSizes.FindSubmatch(line); match != nil && p.nextLine(line) == nil {
		sizes, _ := wholeNumbers(match[1:])
		if count := bytes.Count(source.Trim(line), []byte(" ")) - 2; sizes[0] > 0 && count%sizes[0] == 0 && count/sizes[0] == sizes[1] {
			p.doubt(line, "this is read as one row, but may be FLINT's print of a %v matrix; pass --format rows or sized", shape{sizes[0], sizes[1]})
		}
	}
}

func (p *page) sized() {
	first, rest := source.CutLine(p.body)
	sizes := firstCells(withoutComment(first), spaces, 2)
	if len(sizes) == 2 {
		rest = p.After(sizes[1])
	}
	s, got := p.shapeOf(sizes[0], sizes[len(sizes)-1]), 0
	count := s.rows * s.cols
	if count <= len(rest) { // else there are too few, so spare the memory
		p.Shape(s.rows, s.cols)
	}
	for line := range contentLines(rest) {
		for cell := range cellsOf(withoutComment(line), spaces) {
			if got == count {
				p.FailAt(cell, "%s comes after the last of the %d entries of the %v matrix that the first line declares", source.Quote(cell), count, s)
			}
			if got++; count <= len(rest) {
				p.Put((got-1)/s.cols, (got-1)%s.cols, cell)
			}
		}
	}
	if got < count {
		(&words{page: p}).failOnEnd(got, count)
	}
}
