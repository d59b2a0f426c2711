// Package symbolic computes over fields of fractions in some parameters, and over number fields, with no gcd for each operation.
//
// It clears denominators, so that the answer is quotients of polynomials whose degrees it can bound, and finds those from their values on a grid.
// If the ground field is the rationals or a number field, the polynomials have algebraic integers for coefficients. It bounds
// those too, and has a grid in each of some finite fields. A polynomial within both bounds that vanishes at every point is zero.
//
// A guess from one point decides only what to try to prove. The attempts are counted, so each method ends. It fails when they
// run out, or when the field gives too few points or a zero divisor. Package route then computes with fractions.
package symbolic

import (
	"errors"
	"iter"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/fields/fraction"
	"github.com/popov/popov/internal/route/modular"
	"github.com/popov/popov/internal/route/points"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

// A Route solves problems over one field. It is for one goroutine.
type Route struct {
	f, ground *arith.Field
	integers  *modular.Integers // of the ground field, or nil
	variables int
	attempt   int
}

// Over returns the route of f, or nil if f has neither a parameter nor the root of a squarefree rational polynomial at its top.
func Over(f *arith.Field) *Route {
	if f.Family != builtin.Fractions && f.Family != builtin.NumberField {
		return nil
	}
	ground := fraction.Ground(f).In(f.Ctx)
	r := &Route{f: f, ground: ground, integers: modular.IntegersOf(ground), variables: len(fraction.Parameters(f))}
	if r.variables == 0 && r.integers == nil {
		return nil
	}
	return r
}

var laterAttempt = trace.Declare("parameters: a second attempt")

// attempts yields a few, and one more for each point or prime that the input could have been built against.
func (r *Route) attempts(m *cleared) iter.Seq[int] {
	const few, primeBits = 16, 20
	return func(yield func(int) bool) {
		for attempt := 0; attempt < few+m.count+int(slices.Max(m.weights[r.variables+1])/primeBits); attempt++ {
			if laterAttempt.If(attempt > 0); !yield(attempt) {
				return
			}
			r.attempt++
		}
	}
}

// A problem asks for quotients of polynomials in the parameters.
type problem struct {
	*cleared
	bound bound // on the polynomials, and on whatever at finds to be zero
	// There are so many groups. Each has width numerators, and then their denominator.
	groups, width int
	// at sets dst to their values at a point, given those of the matrix, which it may overwrite. It may refuse the point.
	at func(f *arith.Field, dst view.Vec, values view.Block) bool
	// isChoosy says that at refuses some points even if the guess is true. The points then come from a larger field, so that a grid is likely to miss those.
	isChoosy bool
	// whole, if not nil, may find the coefficients with no call of at. It has a row for each polynomial.
	whole func(k *arith.Field, coeffs view.Block, length int) (polys view.Block, ok bool)
}

var (
	byPoints  = trace.Required("values at points, and interpolation")
	refusedAt = trace.Declare("parameters: a point refutes a guess")
)

// quotients returns a row for each group, or fails.
func (r *Route) quotients(p problem) (quotients view.Block, ok bool) {
	defer r.f.Begin(byPoints, p.rows).End()
	degrees, count := p.bound.degrees(), p.groups*(p.width+1)
	memory.Require(8*slices.Max(p.bound[:r.variables+1]), "an entry of the answer")
	bytes := 2 * r.ground.ElementBytes()
	if r.integers != nil {
		bytes = r.integers.Bytes(p.bound.bits())
	}
	memory.Require(degrees.Monomials()*(float64(count)*bytes+float64(8*r.variables)), "the answer")
	lattice := points.NewLattice(degrees)
	quotients, err := job.Try(func() view.Block {
		var polys view.Vec
		if polys, ok = r.inImages(p.cleared, p.bound.bits(), func(k *arith.Field, coeffs view.Vec) (view.Vec, bool) { return r.interpolate(k, coeffs, p, lattice) }); !ok {
			return view.Block{}
		}
		quotients := r.f.NewBlock(p.groups, p.width)
		r.divide(quotients, polys.Block(count, lattice.Len()), lattice)
		return quotients
	})
	return quotients, isUsable(err) && ok
}

// isUsable passes on any error but those for which the route gives up.
func isUsable(err error) bool {
	if !errors.Is(err, points.ErrTooFew) && !errors.Is(err, field.ErrNotInvertible) {
		job.Require(err)
	}
	return err == nil
}

// inImages runs compute on the coefficients of m: in the ground field, or in its images.
func (r *Route) inImages(m *cleared, bits int, compute func(k *arith.Field, coeffs view.Vec) (view.Vec, bool)) (view.Vec, bool) {
	if r.integers == nil {
		return compute(r.ground, m.coefficients(r.ground))
	}
	return r.integers.FromImages(m.coefficients(r.ground), bits, compute)
}

// grid draws the points of this attempt from a field of at least so many.
func (r *Route) grid(k *arith.Field, lattice points.Lattice, least int) (points.Source, points.Grid) {
	source := points.Of(k.In(job.Quiet(k.Ctx)), least)
	return source, lattice.Grid(source, rand.New(rand.NewPCG(uint64(r.attempt), 0)))
}

// pool is the number of points from which to choose so many that must be lucky. It doubles with each of the first attempts.
func (r *Route) pool(lucky int) int {
	const margin, mostDoublings = 4, 10
	if r.variables == 0 {
		return 1
	}
	return max(lucky, int(min(int64(margin*lucky)<<min(r.attempt, mostDoublings), 1<<30)))
}

// interpolate returns the coefficients of each polynomial in turn, over k.
func (r *Route) interpolate(k *arith.Field, coeffs view.Vec, p problem, lattice points.Lattice) (polys view.Vec, ok bool) {
	const batchEntries, perEntry = 1 << 15, 50
	entries := p.rows * (p.cols + 1)
	if p.whole != nil {
		if polys, ok := p.whole(k, coeffs.Block(p.monomials.Rows, entries), lattice.Len()); ok {
			return k.Flat(polys), true
		}
	}
	least := lattice.Longest()
	if p.isChoosy {
		least = r.pool(lattice.Len())
	}
	source, grid := r.grid(k, lattice, least)
	f, evaluate := source.Field, grid.Evaluator(p.monomials, source.Embed(coeffs).Block(p.monomials.Rows, entries))
	results, batch := f.ZeroBlock(grid.Len(), p.groups*(p.width+1)), max(1, min(batchEntries/entries, grid.Len()/8), min(8, p.monomials.Rows))
	k.Expect(float64(grid.Len()) * perEntry)
	var isRefused atomic.Bool
	f.Limits.Threads.For(ints.CeilDiv(grid.Len(), batch), float64(grid.Len())*float64(entries)*perEntry, func(b int) {
		if isRefused.Load() {
			return
		}
		forked, values := f.In(job.Forked(f.Ctx)), evaluate(b*batch, min(grid.Len(), (b+1)*batch))
		for i := range values.Rows {
			if k.Did(perEntry); refusedAt.If(!p.at(forked, results.Row(b*batch+i), values.Row(i).Block(p.rows, p.cols+1))) {
				isRefused.Store(true)
				return
			}
		}
	})
	if isRefused.Load() || results.Cols == 0 {
		return polys, !isRefused.Load()
	}
	return source.Restrict(f.Flat(grid.Interpolate(results)))
}

// probe returns what signature gives at one point. It fails if that is nil, or is not the same in each image of the point.
func (r *Route) probe(m *cleared, signature func(f *arith.Field, values view.Block) []int) (first []int, ok bool) {
	const lucky = 16 // so that a probe seldom misleads
	point := points.NewLattice(make(points.Degrees, r.variables+1))
	ok, err := job.Try(func() bool {
		_, ok := r.inImages(m, 0, func(k *arith.Field, coeffs view.Vec) (view.Vec, bool) {
			source, grid := r.grid(k, point, r.pool(lucky))
			values := grid.Evaluator(m.monomials, source.Embed(coeffs).Block(m.monomials.Rows, m.rows*(m.cols+1)))(0, 1)
			found := signature(source.Field, values.Row(0).Block(m.rows, m.cols+1))
			if first == nil {
				first = found
			}
			return view.Vec{}, found != nil && slices.Equal(first, found)
		})
		return ok
	})
	return first, isUsable(err) && ok
}

// divide sets the quotients, from the coefficients of each polynomial on the lattice.
func (r *Route) divide(quotients, polys view.Block, lattice points.Lattice) {
	width := quotients.Cols
	if r.variables == 0 {
		for i := range quotients.Rows {
			group := polys.RowRange(i*(width+1), (i+1)*(width+1)).Span()
			r.integers.Divide(quotients.Row(i), group.To(width), group.At(width))
		}
		return
	}
	const perCoefficient = 100
	quiet := r.f.In(job.Quiet(r.f.Ctx))
	k, nest := fraction.Of(quiet), fraction.Nester(quiet, lattice.Exponents)
	for i := range quotients.Rows {
		over, row := k.Divider(nest(polys.Row(i*(width+1)+width))), view.Slice[fraction.Fraction](quotients.Row(i))
		r.f.Limits.Threads.For(width, float64(width)*float64(polys.Cols)*perCoefficient, func(j int) {
			r.f.Check()
			row[j] = over(nest(polys.Row(i*(width+1) + j)))
		})
	}
}
