package polymatrix

import (
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/ints"
)

// weights counts the coefficients of a matrix.
type weights struct {
	rows, cols             []int // the coefficients in each
	longestRow, longestCol []int // the longest entry in each
	total, longest         int
}

func weigh(a *work, from, to int) weights {
	m, n := a.Rows(), a.Cols()
	counts := make([]int, 2*(m+n))
	w := weights{rows: counts[:m], longestRow: counts[m : 2*m], cols: counts[2*m : 2*m+n], longestCol: counts[2*m+n:]}
	for i := range m {
		sum, longest := 0, 0
		for j, p := range a.entries().Row(i) {
			length := max(0, min(p.Len(), to)-from)
			sum, longest = sum+length, max(longest, length)
			w.cols[j], w.longestCol[j] = w.cols[j]+length, max(w.longestCol[j], length)
		}
		w.rows[i], w.longestRow[i] = sum, longest
		w.total, w.longest = w.total+sum, max(w.longest, longest)
	}
	return w
}

// isUneven reports whether padding every entry to the longest would more than double the coefficients.
func (w weights) isUneven() bool { return len(w.rows)*len(w.cols)*w.longest > 2*w.total }

// A dimension is one along which a product can be split.
type dimension int

const (
	leftRows dimension = iota
	rightColumns
	leftColumns
	rightRows
)

// classes are the heavy and the light lines of one dimension.
type classes struct {
	dimension
	heavy, light []int
}

// classesOf reports false if no dimension is worth a split.
func classesOf(f *arith.Field, left, right weights) (c classes, ok bool) {
	if left.isUneven() || right.isUneven() {
		if c, ok = mostUneven(f, left, right); ok {
			return c, true
		}
	}
	if c, ok = right.constantColumns(rightColumns); ok {
		return c, true
	}
	return left.constantColumns(leftColumns)
}

// constantColumns takes those apart if they are a quarter of a long matrix, as in a basis for a spread shift. They need no transforms.
func (w weights) constantColumns(d dimension) (c classes, ok bool) {
	const long = 64
	if w.longest < long {
		return c, false
	}
	heavy, light := ints.Split(len(w.cols), func(j int) bool { return w.longestCol[j] > 1 })
	return classes{d, heavy, light}, 4*len(light) >= len(w.cols)
}

// mostUneven splits the dimension whose heaviest line is farthest above the average.
func mostUneven(f *arith.Field, left, right weights) (c classes, ok bool) {
	const heavy = 1.5 // times the average
	dimensions, worst := [][]int{leftRows: left.rows, rightColumns: right.cols, leftColumns: left.cols, rightRows: right.rows}, heavy
	for d, longest := range [][]int{left.longestRow, right.longestCol, left.longestCol, right.longestRow} {
		counts := dimensions[d]
		average, light, lines := float64(ints.Sum(counts))/float64(len(counts)), 0, 0
		isHeavy := func(i int) bool { return float64(counts[i]) > heavy*average }
		for i := range counts {
			if !isHeavy(i) {
				light, lines = max(light, longest[i]), lines+1
			}
		}
		// With transforms, a split takes those of the other factor twice. Then it must shorten most lines, or take out some that are far heavier.
		ratio, isShorter := float64(ints.Max(0, counts))/average, 2*lines*(slices.Max(longest)-light) >= len(counts)*slices.Max(longest)
		if ratio > worst && (f.Transforms == nil || isShorter || ratio > 4*heavy) {
			c.dimension, worst = dimension(d), ratio
			c.heavy, c.light = ints.Split(len(counts), isHeavy)
		}
	}
	return c, len(c.heavy) > 0
}

// window takes the two classes in turn.
func (c classes) window(a, b *work, from, to int) *work {
	restore := ints.Order(slices.Concat(c.heavy, c.light))
	switch c.dimension {
	case leftRows:
		return window(a.SelectRows(c.heavy), b, from, to).Stack(window(a.SelectRows(c.light), b, from, to)).SelectRows(restore)
	case rightColumns:
		return window(a, b.SelectColumns(c.heavy), from, to).Augment(window(a, b.SelectColumns(c.light), from, to)).SelectColumns(restore)
	default:
		return window(a.SelectColumns(c.heavy), b.SelectRows(c.heavy), from, to).Add(window(a.SelectColumns(c.light), b.SelectRows(c.light), from, to))
	}
}
