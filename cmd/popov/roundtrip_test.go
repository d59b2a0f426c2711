package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/popov/popov/internal/check/seeded"
)

// A table is the text of each entry of a matrix.
type table [][]string

func (a table) join(open, betweenRows, betweenEntries, closing string) string {
	rows := make([]string, len(a))
	for i, row := range a {
		rows[i] = strings.Join(row, betweenEntries)
	}
	return open + strings.Join(rows, betweenRows) + closing
}

// text is as the command prints it.
func (a table) text() string { return a.join("[[", "], [", ", ", "]]\n") }

func (a table) sizes() string { return fmt.Sprint(len(a), len(a[0])) }

func (a table) triplets() string {
	var text strings.Builder
	for i, row := range a {
		for j, x := range row {
			fmt.Fprintln(&text, i+1, j+1, x)
		}
	}
	return text.String()
}

// A layout is a way to write a table in a plain format.
type layout struct {
	format string
	write  func(a table) string
}

var layouts = []layout{
	{"rows", func(a table) string { return a.join("", "\n", " ", "\n") }},
	{"csv", func(a table) string { return a.join("", "\n", ",", "\n") }},
	{"csv", func(a table) string { return a.join(`"`, "\"\r\n\"", `";"`, `"`) }},
	{"tsv", func(a table) string { return a.join("", "\n", "\t", "\n") }},
	{"markdown", func(a table) string {
		header := "|"
		for j := range a[0] {
			header += fmt.Sprintf(" col %d |", j)
		}
		return header + "\n|" + strings.Repeat("---|", len(a[0])) + a.join("\n| ", " |\n| ", " | ", " |\n")
	}},
	{"brackets", func(a table) string { return a.join("[", "]\n[", " ", "]\n") }},
	{"brackets", func(a table) string { return a.join("[", "; ", ", ", "];") }},
	{"brackets", func(a table) string { return a.join("{{", "}, {", ", ", "}}") }},
	{"call", func(a table) string { return "A = matrix(QQ, " + strings.TrimSpace(a.text()) + ")" }},
	{"json", func(a table) string { return a.join(`{"data": [["`, `"], ["`, `", "`, `"]]}`) }},
	{"sized", func(a table) string { return a.join(a.sizes()+"\n", "\n", " ", "\n") }},
	{"sms", func(a table) string { return a.sizes() + " M\n" + a.triplets() + "0 0 0\n" }},
	{"mtx", func(a table) string {
		return fmt.Sprintf("%%%%MatrixMarket matrix coordinate rational general\n%s %d\n%s", a.sizes(), len(a)*len(a[0]), a.triplets())
	}},
}

func drawNumber(source *rand.Rand, digits int) string {
	text := make([]byte, digits)
	for k := range text {
		text[k] = '0' + byte(source.IntN(10))
	}
	text[0] = '1' + byte(source.IntN(9))
	return string(text)
}

// longTable has entries of up to so many digits, as the command prints them.
func longTable(source *rand.Rand, rows, cols, digits int, kind string) table {
	a := make(table, rows)
	for i := range a {
		for range cols {
			x := drawNumber(source, []int{digits, digits, 1 + source.IntN(digits)}[source.IntN(3)])
			switch {
			case kind == "fractions":
				x = "1/" + x + "3"
			case kind == "polynomials":
				x += "3*x^2 + " + x
			case kind == "signed" && source.IntN(2) == 0:
				x = "-" + x
			}
			a[i] = append(a[i], x)
		}
	}
	return a
}

// readsBack reports what went wrong in any plain format, or through any writer. Only a text with two fair readings may need its format named.
func readsBack(ctx context.Context, a table, kind string) error {
	want := a.text()
	read := func(flags, text string) (out, errs string) {
		_, out, errs = call(ctx, "convert "+flags, strings.NewReader(text))
		return out, errs
	}
	for _, l := range layouts {
		if kind == "polynomials" && l.format == "sms" {
			continue // which has no spaces in a value
		}
		got, errs := read("", l.write(a))
		isSquareAsItStands := l.format == "sized" && a.sizes() == "1 2"
		if got != want && (strings.Contains(errs, "pass --format") || isSquareAsItStands) {
			got, errs = read("--format "+l.format, l.write(a))
		}
		if got != want {
			return fmt.Errorf("%.60q is read as %.60q, with the errors %q", l.write(a), got, errs)
		}
	}
	for _, flags := range []string{"", "--json", "--to gp", "--to sage", "--to csv", "--to spreadsheet", "--to mtx"} {
		if flags == "--to mtx" && (kind == "fractions" || kind == "polynomials") {
			continue
		}
		written, _ := read(flags, want)
		if got, errs := read("", written); got != want {
			return fmt.Errorf("what %q wrote, %.60q, is read as %.60q, with the errors %q", flags, written, got, errs)
		}
	}
	return nil
}

var kindsOfEntry = []string{"natural", "signed", "fractions", "polynomials"}

func TestWhatAFormatCanHoldReadsBack(t *testing.T) {
	const longest, mostDigitsInARow = 5000, 100_000
	rapid.Check(t, func(t *rapid.T) {
		length := rapid.OneOf(rapid.IntRange(1, 5), rapid.IntRange(1, longest))
		digits := length.Draw(t, "digits")
		rows, cols := rapid.IntRange(1, 4).Draw(t, "rows"), min(length.Draw(t, "cols"), mostDigitsInARow/digits)
		source, kind := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)), rapid.SampledFrom(kindsOfEntry).Draw(t, "kind")
		if err := readsBack(t.Context(), longTable(source, rows, cols, digits, kind), kind); err != nil {
			t.Fatal(err)
		}
	})
}

// A first line of one to four numbers is like the header of another format.
func TestTheCornersReadBack(t *testing.T) {
	source, corners := rand.New(rand.NewPCG(1, 0)), [][3]int{{2, 5000, 1}}
	for cols := 1; cols <= 4; cols++ {
		for _, digits := range []int{12, 133, 200, 401, 5000} {
			corners = append(corners, [3]int{1, cols, digits}, [3]int{3, cols, digits})
		}
	}
	if *seeded.Long {
		corners = append(corners, [3]int{1, 5000, 30}, [3]int{2, 5000, 5000})
	}
	for _, c := range corners {
		for _, kind := range kindsOfEntry {
			if err := readsBack(t.Context(), longTable(source, c[0], c[1], c[2], kind), kind); err != nil {
				t.Errorf("%d×%d, %s of %d digits: %v", c[0], c[1], kind, c[2], err)
			}
		}
	}
}
