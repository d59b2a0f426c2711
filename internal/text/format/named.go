package format

import (
	"bytes"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/text/source"
)

// Graphs whose vertices have names: a line for each edge, or for each vertex with its neighbours. Such a text may
// equally be a table, so it is read as a graph only by the name of its format. The result is the adjacency matrix.

var namedGraphs = map[string]func(p *page){
	"edges":      func(p *page) { p.edgeList(false) },
	"arcs":       func(p *page) { p.edgeList(true) },
	"adjacency":  func(p *page) { p.adjacencyLists(false) },
	"successors": func(p *page) { p.adjacencyLists(true) },
}

// A namedGraph numbers its vertices as they come.
type namedGraph struct {
	*page
	names   []string
	numbers map[string]int
	links   []link
}

func (p *page) newNamedGraph() *namedGraph { return &namedGraph{page: p, numbers: map[string]int{}} }

func (g *namedGraph) vertex(written []byte) int {
	name := string(source.Unquote(written))
	if _, isKnown := g.numbers[name]; !isKnown {
		if g.At(written); name == "" {
			g.Fail("a vertex has no name")
		} else if !source.IsQuoted(written) && strings.ContainsAny(name, `[]{}"`) {
			g.Fail("%s is not taken for the name of a vertex, since it has a bracket or an odd quote; if it is one, put it in quotes on one line", source.Quote(written))
		}
		g.numbers[name], g.names = len(g.names), append(g.names, name)
		g.Limit("dimension", len(g.names), g.MostDimension())
	}
	return g.numbers[name]
}

// finish makes the matrix. The vertices go by value if all are integers, and else as they came.
func (g *namedGraph) finish() {
	if len(g.names) == 0 {
		g.Fail("there is no graph here")
	}
	values := make([]int, len(g.names))
	for k, name := range g.names {
		var err error
		if values[k], err = strconv.Atoi(name); err != nil {
			clear(values)
			break
		}
	}
	places := ints.Order(ints.Order(values))
	for k, l := range g.links {
		g.links[k].from, g.links[k].to = places[l.from], places[l.to]
	}
	g.putLinks(len(g.names), g.links)
}

// reversible counts the edges that are not loops, and how many of those are also listed from their other end.
func (g *namedGraph) reversible() (edges, reversed int) {
	listed := map[[2]int]bool{}
	for _, l := range g.links {
		if !l.isArc && l.from != l.to {
			if edges, listed[[2]int{l.from, l.to}] = edges+1, true; listed[[2]int{l.to, l.from}] {
				reversed += 2
			}
		}
	}
	return edges, reversed
}

// graphLines yields the trimmed lines of content, without a spreadsheet's empty rows and its line that names the separator.
func graphLines(text []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for line := range contentLines(text) {
			line = source.Trim(withoutComment(line))
			if memory.Poll(); len(bytes.Trim(line, ",;\t")) > 0 && !separatorLine.Match(line) && !yield(line) {
				return
			}
		}
	}
}

// graphSeparator returns the tab, semicolon or comma that most of the lines have, so that a name may hold spaces. Else it returns spaces.
func graphSeparator(lines iter.Seq[[]byte]) byte {
	const candidates = "\t;,"
	var counts [len(candidates)]int
	divided := 0 // the lines that have more than one word
	for line := range lines {
		if line = bytes.TrimRight(line, ",; \t"); bytes.ContainsAny(line, " "+candidates) {
			divided++
		}
		for k := range counts {
			if has(line, candidates[k]) {
				counts[k]++
			}
		}
	}
	if most := slices.Max(counts[:]); 2*most > divided {
		return candidates[slices.Index(counts[:], most)]
	}
	return spaces
}

// graphCells splits a line, without the semicolon that may end it. No operator joins two words, as one would in a row of entries.
func graphCells(text []byte, separator byte) (cells [][]byte) {
	if text = source.Trim(bytes.TrimSuffix(text, []byte(";"))); separator != spaces && len(text) > 0 {
		return slices.Collect(cellsOf(text, separator))
	}
	for ; len(text) > 0; text = source.TrimLeft(text) {
		var word []byte
		word, text = source.CutWord(text)
		cells = append(cells, word)
	}
	return cells
}

// namesIn splits one list, by its own separator.
func namesIn(text []byte) [][]byte {
	text = bytes.TrimRight(text, ",; \t")
	return graphCells(text, graphSeparator(slices.Values([][]byte{text})))
}

// cutOutsideQuotes is bytes.Cut at the first mark that no double quotes or parentheses enclose.
func cutOutsideQuotes(text []byte, mark string) (before, after []byte, found bool) {
	for i := 0; i < len(text); i++ {
		switch {
		case bytes.HasPrefix(text[i:], []byte(mark)):
			return source.Trim(text[:i]), source.Trim(text[i+len(mark):]), true
		case text[i] == '"':
			i += closingQuote(text[i:])
		case text[i] == '(':
			i += closingArguments(text[i:])
		}
	}
	return text, nil, false
}
