package reader_test

import (
	"strings"
	"testing"

	"github.com/popov/popov/field"
	"github.com/popov/popov/matrix"
)

func TestTextsOverFiniteFields(t *testing.T) {
	three, _ := field.NewPrime(3)
	eleven, _ := field.NewPrime(11)
	four, _ := field.NewBinary[uint64](2, 0)
	bytes, _ := field.NewBinary[uint64](8, 0)
	aes, _ := field.NewBinary[uint64](8, 0x11b)
	const ntl = "[[0x08 0xa8]\n[0x0 0x1]\n]\n" // as NTL 11.5 prints x^7, x^7 + x^3 + x, 0 and 1
	for _, c := range []struct {
		f                  field.Field[uint64]
		format, text, want string // a matrix, or a part of an error
		note               string
	}{
		{three, "", "1 3 2 3\n102\n01\n1\n", "[[1, 0, 2], [0, 1, 1]]", ""},
		{three, "", "2 3 2 3\n3\n1\n", "[[0, 0, 1], [1, 0, 0]]", ""},
		{three, "", "5 3 1 2\n-1 7\n", "[[2, 1]]", ""},
		{three, "", "1 3 1 2\n13\n", "\"3\" is not the number of an element of GF(3)", ""},
		{three, "", "1 3 2 2\n12\n0", "ends after 3 of the 4", ""},
		{four, "", "matrix field=4 rows=1 cols=4\n0123\n", "[[0, 1, 2, 3]]", ""},
		{eleven, "", "6 11 2 2\n10\n0\n1\n5\n", "[[10, 0], [1, 5]]", ""},
		{eleven, "meataxe", "6 11 1 4\n1 2 3 4\n", "[[1, 2, 3, 4]]", ""},
		{aes, "", "matrix field=256 rows=1 cols=1\n2\n", "by the Conway polynomial", ""},
		{bytes, "", ntl, "[[8, 168], [0, 1]]", "NTL prints the lowest first, and would mean 0x80"},
		{bytes, "brackets", ntl, "[[8, 168], [0, 1]]", ""},
		{bytes, "ntl", ntl, "[[128, 138], [0, 1]]", ""},
		{bytes, "", "[[0x02, 0x03]]", "[[2, 3]]", ""},
	} {
		checkReading(t, c.f, c.text, c.format, c.want, c.note)
	}
}

// checkReading wants a matrix, or else a part of an error, and a part of the notes, or none.
func checkReading[E any](t *testing.T, f field.Field[E], text, format, want, note string) {
	t.Helper()
	var notes string
	a, err := matrix.Read(f, strings.NewReader(text), matrix.WithFormat(format), matrix.WithNotes(func(note string) { notes += note }))
	if err == nil && oneLine(a) != want || err != nil && !strings.Contains(err.Error(), want) || !strings.Contains(notes, note) || note == "" && notes != "" {
		t.Errorf("%q as %q over %s gave %v, %v, with the notes %q; want %s", text, format, f, a, err, notes, want)
	}
}
