package format

import (
	"bytes"
	"regexp"
	"slices"
	"unicode/utf8"

	"github.com/popov/popov/internal/text/entry"
	"github.com/popov/popov/internal/text/source"
)

// Frame: a matrix or a data frame as R and pandas print it. The columns are aligned under an indented header, and what
// stands left of that indentation is a row's label. A wide one comes in parts, each with a header and the same row labels.

var (
	rColumnNumber = regexp.MustCompile(`(?:^|\s)\[,(\d+)\]`)
	rRowNumber    = regexp.MustCompile(`^\s*\[(\d+),\](?:\s|$)`)
	frameSize     = regexp.MustCompile(`^\[(\d+) rows x (\d+) columns\]$`)
)

func indentation(line []byte) int { return len(line) - len(bytes.TrimLeft(line, " ")) }

// rightEdge is the column of the screen at which a line ends. pandas closes a header that has more parts with a backslash.
func rightEdge(line []byte) int {
	return utf8.RuneCount(bytes.TrimRight(bytes.TrimSuffix(line, []byte(`  \`)), " "))
}

// cutLabel takes the words that end within the indentation, or R's number, off a row.
func cutLabel(row []byte, indent int) (label, entries []byte) {
	if startsWith(row, "[") {
		if number := rRowNumber.Find(row); number != nil {
			return source.Trim(row[:len(number)]), row[len(number):]
		}
	}
	at := 0
	for column := 0; column < indent && at < len(row); column++ {
		_, size := utf8.DecodeRune(row[at:])
		at += size
	}
	if at < len(row) && row[at] != ' ' { // the first entry is wider than its column's label
		at = bytes.LastIndexByte(row[:at], ' ') + 1
	}
	return source.Trim(row[:at]), row[at:]
}

func hasRNumber(line []byte) bool {
	head := line
	return bytes.Contains(head, []byte("[,")) && rColumnNumber.Match(head) || startsWith(line, "[1,] ") && !startsWith(line, "[1,] [")
}

func announcesFrame(p *page, header []byte) bool {
	if source.IsComment(source.Trim(header)) {
		return false
	}
	if hasRNumber(header) {
		return true
	}
	indent := indentation(header)
	if indent == 0 || p.Labels != "" && p.Labels != "both" || header[indent] == '[' || bytes.IndexByte(header, '\t') >= 0 {
		return false
	}
	if next := p.nextLine(header); next == nil || hasRNumber(next) {
		return next != nil && startsWith(next, "[")
	}
	var labels [][]byte
	var cells [][]byte
	for row := range contentLines(p.After(header)) {
		label, entries := cutLabel(row, indent)
		if len(source.Trim(entries)) == 0 && labels == nil && cells == nil {
			cells = [][]byte{} // the name of pandas's index
			continue
		}
		if len(label) == 0 || rightEdge(row) != rightEdge(header) {
			break
		}
		if labels = append(labels, label); len(labels) == 1 {
			cells = p.splitAt(spaces)(nil, entries)
		}
	}
	names := p.splitAt(spaces)(nil, bytes.TrimSuffix(header, []byte(`\`)))
	return labels != nil && len(cells) <= len(names) && p.framesLabels(header, names, labels, len(cells))
}

// framesLabels reports whether aligned words are labels, rather than a title, or a row with an entry missing.
func (p *page) framesLabels(header []byte, names, labels [][]byte, width int) bool {
	ofRows := p.tally(labels, "")
	switch {
	case p.Labels != "" || ofRows.foreign > 0 && ofRows.values == 0 && ofRows.plain:
		return true
	case slices.ContainsFunc(labels, func(label []byte) bool {
		return len(firstCells(label, spaces, 2)) > 1 && p.Look(firstCells(label, spaces, 1)[0]).Kind == entry.Value
	}):
		return false
	case len(names) == width:
		return p.headsNumberedRows(header, names, labels, true)
	}
	return p.tally(names, "").foreign > 0 && (countsFrom(labels, 0) || countsFrom(labels, 1) && len(labels) != width+1)
}

// A framePart is a part with what stands around it.
type framePart struct {
	header []byte
	labels [][]byte
	part
}

// takeFrameSize drops the last line if it is the shape that pandas prints there, and declares that.
func (p *page) takeFrameSize(lines [][]byte) [][]byte {
	size := submatches(frameSize, source.Trim(lines[len(lines)-1]))
	if size == nil {
		return lines
	}
	p.declareShape(size[0], size[1])
	return lines[:len(lines)-1]
}

func (p *page) frame() {
	lines := p.takeFrameSize(slices.Collect(contentLines(p.body)))
	var parts []framePart
	for len(lines) > 0 {
		var next framePart
		next, lines = p.cutFramePart(lines)
		if parts = append(parts, next); len(parts) > 1 {
			p.checkContinues(parts[0], next)
		}
	}
	if len(parts) == 0 || len(parts[0].rows) == 0 {
		p.Fail("there are no rows under this header")
	}
	p.checkTotals(parts[0].labels, parts[0].part, lastWord(parts[len(parts)-1].header), len(parts) == 1)
	p.DotIsZero = p.declared != nil
	var all []part
	for _, next := range parts {
		all = append(all, next.part)
	}
	p.grid(all...)
	p.checkColumnNumbers(parts)
}

func lastWord(line []byte) []byte {
	line = source.Trim(line)
	return line[bytes.LastIndexByte(line, ' ')+1:]
}

// cutFramePart takes a header, which R leaves blank for a sparse matrix, and the rows under it.
func (p *page) cutFramePart(lines [][]byte) (f framePart, rest [][]byte) {
	if f.split = p.splitAt(spaces); !rRowNumber.Match(lines[0]) {
		f.header, lines = lines[0], lines[1:]
	}
	indent := indentation(f.header)
	for k, line := range lines {
		label, entries := cutLabel(line, indent)
		isNumbered := len(label) > 0 && label[0] == '[' && rRowNumber.Match(label)
		switch {
		case k == 0 && len(source.Trim(entries)) == 0 && !isNumbered: // the name of pandas's index
		case k > 0 && (!isNumbered && p.startsPart(lines[k:], f.labels) || string(label) == "[1,]"):
			return f, lines[k:]
		case isNumbered && p.count(label[1:len(label)-2]) != len(f.rows)+1:
			p.FailAt(line, "row %d should come next, so the print is truncated", len(f.rows)+1)
		default:
			f.labels, f.rows = append(f.labels, label), append(f.rows, entries)
		}
	}
	return f, nil
}

// startsPart reports whether the first line is a header: it is indented, and the first row's label comes again under it.
func (p *page) startsPart(lines, labels [][]byte) bool {
	if len(lines) < 2 || len(labels) == 0 || indentation(lines[0]) <= utf8.RuneCount(labels[0]) {
		return false
	}
	for _, line := range lines[1:min(3, len(lines))] {
		label, entries := cutLabel(line, indentation(lines[0]))
		if len(source.Trim(entries)) > 0 {
			return bytes.Equal(label, labels[0]) && (len(label) > 0 || hasRNumber(lines[0]))
		}
	}
	return false
}

func (p *page) checkContinues(first, next framePart) {
	if !slices.EqualFunc(first.labels, next.labels, bytes.Equal) || next.header != nil && bytes.Equal(lastWord(first.header), lastWord(next.header)) && !bytes.HasSuffix(next.header, []byte(`\`)) {
		p.FailAt(firstOf(next.header, next.labels[0]), "these columns do not continue the first, so there is more than one matrix")
	}
	if next.header == nil && p.declared == nil {
		p.FailAt(next.labels[0], "there is more than one matrix")
	}
}

// checkColumnNumbers follows those that R prints, which are all of them or the unnamed ones.
func (p *page) checkColumnNumbers(parts []framePart) {
	last := 0
	for _, f := range parts {
		numbers := rColumnNumber.FindAllSubmatch(f.header, -1)
		for _, number := range numbers {
			n, _ := source.WholeNumber(number[1])
			if _, cols := p.Size(); n <= last || n > cols {
				p.FailAt(f.header, "the column numbers do not fit the %d columns, so the print is truncated or there is more than one matrix", cols)
			}
			last = n
		}
		if width := len(f.split(nil, f.rows[0])); len(numbers) == len(f.split(nil, f.header)) && f.header != nil && len(numbers) != width {
			p.FailAt(f.rows[0], "this row has %d entries, but the header has %d columns", width, len(numbers))
		}
	}
}
