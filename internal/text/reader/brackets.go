package reader

import (
	"bytes"
	"encoding/json"
	"regexp"
	"slices"
	"strings"
)

// A group is what a pair of brackets holds: either text or more groups.
type group struct {
	text  []byte
	inner []group
}

var (
	// What may follow the brackets: NumPy's keywords, and the ends of a call and of a statement.
	closing = regexp.MustCompile(`^(?:,\s*\w+\s*=\s*(?:\([^)]*\)|[^,()\[\]]*))*[\s)]*[;,]?$`)
	// The line that SageMath draws between blocks.
	rule = regexp.MustCompile(`^-[-+]*$`)
)

// brackets reads rows in brackets. The constructor is the text before the first.
func (s *scanner) brackets(constructor, text []byte) layout {
	if bytes.HasPrefix(text, []byte("⎡")) {
		return s.drawn(text)
	}
	groups, rest := s.groups(text, 1)
	for line := range contentLines(rest) {
		if s.at(line); len(line) > longestLead || !closing.Match(trim(line)) {
			s.fail("%s comes after the end of the matrix", quote(trim(line)))
		}
	}

	g := &grid{scanner: s}
	s.sink.reserve(min(s.Coefficients, len(text)/16))
	switch {
	case len(groups) > 1:
		g.addGroups(groups, text[0] == '{', false)
	case groups[0].inner != nil:
		g.addGroups(groups[0].inner, text[0] == '{', len(constructor) == 0)
	default:
		g.addStatement(groups[0].text, text[0] == '{')
	}
	if shape := shapeArguments.FindSubmatch(constructor); shape != nil {
		declared := s.counts(shape[1:])
		if g.rows <= 1 && g.cols == declared[0]*declared[1] {
			g.rows, g.cols = declared[0], declared[1]
		}
		return s.conform(g.layout, declared)
	}
	return g.layout
}

// groups reads the groups that follow one another at the start of text.
func (s *scanner) groups(text []byte, depth int) (groups []group, rest []byte) {
	const deepest = 3 // rows of entries of coefficients
	for {
		after := skipSeparators(text)
		if len(after) == 0 || after[0] != '[' && after[0] != '{' {
			return groups, text
		}
		if s.at(after); depth > deepest {
			s.failWith(ErrLimit, "the nesting of brackets is more than %d deep", deepest)
		}
		s.limit("dimension", len(groups)+1, s.Dimension)
		g := group{text: after[1:]}
		if g.inner, rest = s.groups(g.text, depth+1); g.inner != nil {
			rest = skipSeparators(rest)
		} else {
			rest = rest[firstBracket(rest):]
		}
		if len(rest) == 0 {
			s.at(after)
			s.fail("this bracket is never closed")
		}
		if s.at(rest); rest[0] != after[0]+2 { // ASCII has each closing bracket two places on
			s.failOnOmission(firstLine(rest))
			s.fail("expected %c, but found %s", after[0]+2, quote(firstLine(rest)))
		}
		g.text = g.text[:len(g.text)-len(rest)]
		groups, text = append(groups, g), rest[1:]
	}
}

func firstBracket(text []byte) int {
	for i, b := range text {
		if b|0x20 == '{' || b|0x20 == '}' { // square brackets too
			return i
		}
	}
	return len(text)
}

func skipSeparators(text []byte) []byte {
	for len(text) > 0 {
		switch b := text[0]; {
		case b == '#' && isComment(text):
			text = text[len(firstLine(text)):]
		case isSpace(b) || b == ',' || b == ';':
			text = text[1:]
		default:
			return text
		}
	}
	return text
}

// cells splits a row at its commas if it has or must have them, and else at its spaces.
func (s *scanner) cells(buffer [][]byte, row []byte, commas bool) [][]byte {
	if row = trim(row); len(row) > 0 && (commas || contains(row, ',')) {
		return s.split(buffer[:0], bytes.TrimSuffix(row, []byte(",")), ',')
	}
	for rest := row; bytes.IndexByte(rest, '|') >= 0; { // SageMath's line between blocks
		rest = rest[bytes.IndexByte(rest, '|'):]
		rest[0] = ' '
	}
	return s.split(buffer[:0], row, spaces)
}

func (g *grid) addGroups(rows []group, commas, mayNest bool) {
	var cells [][]byte
	for _, row := range rows {
		switch g.at(row.text); {
		case row.inner == nil && len(row.text) > 1 && rule.Match(row.text):
		case row.inner == nil:
			cells = g.cells(cells, row.text, commas)
			g.addCells(row.text, cells)
		case !mayNest:
			g.fail("there are more than two levels of brackets, or more than one matrix")
		default:
			g.addRow(row.text, len(row.inner))
			for _, entry := range row.inner {
				separator, text := byte(spaces), trim(entry.text)
				if contains(text, ',') {
					separator = ','
				}
				cells = splitAtMost(cells[:0], text, separator, len(text))
				g.sink.addCoefficients(cells)
			}
		}
	}
}

// addStatement takes the inside of one pair of brackets. A semicolon ends a row, and so does a line, unless it ends in a comma.
func (g *grid) addStatement(text []byte, commas bool) {
	var cells [][]byte
	from := 0
	for i := 0; i <= len(text); i++ {
		if i < len(text) && text[i] != ';' && text[i] != '\n' {
			continue
		}
		row := trim(text[from:i])
		if i < len(text) && text[i] == '\n' && (text[max(i-1, 0)] == '\n' || bytes.HasSuffix(row, []byte(","))) && len(row) > 0 {
			continue
		}
		if from = i + 1; len(row) > 0 {
			cells = g.cells(cells, row, commas)
			g.addCells(row, cells)
		}
	}
}

// drawn reads SymPy's pretty print, if it holds only numbers on single lines.
func (s *scanner) drawn(text []byte) layout {
	g := &grid{scanner: s}
	for line := range contentLines(text) {
		row := bytes.Trim(trim(line), "⎡⎢⎣⎤⎥⎦ ")
		if s.at(line); slices.ContainsFunc(row, func(b byte) bool { return !strings.ContainsRune("0123456789+-./e ", rune(b)) }) {
			s.fail("a pretty print puts powers and fractions on several lines; print the matrix with str")
		}
		if len(row) > 0 {
			g.addCells(row, s.split(nil, row, spaces))
		}
	}
	return g.layout
}

// jsonMember returns the one member of a JSON object that is an array of arrays.
func (s *scanner) jsonMember(text []byte) (matrix []byte) {
	check := func(err error) {
		if err != nil {
			s.fail("bad JSON: %v", err)
		}
	}
	decoder := json.NewDecoder(bytes.NewReader(text))
	_, err := decoder.Token()
	for check(err); decoder.More(); {
		key, err := decoder.Token()
		check(err)
		var raw json.RawMessage
		check(decoder.Decode(&raw))
		value := text[int(decoder.InputOffset())-len(raw):][:len(raw)]
		s.at(value)
		if key == "field" {
			s.requireField("matrix", unquote(value))
		}
		if value[0] == '[' && (trim(value[1:])[0] == '[' || key == "result" && trim(value[1:])[0] == ']') {
			if matrix != nil {
				s.fail("the JSON object holds more than one matrix")
			}
			matrix = value
		}
	}
	_, err = decoder.Token()
	check(err)
	(&words{s, text[decoder.InputOffset():]}).end("the JSON object")
	if matrix == nil {
		s.fail("no member of the JSON object is an array of rows")
	}
	return matrix
}

// requireField checks the field that JSON names. Rationals can be read over any.
func (s *scanner) requireField(what string, name []byte) {
	if string(name) != s.fieldName && string(name) != "QQ" {
		s.fail("the %s is over %s, and is being read over %s", what, quote(name), s.fieldName)
	}
}
