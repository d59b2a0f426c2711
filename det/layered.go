package det

import (
	"context"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/ints"
	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/polyjob"
	"github.com/popov/popov/internal/raw"
	"github.com/popov/popov/internal/scratch"
	"github.com/popov/popov/internal/strided"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// A layered matrix is the storage for low degrees: X^s - Σ X^(s-l)·N[l], over l ≥ 1.
//
// The row degrees s are positive and do not increase, so the layer N[l] needs only
// its first rows, those of degree l or more. The layers are stacked into one
// constant matrix with as many rows as the determinant has degree. For xI - M, that is M.
type layered[E any] struct {
	*arith.Ops[E]
	degrees  []int
	starts   []int // layer l is the rows from starts[l-1] up to starts[l]
	stack    strided.Block[E]
	borrowed bool // the stack is not scratch memory of its own
}

func shaped[E any](o *arith.Ops[E], degrees []int) *layered[E] {
	a := &layered[E]{Ops: o, degrees: degrees, starts: make([]int, ints.Max(0, degrees)+1)}
	for l, height := 1, len(degrees); l < len(a.starts); l++ {
		for degrees[height-1] < l {
			height--
		}
		a.starts[l] = a.starts[l-1] + height
	}
	return a
}

// newLayered leaves the layers arbitrary.
func newLayered[E any](o *arith.Ops[E], degrees []int) *layered[E] {
	a := shaped(o, degrees)
	a.stack = scratch.Block[E](a.degree(), len(degrees))
	return a
}

// characteristic views m as xI - m.
func characteristic[E any](o *arith.Ops[E], m strided.Block[E]) *layered[E] {
	a := shaped(o, ints.Repeat(m.Rows, 1))
	a.stack, a.borrowed = m, true
	return a
}

func (a *layered[E]) release() {
	if !a.borrowed {
		scratch.Put(a.stack.Data)
	}
}

func (a *layered[E]) size() int   { return len(a.degrees) }
func (a *layered[E]) layers() int { return len(a.starts) - 1 }
func (a *layered[E]) degree() int { return a.starts[a.layers()] }

func (a *layered[E]) layer(l int) strided.Block[E] {
	return a.stack.RowRange(a.starts[l-1], a.starts[l])
}

// height is the number of rows of degree l or more.
func (a *layered[E]) height(l int) int {
	switch {
	case l < 1:
		return a.size()
	case l > a.layers():
		return 0
	}
	return a.starts[l] - a.starts[l-1]
}

// corner returns the principal submatrix from index first on.
func (a *layered[E]) corner(first int) *layered[E] {
	size := a.size() - first
	if a.degrees[first] == 1 {
		return characteristic(a.Ops, a.stack.View(first, first, size, size))
	}
	c := newLayered(a.Ops, a.degrees[first:])
	for l := 1; l <= c.layers(); l++ {
		a.Copy(c.layer(l), a.layer(l).View(first, first, c.height(l), size))
	}
	return c
}

// layeredFrom converts a matrix with no constant row, whose leading matrix is the identity.
func layeredFrom[E any](ctx context.Context, p *polymatrix.Matrix[E]) *layered[E] {
	degrees := p.RowDegrees(nil)
	order := ints.Order(ints.Negated(degrees))
	a := newLayered(arith.New(ctx, p.Field()), strided.Pick(degrees, order))
	a.EachRow(a.size(), 8*a.degree(), func(i int) {
		for l := 1; l <= a.degrees[i]; l++ {
			a.Clear(a.layer(l).Row(i))
		}
		for j, column := range order {
			for k, x := range arith.Truncated(raw.Poly[E](p.At(order[i], column)).Coeffs(), a.degrees[i]) {
				a.stack.Put(a.starts[a.degrees[i]-k-1]+i, j, a.Neg(x))
			}
		}
	})
	return a
}

func (a *layered[E]) polyMatrix() *polymatrix.Matrix[E] {
	var row strided.Block[E] // a polynomial in each of its rows
	return polyjob.Build(a.Field, a.size(), a.size(), func(i, j int) ring.Poly[E] {
		degree := a.degrees[i]
		if j == 0 {
			coeffs := a.ZeroBlock(degree+1, a.size())
			for l := 1; l <= degree; l++ {
				a.SubFrom(coeffs.Row(degree-l), a.layer(l).Row(i))
			}
			coeffs.Put(degree, i, a.One())
			row = coeffs.Transposed()
		}
		return a.poly(row.Row(j))
	})
}

func (a *layered[E]) poly(coeffs []E) ring.Poly[E] {
	return ring.Poly[E](raw.NewPoly(a.Field, a.Trim(coeffs)))
}

// A method is a way to take the next step towards a determinant.
type method int

const (
	byKrylov method = iota
	byLinearStep
	byKernelBasis
)

// methodFor picks the fastest for a matrix of this size whose determinant has this degree.
func methodFor[E any](o *arith.Ops[E], size, degree int) method {
	const withoutTransforms = 4 // linear algebra stays ahead for so much longer
	krylov, average := o.Limits.KrylovDegree, o.Limits.LinearStepDegree
	if degree <= krylov && degree <= 2*average*size {
		return byKrylov
	}
	if o.Native() && !o.HasFastTransforms() {
		if degree <= withoutTransforms*krylov && 2*size*degree*degree <= krylov*krylov*krylov {
			return byKrylov
		}
		average *= withoutTransforms
	}
	if size > 1 && degree <= average*size {
		return byLinearStep
	}
	return byKernelBasis
}

// determinant is Algorithm 2 at low degree. It releases a.
func (a *layered[E]) determinant(ctx context.Context) ring.Poly[E] {
	switch methodFor(a.Ops, a.size(), a.degree()) {
	case byKrylov:
		defer a.release()
		return polyjob.Product(a.Field, a.spin(nil).diagonal())
	case byKernelBasis:
		p := a.polyMatrix()
		a.release()
		return algorithm2(ctx, p)
	}
	b, quotient := a.step(job.Part(ctx, 0, 0.4))
	a.release()
	share := 0.4 + 0.6*float64(b.degree())/float64(a.degree())
	return b.determinant(job.Part(ctx, 0.4, share)).Mul(quotient.determinant(job.Part(ctx, share, 1)))
}

// A recurrence multiplies by x modulo a layered matrix.
//
// A class v is held as the start of the expansion of v·A⁻¹ at infinity: a state,
// laid out like a column of the stack. The next terms are state·stack, and the others move down one layer.
type recurrence[E any] struct {
	*layered[E]
	moves []move
}

type move struct{ to, from, length int }

func (a *layered[E]) recurrence() recurrence[E] {
	var moves []move
	for l := 1; l < a.layers(); l++ {
		next := move{a.starts[l], a.starts[l-1], a.height(l + 1)}
		if last := len(moves) - 1; last >= 0 && moves[last].from+moves[last].length == next.from {
			moves[last].length += next.length
		} else {
			moves = append(moves, next)
		}
	}
	return recurrence[E]{a, moves}
}

// advance sets next to x·states. Only the first so many layers of the states may be nonzero.
func (r recurrence[E]) advance(next, states strided.Block[E], layers int) {
	if len(r.moves) == 0 && layers > 0 {
		r.Multiply(strided.Set, next, states, r.stack)
		return
	}
	r.advanceLayers(next, states, r.starts[min(layers, r.layers())])
}

func (r recurrence[E]) advanceLayers(next, states strided.Block[E], depth int) {
	r.Multiply(strided.Set, next.ColRange(0, r.size()), states.ColRange(0, depth), r.stack.RowRange(0, depth))
	r.EachRow(next.Rows, next.Cols, func(i int) {
		for _, m := range r.moves {
			copy(next.Row(i)[m.to:][:m.length], states.Row(i)[m.from:])
		}
	})
}
