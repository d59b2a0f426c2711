package format

import (
	"regexp"
	"slices"
	"strings"

	"github.com/popov/popov/internal/text/source"
)

// Matrix Market: a banner, comments, a line of sizes, and the entries by coordinates or column by column.

var (
	banner      = regexp.MustCompile(`(?i)^\s*%+\s*MatrixMarket\b`)
	bannerWords = [][]string{
		{"matrix"}, {"coordinate", "array"}, {"integer", "unsigned-integer", "real", "double", "rational", "pattern"}, {"general", "symmetric", "skew-symmetric", "hermitian"},
	}
)

func announcesMatrixMarket(_ *page, line []byte) bool {
	return startsWith(line, "%") && banner.Match(line)
}

func (p *page) matrixMarket() {
	for line := range source.Lines(p.body) {
		if line = source.Trim(line); !isNoise(line) {
			break
		}
		p.checkMention(line)
	}
	first, _ := source.CutLine(p.body)
	w := &words{p, p.body}
	sizes := w.line(nil)
	array, pattern := len(sizes) == 2, false // without a banner, the sizes tell
	if announcesMatrixMarket(p, first) {
		kind := p.bannerWords(first)
		array, pattern, p.Mirror = kind[1] == "array", kind[2] == "pattern", map[string]int{"symmetric": 1, "hermitian": 1, "skew-symmetric": -1}[kind[3]]
	}
	switch {
	case array && pattern:
		p.Fail("an array cannot be a pattern")
	case array && len(sizes) != 2 || !array && len(sizes) != 3:
		p.Fail("the line of sizes should give the rows, the columns and, for coordinates, the number of entries")
	case !array:
		p.expectLines(w.rest, p.count(sizes[2]))
	}
	switch s := p.shapeOf(sizes[0], sizes[1]); {
	case p.Mirror != 0 && s.rows != s.cols:
		p.Fail("a %v matrix cannot be symmetric or skew-symmetric", s)
	case array:
		w.byColumns(s, func(j int) int { return [3]int{j + 1, 0, j}[p.Mirror+1] })
	default:
		w.entryLines(s, p.count(sizes[2]), pattern)
	}
}

func (p *page) bannerWords(line []byte) []string {
	kind := strings.Fields(strings.ToLower(string(line[len(banner.Find(line)):])))
	if len(kind) == 3 {
		kind = append(kind, "general")
	}
	if len(kind) != len(bannerWords) {
		p.FailAt(line, "a Matrix Market banner names an object, a format, a type and a symmetry")
	}
	for k, allowed := range bannerWords {
		if !slices.Contains(allowed, kind[k]) {
			p.FailAt(line, "the banner says %q where it can have %s", kind[k], strings.Join(allowed, ", "))
		}
	}
	return kind
}
