package format

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/popov/popov/internal/text/entry"
	"github.com/popov/popov/internal/text/source"
)

// Table: a row on each line, with one separator: spaces, commas, semicolons, tabs or Markdown's bars. It may have
// empty margins, and above it titles and a size line. labels.go decides whether its first row and column are labels.
type table struct {
	*page
	lines     [][]byte
	separator byte
	margin    int // the empty cells that begin every line
	width     int // of a row, with its label
}

// table reads one with any of these separators.
func (p *page) table(separators ...byte) {
	t := &table{page: p}
	commented := t.collect()
	if p.separator != 0 {
		separators = []byte{p.separator}
	}
	t.findSeparator(separators)
	t.findWidth()
	t.restore(commented)
	t.skipTitles()
	t.takeSizeLine()
	header, left := t.takeLabels()
	rows := part{t.lines, t.entries(left)}
	if left {
		p.checkTotals(t.column(t.lines), rows, header, true)
	} else {
		p.checkTotals(t.column(t.lines[len(t.lines)-1:]), part{}, header, false)
		p.checkTotals(nil, rows, header, true)
	}
	if t.separator == spaces {
		t.allowDots()
	}
	p.noteGaps(t.lines)
	p.grid(rows)
}

// collect finds the lines. It returns those that start as comments do, but have a separator.
func (t *table) collect() (commented [][]byte) {
	for rest := t.comments; len(rest) > 0; {
		var line []byte
		line, rest = cutRecord(rest)
		trimmed := source.Trim(line)
		switch {
		case source.IsComment(trimmed) && bytes.ContainsAny(line, ",;\t") && len(commented) <= t.Dimension:
			commented = append(commented, line)
		case len(t.From(line)) > len(t.body) && len(rest) >= len(t.body): // of the preamble
		case isNoise(trimmed) || len(bytes.Trim(line, ",;\t \"")) == 0 || isRule(line):
		case t.lines != nil && source.StartsWithLetter(trimmed) && len(assignment.Find(line)) == len(line):
			t.FailAt(line, "there is more than one matrix")
		default:
			t.At(line)
			t.lines = append(t.lines, withoutComment(line[max(0, len(t.From(line))-len(t.body)):]))
			t.Limit("dimension", len(t.lines)-mostTitles, t.Dimension)
		}
	}
	if len(t.lines) > 1 {
		t.lines = t.takeFrameSize(t.lines)
	}
	if t.lines == nil {
		t.Fail("there is no matrix here")
	}
	return commented
}

// cutRecord is source.CutLine, but a cell in quotes may have line breaks.
func cutRecord(text []byte) (record, rest []byte) {
	line, rest := source.CutLine(text)
	if bytes.Count(line, []byte(`"`))%2 == 0 || source.IsComment(source.Trim(line)) {
		return line, rest
	}
	for i := 0; i < len(text) && (text[i] != '\n'); i++ {
		if text[i] == '"' && (i == 0 || bytes.IndexByte([]byte(",;\t"), text[i-1]) >= 0) {
			const longestLabel = 1000 // with a line break in it; a quote that closes any later is a stray one
			if end := closingQuote(text[i:]); end < longestLabel || i+end < len(line) {
				i += end
			}
		}
		if i >= len(line) {
			line, rest = source.CutLine(text[i:])
			line = text[:i+len(line)]
		}
	}
	return line, rest
}

// findSeparator goes by the last line, which is never a title. A label may hold any separator, so one that leaves an entry at the end wins.
func (t *table) findSeparator(candidates []byte) {
	last := bytes.Trim(t.lines[len(t.lines)-1], " \t;")
	if len(t.lines) > 1 && !bytes.ContainsAny(last, "|;\t, ") { // a row whose other cells are empty
		last = t.lines[len(t.lines)-1]
	}
	present := slices.DeleteFunc(slices.Clone(candidates), func(separator byte) bool {
		return separator == spaces || !has(last, separator) || len(candidates) > 1 && separator == '\t' && (bytes.Contains(last, []byte(",\t")) || t.tabsOnlyAlign()) ||
			separator == ';' && !has(bytes.TrimRight(last, "; \t"), ';') && !has(bytes.TrimRight(t.lines[0], "; \t"), ';')
	})
	if len(present) == 0 || source.StartsWithLetter(last) && slices.Contains(candidates, spaces) {
		present = append(present, candidates[len(candidates)-1])
	}
	t.separator = present[max(0, slices.IndexFunc(present, func(separator byte) bool {
		cells := t.splitAt(separator)(nil, bytes.TrimRight(last, " \t"+string(separator)))
		return len(cells) > 0 && t.Look(cells[len(cells)-1]).Kind != entry.Prose && (separator != spaces || !bytes.ContainsAny(cells[len(cells)-1], ",;"))
	}))]
	if t.separator == ';' && len(t.lines) == 1 && has(last, ',') {
		t.FailAt(last, "ambiguous: these may be rows or decimal commas; put rows in brackets")
	}
	// Semicolons are the mark of a locale with decimal commas, unless the file shows otherwise.
	t.DecimalComma = t.separator == ';' && !slices.ContainsFunc(t.lines, func(line []byte) bool {
		return bytes.IndexByte(line, '.') >= 0 && !source.StartsWithLetter(source.Trim(line)) && surePoint.Match(line)
	})
}

// A point that cannot be one between thousands.
var surePoint = regexp.MustCompile(`\d\.(?:\d{1,2}\b|\d{4})|\b0\.\d`)

// tabsOnlyAlign reports whether spaces separate numbers too.
func (t *table) tabsOnlyAlign() bool {
	for _, line := range t.lines[max(0, len(t.lines)-100):] {
		for i := 1; i+1 < len(line) && source.IsDigit(line[len(line)-1]) && !source.StartsWithLetter(source.Trim(line)); i++ {
			if line[i] == ' ' && source.IsDigit(line[i-1]) && (source.IsDigit(line[i+1]) || line[i+1] == ' ') {
				return true
			}
		}
	}
	return false
}

// findWidth sets the margin and the width. Some row among the last few is whole.
func (t *table) findWidth() {
	last := t.lines[len(t.lines)-1]
	if t.separator != spaces {
		margin := func(line []byte) int {
			return bytes.Count(line[:len(line)-len(bytes.TrimLeft(line, " "+string(t.separator)))], []byte{t.separator})
		}
		t.margin = margin(last)
		for _, line := range t.lines {
			if t.margin > 0 && (has(bytes.TrimRight(line, " "+string(t.separator)), t.separator) || len(t.cells(nil, last)) == 1) {
				t.margin = min(t.margin, margin(line))
			}
		}
	}
	t.width = len(t.cells(nil, last))
	for _, line := range t.lines[max(0, len(t.lines)-3):] {
		if cells := t.cells(nil, line); len(cells) > t.width && len(cells) <= len(t.allCells(nil, last)) && t.Look(cells[len(cells)-1]).Kind == entry.Value {
			t.width = len(cells)
		}
	}
}

// allCells splits a line, without its margin.
func (t *table) allCells(buffer [][]byte, line []byte) [][]byte {
	if t.separator != ';' {
		line = bytes.TrimRight(line, " ;")
	}
	cells := t.splitAt(t.separator)(buffer, line)
	if len(cells) > t.margin && len(cells[0]) == 0 {
		return slices.Delete(cells, 0, t.margin)
	}
	return cells
}

// cells is allCells without the empty ones at the end, beyond the width.
func (t *table) cells(buffer [][]byte, line []byte) [][]byte {
	cells := t.allCells(buffer, line)
	for len(cells) > max(t.width, 1) && len(cells[len(cells)-1]) == 0 {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// entries returns the splitter of the rows, which drops their labels.
func (t *table) entries(left bool) splitter {
	return func(buffer [][]byte, line []byte) [][]byte {
		cells := t.cells(buffer, line)
		if left && len(cells) > 0 {
			return slices.Delete(cells, 0, 1)
		}
		return cells
	}
}

// column returns the first cell of each line.
func (t *table) column(lines [][]byte) [][]byte {
	column := make([][]byte, len(lines))
	for i, line := range lines {
		if cells := firstCells(line, t.separator, t.margin+1); len(cells) > 0 {
			column[i] = cells[len(cells)-1]
		}
	}
	return column
}

// takeSizeLine takes a first line with the size, or the rows and the columns, of the rest.
func (t *table) takeSizeLine() {
	cells := slices.DeleteFunc(t.cells(nil, t.lines[0]), func(cell []byte) bool { return len(cell) == 0 })
	if len(cells) == 1 {
		cells = firstCells(cells[0], spaces, 3)
	}
	if sizes, ok := wholeNumbers(cells); ok && len(t.cells(nil, bytes.TrimRight(t.lines[0], ",;\t "))) < t.width && len(sizes) > 0 && len(sizes) <= 2 &&
		sizes[0] == len(t.lines)-1 && sizes[len(sizes)-1] == t.width && len(t.column(t.lines[:1])[0]) > 0 {
		t.declareShape(cells[0], cells[len(cells)-1])
		t.lines = t.lines[1:]
	}
}

// allowDots reads a lone point as zero, as GAP displays it over a finite field. Elsewhere it may be a missing entry.
func (t *table) allowDots() {
	t.DotIsZero = t.DotIsZero || t.IsFinite()
}
