package format

import (
	"bytes"
	"math"
	"regexp"
	"slices"

	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/text/source"
)

// Adjacency lists have a line "u: v w" or "u v w" for each vertex, and "v:3" or "v(3)" gives a weight. "u -> v w" lists arcs.

var weightedNeighbour = regexp.MustCompile(`^(".*"|[^"(].*?) ?(?::\s*([^:]+)|\(([^()]+)\))$`)

func (p *page) adjacencyLists(isDirected bool) {
	type list struct {
		line       []byte
		vertex     int
		neighbours [][]byte
		areArcs    bool
	}
	var lists []list
	g := p.newNamedGraph()
	for line := range graphLines(p.All) { // the vertices that have lines come first, in that order
		name, neighbours, areArcs := cutAdjacencyList(line)
		lists = append(lists, list{line, g.vertex(name), neighbours, areArcs || isDirected})
	}
	for _, l := range lists {
		for _, name := range l.neighbours {
			var weight []byte
			if parts := submatches(weightedNeighbour, name); parts != nil && !source.IsQuoted(name) {
				name, weight = parts[0], firstOf(parts[1], parts[2])
			}
			g.links = memory.Append(g.links, link{l.vertex, g.vertex(name), l.areArcs, weight, l.line})
		}
	}
	// An undirected graph lists each edge from both ends, or else each from one.
	switch edges, reversed := g.reversible(); {
	case 0 < reversed && reversed < edges:
		p.Note(p.All, "the graph is read as directed, since only some edges are listed both ways; pass --format successors if it is")
		for k := range g.links {
			g.links[k].isArc = true
		}
	case reversed < edges:
		p.Note(p.All, "each edge is listed once, and the graph is read as undirected; pass --format successors if it is directed")
	}
	g.finish()
}

func cutAdjacencyList(line []byte) (vertex []byte, neighbours [][]byte, areArcs bool) {
	vertex, rest, areArcs := cutOutsideQuotes(line, "->")
	if !areArcs {
		// A colon after several words, with no space after it, belongs to the weight of a neighbour.
		var hasColon bool
		vertex, rest, hasColon = cutOutsideQuotes(line, ":")
		if !hasColon || len(namesIn(vertex)) > 1 && len(rest) > 0 && line[len(line)-len(rest)-1] == ':' {
			cells := append(namesIn(line), line[:0])
			return cells[0], cells[min(1, len(cells)-1) : len(cells)-1], false
		}
	}
	if rest = bytes.TrimRight(rest, ",; "); len(rest) > 0 && rest[0] == '[' && source.Closing(rest) == len(rest)-1 {
		rest = rest[1 : len(rest)-1]
	}
	return vertex, namesIn(rest), areArcs
}

// SuggestGraph returns the name of a format in which the text would be a graph with named vertices, or "".
// It is for the message of an error, and takes no text that has the brackets or the banner of another format.
func SuggestGraph(text []byte) string {
	lines, widest, narrowest, hasMarks, hasRepeats := 0, 0, math.MaxInt, false, false
	firsts := map[string]bool{}
	for line := range graphLines(text) {
		vertex, neighbours, _ := cutAdjacencyList(line)
		if bytes.ContainsAny(vertex, "[]{}=") || len(vertex) == 0 || len(neighbours) > 0 && bytes.ContainsAny(neighbours[0], ".*^/") && source.IsDigit(line[0]) {
			return ""
		}
		hasMarks = hasMarks || bytes.HasPrefix(source.TrimLeft(line[len(vertex):]), []byte(":"))
		hasRepeats, firsts[string(vertex)] = hasRepeats || firsts[string(vertex)], true
		width := len(slices.DeleteFunc(neighbours, func(cell []byte) bool { return string(cell) == "--" || bytes.ContainsAny(cell, "{}") }))
		lines, widest, narrowest = lines+1, max(widest, width), min(narrowest, width)
		if hasRepeats && widest > 2 {
			return ""
		}
	}
	switch {
	case lines < 2 || widest == 0 || banner.Match(text):
		return ""
	case !hasMarks && widest <= 2 && (narrowest == widest || hasRepeats):
		return "edges"
	case !hasRepeats && (hasMarks || widest < lines):
		return "adjacency"
	}
	return ""
}
