package format

import (
	"bytes"
	"math/bits"
	"slices"

	"github.com/popov/popov/internal/text/source"
)

// McKay's formats have one graph on a line, in bytes that each hold six bits plus 63. The number of
// vertices comes first. Then graph6 has the upper triangle by columns, digraph6 the whole matrix by rows,
// and sparse6 a list of edges. The result is the adjacency matrix. It counts repeated edges, and a loop once.

// GraphNames lists those formats.
var GraphNames = []string{"graph6", "digraph6", "sparse6", AnyGraph}

// AnyGraph stands for all three.
const AnyGraph = "graph"

// An encoded graph is a line taken apart.
type encoded struct {
	format   string
	vertices int
	data     []byte
	marked   bool // by a header or a first character that no other format has
}

// cutGraphHeader takes off a header such as >>graph6<<.
func cutGraphHeader(line []byte) (rest []byte, found bool) {
	if line = bytes.TrimPrefix(line, []byte("\ufeff")); len(line) > 0 && line[0] == '>' {
		for _, name := range GraphNames {
			if rest, ok := bytes.CutPrefix(line, []byte(">>"+name+"<<")); ok {
				return rest, true
			}
		}
	}
	return line, false
}

// IsGraphHeader reports whether a trimmed line is a header with no graph after it.
func IsGraphHeader(line []byte) bool {
	rest, found := cutGraphHeader(line)
	return found && len(rest) == 0
}

// decode returns what is wrong with the line, or "".
func decode(line []byte) (g encoded, fault string) {
	line, g.marked = cutGraphHeader(line)
	if g.format = "graph6"; len(line) > 0 && line[0] == ';' {
		g.format = "sparse6"
		return g, "it is incremental, and has only its changes from the graph before; expand the file with nauty's copyg -s"
	} else if len(line) > 0 && line[0] == ':' {
		g.format, line = "sparse6", line[1:]
	} else if len(line) > 0 && line[0] == '&' {
		g.format, line = "digraph6", line[1:]
	}
	if len(line) == 0 || slices.ContainsFunc(line, func(b byte) bool { return b < '?' || b > '~' }) {
		return g, "its characters must be from ? to ~"
	}
	g.marked = g.marked || g.format != "graph6"
	from, to := 0, 1
	if line[0] == '~' {
		if from, to = 1, 4; len(line) > 1 && line[1] == '~' {
			from, to = 2, 8
		}
	}
	if len(line) < to {
		return g, "it stops within the number of vertices"
	}
	var n int64
	for _, b := range line[from:to] {
		n = min(n<<6|int64(b-'?'), 1<<31-1)
	}
	g.vertices, g.data = int(n), line[to:]
	count := n * (n - 1) / 2
	switch g.format {
	case "sparse6":
		return g, ""
	case "digraph6":
		count = n * n
	}
	if int64(len(g.data)) != (count+5)/6 {
		return g, "its length does not fit its number of vertices"
	}
	if count%6 != 0 && (g.data[len(g.data)-1]-'?')&(1<<(6-count%6)-1) != 0 {
		return g, "the bits that fill its last character are not zero"
	}
	return g, ""
}

// StartsWithGraph reports whether the first line that is not blank is a graph. A word above rows of entries is a title.
func StartsWithGraph(text []byte) bool {
	first, rest := source.CutLine(source.TrimLeft(text))
	g, fault := decode(source.Trim(first))
	if g.marked || fault != "" {
		return g.marked
	}
	second, _ := source.CutLine(source.TrimLeft(rest))
	_, secondFault := decode(source.Trim(second))
	return secondFault == "" || !bytes.ContainsAny(second, "0123456789,") && !startsWith(second, "[")
}

func (g *encoded) bit(k int) uint64 { return uint64((g.data[uint(k)/6]-'?')>>(5-uint(k)%6)) & 1 }

// mostEntries bounds those of the adjacency matrix that are not zero.
func (g *encoded) mostEntries() (count int) {
	if g.format == "sparse6" {
		return 12 * len(g.data) / (1 + bits.Len(uint(max(g.vertices, 1)-1)))
	}
	for _, b := range g.data {
		count += 2 * bits.OnesCount8(b-'?')
	}
	return count
}

func (p *page) graph() {
	line, rest := source.CutLine(source.TrimLeft(p.All))
	if IsGraphHeader(source.Trim(line)) {
		if line, rest = source.CutLine(source.TrimLeft(rest)); len(line) == 0 {
			p.Fail("there is a header here, and no graph")
		}
	}
	g, fault := decode(source.Trim(line))
	if p.At(line); fault != "" {
		p.Fail("%s is not a graph in %s: %s", source.Quote(source.Trim(line)), g.format, fault)
	}
	if p.Format != "" && p.Format != AnyGraph && p.Format != g.format {
		p.Fail("this graph is in %s, not %s", g.format, p.Format)
	}
	if rest = source.TrimLeft(rest); len(rest) > 0 {
		p.FailAt(rest, "there is more than one matrix")
	}
	n := g.vertices
	p.Expect(g.mostEntries())
	if p.Shape(n, n); g.format == "sparse6" {
		p.sparse6(g)
		return
	}
	row, isDirected := make([]uint64, n), g.format == "digraph6"
	for i := range n {
		for j := range row {
			switch low, high := min(i, j), max(i, j); {
			case isDirected:
				row[j] = g.bit(i*n + j)
			case i == j:
				row[j] = 0
			default:
				row[j] = g.bit(high*(high-1)/2 + low)
			}
		}
		p.PutBits(i, row)
	}
}

// sparse6 reads the edges. Each record is a bit that moves on from the current vertex v, and a vertex x. An x above v
// becomes v, and any other is joined to it. The last character is filled with bits that join nothing.
func (p *page) sparse6(g encoded) {
	p.Mirror = 1
	width := bits.Len(uint(max(g.vertices, 1) - 1))
	for k, v := 0, 0; k+1+width <= 6*len(g.data); k += 1 + width {
		x := 0
		for b := 1; b <= width; b++ {
			x = 2*x + int(g.bit(k+b))
		}
		switch v += int(g.bit(k)); {
		case max(x, v) >= g.vertices && k < 6*(len(g.data)-1):
			p.Fail("this graph in sparse6 has an edge beyond its %d vertices", g.vertices)
		case max(x, v) >= g.vertices:
			return
		case x > v:
			v = x
		default:
			p.AddOne(x, v)
		}
	}
}
