// Package spectral has what follows the characteristic polynomial of a square matrix: canonical
// forms with their transformations, eigenvalues and eigenspaces, powers and orders.
//
// Vectors are rows. A form comes with a transform such that transform·a = form·transform.
// Transforms are not unique, but each is the same on every run and machine. Over the rationals
// their sequences start from short integer vectors.
//
// What needs irreducible factors works where [ring.Factor] does, and has its errors.
// A matrix that is not square gives an error that wraps [matrix.ErrNotSquare].
package spectral

import (
	"context"
	"errors"

	"github.com/popov/popov/det"
	"github.com/popov/popov/internal/algorithm/factor"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/matrix/sparse"
	"github.com/popov/popov/ring"
)

// The causes of errors, besides those of package matrix.
var (
	ErrNotSimilar    = errors.New("not similar")
	ErrNotSplit      = errors.New("does not split")
	ErrInfiniteOrder = errors.New("the order is infinite")
	ErrOutOfReach    = errors.New("out of reach")
	ErrUnfactored    = errors.New("an integer could not be factored")
)

// A square is a matrix in the job of its field. The algorithms are written for it, and so are compiled once.
type square struct {
	f *arith.Field
	view.Block
}

func open[E any](ctx context.Context, a *matrix.Dense[E]) square {
	m := contents.OpenDense(a)
	m.Shape().RequireSquare()
	return square{m.Field().In(ctx), m.Entries()}
}

// wrap returns entries over the field of a, as users hold them.
func wrap[E any](a *matrix.Dense[E], entries view.Block) *matrix.Dense[E] {
	return contents.NewDense[matrix.Dense[E]](contents.OpenDense(a).Field(), entries)
}

func (a square) dense(entries view.Block) *matrix.Dense[arith.Element] {
	return contents.NewDense[matrix.Dense[arith.Element]](a.f, entries)
}

func entriesOf(a *matrix.Dense[arith.Element], err error) view.Block {
	return contents.OpenDense(job.Must(a, err)).Entries()
}

func (a square) invariantFactors() []view.Vec {
	if a.f.Family == builtin.Rationals && a.Rows*a.Cols >= a.f.Limits.SparseCells {
		if entries, ok := a.f.SparseOf(a.Block, a.Rows*a.Cols/100*a.f.Limits.SparsePercent); ok {
			return coeffsOf(job.Must(sparse.InvariantFactors(a.f.Ctx, contents.NewSparse[sparse.Matrix[arith.Element]](a.f, entries))))
		}
	}
	return coeffsOf(job.Must(det.InvariantFactors(a.f.Ctx, a.dense(a.Block))))
}

func coeffsOf[E any](polys []ring.Poly[E]) (coeffs []view.Vec) {
	for _, p := range polys {
		coeffs = append(coeffs, contents.Coeffs(p))
	}
	return coeffs
}

func (a square) minPoly() view.Vec {
	return contents.Coeffs(job.Must(det.MinPoly(a.f.Ctx, a.dense(a.Block))))
}

func (a square) decompose() route.Decomposition {
	return route.Decompose(a.f, a.Block, a.invariantFactors)
}

// divisorsOf returns the elementary divisors, from the invariant factors.
func divisorsOf(f *arith.Field, factors []view.Vec) []factor.Divisor {
	if len(factors) == 0 {
		return nil
	}
	return factor.Divisors(f, factors, route.Factor(f, factors[len(factors)-1]))
}
