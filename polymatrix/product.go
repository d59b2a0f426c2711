package polymatrix

import (
	"context"
	"math"

	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/ring"
)

// Mul returns ab. It is [UnbalancedMultiplication] without a context.
func (a *Matrix[E]) Mul(b *Matrix[E]) *Matrix[E] {
	return public[E](mul(a.working(), a.operand(b, a.Cols() == b.Rows(), "multiply")))
}

// MulVec returns the product of a by the column v.
func (a *Matrix[E]) MulVec(v []ring.Poly[E]) []ring.Poly[E] {
	return a.Mul(job.Must(FromSlice(a.Field(), len(v), 1, v))).Column(0)
}

// UnbalancedMultiplication returns ab, at a cost that follows the average degrees
// of the rows and columns. It sorts them into classes of like degree, cuts long
// entries into pieces, and multiplies each class by transforms or by Karatsuba's method.
func UnbalancedMultiplication[E any](ctx context.Context, a, b *Matrix[E]) (*Matrix[E], error) {
	return contents.Compute(ctx, a, func(a *work) *work {
		length := max(contents.Open(a).AverageDegree(), contents.Open(b).AverageDegree()) + 1
		a.field().Expect(a.field().PolyProductCost(a.Rows(), a.Cols(), b.Cols(), length))
		return a.Mul(b.working())
	})
}

var (
	splitsClasses = trace.Declare("product: classes of degrees")
	cutsEntries   = trace.Declare("product: long entries cut into pieces")
)

func mul(a, b *work) *work { return window(a, b, 0, math.MaxInt) }

// window returns the coefficients of ab from up to but excluding to.
func window(a, b *work, from, to int) *work {
	a.field().Check()
	left := weigh(a, 0, to)
	skip := max(0, from-left.longest+1) // lower terms of b cannot reach the window
	right := weigh(b, skip, to)
	if left.longest == 0 || right.longest == 0 {
		return zero(a.field(), a.Rows(), b.Cols())
	}
	if skip > 0 {
		b, from, to = b.Shift(-skip), from-skip, to-skip
	}
	to = min(to, left.longest+right.longest-1)

	padded := a.Cols()*(a.Rows()*left.longest+b.Cols()*right.longest) + a.Rows()*b.Cols()*to
	if padded > a.field().Limits.PaddingSlack {
		if parts, ok := classesOf(a.field(), left, right); splitsClasses.If(ok) {
			return parts.window(a, b, from, to)
		}
	}
	switch {
	case cutsEntries.If(worthCutting(left.longest, right.longest, a.Rows(), min(a.Cols(), b.Cols()))):
		return byPieces(a, b, pieceLength(right.longest), from, to)
	case worthCutting(right.longest, left.longest, b.Cols(), min(a.Cols(), a.Rows())):
		return byPieces(b.Transpose(), a.Transpose(), pieceLength(left.longest), from, to).Transpose()
	}
	return balanced(a, b, left, right, from, to)
}

func pieceLength(short int) int { return 3*short + 1 }

// worthCutting reports whether a long factor of few rows would make a short square one be transformed at too many points.
func worthCutting(long, short, rows, size int) bool {
	return short > 1 && long > 2*pieceLength(short) && size > 2*rows
}

// byPieces turns each row of a into several of the given length.
func byPieces(a, b *work, length, from, to int) *work {
	f, pieces := a.field(), ints.CeilDiv(min(to, a.Degree()+1), length)
	tall := build(f, pieces*a.Rows(), a.Cols(), func(i, j int) view.Vec {
		return f.Window(a.entries().At(i/pieces, j), i%pieces*length, (i%pieces+1)*length)
	})
	products := window(tall, b, 0, to).entries()
	return build(f, a.Rows(), b.Cols(), func(i, j int) view.Vec {
		sum := f.Zeros(to)
		for k := range pieces {
			f.AddTo(sum.From(k*length), products.At(i*pieces+k, j).Truncate(to-k*length))
		}
		return f.Trim(sum.From(from))
	})
}

// balanced treats every entry as though it were the longest of its matrix.
func balanced(a, b *work, left, right weights, from, to int) *work {
	f, c := a.field(), strided.Make[view.Vec](a.Rows(), b.Cols())
	length := func(i, j int) int {
		if left.longestRow[i] == 0 || right.longestCol[j] == 0 {
			return 0
		}
		return max(0, min(to, left.longestRow[i]+right.longestCol[j]-1)-from)
	}
	f.EachRange(c.Rows, c.Cols*(8+to-from), func(first, last int) { // new memory is cleared, which is worth sharing
		total := 0
		for i := first; i < last; i++ {
			for j := range c.Cols {
				total += length(i, j)
			}
		}
		for i, store := first, f.New(total); i < last; i++ {
			for j, row := 0, c.Row(i); j < len(row); j++ {
				row[j], store = store.To(length(i, j)), store.From(length(i, j))
			}
		}
	})
	f.MulPolyMatrices(c, a.entries(), b.entries(), left.longest, right.longest, from, to)
	f.EachRow(c.Rows, 16*c.Cols, func(i int) {
		row := c.Row(i)
		for j, p := range row {
			row[j] = f.Trim(p)
		}
	})
	return a.with(c)
}
