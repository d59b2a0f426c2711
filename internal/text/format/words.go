package format

import (
	"bytes"

	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/text/source"
)

// words yields the words of a text one at a time, skipping comments.
type words struct {
	*page
	rest []byte
}

// skip moves to the next word, and reports whether there is one.
func (w *words) skip() bool {
	for {
		if w.rest = source.TrimLeft(w.rest); len(w.rest) == 0 || source.IsDigit(w.rest[0]) || !source.IsComment(w.rest) {
			w.At(w.rest[:0])
			return len(w.rest) > 0
		}
		_, w.rest = source.CutLine(w.rest)
	}
}

// next returns nil at the end.
func (w *words) next() (word []byte) {
	if w.skip() {
		word, w.rest = source.CutWord(w.rest)
	}
	return word
}

// line returns the first few cells of the next line, or nil at the end.
func (w *words) line(buffer [][]byte) [][]byte {
	if !w.skip() {
		return nil
	}
	var line []byte
	line, w.rest = source.CutLine(w.rest)
	line, _, _ = bytes.Cut(line, []byte("%"))
	const enough = 5
	for buffer = buffer[:0]; len(line) > 0 && len(buffer) < enough; {
		var cell []byte
		cell, line = cutSpaced(line)
		buffer = append(buffer, cell)
	}
	return buffer
}

func (w *words) failOnEnd(got, declared int) {
	w.FailAt(source.Trim(w.All)[max(0, len(source.Trim(w.All))-1):], "the file ends after %d of the %d entries that it declares", got, declared)
}

const lastDeclared = "the last of the entries that the file declares"

// byColumns reads the entries from the given row of each column down, however the lines are broken.
func (w *words) byColumns(s shape, top func(j int) int) {
	count, got := 0, 0
	for j := range s.cols {
		count += max(0, s.rows-top(j))
	}
	if count > len(w.rest) { // too few, so spare the memory
		for w.next() != nil {
			got++
		}
		w.failOnEnd(got, count)
	}
	w.Shape(s.rows, s.cols)
	for j := range s.cols {
		for i := top(j); i < s.rows; i, got = i+1, got+1 {
			word := w.next()
			if word == nil {
				w.failOnEnd(got, count)
			}
			w.Put(i, j, word)
		}
	}
	w.end(w.rest, lastDeclared)
}

// coordinates is a matrix that is filled by positions, each of which may come once.
type coordinates struct {
	*page
	shape
	seen []uint64 // a bit for each position, or in a sparse matrix for the one that is watched
}

func (p *page) newCoordinates(s shape) *coordinates {
	if p.Shape(s.rows, s.cols); p.IsSparse() {
		p.RefusesRepeats = true
		return &coordinates{p, s, make([]uint64, 1)}
	}
	return &coordinates{p, s, memory.Make[uint64](s.rows*s.cols/64 + 1)}
}

// expectLines says that the text has at most so many entries, and about one on each line.
func (p *page) expectLines(text []byte, most int) {
	p.Expect(min(most, bytes.Count(text, []byte("\n"))+1))
}

// bit returns the number of that for a position in seen, or -1.
func (c *coordinates) bit(i, j int) int {
	switch isMirrored := c.Mirror != 0; {
	case !c.IsSparse() && isMirrored:
		return max(i, j)*c.cols + min(i, j)
	case !c.IsSparse():
		return i*c.cols + j
	case c.Watched != nil && (i == c.Watched[0] && j == c.Watched[1] || isMirrored && j == c.Watched[0] && i == c.Watched[1]):
		return 0
	}
	return -1
}

// add takes a position counted from 1. A nil value is 1.
func (c *coordinates) add(row, column, value []byte) {
	i, j := c.count(row)-1, c.count(column)-1
	if c.At(row); i < 0 || i >= c.rows || j < 0 || j >= c.cols {
		c.Fail("the index (%s, %s) is out of range for a %v matrix, counting from 1", source.Shorten(row), source.Shorten(column), c.shape)
	}
	if key := c.bit(i, j); key >= 0 {
		if c.seen[key/64]>>(key%64)&1 == 1 {
			c.Fail("the entry (%d, %d) is repeated; some programs add repeats and others keep the last, so merge them first", i+1, j+1)
		}
		c.seen[key/64] |= 1 << (key % 64)
	}
	if value == nil {
		c.PutOne(i, j)
	} else {
		c.Put(i, j, value)
	}
}

// entryLines reads so many lines of a row, a column and, unless they are a pattern, a value.
func (w *words) entryLines(s shape, count int, pattern bool) {
	var cells [][]byte
	for c, k := w.newCoordinates(s), 0; k < count; k++ {
		switch cells = w.line(cells); {
		case cells == nil:
			w.failOnEnd(k, count)
		case pattern && len(cells) == 2:
			c.add(cells[0], cells[1], nil)
		case !pattern && len(cells) == 3:
			c.add(cells[0], cells[1], cells[2])
		default:
			w.Fail("an entry is a row, a column and, unless the file is a pattern, a value; this line has %d items", len(cells))
		}
	}
	w.end(w.rest, lastDeclared)
}
