package format

import (
	"bytes"
	"iter"
	"regexp"

	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/text/source"
)

// DIMACS graphs: comments that start with c, a line "p KIND vertices edges", and then a line "e u v" for each edge or
// "a u v" for each arc, perhaps with a weight. The PACE challenges leave out the e. The result is the adjacency matrix.

var dimacsProblem = regexp.MustCompile(`^p\s+[a-z]+\s+(\d+)\s+(\d+)$`)

func isDIMACSComment(line []byte) bool {
	word, _ := source.CutWord(source.TrimLeft(line))
	return string(word) == "c"
}

// dimacsLines yields the trimmed lines that are not comments.
func dimacsLines(text []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for line := range contentLines(text) {
			if !isDIMACSComment(line) && !yield(source.Trim(line)) {
				return
			}
		}
	}
}

func announcesDIMACS(p *page, line []byte) bool {
	if !isDIMACSComment(line) && !startsWith(line, "p") {
		return false
	}
	for first := range dimacsLines(p.From(line)) {
		return dimacsProblem.Match(first)
	}
	return false
}

func (p *page) dimacs() {
	var sizes [][]byte
	var links []link
	for line := range dimacsLines(p.body) {
		if sizes == nil {
			if sizes = submatches(dimacsProblem, line); sizes == nil || bytes.Contains(line, []byte("cnf")) {
				p.FailAt(line, `a graph in DIMACS starts with a line such as "p edge 4 5", not %s`, source.Quote(line))
			}
			continue
		}
		cells, kind := firstCells(line, spaces, 5), "e"
		if !source.IsDigit(line[0]) {
			cells, kind = cells[1:], string(cells[0])
		}
		switch {
		case kind == "n":
			p.Note(line, "the lines that start with n describe vertices, and are no part of the adjacency matrix")
		case kind != "e" && kind != "a" || len(cells) < 2 || len(cells) > 3:
			p.FailAt(line, `%s is not "e" or "a", two vertices and perhaps a weight`, source.Quote(line))
		default:
			vertices := p.count(sizes[0])
			links = memory.Append(links, link{p.index(cells[0], vertices), p.index(cells[1], vertices), kind == "a", append(cells, nil)[2], line})
		}
	}
	if sizes == nil {
		p.Fail("there is no graph here")
	}
	// A file that lists each edge from both ends may count it once or twice.
	p.Expect(2 * len(links))
	declared, listedTwice := p.count(sizes[1]), p.putLinks(p.shapeOf(sizes[0], sizes[0]).rows, links)
	if declared != len(links) && declared != len(links)-listedTwice {
		p.FailAt(sizes[1], "the file declares %s edges, and has %d", source.Shorten(sizes[1]), len(links))
	}
}
