package reader_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/text/format"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
)

func TestDoubtsAreNotedUntilSettled(t *testing.T) {
	type options = []matrix.ReadOption
	for _, c := range []struct {
		text, taken, note string
		settling          options
		settled           string
	}{
		{"0,1,2\n4,5,6\n", "[[0, 1, 2], [4, 5, 6]]", "line 1: the first row is read as entries", options{matrix.WithLabels(true, false)}, "[[4, 5, 6]]"},
		{" 0  1  2\n 4  5  6\n", "[[0, 1, 2], [4, 5, 6]]", "--labels none or top", options{matrix.WithLabels(false, false)}, "[[0, 1, 2], [4, 5, 6]]"},
		{"id,a\n7,1\n9,2\n4,3\n", "[[7, 1], [9, 2], [4, 3]]", "line 2: the first column", options{matrix.WithLabels(true, true)}, "[[1], [2], [3]]"},
		{"1\n7\n", "[[1], [7]]", "--format rows or sized", options{matrix.WithFormat("sized")}, "[[7]]"},
		{"10\n01\n", "[[10], [1]]", "--format rows or bits", options{matrix.WithFormat("bits")}, "[[1, 0], [0, 1]]"},
		{"1 2\n3 4\n\n5 6\n7 8\n", "[[1, 2], [3, 4], [5, 6], [7, 8]]", "line 4: the rows above and below a gap", options{matrix.WithFormat("rows")}, "[[1, 2], [3, 4], [5, 6], [7, 8]]"},
		{"6 11 1 4\n1 2 3 4\n", "[[6, 11, 1, 4], [1, 2, 3, 4]]", "--format rows or meataxe", options{matrix.WithFormat("rows")}, "[[6, 11, 1, 4], [1, 2, 3, 4]]"},
		{"1.2346e+08 1\n", "[[123460000, 1]]", "lost digits", options{matrix.WithFormat("rows")}, "[[123460000, 1]]"},
		{"[[x2, 1]]", "[[x, 1]]", "--variable x if it is x^2", options{matrix.WithVariable("x")}, "[[x^2, 1]]"},
		{"[[w, 1]]", "[[x, 1]]", "w is read as the variable", options{matrix.WithVariable("w")}, "[[x, 1]]"},
		{"[[[5]]\n\n [[6]]]", "[[5], [6]]", "may be a list of matrices", options{matrix.WithVariable("x")}, "[[5], [6]]"},
	} {
		read := func(more ...matrix.ReadOption) (result, notes string) {
			a, err := polymatrix.Read(qq, strings.NewReader(c.text), append(more, matrix.WithNotes(func(note string) { notes += note }))...)
			if err != nil {
				t.Errorf("%q gave %v", c.text, err)
			}
			return oneLine(a), notes
		}
		if got, notes := read(); got != c.taken || !strings.Contains(notes, c.note) {
			t.Errorf("%q gave %s with %q; want %s with %q", c.text, got, notes, c.taken, c.note)
		}
		if got, notes := read(c.settling...); got != c.settled || notes != "" {
			t.Errorf("%q, settled, gave %s with %q; want %s", c.text, got, notes, c.settled)
		}
	}
}

func TestLabelsInALegacyCodePage(t *testing.T) {
	if a, err := matrix.Read(qq, strings.NewReader(";Z\xfcrich;Gen\xe8ve\nZ\xfcrich;0;2,5\nGen\xe8ve;1;0\n")); err != nil || oneLine(a) != "[[0, 5/2], [1, 0]]" {
		t.Errorf("got %v, %v", a, err)
	}
}

// The graphs are a path with a triangle at its end, a directed path, and one with a loop and a double edge.
var graphs = map[string]string{
	"Cx":           "[[0, 1, 1, 0], [1, 0, 1, 0], [1, 1, 0, 1], [0, 0, 1, 0]]",
	">>graph6<<Cx": "[[0, 1, 1, 0], [1, 0, 1, 0], [1, 1, 0, 1], [0, 0, 1, 0]]",
	":CcM":         "[[0, 1, 1, 0], [1, 0, 1, 0], [1, 1, 0, 1], [0, 0, 1, 0]]",
	"&BP?":         "[[0, 1, 0], [0, 0, 1], [0, 0, 0]]",
	":AG":          "[[1, 2], [2, 0]]",
}

func TestGraphs(t *testing.T) {
	for text, want := range graphs {
		a, err := matrix.Read(qq, strings.NewReader(text+"\r\n"))
		if b, _ := polymatrix.Read(qq, strings.NewReader(text)); err != nil || oneLine(a) != want || oneLine(b) != want {
			t.Errorf("%s gave %v and %v, %v", text, a, b, err)
		}
	}
}

func TestGenerators(t *testing.T) {
	bytes, _ := field.NewBinary[uint8](8, 0)
	for text, options := range map[string][]matrix.ReadOption{
		"[z8^7 + z8 + 1 z8^8]":                       nil,
		"[[Z(2^8)^7 + Z(2^8) + Z(2)^0, Z(256)^8]]":   nil,
		"[g^7 + g + 1, g^8]":                         {matrix.WithGenerator("g")},
		"matrix(GF(2^8, 'w'), [[w^7 + w + 3, w^8]])": nil,
	} {
		if a, err := matrix.Read(bytes, strings.NewReader(text), options...); err != nil || oneLine(a) != "[[131, 29]]" {
			t.Errorf("%s gave %v, %v", text, a, err)
		}
	}
}

func TestAForcedFormatIsTheOnlyOne(t *testing.T) {
	for _, name := range format.Names() {
		text := "[[1, 2], [3, 4]]"
		if name == "brackets" || name == "json" || name == "ntl" {
			text = "1 2\n3 4"
		}
		if a, err := matrix.Read(qq, strings.NewReader(text), matrix.WithFormat(name)); !errors.Is(err, matrix.ErrSyntax) {
			t.Errorf("as %s, %q gave %v, %v", name, text, a, err)
		}
	}
}
