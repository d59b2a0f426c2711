package normalform

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/block/shifts"
	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/check/trace"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/polymatrix"
)

// A compression stands for the row space L of a nonsingular matrix, as the rows that lie in two modules that are cheap to work with.
//
// Most matrices have few invariant factors, and then the first is enough. Nearly all the rest have only few of high degree.
// If g is one of low degree, it kills all those that the first module misses. The second is then L + g·K[x]^n, of small index.
type compression struct {
	// few has a divisor with few columns.
	few presentation
	// g is zero, or else low has a divisor of low degree, whose row space is the second module.
	g   view.Vec
	low presentation
}

var (
	fewFactors  = trace.Declare("compression: few invariant factors")
	lowFactors  = trace.Declare("compression: many invariant factors of low degree")
	moreColumns = trace.Declare("compression: more columns are drawn")
	highFactors = trace.Declare("compression: many invariant factors of high degree")
)

// drawnColumns is how many miss each prime factor of a determinant with a chance of about 2^-6.
func drawnColumns(f *block.Field) int {
	const luck = 6
	if f.Finite == nil {
		return 1
	}
	return ints.CeilDiv(luck, f.Finite.Order().BitLen()-1)
}

// isSmall reports whether a is not worth compressing to so many columns.
func isSmall(a *polyMatrix, columns int) bool {
	return a.Rows() <= contents.Open(a).Field().Limits.SmallDivisor*columns
}

// compressed takes the degree of the determinant. Both modules hold L, so their intersection is L if it has that degree.
// It fails if a is small, or has many invariant factors of high degree.
func compressed(ctx context.Context, a *polyMatrix, degree int) (c compression, ok bool) {
	f, n := contents.Open(a).Field(), a.Rows()
	first := drawnColumns(f)
	var tried []presentation
	var factors [][]view.Vec // of each
	for count := first; !isSmall(a, count); moreColumns.Visit() {
		few := solvedFor(ctx, a, count)
		if fewFactors.If(few.degree() == degree) {
			return compression{few: few}, true
		}
		own := few.invariants(ctx)
		tried, factors = append(tried, few), append(factors, own)
		g := f.One()
		for _, factor := range own {
			if factor.Len()-1 <= max(f.Limits.RestDegree, degree/n) {
				g = factor
			}
		}
		// The second module maps onto g times the quotient by the first.
		missing := func(factors []view.Vec) int { return degree + 1 - f.MulAll(withoutFactor(f, factors, g)).Len() }
		if g.Len() > 1 && missing(own) <= f.Limits.RestDegree*n {
			if low := withMultiples(ctx, a, g); lowFactors.If(low.degree() == missing(own)) {
				return compression{tried[slices.IndexFunc(factors, func(other []view.Vec) bool { return missing(other) == missing(own) })], g, low}, true
			}
		}
		// Those that are missed divide the least, as a rule. Beyond about √n columns, a spread shift would cost more than a itself.
		if count *= 2; len(own) > 0 && own[0].Len() > 1 {
			count = max(count, count/2+ints.CeilDiv(degree-few.degree(), own[0].Len()-1))
		}
		if highFactors.If(count > 2*first && count*count > 2*n) {
			break
		}
	}
	return c, false
}

// withoutFactor divides each polynomial by its gcd with g.
func withoutFactor(f *block.Field, polys []view.Vec, g view.Vec) (quotients []view.Vec) {
	for _, p := range polys {
		quotients = append(quotients, f.Quo(p, f.GCD(p, g)))
	}
	return quotients
}

// solvedFor solves a·y = b·m for so many constant columns b. Then each row of a, times y, is in the row space of m.
// The columns are drawn, and decide only the time.
func solvedFor(ctx context.Context, a *polyMatrix, count int) presentation {
	f, n := contents.Open(a).Field(), a.Rows()
	drawn, source := f.NewBlock(count, n), rand.New(rand.NewPCG(0, 0))
	for i := range count {
		f.Draw(drawn.Row(i), source)
	}
	system := a.Transpose().Stack(job.Must(polymatrix.FromCoeffs((*dense)(contents.NewDense(f, drawn)))))
	kernel := job.Must(polymatrix.KernelBasis(ctx, system, system.RowDegrees(nil))).Transpose()
	return present(ctx, kernel.SelectRows(ints.Range(0, n)), kernel.SelectRows(ints.Range(n, n+count)))
}

// withMultiples presents the rows of a with those of g·I. Modulo g, they are the rows that kill every column which a kills.
func withMultiples(ctx context.Context, a *polyMatrix, g view.Vec) presentation {
	f, zeros := contents.Open(a).Field(), make([]int, a.Rows())
	modulus := newDivisor(identityLike(a).Scale(poly(contents.NewPoly(f, g))))
	killed := relationsOfProper(ctx, modulo(a.Transpose(), g), modulus.matrix, zeros).Transpose()
	return presentRows(ctx, presentation{modulus, modulo(killed, g)}.popov(ctx, zeros))
}

func modulo(a *polyMatrix, g view.Vec) *polyMatrix {
	f, entries := contents.Open(a).Field(), slices.Clone(entriesOf(a).Data)
	for at, p := range entries {
		entries[at] = f.Rem(p, g)
	}
	return over(f, strided.Over(entries, a.Rows(), a.Cols()))
}

// after stands for the rows p such that p·a is in the module.
func (c compression) after(ctx context.Context, a *polyMatrix) compression {
	if c.few = c.few.after(ctx, a); c.g.Len() > 0 {
		c.low = c.low.after(ctx, modulo(a, c.g))
	}
	return c
}

// popov returns the Popov basis, for a shift of any spread.
func (c compression) popov(ctx context.Context, shift []int) *polyMatrix {
	if c.g.Len() == 0 {
		return c.few.popov(ctx, shift)
	}
	return popovAmong(ctx, shift, func(shift []int) *polyMatrix {
		first := c.low.byElimination(ctx, shift)
		return c.few.after(ctx, first).basis(ctx, shifts.Plus(shift, diagonalDegrees(first))).Mul(first)
	})
}

// invariants returns the largest invariant factors, each dividing the next. The others are 1.
// Each is its gcd with g, which the second module has, times the rest, which the first has.
func (c compression) invariants(ctx context.Context) []view.Vec {
	f, factors := contents.Open(c.few.matrix).Field(), c.few.invariants(ctx)
	if c.g.Len() == 0 {
		return factors
	}
	low := c.low.invariants(ctx)
	factors = padded(f, withoutFactor(f, factors, c.g), len(low))
	for i, factor := range low {
		factors[i] = f.MulPolys(factors[i], factor)
	}
	return factors
}
