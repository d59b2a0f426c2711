package sparse

import (
	"context"

	"github.com/popov/popov/det"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/checkpoint"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/pattern"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/ring"
)

// A square is a matrix or an operator, in the job of its field.
type square interface {
	charPoly() view.Vec
	// invariantFactors may leave out all but the last, if that is enough.
	invariantFactors(isLastEnough bool) []view.Vec
}

//nolint:unused // it is called through Square
func (a *Matrix[E]) square(ctx context.Context) square {
	m := bind(ctx, a.open())
	m.shape().RequireSquare()
	return m
}

func polynomials[E any](ctx context.Context, a Square[E], compute func(square) []view.Vec) ([]ring.Poly[E], error) {
	return job.Run(ctx, func() (polys []ring.Poly[E]) {
		if a == nil {
			job.Fail(arith.ErrNoField)
		}
		for _, coeffs := range compute(a.square(ctx)) {
			polys = append(polys, contents.NewPoly[ring.Poly[E]](route.Of(a.Field()), coeffs))
		}
		return polys
	})
}

// CharPoly is that of package det. For a matrix with w entries in a row, it takes about 2wn² operations, and memory for a few blocks.
// Over the rationals, it and the two below heed popov.WithCheckpoint, and share their saved work with their dense twins.
func CharPoly[E any](ctx context.Context, a Square[E]) (ring.Poly[E], error) {
	return job.Run(ctx, func() ring.Poly[E] {
		return job.Must(polynomials(ctx, a, func(a square) []view.Vec { return []view.Vec{a.charPoly()} }))[0]
	})
}

// InvariantFactors is that of package det.
func InvariantFactors[E any](ctx context.Context, a Square[E]) ([]ring.Poly[E], error) {
	return polynomials(ctx, a, func(a square) []view.Vec { return a.invariantFactors(false) })
}

// MinPoly is that of package det.
func MinPoly[E any](ctx context.Context, a Square[E]) (ring.Poly[E], error) {
	return job.Run(ctx, func() ring.Poly[E] {
		factors := job.Must(polynomials(ctx, a, func(a square) []view.Vec { return a.invariantFactors(true) }))
		if len(factors) == 0 {
			return ring.Monomial(a.Field(), 0)
		}
		return factors[len(factors)-1]
	})
}

// similarity is what a route runs, in the field itself or modulo primes.
var similarity route.SparseSimilarity

func init() {
	similarity = route.SparseSimilarity{
		CharPoly: func(f *arith.Field, a arith.Sparse) view.Vec {
			return product(f, operand{f, a}.byBlocks(a.Components(), func(block operand) []cyclic { return block.cyclicParts(true) }))
		},
		InvariantFactors: func(f *arith.Field, a arith.Sparse) []view.Vec {
			return chain(f, operand{f, a}.byBlocks(a.Islands(), func(block operand) []cyclic { return block.cyclicParts(false) }))
		},
	}
}

// routed lets each block take its own route. A checkpoint keeps the images of the whole matrix.
func (a operand) routed(blocks func() [][]int, isProductEnough bool, compute func(route.SparseRoute, arith.Sparse) []view.Vec) []cyclic {
	if checkpoint.Of(a.f.Ctx) != nil || !a.f.Grows {
		return once(compute(route.ForSparse(a.f, a.Rows), a.Sparse))
	}
	return a.byBlocks(blocks(), func(block operand) []cyclic {
		if !route.StaysSparse(a.f, block.Sparse) {
			return block.denseParts(isProductEnough)
		}
		return once(compute(route.ForSparse(a.f, block.Rows), block.Sparse))
	})
}

func (a operand) charPoly() view.Vec {
	return product(a.f, a.routed(a.Components, true, func(r route.SparseRoute, a arith.Sparse) []view.Vec { return []view.Vec{r.CharPoly(a, similarity)} }))
}

func (a operand) invariantFactors(isLastEnough bool) []view.Vec {
	return chain(a.f, a.routed(a.Islands, false, func(r route.SparseRoute, a arith.Sparse) []view.Vec {
		if isLastEnough {
			return []view.Vec{r.MinPoly(a, similarity)}
		}
		return r.InvariantFactors(a, similarity)
	}))
}

// byBlocks gathers the parts of the blocks down the diagonal, of which the first is the largest.
func (a operand) byBlocks(blocks [][]int, partsOf func(block operand) []cyclic) (parts []cyclic) {
	if len(blocks) == 1 {
		return partsOf(a)
	}
	f, places := a.f, pattern.Places(a.Rows, nil)
	job.MeterOf(f.Ctx).Repeat(len(ints.Where(len(blocks), func(k int) bool { return 5*len(blocks[k]) > 4*len(blocks[0]) })))
	for _, indices := range blocks {
		if f.Check(); len(indices) == 1 {
			parts = memory.Append(parts, cyclic{f.SubPolys(f.X(), a.At(indices[0], indices[0])), 1})
			continue
		}
		for k, i := range indices {
			places[i] = int32(k)
		}
		parts = append(parts, partsOf(operand{f, f.SparseSelect(a.Sparse, indices, places, len(indices))})...)
		for _, i := range indices {
			places[i] = -1
		}
	}
	return parts
}

var (
	widerBlock    = trace.Declare("block Wiedemann: a wider block")
	denseSpectrum = trace.Declare("block Wiedemann: left to the dense method")
)

// cyclicParts tries ever wider blocks while they pay, and then the dense method. So it ends, and never guesses.
// If their product is enough, the parts need not be cyclic.
func (a operand) cyclicParts(isProductEnough bool) (parts []cyclic) {
	const wider = 4
	if a.f.Grows {
		return a.denseParts(isProductEnough)
	}
	w := a.f.Widened()
	wide := operand{w.Wide, arith.Sparse{Pattern: a.Pattern, Values: w.There(a.Values)}}
	box := wide.blackBox()
	for width := box.firstWidth(); parts == nil && box.pays(width, a.f); width *= wider {
		widerBlock.If(width > box.firstWidth())
		p := box.present(width)
		isWhole := p.isWhole()
		if !isWhole && !p.holds() {
			continue
		}
		if isProductEnough {
			parts = []cyclic{{determinantOf(p.relations), 1}}
		} else {
			parts = smithOf(p.relations)
		}
		if !isWhole {
			parts, _ = wide.complete(parts, width)
		}
	}
	if denseSpectrum.If(parts == nil) {
		return a.denseParts(isProductEnough)
	}
	for k := range parts {
		parts[k].order = w.Back(parts[k].order)
	}
	return parts
}

func (a operand) denseParts(isProductEnough bool) (parts []cyclic) {
	dense := contents.NewDense[denseMatrix](a.f, a.f.DenseOf(a.Sparse))
	if isProductEnough {
		return []cyclic{{contents.Coeffs(job.Must(det.CharPoly(a.f.Ctx, dense))), 1}}
	}
	for _, p := range job.Must(det.InvariantFactors(a.f.Ctx, dense)) {
		parts = append(parts, cyclic{contents.Coeffs(p), 1})
	}
	return parts
}
