package reader

import (
	"bytes"
	"math"
	"regexp"
	"slices"
	"strconv"
)

var (
	banner = regexp.MustCompile(`(?i)^\s*%+\s*MatrixMarket\b`)
	// What a system prints before a value: a prompt, a numbered output or an assignment.
	lead = regexp.MustCompile(`^\s*(?:(?:sage:|julia>|gp ?>|>>>|>>|>|\?)\s+)?` +
		`(?:(?:In|Out) ?\[\d+\](?://\w+)?[:=]+|(?:%\d+|[\pL_][\pL\w.]*)\s*(?::=|=|<-))?\s*`)
	// What opens a matrix in brackets: nothing, a constructor with its first arguments, or a Julia type.
	opening = regexp.MustCompile(`^(?:[A-Za-z][\w.]*\((?:(?:[^\[\]{}]|\['?\w+'?\])*,)?\s*|(?:U?Int|Float|Rational|Big|Bool|Any)[\w{}]*)?(\[|\{|⎡)`)
	// A shape among the arguments of a constructor, or in a title.
	shapeArguments = regexp.MustCompile(`[(,]\s*(\d+)\s*,\s*(\d+)\s*,\s*$`)
	shapeTitle     = regexp.MustCompile(`^(\d+) ?(?:×|x|-by-) ?(\d+) +\pL\pL`)
	emptyMatrix    = regexp.MustCompile(`^(?:[Mm]atrix|\[\])\( *(\d+) *[,x] *(\d+) *\)$`)
	singleEntry    = regexp.MustCompile(`^Mat\(([^\[]*)\)$`)
	scaleFactor    = regexp.MustCompile(`^[\d.]+e[-+]\d+ \*$`)
	smsHeader      = regexp.MustCompile(`^\d+\s+\d+\s+[MIRPmirp]$`)
	rPrint         = regexp.MustCompile(`^\[(?:,\d+\]|\d+,\] +\S)`)
)

// longestLead bounds how much of a line the patterns see.
const longestLead = 400

func start(line []byte) []byte { return line[:min(len(line), longestLead)] }

func isComment(line []byte) bool {
	if len(line) == 0 || line[0] == '#' {
		return !spreadsheetError.Match(start(line))
	}
	return line[0] == '%' || bytes.HasPrefix(line, []byte("//")) || bytes.HasPrefix(line, []byte(`\\`)) || bytes.HasPrefix(line, []byte("```"))
}

// matrix looks at the first lines to find the format, and reads the rest in it.
func (s *scanner) matrix() layout {
	var declared []int
	table, rest := []byte(nil), s.text
	for len(rest) > 0 {
		line, from := firstLine(rest), rest
		rest = rest[min(len(rest), len(line)+1):]
		if s.at(line); banner.Match(start(line)) {
			return s.matrixMarket(line, rest)
		}
		if skip := len(lead.Find(start(line))); len(bytes.TrimSpace(line[:skip])) > 0 {
			line, from, table = line[skip:], from[skip:], nil
		}
		line = bytes.TrimSpace(line)
		if isComment(line) {
			continue
		}
		if shape := shapeTitle.FindSubmatch(start(line)); shape != nil {
			declared, table = s.counts(shape[1:]), nil
			continue
		}
		if l, ok := s.announced(line, from[s.offset(line)-s.offset(from):]); ok {
			return s.conform(l, declared)
		}
		if table == nil {
			table = from
		}
		if !startsWithLetter(bytes.TrimLeft(line, `"`)) {
			break
		}
	}
	if table == nil && declared != nil && declared[0]*declared[1] == 0 {
		return layout{rows: declared[0], cols: declared[1]}
	}
	return s.conform(s.table(table), declared)
}

// announced reads the text if its first line shows a format other than a table.
func (s *scanner) announced(line, text []byte) (l layout, ok bool) {
	alone := func() bool { return len(slices.Collect(contentLines(text))) == 1 }
	switch head := start(line); {
	case scaleFactor.Match(head):
		s.fail("the entries share the scale factor %s and have lost digits; print them with mat2str", quote(line))
	case smsHeader.Match(head):
		return s.sms(text), true
	case rPrint.Match(head):
	case emptyMatrix.Match(head) && alone():
		shape := s.counts(emptyMatrix.FindSubmatch(head)[1:])
		return layout{rows: shape[0], cols: shape[1]}, true
	case bytes.HasPrefix(line, []byte("Mat(")) && singleEntry.Match(line) && alone():
		s.sink.add(singleEntry.FindSubmatch(line)[1])
		return layout{rows: 1, cols: 1}, true
	case line[0] == '{' && bytes.HasPrefix(bytes.TrimSpace(text[1:]), []byte(`"`)):
		return s.brackets(nil, s.jsonMember(text)), true
	default:
		if at := opening.FindSubmatchIndex(head); at != nil {
			return s.brackets(line[:at[2]], text[at[2]:]), true
		}
	}
	return layout{}, false
}

// conform checks the shape that a title declared.
func (s *scanner) conform(l layout, declared []int) layout {
	if declared != nil && (l.rows != declared[0] || l.cols != declared[1]) {
		s.fail("the matrix is declared %d×%d, but is %d×%d", declared[0], declared[1], l.rows, l.cols)
	}
	return l
}

// count reads an index or a size. One too large for an int becomes the largest int.
func (s *scanner) count(text []byte) int {
	n, ok := smallCount(text)
	if !ok {
		s.at(text)
		s.fail("%s should be a whole number", quote(text))
	}
	return n
}

func smallCount(text []byte) (int, bool) {
	if len(text) == 0 || digits(text) < len(text) {
		return 0, false
	}
	n, err := strconv.Atoi(string(start(bytes.TrimLeft(text[:len(text)-1], "0"))) + string(text[len(text)-1]))
	if err != nil {
		return math.MaxInt, true
	}
	return n, true
}

// counts reads a number of rows and of columns.
func (s *scanner) counts(texts [][]byte) []int {
	shape := []int{s.count(texts[0]), s.count(texts[1])}
	s.checkShape(shape[0], shape[1])
	return shape
}

func firstLine(text []byte) []byte {
	if end := bytes.IndexByte(text, '\n'); end >= 0 {
		return text[:end]
	}
	return text
}
