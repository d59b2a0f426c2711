package format

import (
	"bytes"

	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/text/source"
)

// A link joins two vertices of a graph, which are counted from 0.
type link struct {
	from, to int
	isArc    bool   // it goes one way
	weight   []byte // nil for 1
	written  []byte // its place in the text
}

// putLinks makes the adjacency matrix, and returns the number of edges that were listed from both ends.
// Each of those is one edge, and so is a loop. Any other repeat is refused, as a repeated coordinate is.
func (p *page) putLinks(vertices int, links []link) (listedTwice int) {
	p.Expect(2 * len(links))
	p.Shape(vertices, vertices)
	put := func(i, j int, weight []byte) {
		if weight == nil {
			p.PutOne(i, j)
		} else {
			p.Put(i, j, weight)
		}
	}
	listed := map[[2]int]*link{}
	for k := range links {
		memory.Poll()
		l := &links[k]
		back := listed[[2]int{l.to, l.from}]
		switch p.At(l.written); {
		case listed[[2]int{l.from, l.to}] != nil, back != nil && back.isArc != l.isArc:
			p.Fail("the edge in %s is repeated; some programs add repeats and others keep one, so merge them first", source.Quote(l.written))
		case l.isArc || l.from == l.to:
			put(l.from, l.to, l.weight)
		case back == nil:
			put(l.from, l.to, l.weight)
			put(l.to, l.from, l.weight)
		case !bytes.Equal(back.weight, l.weight):
			p.Fail("the edge in %s has another weight from its other end; if the graph is directed, see --format arcs and successors", source.Quote(l.written))
		default:
			listedTwice++
		}
		listed[[2]int{l.from, l.to}] = l
	}
	return listedTwice
}
