package format

import (
	"bytes"
	"slices"

	"github.com/popov/popov/internal/text/entry"
	"github.com/popov/popov/internal/text/source"
)

// restore puts back the rows and the header whose first label starts as a comment does.
func (t *table) restore(commented [][]byte) {
	if t.separator == spaces || t.width < 2 && len(t.lines) > 1 {
		return
	}
	top := t.cells(nil, t.lines[0])
	lastLabel := t.Look(t.column(t.lines[len(t.lines)-1:])[0])
	labelled := len(top[0]) == 0 || isWord(lastLabel) || t.Labels == "left" || t.Labels == "both"
	inHeader := map[string]bool{}
	for _, name := range top {
		inHeader[string(name)] = true
	}
	for _, line := range commented {
		cells := t.cells(nil, line)
		if len(cells) != t.width || len(cells[0]) == 0 {
			continue
		}
		isRow, looksCommented := t.Look(cells[t.width-1]).Kind == entry.Value, len(cells[0]) > 1 && cells[0][1] == ' '
		switch isAbove := len(t.From(line)) > len(t.body); {
		case !isRow && isAbove && !looksCommented && t.Look(top[len(top)-1]).Kind == entry.Value, isRow && inHeader[string(cells[0])]:
			t.lines = append(t.lines, line)
		case !isRow || !labelled:
		case looksCommented && t.Labels == "":
			t.Note(line, "this line is skipped as a comment, but may be a row; if it is, put its label in quotes")
		default:
			if t.lines = append(t.lines, line); t.Labels == "" {
				t.Note(line, "this line is read as a row, but may be a comment; if it is, put a space after the %c", cells[0][0])
			}
		}
	}
	slices.SortFunc(t.lines, func(a, b []byte) int { return len(t.From(b)) - len(t.From(a)) })
}

func isWord(look entry.Look) bool {
	return look.Kind == entry.Prose || look.Kind == entry.Name && len(look.Name) > 1
}

// skipTitles drops the lines of prose above the header or the first row.
func (t *table) skipTitles() {
	for k := 0; k < mostTitles && len(t.lines) > 1 && t.isTitle(); k++ {
		t.skipTitle(bytes.TrimRight(t.lines[0], ",;\t "))
		t.lines = t.lines[1:]
	}
}

// isTitle reports whether the first line is a title, rather than a header or a row with a fault.
func (t *table) isTitle() bool {
	cells := t.cells(nil, t.lines[0])
	for len(cells) > 1 && len(cells[len(cells)-1]) == 0 {
		cells = cells[:len(cells)-1]
	}
	if len(cells) == 0 {
		return false
	}
	first := t.Look(cells[0])
	isLetter := first.Kind == entry.Name && !isWord(first)
	if !isWord(first) && (!isLetter || cells[0][0] >= 'a' && indentation(t.lines[0]) == 0 || first.Name == t.variable(t.lines[1:], 0)) {
		return false
	}
	if next := t.cells(nil, t.lines[1]); len(t.lines) > 2 && len(next) >= t.width-1 && len(cells) >= t.width-1 && t.Labels != "none" {
		if names := t.tally(next[min(1, len(next)-1):], t.variable(t.lines[2:], 0)); names.words > 0 && names.values == 0 {
			return true // the header is still to come
		}
	}
	names := t.tally(cells, "")
	switch rowsAreLabelled := t.Look(t.column(t.lines[len(t.lines)-1:])[0]).Kind != entry.Value; {
	case len(cells) == t.width:
		return false
	case len(cells) == t.width-1 && t.isShortHeader(cells):
		return false
	case len(cells) > t.width && t.width > 1 && t.separator != spaces && names.values == 0:
		t.FailAt(t.lines[1], "the cells under the label %s are empty", source.Quote(cells[t.width]))
	case len(cells) > 1 && rowsAreLabelled && names.foreign < 2:
		return false
	}
	return true
}
