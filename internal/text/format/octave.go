package format

import (
	"math"
	"regexp"
	"strings"

	"github.com/popov/popov/internal/text/source"
)

// What Octave's save writes as text: lines "# key: value" that say what the numbers below them are.

var (
	octaveKey     = regexp.MustCompile(`^[#%] (name|type|rows|columns|ndims|nnz|size|orient): (.*)$`)
	octaveNumbers = regexp.MustCompile(`^(?:global )?(?:(?:float|u?int\d+) )?`)
)

func announcesOctave(p *page, line []byte) bool {
	if !startsWith(line, "# name: ") && !startsWith(line, "% name: ") {
		return false
	}
	next, _ := source.CutLine(source.TrimLeft(p.After(line)))
	match := octaveKey.FindSubmatch(source.Trim(next))
	return match != nil && string(match[1]) == "type"
}

func (p *page) octave() {
	keys := map[string][]byte{}
	for line := range source.Lines(p.body) {
		if line = source.Trim(line); !source.IsComment(line) {
			continue
		}
		if match := octaveKey.FindSubmatch(line); match != nil {
			if keys[string(match[1])] != nil {
				p.FailAt(line, "there is more than one matrix; save one variable to a file")
			}
			keys[string(match[1])] = line[len(match[0])-len(match[2]):]
		}
	}
	key := func(name string) []byte {
		if keys[name] == nil {
			p.Fail(`a file that Octave saved should have a line "# %s:" here`, name)
		}
		return keys[name]
	}
	w, kind := &words{p, p.body}, string(key("type"))
	switch kind = strings.Replace(kind[len(octaveNumbers.FindString(kind)):], "bool matrix", "matrix", 1); {
	case kind == "scalar" || kind == "bool":
		w.byColumns(shape{1, 1}, func(int) int { return 0 })
	case kind == "matrix" && keys["ndims"] != nil:
		sizes := w.line(nil)
		if len(sizes) != 2 || string(key("ndims")) != "2" {
			p.Fail("this array does not have two dimensions")
		}
		w.byColumns(p.shapeOf(sizes[0], sizes[1]), func(int) int { return 0 })
	case kind == "matrix":
		p.declareShape(key("rows"), key("columns"))
		if rows := p.allLines(p.body); len(rows) > 0 {
			p.grid(part{rows, p.splitAt(spaces)})
		} else {
			p.noEntries()
		}
	case kind == "sparse matrix":
		p.expectLines(w.rest, p.count(key("nnz")))
		w.entryLines(p.shapeOf(key("rows"), key("columns")), p.count(key("nnz")), false)
	case kind == "diagonal matrix":
		p.expectLines(w.rest, math.MaxInt)
		s := p.shapeOf(key("rows"), key("columns"))
		p.Shape(s.rows, s.cols)
		for i := range min(s.rows, s.cols) {
			word := w.next()
			if word == nil {
				w.failOnEnd(i, min(s.rows, s.cols))
			}
			p.Put(i, i, word)
		}
		p.end(w.rest, lastDeclared)
	default:
		p.FailAt(key("type"), "Octave saved this as %s, which popov does not read; save full(A), if it is a real matrix", source.Quote(key("type")))
	}
}
