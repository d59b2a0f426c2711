// Package linearize cuts long columns and rows of a polynomial matrix into pieces of about
// the average degree. It is the partial linearisation of Gupta, Sarkar, Storjohann and Valeriote.
package linearize

import (
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// A Cut writes column j as Σ x^(k·step)·piece[k], over k below counts[j]. The last piece takes all that is left.
// The first stays in its place, and the others are added on the right. The zero Cut changes nothing.
//
// Its chain has a row for each added column, which says that this is x^step times the piece before. So the pieces on top of the
// chain have the determinant of the matrix. Their row space, in the first columns, and their kernel, in the first rows, are its own.
type Cut struct {
	counts []int
	step   int
}

// Added is the number of new columns.
func (c Cut) Added() int { return ints.Sum(c.counts) - len(c.counts) }

// Pieces cuts the columns of a.
func (c Cut) Pieces(f *arith.Field, a view.Polys) view.Polys {
	pieces := strided.Make[view.Vec](a.Rows, a.Cols+c.Added())
	pieces.ColRange(0, a.Cols).CopyFrom(a)
	c.eachLink(func(from, to int) {
		for i := range a.Rows {
			row := pieces.Row(i)
			row[from], row[to] = f.Window(row[from], 0, c.step), row[from].Drop(c.step)
		}
	})
	return pieces
}

// Apply returns the Pieces on top of the chain.
func (c Cut) Apply(f *arith.Field, a view.Polys) view.Polys {
	if c.Added() == 0 {
		return a
	}
	pieces, link := c.Pieces(f, a), f.Negated(f.Shifted(f.One(), c.step))
	chain := strided.Make[view.Vec](c.Added(), pieces.Cols)
	c.eachLink(func(from, to int) {
		chain.Put(to-a.Cols, from, link)
		chain.Put(to-a.Cols, to, f.One())
	})
	return strided.Over(memory.Concat(pieces.Data, chain.Data), a.Rows+chain.Rows, chain.Cols)
}

// eachLink visits each added column, with that of the piece before.
func (c Cut) eachLink(visit func(from, to int)) {
	to := len(c.counts)
	for from, count := range c.counts {
		for range count - 1 {
			visit(from, to)
			from, to = to, to+1
		}
	}
}

// IsUneven reports whether one of these degrees is far above their average.
func IsUneven(degrees []int) bool {
	const uneven = 4
	return ints.Max(0, degrees) > uneven*average(degrees)
}

func average(degrees []int) int { return max(1, ints.CeilDiv(ints.Sum(degrees), max(1, len(degrees)))) }

// cutFor brings these degrees near their average, if they are uneven.
func cutFor(degrees []int) Cut {
	if !IsUneven(degrees) {
		return Cut{}
	}
	step := average(degrees)
	return Cut{ints.Map(len(degrees), func(j int) int { return max(1, (degrees[j]+step/2)/step) }), step}
}

func columnDegrees(a view.Polys) []int {
	degrees := make([]int, a.Cols)
	for i := range a.Rows {
		for j, p := range a.Row(i) {
			degrees[j] = max(degrees[j], p.Len()-1)
		}
	}
	return degrees
}

// LongColumns cuts by the degrees of the columns. A column reduced matrix stays so.
func LongColumns(a view.Polys) Cut { return cutFor(columnDegrees(a)) }

// Evened cuts the long rows and columns of a square b, and a to match. That keeps the determinant, and the row
// space in the first columns. The solution of x·b = a is the first columns of the solution of their system.
func Evened(f *arith.Field, a, b view.Polys) (pieces, even view.Polys) {
	cut := OverlongColumns(b)
	a, t := cut.Pieces(f, a), cut.Apply(f, b).Transposed()
	even = LongColumns(t).Apply(f, t).Transposed()
	pieces = strided.Make[view.Vec](a.Rows, even.Cols)
	pieces.ColRange(0, a.Cols).CopyFrom(a)
	return pieces, even
}

// OverlongColumns cuts the columns that make the rows long, if that halves the sum of the degrees of the rows.
//
// It takes entries by falling degree, one in each row and column. Every other entry is no longer than that of its row or that
// of its column. So once each column is cut for the degree of its own, each row has about the average degree, or that of its own.
func OverlongColumns(a view.Polys) Cut {
	total, rows := 0, make([]int, a.Rows)
	for i := range rows {
		for _, p := range a.Row(i) {
			total, rows[i] = total+p.Len(), max(rows[i], p.Len())
		}
	}
	if a.Cols*ints.Sum(rows) <= 2*total {
		return Cut{}
	}
	entries := ints.Where(len(a.Data), func(at int) bool { return a.Data[at].Len() > 1 })
	slices.SortStableFunc(entries, func(s, t int) int { return a.Data[t].Len() - a.Data[s].Len() })
	degrees, isTaken := make([]int, a.Cols), make([]bool, a.Rows)
	for _, at := range entries {
		if i, j := at/a.Cols, at%a.Cols; !isTaken[i] && degrees[j] == 0 {
			isTaken[i], degrees[j] = true, a.Data[at].Len()-1
		}
	}
	cut := cutFor(degrees)
	after := cut.Added() * (cut.step + 1)
	for i := 0; i < a.Rows && cut.Added() > 0; i++ {
		longest := 0
		for j, p := range a.Row(i) {
			longest = max(longest, min(p.Len(), cut.step), p.Len()-(cut.counts[j]-1)*cut.step)
		}
		after += longest
	}
	if 2*after > ints.Sum(rows) {
		return Cut{}
	}
	return cut
}

// Swells reports whether the product of two square matrices may be far larger than a Popov form whose determinant has this degree.
func Swells(a, b view.Polys, degree int) bool {
	const slack = 4
	weight := func(a, b view.Polys) (sum int) { // bounds the degrees of the columns of ab
		left, bounds := columnDegrees(a), make([]int, b.Cols)
		for k := range b.Rows {
			for j, p := range b.Row(k) {
				if p.Len() > 0 {
					bounds[j] = max(bounds[j], left[k]+p.Len()-1)
				}
			}
		}
		return ints.Sum(bounds)
	}
	most := slack * (degree + a.Rows)
	return weight(a, b) > most && weight(b.Transposed(), a.Transposed()) > most
}
