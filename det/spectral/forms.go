package spectral

import (
	"context"
	"slices"

	"github.com/popov/popov/internal/algorithm/factor"
	"github.com/popov/popov/internal/algorithm/krylov"
	"github.com/popov/popov/internal/arith/notation"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/matrix"
)

// Frobenius returns the Frobenius form: the [matrix.Companion] of each invariant factor down the diagonal, each dividing the next.
// It works over any field, in the time of a few products.
func Frobenius[E any](ctx context.Context, a *matrix.Dense[E]) (form, transform *matrix.Dense[E], err error) {
	return withTransform(ctx, a, square.frobenius)
}

// Primary returns the primary rational form, which has a companion matrix for each power of an irreducible in an invariant
// factor. They are in the order of [Eigenvalues] and of their Blocks.
func Primary[E any](ctx context.Context, a *matrix.Dense[E]) (form, transform *matrix.Dense[E], err error) {
	return withTransform(ctx, a, square.primary)
}

// Jordan returns the Jordan form, with its ones above the diagonal, and its blocks as in [Primary].
// If an eigenvalue lies outside the field, the error wraps [ErrNotSplit].
func Jordan[E any](ctx context.Context, a *matrix.Dense[E]) (form, transform *matrix.Dense[E], err error) {
	return withTransform(ctx, a, square.jordan)
}

func withTransform[E any](ctx context.Context, a *matrix.Dense[E], compute func(square) (form, transform view.Block)) (form, transform *matrix.Dense[E], err error) {
	return job.Run2(ctx, func() (*matrix.Dense[E], *matrix.Dense[E]) {
		form, transform := compute(open(ctx, a))
		return wrap(a, form), wrap(a, transform)
	})
}

func (a square) frobenius() (form, transform view.Block) {
	parts := a.decompose()
	return a.f.Companions(parts.Factors()), parts.Basis()
}

func (a square) primary() (form, transform view.Block) {
	parts := a.decompose()
	divisors := divisorsOf(a.f, parts.Factors())
	orders := make([]view.Vec, len(divisors))
	for k, d := range divisors {
		orders[k] = d.Expand(a.f)
	}
	return a.f.Companions(orders), parts.PrimaryBasis(divisors)
}

// jordan turns the sequence v·A^j of each divisor (x - λ)^e into v·(A - λ)^j.
func (a square) jordan() (form, transform view.Block) {
	f, parts := a.f, a.decompose()
	divisors := divisorsOf(a.f, parts.Factors())
	if k := slices.IndexFunc(divisors, func(d factor.Divisor) bool { return d.Base.Len() > 2 }); k >= 0 {
		job.Failf("the characteristic polynomial %w over %s: it has the irreducible factor %s; the primary rational form always exists, from spectral.Primary or popov jordan --primary",
			ErrNotSplit, f.Name, notation.Brief(f, divisors[k].Base))
	}
	form, transform = f.ZeroBlock(a.Rows, a.Rows), f.NewBlock(a.Rows, a.Rows)
	basis, first := parts.PrimaryBasis(divisors), 0
	for _, d := range divisors {
		end, power := first+d.Exponent, f.One()
		krylov.Combine(f, transform.RowRange(first, end), func(j int) view.Vec {
			if j > 0 {
				power = f.MulPolys(power, d.Base)
				f.Copy(form.At(first+j-1, first+j), f.One())
			}
			f.SubFrom(form.At(first+j, first+j), d.Base.At(0))
			return power
		}, basis.RowRange(first, end))
		first = end
	}
	return form, transform
}

// Conjugator returns an invertible p with p·a = b·p. If there is none, the error wraps [ErrNotSimilar].
func Conjugator[E any](ctx context.Context, a, b *matrix.Dense[E]) (*matrix.Dense[E], error) {
	return job.Run(ctx, func() *matrix.Dense[E] {
		first := open(ctx, a)
		open(ctx, b)
		return wrap(a, first.conjugator(square{first.f, contents.OpenDense(b).EntriesIn(first.f)}))
	})
}

func (a square) conjugator(b square) view.Block {
	job.MeterOf(a.f.Ctx).Repeat(2)
	from, to := a.decompose(), b.decompose()
	if !slices.EqualFunc(from.Factors(), to.Factors(), a.f.Equal) {
		job.Failf("the matrices are %w: their invariant factors differ", ErrNotSimilar)
	}
	return entriesOf(matrix.SolveRight(a.f.Ctx, a.dense(to.Basis()), a.dense(from.Basis())))
}

// Krylov returns the rows v, v·a, v·a², ... for each row v of vectors in turn: lengths[i] of them for row i.
// A single length stands for every row. Even one sequence of n rows costs only a few products.
func Krylov[E any](ctx context.Context, a, vectors *matrix.Dense[E], lengths []int) (*matrix.Dense[E], error) {
	return job.Run(ctx, func() *matrix.Dense[E] { return wrap(a, open(ctx, a).krylov(contents.OpenDense(vectors), lengths)) })
}

func (a square) krylov(vectors *contents.Dense, lengths []int) view.Block {
	vectors.Field().Required()
	shape, total := vectors.Shape(), 0
	if shape.RequireFit(contents.Shape{Rows: a.Rows, Cols: a.Cols}, shape.Cols == a.Rows, "multiply"); len(lengths) == 1 {
		lengths = ints.Repeat(shape.Rows, lengths[0])
	} else if len(lengths) != shape.Rows {
		job.Failf("%w: there are %d lengths for %d vectors", matrix.ErrShape, len(lengths), shape.Rows)
	}
	for _, length := range lengths {
		if total += length; length < 0 || total < 0 {
			job.Failf("%w: a sequence cannot have the length %d", matrix.ErrShape, length)
		}
	}
	contents.Shape{Rows: total, Cols: a.Cols}.RequireValid()
	starts := vectors.EntriesIn(a.f)
	a.f.Expect(2 * a.f.ProductCost(total, a.Rows, a.Rows))
	rows := a.f.NewBlock(total, a.Cols)
	if a.Rows > 0 {
		krylov.Of(a.f, a.Block).Iterates(rows, starts, lengths)
	}
	return rows
}
