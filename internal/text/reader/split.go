package reader

import (
	"bytes"
	"iter"
	"math"
	"regexp"
)

// The functions here keep the capacity of the pieces that they cut, which bytes.Fields and bytes.Split do not.

func isSpace(b byte) bool { return b == ' ' || '\t' <= b && b <= '\r' }
func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// digits counts those at the start of text.
func digits(text []byte) int {
	n := 0
	for n < len(text) && isDigit(text[n]) {
		n++
	}
	return n
}

func trim(text []byte) []byte {
	for len(text) > 0 && isSpace(text[0]) {
		text = text[1:]
	}
	for len(text) > 0 && isSpace(text[len(text)-1]) {
		text = text[:len(text)-1]
	}
	return text
}

func unquote(text []byte) []byte {
	if n := len(text); n >= 2 && text[0] == text[n-1] && (text[0] == '"' || text[0] == '\'') {
		return trim(text[1 : n-1])
	}
	return text
}

// contentLines yields the lines that are neither blank nor comments.
func contentLines(text []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for rest := text; len(rest) > 0; {
			line := firstLine(rest)
			if rest = rest[min(len(rest), len(line)+1):]; !isComment(trim(line)) && !yield(line) {
				return
			}
		}
	}
}

// spaces stands for any run of white space as a separator.
const spaces = ' '

// next cuts text at the first separator that is outside quotes and parentheses.
func next(text []byte, separator byte) (cell, rest []byte, found bool) {
	depth, quoted := 0, false
	for i, b := range text {
		switch {
		case isDigit(b):
		case b == '"':
			quoted = !quoted
		case quoted:
		case b == '(':
			depth++
		case b == ')':
			depth--
		case depth <= 0 && (b == separator || separator == spaces && isSpace(b)):
			return text[:i], text[i+1:], true
		}
	}
	return text, text[len(text):], false
}

func contains(text []byte, separator byte) bool {
	if bytes.IndexByte(text, separator) < 0 {
		return false
	}
	_, _, found := next(text, separator)
	return found
}

// split appends the cells of a row to cells. It stops soon after the limit on dimension.
func (s *scanner) split(cells [][]byte, row []byte, separator byte) [][]byte {
	return splitAtMost(cells, row, separator, min(s.Dimension, math.MaxInt-2)+2)
}

func splitAtMost(cells [][]byte, row []byte, separator byte, most int) [][]byte {
	for more := true; more && len(cells) < most; {
		var cell []byte
		cell, row, more = next(row, separator)
		switch last := len(cells) - 1; {
		case separator != spaces:
			cells = append(cells, trim(cell))
		case len(cell) == 0:
		case last >= 0 && continues(cells[last], cell):
			cells[last] = cells[last][:cap(cells[last])-cap(cell)+len(cell)]
		default:
			cells = append(cells, cell)
		}
	}
	return cells
}

var gpExponent = regexp.MustCompile(`^E-?\d+$`)

// continues reports whether two words are one entry. So [x - 1 x] has two entries, and [x -1 x] three.
func continues(before, word []byte) bool {
	switch before[len(before)-1] {
	case '+', '-', '*', '/', '^':
		return true
	}
	switch word[0] {
	case '*', '/', '^':
		return true
	case '+', '-':
		return len(word) == 1
	case 'E':
		return isDigit(before[len(before)-1]) && bytes.IndexByte(before, '.') >= 0 && gpExponent.Match(word)
	}
	return false
}

// A grid counts the rows that go to the sink, and checks that they have one length.
type grid struct {
	*scanner
	layout
}

func (g *grid) addRow(row []byte, length int) {
	if g.at(row); g.rows > 0 && length != g.cols {
		g.checkShape(1, length)
		g.fail("this row has %d entries, but the first has %d", length, g.cols)
	}
	g.rows, g.cols = g.rows+1, length
	g.checkShape(g.rows, g.cols)
}

func (g *grid) addCells(row []byte, cells [][]byte) {
	g.addRow(row, len(cells))
	for _, cell := range cells {
		g.sink.add(cell)
	}
}
