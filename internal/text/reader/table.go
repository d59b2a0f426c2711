package reader

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
)

// A table is rows on lines, perhaps under a title and with labels.
type table struct {
	*scanner
	lines     [][]byte
	separator byte
	// blank is the number of empty cells that begin every line.
	blank int
}

var (
	// The headings under which MATLAB, Octave and R print a wide matrix in parts.
	columnHeading = regexp.MustCompile(`^(?:Columns? \d+(?: (?:through|and) \d+)?:?$|\[,\d+\])`)
	rRowLabel     = regexp.MustCompile(`^\s*\[\d+,\]`)
	markdownRule  = regexp.MustCompile(`^[-|: ]*--[-|: ]*$`)
)

func (s *scanner) table(text []byte) layout {
	var parts []*table
	for line := range contentLines(text) {
		if at := bytes.Index(line, []byte(" #")); at > 0 && isComment(line[at+1:]) && !bytes.Contains(line[:at], []byte(`"`)) {
			line = line[:at]
		}
		head := start(trim(line))
		heading := len(head) > 0 && !isDigit(head[0]) && columnHeading.Match(head)
		if heading || parts == nil {
			parts = append(parts, &table{scanner: s})
		}
		if heading || len(bytes.Trim(line, ",;\t \"")) == 0 || !isDigit(head[0]) && markdownRule.Match(head) || bytes.HasPrefix(head, []byte("sep=")) {
			continue
		}
		last := parts[len(parts)-1]
		if head[0] == '[' {
			line = line[len(rRowLabel.Find(start(line))):]
		}
		const titles = 100
		if last.lines = append(last.lines, line); len(last.lines)-titles > s.Dimension {
			return last.tooLong(text)
		}
	}
	parts = slices.DeleteFunc(parts, func(t *table) bool { return len(t.lines) == 0 })
	switch len(parts) {
	case 0:
		s.fail("there is no matrix here")
	case 1:
		return parts[0].read(text)
	}
	return s.sideBySide(parts)
}

// tooLong reads a text with too many lines to be rows, which is possible only under a line of sizes.
func (t *table) tooLong(text []byte) layout {
	header := splitAtMost(nil, t.lines[0], spaces, 4)
	switch sizes, _ := wholeNumbers(header); {
	case len(sizes) == 2 && len(splitAtMost(nil, t.lines[1], spaces, 4)) == 1:
		return t.dense(header)
	case len(sizes) == 3 && sizes[0] > 0 && sizes[1] >= len(t.lines)/sizes[0]:
		return t.sms(text)
	}
	t.at(t.lines[len(t.lines)-1])
	t.limit("dimension", len(t.lines), t.Dimension)
	return layout{}
}

// dense reads LinBox's format.
func (t *table) dense(header [][]byte) layout {
	shape := t.counts(header)
	body := &words{t.scanner, t.text[t.offset(t.lines[0])+len(t.lines[0]):]}
	body.values(shape[0] * shape[1])
	return layout{rows: shape[0], cols: shape[1]}
}

func (s *scanner) sideBySide(parts []*table) layout {
	var whole layout
	var widths []int
	for k, t := range parts {
		t.findSeparator()
		part := t.rows(t.labels())
		if s.at(t.lines[0]); k > 0 && part.rows != whole.rows {
			s.fail("these columns have %d rows, but the first have %d", part.rows, whole.rows)
		}
		whole.rows, whole.cols, widths = part.rows, whole.cols+part.cols, append(widths, part.cols)
		s.checkShape(whole.rows, whole.cols)
	}
	first := 0
	for _, width := range widths {
		for at := range whole.rows * width {
			whole.places = append(whole.places, at/width*whole.cols+first+at%width)
		}
		first += width
	}
	return whole
}

func (t *table) read(text []byte) layout {
	t.findSeparator()
	if t.separator == spaces || t.separator == '\t' {
		if l, ok := t.underSizes(text); ok {
			return l
		}
	}
	return t.rows(t.labels())
}

// findSeparator goes by the last line, which is never a title.
func (t *table) findSeparator() {
	last := t.lines[len(t.lines)-1]
	inner := bytes.Trim(last, " \t;")
	switch t.separator = spaces; {
	case contains(inner, '|'):
		t.separator = '|'
	case contains(inner, ';'):
		if t.separator = ';'; len(t.lines) == 1 && contains(inner, ',') {
			t.at(last)
			t.fail("ambiguous: these may be rows or decimal commas; put rows in brackets")
		}
	case contains(inner, '\t') && !bytes.Contains(inner, []byte(",\t")) && t.onlyTabs():
		t.separator = '\t'
	case contains(inner, ','):
		t.separator = ','
	}
	// Semicolons are the mark of a locale with decimal commas, unless the file shows otherwise.
	t.decimalComma = t.separator == ';' && !slices.ContainsFunc(t.lines, func(line []byte) bool {
		return bytes.IndexByte(line, '.') >= 0 && !startsWithLetter(trim(line)) && surePoint.Match(line)
	})
	if t.separator == spaces {
		return
	}
	margin := func(line []byte) int {
		return bytes.Count(line[:len(line)-len(bytes.TrimLeft(line, " "+string(t.separator)))], []byte{t.separator})
	}
	t.blank = margin(last)
	for _, line := range t.lines {
		if contains(bytes.TrimRight(line, " "+string(t.separator)), t.separator) {
			t.blank = min(t.blank, margin(line))
		}
	}
}

// onlyTabs reports whether tabs separate the cells, rather than help to align them.
func (t *table) onlyTabs() bool {
	for _, line := range t.lines[max(0, len(t.lines)-100):] {
		for i := 1; i+1 < len(line) && isDigit(line[len(line)-1]) && !startsWithLetter(trim(line)); i++ {
			if line[i] == ' ' && isDigit(line[i-1]) && (isDigit(line[i+1]) || line[i+1] == ' ') {
				return false
			}
		}
	}
	return true
}

// cells splits a line, without the empty cells and the semicolon at its end.
func (t *table) cells(buffer [][]byte, line []byte) [][]byte {
	cells := t.split(buffer[:0], bytes.TrimRight(line, " \t;"+string(t.separator)), t.separator)
	if len(cells) > t.blank {
		return append(cells[:0], cells[t.blank:]...)
	}
	return cells
}

// rows reads the lines from first on, each without so many cells.
func (t *table) rows(first, skip int) layout {
	g := &grid{scanner: t.scanner}
	var cells [][]byte
	for _, line := range t.lines[first:] {
		if cells = t.cells(cells, line); g.rows == 0 {
			t.sink.reserve(min(len(cells), t.Coefficients/len(t.lines), len(t.text)/len(t.lines)) * len(t.lines))
		}
		g.addCells(line, cells[min(skip, len(cells)):])
	}
	return g.layout
}

// underSizes reads the formats whose first line is only numbers: LinBox's dense one, and SMS as FFLAS-FFPACK writes it.
func (t *table) underSizes(text []byte) (l layout, ok bool) {
	header := splitAtMost(nil, t.lines[0], spaces, 4)
	sizes, ok := wholeNumbers(header)
	if !ok || len(sizes) < 2 || len(sizes) > 3 {
		return l, false
	}
	alsoPlain := !slices.ContainsFunc(t.lines, func(line []byte) bool { return len(splitAtMost(nil, line, spaces, 4)) != len(sizes) })
	if alsoPlain && len(t.lines) == len(sizes) {
		return l, false // a square matrix as it stands
	}
	if t.at(header[0]); len(sizes) == 3 {
		if !t.isSMS(sizes) {
			return l, false
		}
		const tooManyForChance = 6
		if len(t.lines) < tooManyForChance {
			t.doubt(sizes[0] == sizes[1], "the first line may be a row, or the header of an SMS file; end a header in M, or put rows in brackets")
		}
		return t.sms(text), true
	}
	if alsoPlain {
		count := 2 * (len(t.lines) - 1)
		if max(sizes[0], sizes[1]) > count || sizes[0]*sizes[1] != count {
			return l, false
		}
		t.doubt(count == 0 || sizes[0] == sizes[1], "the first line may be a row, or the size of the matrix; put the rows in brackets")
	} else if sizes[0] == 0 && sizes[1] == 1 {
		return l, false // the labels that pandas prints
	}
	return t.dense(header), true
}

func (t *table) isSMS(sizes []int) bool {
	for k, line := range t.lines[1:] {
		cells := splitAtMost(nil, line, spaces, 4)
		if len(cells) != 3 {
			return false
		}
		index, ok := wholeNumbers(cells[:2])
		if k == len(t.lines)-2 {
			return ok && index[0] == 0 && index[1] == 0 && string(cells[2]) == "0"
		}
		if !ok || min(index[0], index[1]) < 1 || index[0] > sizes[0] || index[1] > sizes[1] {
			return false
		}
	}
	return false
}

// doubt fails, unless the caller wants a square matrix and only the other reading gives one.
func (s *scanner) doubt(otherIsSquare bool, question string) {
	if !s.Square || !otherIsSquare {
		s.fail("ambiguous: %s", question)
	}
}

func wholeNumbers(cells [][]byte) (numbers []int, ok bool) {
	for _, cell := range cells {
		n, ok := smallCount(cell)
		if !ok {
			return nil, false
		}
		numbers = append(numbers, n)
	}
	return numbers, true
}

// countsFromZero reports whether the cells are 0, 1, 2, ..., as pandas numbers rows and columns.
func countsFromZero(cells [][]byte) bool {
	for i, cell := range cells {
		if string(unquote(cell)) != strconv.Itoa(i) {
			return false
		}
	}
	return len(cells) > 1
}
