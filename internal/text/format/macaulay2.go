package format

import (
	"bytes"
	"regexp"

	"github.com/popov/popov/internal/text/source"
)

// Macaulay2: each row between two bars, perhaps after its degree in braces, and x2 for x^2. The type may follow.

var (
	rowDegree     = regexp.MustCompile(`^\{[-\d, ]+\} *`)
	macaulay2Type = regexp.MustCompile(`^[\d\s]*o\d+ : Matrix .*`)
)

// betweenBars returns the inside of a row, or nil.
func betweenBars(line []byte) []byte {
	if line = source.Trim(line); startsWith(line, "{") {
		line = line[len(rowDegree.Find(line)):]
	}
	if len(line) < 3 || line[0] != '|' || bytes.IndexByte(line[1:], '|') != len(line)-2 || isRule(line) {
		return nil
	}
	return line[1 : len(line)-1]
}

// announcesMacaulay2 leaves one column of Markdown, which has a rule under its first line.
func announcesMacaulay2(p *page, line []byte) bool {
	return betweenBars(line) != nil && !isRule(p.nextLine(line))
}

func (p *page) macaulay2() {
	var rows [][]byte
	for line := range contentLines(p.body) {
		if inside := betweenBars(line); inside != nil {
			rows = append(rows, inside)
		} else if kind := macaulay2Type.Find(p.From(line)); rows != nil && kind != nil {
			p.end(p.From(line)[len(kind):], "the type of the matrix")
			break
		} else {
			p.FailAt(line, "%s is not a row between two bars", source.Quote(source.Trim(line)))
		}
	}
	p.ShortPowers = true
	p.noteGaps(rows)
	p.grid(part{rows, p.splitAt(spaces)})
}
