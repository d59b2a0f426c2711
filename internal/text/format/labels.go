package format

import (
	"bytes"
	"regexp"
	"slices"
	"unicode/utf8"

	"github.com/popov/popov/internal/text/entry"
	"github.com/popov/popov/internal/text/source"
)

// The first row and the first column of a table are labels if the options say so, or on this evidence:
//
//   - the header is one cell short, or its corner is empty;
//   - they are words, which no entry can be;
//   - they are numbers in quotes, and the entries are not.
//
// Numbers that merely count 0, 1, 2 are entries, with a note.

// LabelNames lists the values of the option that settles labels.
var LabelNames = []string{"none", "top", "left", "both"}

// A tally counts the kinds of some cells.
type tally struct {
	values  int // numbers and elements
	own     int // in the variable of the entries
	foreign int // with other names, or prose
	words   int // those of the foreign that are not single letters or formulas
	plain   bool
}

var hyphenated = regexp.MustCompile(`^"?\pL+-\d+"?$`)

// tally takes the variable of the entries. If they have none, one letter that all the cells
// share would be it, unless it is an unusual one that stands alone or is numbered as in Q-1.
func (p *page) tally(cells [][]byte, variable string) tally {
	looks, t, shared := make([]entry.Look, len(cells)), tally{plain: true}, ""
	for k, cell := range cells {
		if looks[k] = p.Look(cell); shared == "" {
			shared = looks[k].Name
		}
	}
	isOther := func(look entry.Look) bool { return look.Kind == entry.Prose || look.Name != "" && look.Name != shared }
	isComputed := slices.ContainsFunc(looks, func(look entry.Look) bool { return look.Kind == entry.Formula })
	isName := !entry.IsUsualVariable(shared) && !p.IsGenerator(shared) && !slices.ContainsFunc(cells, func(cell []byte) bool {
		return !hyphenated.Match(cell) && (len(cells) > 1 || isComputed)
	})
	if variable == "" && !isName && !slices.ContainsFunc(looks, isOther) && (p.CanBeVariable(shared) || isComputed) {
		variable = shared
	}
	for k, look := range looks {
		switch {
		case look.Kind == entry.Empty || look.Kind == entry.Lost:
		case look.Kind == entry.Value || look.Kind == entry.Formula && p.IsGenerator(look.Name):
			t.values++
		case look.Kind != entry.Prose && (look.Name == variable || p.IsGenerator(look.Name)):
			t.own++
		default:
			if t.foreign++; isWord(look) {
				t.words++
			}
			t.plain = t.plain && (source.IsQuoted(cells[k]) || look.Kind != entry.Formula && (cells[k][0] >= utf8.RuneSelf || source.StartsWithLetter(cells[k])))
		}
	}
	return t
}

// variable returns a name that the cells from this column on use, or "". It prefers the later lines, which are never labels.
func (t *table) variable(lines [][]byte, from int) string {
	if t.Variable != "" {
		return t.Variable
	}
	var cells [][]byte
	for _, line := range slices.Backward(lines) {
		cells = t.cells(cells[:0], line)
		for _, cell := range cells[min(max(from, min(1, t.width-1)), len(cells)):] {
			if look := t.Look(cell); look.Name != "" && !t.IsGenerator(look.Name) && (look.Kind == entry.Formula || t.CanBeVariable(look.Name)) {
				return look.Name
			}
		}
	}
	return ""
}

// countsFrom reports whether the cells are start, start + 1, and so on.
func countsFrom(cells [][]byte, start int) bool {
	for i, cell := range cells {
		if n, ok := source.WholeNumber(source.Unquote(cell)); !ok || n != start+i {
			return false
		}
	}
	return len(cells) > 0
}

func counts(cells [][]byte) bool { return countsFrom(cells, 0) || countsFrom(cells, 1) }

// areQuotedLabels reports whether the cells are whole numbers or names in quotes, in a table whose entries have none.
func (t *table) areQuotedLabels(cells [][]byte) bool {
	last := t.cells(nil, t.lines[len(t.lines)-1])
	return len(cells) > 0 && !source.IsQuoted(last[len(last)-1]) && !slices.ContainsFunc(cells, func(cell []byte) bool {
		return !source.IsQuoted(cell) || !counts(cells[:1]) && t.Look(cell).Kind != entry.Name
	}) && (counts(cells) || t.Look(cells[0]).Kind == entry.Name)
}

// takeLabels drops the header from the lines. It returns that header's last cell, and whether the rows have labels.
func (t *table) takeLabels() (lastLabel []byte, left bool) {
	header := t.cells(nil, t.lines[0])
	top, left := t.Labels == "top" || t.Labels == "both", t.Labels == "left" || t.Labels == "both"
	if t.Labels == "" && len(t.lines) > 1 {
		top, left = t.findLabels(header)
	} else if t.Labels == "" && t.separator != spaces && t.width > 2 && countsFrom(header, 0) {
		t.Note(t.lines[0], "this is read as a row, but may be the column numbers of an empty table; pass --labels none if it is a row")
	}
	if !top {
		return nil, left
	}
	if len(t.lines) == 1 || len(header) != t.width && (len(header) != t.width-1 || !left) {
		t.FailAt(t.lines[0], "this header has %d labels, and no rows of that length under it", len(header))
	}
	t.lines = t.lines[1:]
	return header[len(header)-1], left
}

func (t *table) findLabels(header [][]byte) (top, left bool) {
	below := t.column(t.lines[1:])
	switch {
	case len(header) == t.width-1:
		top = t.isShortHeader(header)
		return top, top || t.areLabels(t.column(t.lines), "left")
	case len(header) != t.width:
		return false, t.width > 1 && t.areLabels(t.column(t.lines), "left")
	case t.width == 1:
		return t.isLoneHeader(header[0]) || t.doubtNumberedHeader(header, false), false
	case len(source.Unquote(header[0])) == 0:
		// Numbers beside an empty corner are labels only if they look it. Else the corner is a missing entry.
		top = len(header[0]) > 0 || t.tally(header[1:], "-").foreign > 0 || t.tally(below, "-").foreign > 0 || numberAlike(header[1:], below)
		return top, top
	case isWord(t.Look(header[0])) && t.Look(header[1]).Kind == entry.Value && t.Look(below[0]).Kind == entry.Value && numberAlike(header[1:], below):
		return true, true
	}
	if top = t.areQuotedLabels(header) || t.areLabels(header, "top"); top {
		return true, t.areQuotedLabels(below) || t.areLabels(below, "both") || t.doubtNumberedRows(header[0], below)
	}
	column := t.column(t.lines)
	left = t.areQuotedLabels(column) || t.areLabels(column, "left")
	if t.doubtNumberedHeader(header, left) {
		return true, left
	}
	return false, left || t.doubtNumberedRows(nil, column)
}

// numberAlike reports whether numbers label the columns and the rows in one way, or the rows as pandas does.
func numberAlike(header, column [][]byte) bool {
	return countsFrom(column, 0) || countsFrom(column, 1) && counts(header) || slices.EqualFunc(header, column, bytes.Equal)
}

// areLabels reports whether the cells are words. It notes any doubt, with the value of the option that settles it.
func (t *table) areLabels(cells [][]byte, settling string) bool {
	if !slices.ContainsFunc(cells, func(cell []byte) bool { return t.Look(cell).Kind != entry.Value }) {
		return false
	}
	variable, last := t.variable(t.lines[1:], 1), t.cells(nil, t.lines[len(t.lines)-1])
	count := t.tally(cells, variable)
	isSymbolic := variable != "" && count.words == 0 && (count.own > 0 || len(t.lines) == t.width && t.Look(last[len(last)-1]).Kind == entry.Name)
	isOneName := len(cells) > 1 && !slices.ContainsFunc(cells, func(cell []byte) bool { return !bytes.Equal(cell, cells[0]) })
	if count.foreign == 0 || isSymbolic || isOneName || count.values > 0 && count.words <= count.values {
		return false
	}
	if !count.plain || count.values > 0 || count.words == 0 && len(t.lines) == t.width && settling != "both" {
		t.Note(cells[0], "%s and the cells %s it are read as labels; pass --labels %s if they are", source.Quote(cells[0]),
			map[bool]string{true: "beside", false: "under"}[settling == "top"], settling)
	}
	return true
}

// isLoneHeader reports whether a cell heads one column. A small letter is the variable.
func (t *table) isLoneHeader(cell []byte) bool {
	look := t.Look(bytes.TrimSuffix(cell, []byte(",")))
	if look.Kind == entry.Name && look.Name == t.variable(t.lines[1:], 0) {
		return false
	}
	if look.Kind == entry.Name && !isWord(look) && 'A' <= cell[0] && cell[0] <= 'Z' || look.Kind == entry.Prose && !source.StartsWithLetter(source.Unquote(cell)) ||
		look.Kind == entry.Formula && t.tally([][]byte{cell}, t.variable(t.lines[1:], 0)).foreign > 0 {
		t.Note(cell, "%s is read as a label; pass --labels top if it is", source.Quote(cell))
		return true
	}
	return isWord(look) && !t.CanBeVariable(look.Name) || t.areQuotedLabels([][]byte{cell})
}

// isShortHeader reports whether a line that is one cell short heads the columns after the row labels. Else it is a title or a fault.
func (t *table) isShortHeader(header [][]byte) bool {
	if t.Labels != "" {
		return t.Labels == "both"
	}
	below := t.column(t.lines[1:])
	if rows := t.tally(below, t.variable(t.lines[1:], 1)); rows.foreign > 0 && rows.values == 0 || t.areQuotedLabels(below) {
		return t.tally(header, "-").values == 0 || t.Look(header[0]).Kind == entry.Value && (counts(header) || indentation(t.lines[0]) > 0 || source.IsQuoted(header[0]))
	}
	return t.headsNumberedRows(t.lines[0], header, below, false)
}

// Labels such as V1, X.2 and b, which no title is made of.
var columnName = regexp.MustCompile(`^(?:".*"|\pL|[\pL_.]+\d+|<\w+>)$`)

// headsNumberedRows decides on a line that is one cell short, above rows that start with numbers.
func (p *page) headsNumberedRows(line []byte, header, column [][]byte, isAligned bool) bool {
	names := p.tally(header, "-")
	if names.foreign == 0 {
		return len(header) > 0 && numberAlike(header, column) && (isAligned || countsFrom(header, 0) || source.IsQuoted(header[0]))
	}
	areNames := len(header) > 1 && !slices.ContainsFunc(header, func(cell []byte) bool { return !columnName.Match(cell) })
	switch isSquareWithout := len(column) == len(header)+1; {
	case counts(column) && (areNames || len(column) == len(header) && len(header) > 1 || isAligned && (len(header) > 1 || !isSquareWithout || len(header[0]) > 1)):
		return true
	case areNames && (isAligned || source.IsQuoted(header[0])), (isAligned || counts(column) && len(header) > 1) && !isSquareWithout:
		p.Note(line, "this line and the first column are read as labels; pass --labels both if they are")
		return true
	}
	return false
}

// doubtNumberedHeader is for a first row of numbers that may be labels. It reports whether to take them so.
func (t *table) doubtNumberedHeader(header [][]byte, left bool) bool {
	if left {
		header = header[1:]
	}
	start, _ := source.WholeNumber(source.Unquote(header[0]))
	leavesSquare, fromZero := len(t.lines)-1 == len(header), countsFrom(header, 0)
	const question = "the first row %s entries, %s column numbers; pass --labels %s or %s"
	without, with := map[bool]string{false: "none", true: "left"}[left], map[bool]string{false: "top", true: "both"}[left]
	switch {
	case leavesSquare && len(header) > 1 && (fromZero && t.separator != spaces || left && countsFrom(header, start) && t.Square):
		if !t.Square {
			t.FailAt(t.lines[0], "ambiguous: "+question, "may be", "or", without, with)
		}
		t.Note(t.lines[0], "the first row is read as column numbers, which leaves a square matrix; pass --labels %s if it is", with)
		return true
	case fromZero && (len(header) == 1 || (t.separator != spaces || indentation(t.lines[0]) > 0) && (len(header) > 2 || len(t.lines) > 2)),
		leavesSquare && (left || len(header) > 2 && counts(header)),
		left && len(header) > 1 && countsFrom(header, start):
		t.Note(t.lines[0], question, "is read as", "but may be", without, with)
	}
	return false
}

var indexName = regexp.MustCompile(`(?i)^"?(?:id|idx|index|key|name|label|row|node|vertex|no\.?|nr\.?|#|X|Unnamed: 0)"?$`)

// doubtNumberedRows is the same for a first column, under the corner of a header or under nothing.
func (t *table) doubtNumberedRows(corner []byte, column [][]byte) bool {
	leavesSquare, without, with := len(column) == t.width-1, "none", "left"
	if corner != nil {
		without, with = "top", "both"
	}
	const question = "the first column %s entries, %s row numbers; pass --labels %s or %s"
	switch {
	case leavesSquare && len(column) > 1 && (corner != nil || t.separator != spaces) && (countsFrom(column, 0) || corner != nil && t.Square && counts(column)):
		if !t.Square {
			t.FailAt(column[0], "ambiguous: "+question, "may be", "or", without, with)
		}
		t.Note(column[0], "the first column is read as row numbers, which leaves a square matrix; pass --labels %s if it is", with)
		return true
	case corner != nil && (leavesSquare && len(column) > 1 || counts(column) && len(column) > 1 || indexName.Match(corner) && string(corner) != "x"),
		len(column) > 2 && counts(column) && (leavesSquare || t.separator != spaces && countsFrom(column, 0)),
		len(column) == 2 && t.separator != spaces && countsFrom(column, 0) && t.width > 2:
		t.Note(column[0], question, "is read as", "but may be", without, with)
	}
	return false
}
