package reader_test

import "testing"

func TestGraphsWithNamedVertices(t *testing.T) {
	const path, weighted, chain = "[[0, 1, 0], [1, 0, 1], [0, 1, 0]]", "[[0, 5/2, 0], [5/2, 0, 1], [0, 1, 0]]", "[[0, 1, 0], [0, 0, 1], [0, 0, 0]]"
	for _, c := range []struct{ format, text, want, note string }{
		{"edges", "# a path\nann bob\nbob cy\n", path, ""},
		{"edges", "30 10\n2 10\n", path, ""},
		{"edges", "a b\nb a\nb c\nc b\n", path, ""},
		{"edges", "a b\nb a\nb c\n", path, "pass --format arcs"},
		{"edges", "Source,Target,Weight\nNew York,\"Rome, Italy\",2.5\n\"Rome, Italy\",Oslo,1\n", weighted, ""},
		{"edges", "0 1 {'weight': 2.5}\n1 2 {}\n", weighted, ""},
		{"edges", "(0, 0) (0, 1)\n(0, 1) (1, 1)\n", path, ""},
		{"edges", "a -> b;\nb -> c;\n", chain, ""},
		{"edges", "a -- a 3\nalone\n", "[[3, 0], [0, 0]]", ""},
		{"edges", "a b\na b\n", "line 2: unreadable matrix: the edge in \"a b\" is repeated", ""},
		{"edges", "a b 1\nb a 2\n", "another weight from its other end", ""},
		{"edges", "a b c d\n", "pass --format adjacency", ""},
		{"edges", "a b red\n", "is not a number", ""},
		{"edges", "a b {'colour': 1}\n", "more than a weight", ""},
		{"edges", "sep=,\na\tz,b,2.5\n,,\nb,c,1,\n", weighted, ""},
		{"edges", "a,z b\nb c", path, ""},
		{"edges", "a,b,\nb,c,1", "an entry is empty", ""},
		{"edges", "\"a\nz\",b\nb,c", "an odd quote", ""},
		{"arcs", "a b\nb c\n", chain, ""},
		{"adjacency", "a: b\nb: c, a\nc: [b]\n", path, ""},
		{"adjacency", "  0 : 1;\n  1 : 0 2;\n  2 : 1;\n", path, ""},
		{"adjacency", "0 1\n1 2\n2\n", path, "pass --format successors"},
		{"adjacency", "a b:2.5\nb a(2.5) c\nc b\n", weighted, ""},
		{"adjacency", "a: b\nb: a c\n", "[[0, 1, 0], [1, 0, 1], [0, 0, 0]]", "is read as directed"},
		{"adjacency", "a -> b\nb -> c\nc ->\n", chain, ""},
		{"successors", "a: b\nb: c\n", chain, ""},
	} {
		checkReading(t, qq, c.text, c.format, c.want, c.note)
	}
}
