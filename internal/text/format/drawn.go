package format

import (
	"bytes"
	"regexp"

	"github.com/popov/popov/internal/text/source"
)

// Drawn: the two-dimensional prints of SymPy and Maxima, with an empty row between rows and two spaces between
// entries, and SageMath's, with neither. They can be read only if every entry has one line and no row is wrapped.

var (
	drawnRow    = regexp.MustCompile(`^(?:\(%o\d+\))?\s*(?:[⎡⎢⎣⎛⎜⎝\[])(.*)[⎤⎥⎦⎞⎟⎠\]]$`)
	emptyRow    = regexp.MustCompile(`^(?:\(%o\d+\))?\s*\[ +\]$`)
	wideSpacing = regexp.MustCompile(`\S+(?: \S+)*`)
)

func announcesDrawn(p *page, line []byte) bool {
	if startsWith(line, "⎡") || startsWith(line, "⎛") {
		return true
	}
	if line = source.Trim(line); len(line) < 3 || line[0] != '[' || line[1] == '[' {
		return false
	}
	next := source.Trim(p.nextLine(line))
	return len(next) >= len(line) && len(bytes.Trim(next[len(next)-len(line):], "[ ]")) == 0 && emptyRow.Match(next)
}

func (p *page) drawn() {
	var rows [][]byte
	lines, isSpaced := p.allLines(p.body), !startsWith(p.body, "⎛")
	for k, line := range lines {
		inside := submatches(drawnRow, source.Trim(line))
		switch {
		case inside == nil:
			p.FailAt(line, "this pretty print is wrapped, or has more than the matrix; print the matrix with str")
		case isSpaced && (len(source.Trim(inside[0])) == 0) != (k%2 == 1) || isSpaced && len(lines)%2 == 0 || bytes.Contains(inside[0], []byte("─")):
			p.FailAt(line, "a pretty print puts powers and fractions on several lines; print the matrix with str")
		case k > 0 && (startsWith(line, "⎡") || startsWith(line, "⎛")):
			p.FailAt(line, "there is more than one matrix")
		case !isSpaced || k%2 == 0:
			rows = append(rows, inside[0])
		}
	}
	if last := lines[len(lines)-1]; !startsWith(last, "⎣") && !startsWith(last, "⎝") && !bytes.Contains(last, []byte("[")) {
		p.FailAt(last, "the print is truncated: its bracket is never closed")
	}
	if !isSpaced {
		p.grid(part{rows, p.splitAt(spaces)})
		return
	}
	p.grid(part{rows, func(cells [][]byte, row []byte) [][]byte {
		for _, at := range wideSpacing.FindAllIndex(row, -1) {
			cells = append(cells, row[at[0]:at[1]])
		}
		return cells
	}})
}
