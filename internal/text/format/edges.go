package format

import (
	"bytes"
	"regexp"

	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/text/source"
)

// An edge list has a line "u v" or "u v weight" for each edge, and may have a vertex alone on a line.
// "u -- v" is an edge and "u -> v" an arc, whatever the format. A header may come first.

var (
	edgeHeader = regexp.MustCompile(`(?i)^"?(?:source|src|from|tail|(?:node|vertex)[ _]?1)"?[\s,;]+"?(?:target|dst|to|head|(?:node|vertex)[ _]?2)"?(?:[\s,;]|$)`)
	// The attributes that NetworkX writes after an edge.
	edgeAttributes = regexp.MustCompile(`^\{(?:'weight': ([^,{}]+))?\}$`)
)

func (p *page) edgeList(isDirected bool) {
	g, separator, mayBeHeader := p.newNamedGraph(), graphSeparator(graphLines(p.All)), p.Labels != "none"
	for line := range graphLines(p.All) {
		if !mayBeHeader || p.Labels == "" && !edgeHeader.Match(line) {
			g.addEdge(line, separator, isDirected)
		}
		mayBeHeader = false
	}
	g.finish()
	if edges, reversed := g.reversible(); 0 < reversed && reversed < edges {
		p.Note(p.All, "the graph is read as undirected, though only some edges are listed both ways; pass --format arcs if it is directed")
	}
}

func (g *namedGraph) addEdge(line []byte, separator byte, isArc bool) {
	text, attributes := line, [][]byte(nil)
	if at := bytes.IndexByte(line, '{'); at > 0 && line[len(line)-1] == '}' {
		if text, attributes = bytes.TrimRight(line[:at], ",; \t"), submatches(edgeAttributes, line[at:]); attributes == nil {
			g.FailAt(line, "the attributes %s are more than a weight", source.Quote(line[at:]))
		}
	}
	cells := graphCells(text, separator)
	if from, rest, found := cutOutsideQuotes(text, "->"); found {
		cells, isArc = append([][]byte{from}, namesIn(rest)...), true
	} else if from, rest, found := cutOutsideQuotes(text, " -- "); found {
		cells, isArc = append([][]byte{from}, namesIn(rest)...), false
	}
	if attributes != nil && attributes[0] != nil {
		cells = append(cells, attributes[0])
	}
	for len(cells) > 1 && len(cells[len(cells)-1]) == 0 && (len(cells) != 3 || len(cells[1]) == 0) { // padding, and not a missing weight
		cells = cells[:len(cells)-1]
	}
	switch len(cells) {
	case 1:
		g.vertex(cells[0])
	case 2, 3:
		g.links = memory.Append(g.links, link{g.vertex(cells[0]), g.vertex(cells[1]), isArc, append(cells, nil)[2], line})
	default:
		g.FailAt(line, "an edge is two vertices and perhaps a weight, but this line has %d items; for lists of neighbours, pass --format adjacency", len(cells))
	}
}
