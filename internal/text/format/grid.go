package format

import (
	"bytes"
	"fmt"

	"github.com/popov/popov/internal/text/source"
)

type shape struct{ rows, cols int }

func (s shape) String() string { return fmt.Sprintf("%d×%d", s.rows, s.cols) }

// count reads an index or a size.
func (p *page) count(text []byte) int {
	n, ok := source.WholeNumber(text)
	if !ok {
		p.FailAt(text, "%s should be a whole number", source.Quote(text))
	}
	return n
}

// index reads one of so many, which the text counts from 1, and returns it counted from 0.
func (p *page) index(text []byte, count int) int {
	n := p.count(text)
	if n < 1 || n > count {
		p.FailAt(text, "the index %s is out of range: it must be from 1 to %d", source.Shorten(text), count)
	}
	return n - 1
}

// shapeOf reads a number of rows and of columns, within the limits.
func (p *page) shapeOf(rows, cols []byte) shape {
	s := shape{p.count(rows), p.count(cols)}
	p.At(rows)
	p.CheckShape(s.rows, s.cols)
	return s
}

func wholeNumbers(cells [][]byte) (numbers []int, ok bool) {
	for _, cell := range cells {
		n, ok := source.WholeNumber(cell)
		if !ok {
			return nil, false
		}
		numbers = append(numbers, n)
	}
	return numbers, true
}

// A part is the rows of some neighbouring columns.
type part struct {
	rows  [][]byte
	split splitter
}

// grid reads a matrix whose parts stand side by side.
func (p *page) grid(parts ...part) {
	var cells [][]byte
	rows, starts := len(parts[0].rows), []int{0}
	for k, part := range parts {
		if len(part.rows) != rows {
			p.Fail("one group of columns has %d rows, but the first has %d", len(part.rows), rows)
		}
		if cells = cells[:0]; rows > 0 {
			p.At(part.rows[0])
			cells = part.split(cells, part.rows[0])
		}
		starts = append(starts, starts[k]+len(cells))
	}
	cols := starts[len(parts)]
	p.Limit("dimension", max(rows, cols), p.Dimension)
	eachRow := func(visit func(i, from int)) {
		for k, part := range parts {
			for i, row := range part.rows {
				if cells = part.split(cells[:0], row); len(cells) != starts[k+1]-starts[k] {
					p.At(row)
					p.Limit("dimension", len(cells), p.Dimension)
					p.Fail("this row has %d entries, but the first has %d", len(cells), starts[k+1]-starts[k])
				}
				visit(i, starts[k])
			}
		}
	}
	if rows > 0 && cols > len(p.All)/rows { // some row is short, so spare the memory
		eachRow(func(_, _ int) {})
	}
	p.Shape(rows, cols)
	eachRow(func(i, from int) {
		for j, cell := range cells {
			p.Put(i, from+j, cell)
		}
	})
}

// noteGaps is for rows that some blank lines or comments divide, as if there were several matrices.
func (p *page) noteGaps(rows [][]byte) {
	var gaps []int // the rows that have one above them
	anyBlank := false
	for i := 1; i < len(rows); i++ {
		between := p.After(rows[i-1])
		_, between = source.CutLine(between[:len(between)-len(p.From(rows[i]))])
		if gap, _ := source.CutLine(between); len(gap) < len(between) && !isRule(gap) {
			gaps, anyBlank = append(gaps, i), anyBlank || !source.IsComment(source.Trim(gap))
		}
	}
	if len(gaps) > 0 && len(gaps) < len(rows)-1 && (anyBlank || len(rows) == gaps[0]*(len(gaps)+1)) {
		p.doubt(rows[gaps[0]], "the rows above and below a gap are read as one matrix; if they are one, close the gap or name the --format")
	}
}

// isRule reports whether a line is drawn across a table, or between the blocks of a matrix.
func isRule(line []byte) bool {
	return len(bytes.Trim(line, "-+=|:[] \t")) == 0 && (bytes.Contains(line, []byte("--")) || bytes.Contains(line, []byte("[-")) || bytes.Contains(line, []byte("-]")))
}
