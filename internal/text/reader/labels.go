package reader

import (
	"bytes"
	"slices"
	"unicode"
	"unicode/utf8"
)

// labels finds the first line of entries, and how many cells of each line label it.
func (t *table) labels() (first, skip int) {
	var buffer [][]byte
	firstCells := make([][]byte, len(t.lines))
	for i, line := range t.lines {
		if buffer = splitAtMost(buffer[:0], line, t.separator, t.blank+2); len(buffer) > 0 {
			firstCells[i] = buffer[min(t.blank, len(buffer)-1)]
		}
	}
	last := len(t.lines) - 1
	width := len(t.cells(nil, t.lines[last]))
	l := labeller{table: t, width: width}
	labelled := width > 1 && l.isWord(firstCells[last])

	var header [][]byte
	for ; first < last; first++ {
		cells := t.cells(nil, t.lines[first])
		if l.isHeader(cells, firstCells[first+1:]) {
			header = cells
		} else if header != nil || !l.isTitle(cells, labelled) {
			break
		}
	}

	rows := len(t.lines) - first
	switch {
	case header != nil && (len(header) < width || len(unquote(header[0])) == 0):
		return first, 1
	case labelled && (rows > 1 || header != nil) && l.areLabels(firstCells[first:]):
		skip, width = 1, width-1
	case header != nil && width == rows+1 && (countsFromZero(firstCells[first:]) || string(firstCells[first]) == `"1"`):
		t.at(t.lines[first])
		t.doubt(true, "the first column may be entries or row numbers; save the matrix without them")
		return first, 1
	}
	if header != nil || t.separator == spaces {
		return first, skip
	}

	// pandas numbers the columns, or the rows, even when told to leave out the others.
	t.at(t.lines[first])
	if top := t.cells(nil, t.lines[first]); rows == width+1 && countsFromZero(top[min(skip, len(top)):]) {
		t.doubt(true, "the first row may be entries or column numbers; save the matrix without labels, or put rows in brackets")
		first++
	} else if skip == 0 && width == rows+1 && countsFromZero(firstCells[first:]) {
		t.doubt(true, "the first column may be entries or row numbers; save the matrix without labels, or put rows in brackets")
		skip = 1
	}
	return first, skip
}

// A labeller tells words from entries, which may have letters too.
type labeller struct {
	*table
	width    int     // of the last line
	variable *string // of the entries; found when first needed
}

func (l *labeller) isHeader(cells, rowLabels [][]byte) bool {
	width := l.width
	switch {
	case len(cells) == 0 || len(cells) != width && len(cells) != width-1:
		return false
	case len(cells) == width && width > 1 && len(unquote(cells[0])) == 0:
		// Numbers under an empty corner are labels only if they look it. Else the corner is a missing entry.
		return l.areLabels(cells[1:]) || l.areLabels(rowLabels) || countsFromZero(rowLabels) || string(cells[0]) == `""` ||
			len(rowLabels) == 1 && string(rowLabels[0]) == "0" || slices.EqualFunc(cells[1:], rowLabels, bytes.Equal)
	case len(cells) == width:
		return l.areLabels(cells) && (width > 1 || !isLoneLetter(cells[0]))
	}
	// One cell short, it heads the columns after the row labels. Else it is a title.
	quotedLabels := !slices.ContainsFunc(rowLabels, func(cell []byte) bool { return len(cell) == 0 || cell[0] != '"' })
	numbered := countsFromZero(rowLabels) && len(rowLabels) == len(cells)
	return l.areLabels(cells) && (quotedLabels || numbered || l.areLabels(rowLabels)) || countsFromZero(cells) && countsFromZero(rowLabels)
}

// isTitle reports whether a line of these cells is a title, rather than a row with a fault.
func (l *labeller) isTitle(cells [][]byte, labelled bool) bool {
	width := l.width
	if len(cells) == 0 || !l.isWord(cells[0]) || isLoneLetter(cells[0]) {
		return false
	}
	moreWords := slices.ContainsFunc(cells[1:], l.isWord)
	if len(cells) > width && width > 1 && l.separator != spaces && l.areLabels(cells) {
		return false // a header over an empty column
	}
	if len(cells) == width {
		return !labelled && width > 1 && l.isWord(cells[1]) && len(cells[0]) > 1
	}
	return len(cells) == 1 || moreWords || !labelled && len(cells[0]) > 1
}

// areLabels reports whether the cells are distinct words.
func (l *labeller) areLabels(cells [][]byte) bool {
	seen := map[string]bool{}
	for _, cell := range cells {
		if seen[string(cell)] || !l.isWord(cell) {
			return false
		}
		seen[string(cell)] = true
	}
	return true
}

func (l *labeller) isWord(cell []byte) bool {
	cell = unquote(cell)
	name, rest := cutName(cell)
	switch {
	case len(name) == 0 || lostValue(cell) != "" || isFunction(name) && bytes.HasPrefix(rest, []byte("(")):
		return false
	case len(rest) > 0 && !bytes.ContainsAny(trim(rest)[:1], "+-*/^"):
		return true
	}
	if l.variable == nil {
		l.variable = new(l.findVariable())
	}
	return string(name) != *l.variable
}

// findVariable returns the name most used in the lines that hold entries, apart from bare names
// in the first column and long names used once.
func (l *labeller) findVariable() (variable string) {
	uses, started := map[string]int{}, false
	var cells [][]byte
	for _, line := range l.lines {
		cells = l.cells(cells, line)
		started = started || slices.ContainsFunc(cells, func(cell []byte) bool {
			cell = unquote(cell)
			name, rest := cutName(cell)
			return len(cell) > 0 && (len(name) == 0 && len(cells) == l.width || len(name) <= 2 && bytes.ContainsAny(rest, "+*^"))
		})
		for k := 0; started && k < len(cells); k++ {
			if name, bare := firstName(unquote(cells[k])); len(name) > 0 && (k > 0 || !bare) {
				if uses[string(name)]++; uses[string(name)] > uses[variable] && (len(name) <= 2 || uses[string(name)] > 1) {
					variable = string(name)
				}
			}
		}
	}
	return variable
}

// firstName returns the first name in a cell that is not part of a number, and whether no operator is beside it.
func firstName(cell []byte) (name []byte, bare bool) {
	for rest := cell; len(rest) > 0; rest = rest[max(1, len(name), numberLength(rest)):] {
		if name, _ = cutName(rest); len(name) > 0 && !isFunction(name) {
			return name, len(rest) == len(cell) && !bytes.ContainsAny(cell, "+*^") && !bytes.Contains(cell, []byte(" - "))
		}
	}
	return nil, false
}

func isLoneLetter(cell []byte) bool { return len(cell) == 1 && 'a' <= cell[0] && cell[0] <= 'z' }

func startsWithLetter(text []byte) bool {
	r, _ := utf8.DecodeRune(text)
	return unicode.IsLetter(r) || r == '_'
}

// cutName takes an identifier, or Magma's $.1, off the start of text.
func cutName(text []byte) (name, rest []byte) {
	end := 0
	if bytes.HasPrefix(text, []byte("$.1")) {
		end = 3
	}
	for startsWithLetter(text[end:]) || end > 0 && end < len(text) && isDigit(text[end]) {
		_, size := utf8.DecodeRune(text[end:])
		end += size
	}
	return text[:end], text[end:]
}
