package sparse

import (
	"context"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/checkpoint"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/matrix"
)

// An Operator is a square matrix A that is known only by its products.
type Operator[E any] interface {
	// Apply returns A·block. It is given about 16 columns at a time, or more over a field of small elements. The calls come one at a time.
	Apply(ctx context.Context, block *matrix.Dense[E]) (*matrix.Dense[E], error)
}

// A Square is what has a spectrum: a *[Matrix], or the result of [FromOperator].
type Square[E any] interface {
	Field() field.Field[E]
	square(ctx context.Context) square
}

// FromOperator takes one of this size over f.
//
// Block Wiedemann holds only a few blocks. Where that does not apply, as over the rationals or with more invariant
// factors than a block has columns, the operator is applied to the identity, and its nonzero entries are held.
func FromOperator[E any](f field.Field[E], size int, a Operator[E]) (Square[E], error) {
	return job.Try(func() Square[E] {
		if requireShape(size, size); a == nil {
			job.Failf("%w: the operator is nil", matrix.ErrShape)
		}
		return operator[E]{route.Of(f), size, a}
	})
}

type operator[E any] struct {
	f    *arith.Field
	size int
	a    Operator[E]
}

func (o operator[E]) Field() field.Field[E] { return arith.Public[E](o.f) }

//nolint:unused // it is called through Square
func (o operator[E]) square(ctx context.Context) square {
	f, quiet := o.f.In(ctx), job.Quiet(ctx)
	return blackBox{f, o.size, o.size, func(dst, src view.Block) {
		product := contents.OpenDense(job.Must(o.a.Apply(quiet, contents.NewDense[matrix.Dense[E]](o.f, f.CloneBlock(src)))))
		if want := (contents.Shape{Rows: dst.Rows, Cols: dst.Cols}); product.Shape() != want {
			job.Failf("%w: the operator took a %v block to a %v one", matrix.ErrShape, want, product.Shape())
		}
		f.CopyBlock(dst, product.EntriesIn(f))
	}}
}

// A blackBox is an operator in the job of its field.
type blackBox struct {
	f             *arith.Field
	size, entries int // entries is for the estimates of its cost
	apply         func(dst, src view.Block)
}

func (a operand) blackBox() blackBox { return blackBox{a.f, a.Rows, a.Len(), a.f.Multiplier(a.Sparse)} }

// operand applies a box to the identity.
func (b blackBox) operand() operand {
	f := b.f
	t, units, columns := f.NewTriplets(0), f.RoomFor(b.size, f.Lanes()), f.RoomFor(b.size, f.Lanes())
	for first := 0; first < b.size; first += units.Cols {
		f.ClearBlock(units)
		for k := range min(units.Cols, b.size-first) {
			f.Copy(units.At(first+k, k), f.One())
		}
		b.apply(columns, units)
		for i := range b.size {
			t.AddRow(i, first, columns.Row(i))
		}
	}
	return operand{f, t.Sum(b.size, b.size)}
}

// whole returns a presentation of the whole module, or nil.
func (b blackBox) whole() *polyMatrix {
	if width := b.firstWidth(); !b.f.Grows && checkpoint.Of(b.f.Ctx) == nil && b.pays(width, b.f) {
		if p := b.present(width); p.isWhole() {
			return p.relations
		}
	}
	return nil
}

func (b blackBox) charPoly() view.Vec {
	if relations := b.whole(); relations != nil {
		return determinantOf(relations)
	}
	return b.operand().charPoly()
}

func (b blackBox) invariantFactors(isLastEnough bool) []view.Vec {
	if relations := b.whole(); relations != nil {
		return chain(b.f, smithOf(relations))
	}
	return b.operand().invariantFactors(isLastEnough)
}
