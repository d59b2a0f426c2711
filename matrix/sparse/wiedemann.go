package sparse

import (
	"math/rand/v2"
	"slices"

	"github.com/popov/popov/det"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
)

type (
	polyMatrix  = polymatrix.Matrix[arith.Element]
	denseMatrix = matrix.Dense[arith.Element]
)

var (
	byWiedemann = trace.Required("block Wiedemann")
	shortRank   = trace.Declare("block Wiedemann: the rank falls short")
)

// firstWidth takes more vectors where elements are narrow, up to a word of bits.
func (b blackBox) firstWidth() int {
	if !b.f.HasKernels() {
		return b.f.Limits.WiedemannWidth
	}
	return b.f.Limits.WiedemannWidth * min(4, max(1, b.f.Lanes()/simd.SparseLanes))
}

// terms is the length of the sequence: the degrees on its two sides, and a margin for small fields.
func (b blackBox) terms(width int) int { return 2*ints.CeilDiv(b.size, width) + 8 }

func (b blackBox) productCost(width int) float64 {
	return b.f.SparseCost(b.entries+2*b.size, b.size, width)
}

func (b blackBox) cost(width int) float64 {
	const withDeterminant = 1.5
	return float64(b.terms(width))*b.productCost(width) + withDeterminant*b.f.ApproximantCost(2*width, width, b.terms(width))
}

// pays weighs so many vectors against the dense method in f.
func (b blackBox) pays(width int, f *arith.Field) bool {
	const denseProducts = 1.5
	n := b.size
	return width < n && (b.cost(width)*float64(f.Limits.WiedemannPercent)/100 < denseProducts*f.ProductCost(n, n, n) || !route.FitsDensely(f, n, n))
}

// A presentation is what block Wiedemann finds from a block V: rows g of polynomials that may be the relations Σ A^k·V·g[k] = 0.
type presentation struct {
	blackBox
	start     view.Block
	relations *polyMatrix
	degree    int  // the sum of those of the rows
	hasGap    bool // every other row of the approximant basis has a higher degree than these
}

// present takes the terms T[i] = (U·A^i·V)ᵀ, for drawn U and V. That is Coppersmith's method, and the draws decide only the time.
//
// Let G be a reduced basis of the true relations. Its degrees add up to the dimension of the span W of the iterates of V, and on W its Smith form
// gives the invariant factors. Each row, reversed and with a remainder of lower degree, is an approximant of [T; -I] of the same degree.
// So the lowest rows of a minimal basis have no higher degrees than those of G, one by one. Those rows are the result.
func (b blackBox) present(width int) presentation {
	f, length := b.f, b.terms(width)
	f.Expect(b.cost(width))
	defer f.Begin(byWiedemann, b.size).End()
	random := rand.New(rand.NewPCG(uint64(width), 0))
	p := presentation{blackBox: b, start: f.RoomFor(b.size, width)}
	for i := range b.size {
		f.Draw(p.start.Row(i), random)
	}
	project, x, next := f.Multiplier(projection(f, width, b.size, random)), f.CloneBlock(p.start), f.NewBlock(b.size, width)
	term, terms := f.NewBlock(width, width), f.RoomFor(length, width*width)
	for i := range length {
		if i > 0 {
			b.apply(next, x)
			x, next = next, x
		}
		project(term, x)
		f.Transpose(terms.Row(i).Block(width, width), term)
		f.Did(b.productCost(width))
	}
	series, entries := strided.Make[view.Vec](2*width, width), f.Transposed(terms)
	for at := range entries.Rows {
		series.Data[at] = f.Trim(entries.Row(at))
	}
	for j := range width {
		series.Put(width+j, j, f.Negated(f.One()))
	}
	shift := slices.Concat(ints.Repeat(width, 0), ints.Repeat(width, 1))
	basis := job.Must(polymatrix.ApproximantBasis(f.Ctx, contents.NewPolyMatrix[polyMatrix](f, series), []int{length}, shift))
	degrees, relations := basis.RowDegrees(shift), strided.Make[view.Vec](width, width)
	order := ints.Order(degrees)
	for k, i := range order[:width] {
		for j, entry := range contents.Open(basis).Entries().Row(i)[:width] {
			relations.Put(k, j, f.Trim(f.Reversed(entry, degrees[i]+1)))
		}
		p.degree += degrees[i]
	}
	p.relations, p.hasGap = contents.NewPolyMatrix[polyMatrix](f, relations), degrees[order[width]] > degrees[order[width-1]]
	return p
}

// projection returns a U with drawn entries in a drawn row of each column. Over a small field, which has few values to draw, it has more.
func projection(f *arith.Field, width, size int, random *rand.Rand) arith.Sparse {
	const largeBits, most = 12, 5
	weight := 1
	if f.Finite == nil || f.Finite.Order().BitLen() < largeBits {
		weight = most
	}
	t := f.NewTriplets(weight * size)
	for k := range weight * size {
		f.Draw(t.Add(random.IntN(width), k/weight), random)
	}
	return t.Sum(width, size)
}

// isWhole reports whether the relations are proved, and present the whole space.
//
// If their degrees add up to the size, they are those of G, and W is the whole space. With the gap, the rows of G are
// combinations of these rows alone, and of the same degrees. So these are a basis too.
func (p presentation) isWhole() bool { return !shortRank.If(p.degree != p.size || !p.hasGap) }

// holds reports whether the rows are relations, by Horner's rule, and are reduced with the degrees that they should have.
// Then they are a basis of them, since none has lower degrees.
func (p presentation) holds() bool {
	f, width := p.f, p.start.Cols
	if degrees := p.relations.RowDegrees(nil); slices.Contains(degrees, -1) || ints.Sum(degrees) != p.degree || !p.relations.IsReduced(nil) {
		return false
	}
	sum, next := f.ZeroBlock(p.size, width), f.NewBlock(p.size, width)
	for k := p.relations.Degree(); k >= 0; k-- {
		p.apply(next, sum)
		f.Multiply(strided.Add, next, p.start, contents.OpenDense(p.relations.Coeff(k).Transpose()).Entries())
		sum, next = next, sum
	}
	return f.IsZero(f.Flat(sum))
}

// determinantOf returns the characteristic polynomial that some relations present, by Algorithm 2.
func determinantOf(relations *polyMatrix) view.Vec {
	f := contents.Open(relations).Field()
	return f.Monic(contents.Coeffs(job.Must(det.DeterminantOfReduced(f.Ctx, relations))))
}

// smithOf returns the invariant factors, ones included, as cyclic parts.
func smithOf(relations *polyMatrix) (parts []cyclic) {
	form := contents.Open(job.Must(normalform.Smith(contents.Open(relations).Field().Ctx, relations))).Entries()
	for i := range form.Rows {
		parts = append(parts, cyclic{form.At(i, i), 1})
	}
	return parts
}
