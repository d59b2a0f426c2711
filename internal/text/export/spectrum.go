package export

import (
	"fmt"
	"slices"
	"sort"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

// An Eigenvalue stands for the roots of a monic irreducible polynomial.
type Eigenvalue struct {
	Factor view.Vec
	Blocks []int
	// Vectors may be nil. Their entries are polynomials in the root.
	Vectors Value
}

func (e Eigenvalue) blocks() (list List) {
	for _, size := range e.Blocks {
		list = append(list, Count(size))
	}
	return list
}

func (e Eigenvalue) record() Record {
	r := Record{{"factor", Polynomial(e.Factor)}, {"multiplicity", Count(ints.Sum(e.Blocks))}, {"blocks", e.blocks()}}
	if e.Vectors != nil {
		r = append(r, Member{"vectors", e.Vectors})
	}
	return r
}

var spectrumHeader = []string{"eigenvalue", "multiplicity", "Jordan blocks"}

// blockCells writes the last two of those.
func (e Eigenvalue) blockCells() []string {
	var runs []string
	for rest := e.Blocks; len(rest) > 0; {
		count := sort.Search(len(rest), func(k int) bool { return rest[k] < rest[0] })
		runs, rest = append(runs, fmt.Sprintf("%d of size %d", count, rest[0])), rest[count:]
	}
	return []string{strconv.Itoa(ints.Sum(e.Blocks)), strings.Join(runs, ", ")}
}

// spectrumRows returns a header, and then the cells of each eigenvalue.
func (p Printer) spectrumRows(values Spectrum) [][]string {
	rows := [][]string{slices.Clone(spectrumHeader)}
	for _, e := range values {
		name := "root of " + p.plain(e.Factor)
		if e.Factor.Len() == 2 {
			if name = p.Field.Number(p.Field.Negated(e.Factor.At(0))); p.isCSV() {
				name = p.csvCell(name)
			}
		}
		row := append([]string{name}, e.blockCells()...)
		if e.Vectors != nil {
			rows[0], row = append(rows[0][:3], "vectors"), append(row, p.cell(e.Vectors))
		}
		rows = append(rows, row)
	}
	return rows
}

// table writes aligned columns, of cells up to some width. In a stream it writes "3 (1 of size 1); -1 (2 of size 1)".
func (p Printer) table(rows [][]string, widestAligned int) {
	widths := make([]int, len(rows[0]))
	if p.OneLine {
		p.join("", "; ", "", len(rows)-1, func(i int) { p.put(rows[i+1][0], " (", strings.Join(rows[i+1][min(2, len(widths)-1):], ": "), ")") })
		return
	}
	for _, row := range rows {
		for j, cell := range row[:len(row)-1] {
			if width := utf8.RuneCountInString(cell); width <= widestAligned {
				widths[j] = max(widths[j], width)
			}
		}
	}
	p.join("", "\n", "", len(rows), func(i int) {
		p.join("", "  ", "", len(rows[i]), func(j int) { p.put(fmt.Sprintf("%-*s", widths[j], rows[i][j])) })
	})
}
