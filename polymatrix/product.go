package polymatrix

import (
	"context"
	"math"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/ints"
	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/scratch"
	"github.com/popov/popov/internal/trace"
)

// Mul returns ab. It is [UnbalancedMultiplication] without a context.
func (a *Matrix[E]) Mul(b *Matrix[E]) *Matrix[E] {
	a.mustFit(b, a.Cols() == b.Rows(), "multiply")
	return newSolver(context.Background(), a).mul(a, b)
}

// UnbalancedMultiplication returns ab, at a cost that follows the average degrees
// of the rows and columns. It sorts them into classes of like degree, cuts long
// entries into pieces, and multiplies each class by transforms or by Karatsuba's method.
func UnbalancedMultiplication[E any](ctx context.Context, a, b *Matrix[E]) (*Matrix[E], error) {
	return job.Run(ctx, func() *Matrix[E] {
		job.Require(a.fits(b, a.Cols() == b.Rows(), "multiply"))
		return newSolver(ctx, a).mul(a, b)
	})
}

// A solver runs the algorithms of one job.
type solver[E any] struct{ *arith.Ops[E] }

func newSolver[E any](ctx context.Context, a *Matrix[E]) solver[E] {
	return solver[E]{arith.New(ctx, a.field)}
}

// part returns the solver for the work between two fractions of that of s.
func (s solver[E]) part(from, to float64) solver[E] {
	ctx := job.Part(s.Ctx, from, to)
	if ctx == s.Ctx {
		return s
	}
	return solver[E]{arith.New(ctx, s.Field)}
}

var (
	splitsClasses = trace.Declare("product: classes of degrees")
	cutsEntries   = trace.Declare("product: long entries cut into pieces")
)

func (s solver[E]) mul(a, b *Matrix[E]) *Matrix[E] { return s.window(a, b, 0, math.MaxInt) }

// window returns the coefficients of ab from up to but excluding to.
func (s solver[E]) window(a, b *Matrix[E], from, to int) *Matrix[E] {
	job.Check(s.Ctx)
	left := weigh(a, 0, to)
	skip := max(0, from-left.longest+1) // lower terms of b cannot reach the window
	right := weigh(b, skip, to)
	if left.longest == 0 || right.longest == 0 {
		return zero(a.field, a.Rows(), b.Cols())
	}
	if skip > 0 {
		b, from, to = b.Shift(-skip), from-skip, to-skip
	}
	to = min(to, left.longest+right.longest-1)

	padded := a.Cols()*(a.Rows()*left.longest+b.Cols()*right.longest) + a.Rows()*b.Cols()*to
	if (left.isUneven() || right.isUneven()) && padded > s.Limits.PaddingSlack {
		if c := s.byClasses(a, b, left, right, from, to); splitsClasses.If(c != nil) {
			return c
		}
	}
	switch {
	case cutsEntries.If(worthCutting(left.longest, right.longest, a.Rows(), min(a.Cols(), b.Cols()))):
		return s.byPieces(a, b, pieceLength(right.longest), from, to)
	case worthCutting(right.longest, left.longest, b.Cols(), min(a.Cols(), a.Rows())):
		return s.byPieces(b.Transpose(), a.Transpose(), pieceLength(left.longest), from, to).Transpose()
	}
	return s.balanced(a, b, left, right, from, to)
}

// weights counts the coefficients of a matrix.
type weights struct {
	rows, cols             []int // the coefficients in each
	longestRow, longestCol []int // the longest entry in each
	total, longest         int
}

func weigh[E any](a *Matrix[E], from, to int) weights {
	m, n := a.Rows(), a.Cols()
	counts := make([]int, 2*(m+n))
	w := weights{rows: counts[:m], longestRow: counts[m : 2*m], cols: counts[2*m : 2*m+n], longestCol: counts[2*m+n:]}
	for i := range m {
		sum, longest := 0, 0
		for j, p := range a.entries.Row(i) {
			length := max(0, min(len(p), to)-from)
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

// byClasses splits the most uneven dimension into its heavy and its light part. It returns nil if none is uneven.
func (s solver[E]) byClasses(a, b *Matrix[E], left, right weights, from, to int) *Matrix[E] {
	const heavy = 1.5 // times the average
	dimensions, chosen, worst := [][]int{left.rows, right.cols, left.cols, right.rows}, -1, heavy
	average := func(counts []int) float64 { return float64(ints.Sum(counts)) / float64(len(counts)) }
	for d, counts := range dimensions {
		if ratio := float64(ints.Max(0, counts)) / average(counts); ratio > worst {
			chosen, worst = d, ratio
		}
	}
	if chosen < 0 {
		return nil
	}
	counts := dimensions[chosen]
	limit := heavy * average(counts)
	first, second := ints.Split(len(counts), func(i int) bool { return float64(counts[i]) > limit })
	if len(first) == 0 {
		return nil
	}
	restore := ints.Order(append(first[:len(first):len(first)], second...))
	switch chosen {
	case 0:
		return s.window(a.pickRows(first), b, from, to).Stack(s.window(a.pickRows(second), b, from, to)).pickRows(restore)
	case 1:
		return s.window(a, b.pickColumns(first), from, to).Augment(s.window(a, b.pickColumns(second), from, to)).pickColumns(restore)
	}
	return s.window(a.pickColumns(first), b.pickRows(first), from, to).Add(s.window(a.pickColumns(second), b.pickRows(second), from, to))
}

func pieceLength(short int) int { return 3*short + 1 }

// worthCutting reports whether a long factor of few rows would make a short square one be transformed at too many points.
func worthCutting(long, short, rows, size int) bool {
	return short > 1 && long > 2*pieceLength(short) && size > 2*rows
}

// byPieces turns each row of a into several of the given length.
func (s solver[E]) byPieces(a, b *Matrix[E], length, from, to int) *Matrix[E] {
	pieces := ints.CeilDiv(min(to, a.Degree()+1), length)
	tall := zero(a.field, pieces*a.Rows(), a.Cols()).mapped(func(i, j int, _ []E) []E {
		return slice(s.Ops, a.entries.At(i/pieces, j), i%pieces*length, (i%pieces+1)*length)
	})
	products := s.window(tall, b, 0, to)
	return zero(a.field, a.Rows(), b.Cols()).mapped(func(i, j int, _ []E) []E {
		sum := s.Zeros(to)
		for k := range pieces {
			s.AddTo(sum[k*length:], arith.Truncated(products.entries.At(i*pieces+k, j), to-k*length))
		}
		return s.Trim(sum[from:])
	})
}

// balanced treats every entry as though it were the longest of its matrix.
func (s solver[E]) balanced(a, b *Matrix[E], left, right weights, from, to int) *Matrix[E] {
	c := zero(a.field, a.Rows(), b.Cols())
	length := func(i, j int) int {
		if left.longestRow[i] == 0 || right.longestCol[j] == 0 {
			return 0
		}
		return max(0, min(to, left.longestRow[i]+right.longestCol[j]-1)-from)
	}
	starts := make([]int, c.Rows()+1)
	for i := range c.Rows() {
		starts[i+1] = starts[i]
		for j := range c.Cols() {
			starts[i+1] += length(i, j)
		}
	}
	all := scratch.Fresh[E](starts[c.Rows()])
	s.EachRow(c.Rows(), 8*c.Cols(), func(i int) {
		row, store := c.entries.Row(i), all[starts[i]:]
		for j := range row {
			row[j], store = store[:length(i, j)], store[length(i, j):]
		}
	})
	s.MulPolyMatrices(c.entries, a.entries, b.entries, left.longest, right.longest, from, to)
	s.EachRow(c.Rows(), 16*c.Cols(), func(i int) {
		row := c.entries.Row(i)
		for j, p := range row {
			row[j] = s.Trim(p)
		}
	})
	return c
}
