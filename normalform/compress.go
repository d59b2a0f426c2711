package normalform

import (
	"math/rand/v2"

	"github.com/popov/popov/internal/algorithm/euclid"
	"github.com/popov/popov/internal/algorithm/shifts"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/polymatrix"
)

// A compression stands for the row space L of a nonsingular n×n matrix, as the rows that lie in two modules that are cheap to work with.
//
// The degree of a module N is the dimension of K[x]^n/N, and that of L is the degree of the determinant. The certificate is a count of degrees:
//
//  1. If N holds L and has its degree, then N is L.
//  2. deg(N ∩ N') = deg N + deg N' - deg(N + N'), for any two modules.
//
// The first module N comes from solvedFor, and holds L whatever columns were drawn. Over a large field, most matrices have one invariant factor,
// and N is L, by 1. The others mostly owe theirs to a few primes of low degree. With g made of those, the second module is N' = L + g·K[x]^n.
// Then N + N' = N + g·K[x]^n, so 2 gives the degree of N ∩ N', and 1 shows whether that is L.
type compression struct {
	// few has a divisor with few columns.
	few presentation
	// g is zero, or else low has a divisor of low degree.
	g   view.Vec
	low presentation
}

var (
	fewFactors  = trace.Optional("compression by a linear system")
	lowFactors  = trace.Optional("compression: a second module, of low degree")
	moreColumns = trace.Declare("compression: more columns are drawn")
	highFactors = trace.Declare("compression: many invariant factors of high degree")
	higherPower = trace.Declare("compression: a higher power of the primes that were missed")
)

// isSmall reports whether a is not worth compressing to so many columns.
func isSmall(a *polyMatrix, columns int) bool {
	return a.Rows() <= fieldOf(a).Limits.SmallDivisor*columns
}

// compressed fails if the matrix is small, or has many invariant factors of high degree. Each round at least doubles the columns, up to a bound, so it ends.
func compressed(a *nonsingular) (c compression, ok bool) {
	f, n := fieldOf(a.polyMatrix), a.Rows()
	var exponent view.Vec // as far as one column shows it
	for count := 1; fewFactors.IsOn() && !isSmall(a.polyMatrix, count); moreColumns.Visit() {
		few := solvedFor(a.polyMatrix, count)
		if fewFactors.If(few.degree() == a.degree) {
			return compression{few: few}, true
		}
		found := determinant(few.matrix)
		if count == 1 {
			exponent = found
		}
		if !lowFactors.IsOn() {
		} else if c, ok := withMissed(a, few, f.Quo(a.determinant(), found), exponent); lowFactors.If(ok) {
			return c, true
		}
		// The factors that were missed are no higher than those found. Beyond about √n columns, a spread shift would cost more than a does.
		if count = max(2*count, luckyColumns(f), ints.CeilDiv(count*a.degree, max(1, few.degree()))); highFactors.If(count*count > 4*n) {
			break
		}
	}
	return c, false
}

// luckyColumns is how many miss each prime factor of a determinant with a chance of about 2^-6.
func luckyColumns(f *arith.Field) int {
	const luck = 6
	if f.Finite == nil {
		return 1
	}
	return ints.CeilDiv(luck, f.Finite.Order().BitLen()-1)
}

// withMissed looks for a g of low degree, among the primes of missed, which is the determinant over that of the first module.
// The intersection is L exactly if deg N' = deg missed + deg(N + N').
//
// Every prime of missed divides g. Each round raises the powers in g, towards those of the determinant. When it has those, N' and N + N'
// are the parts of L and of N at the primes of g, whose degrees differ by that of missed. So the equation holds, and the search has ended by then.
func withMissed(a *nonsingular, few presentation, missed, exponent view.Vec) (c compression, ok bool) {
	f, n := fieldOf(a.polyMatrix), a.Rows()
	g, most := euclid.GCD(f, missed, exponent), f.Limits.RestDegree*n
	for g = f.MulPolys(g, f.Quo(missed, partAt(f, missed, g))); missed.Len()-1 <= most && g.Len()-1 <= max(f.Limits.RestDegree, a.degree/n); {
		// The intersection has the degrees of both modules, less the degree of their sum. The sum is the first module with the multiples of g.
		_, shared := killedModulo(few.matrix, g)
		if missed.Len()-1+shared > most {
			break
		}
		if killed, degree := killedModulo(a.polyMatrix, g); !higherPower.If(degree < missed.Len()-1+shared) {
			return compression{few, g, presentRows(popovAmong(make([]int, n), presentModulo(killed, g).basis))}, true
		}
		g = euclid.GCD(f, a.determinant(), f.MulPolys(g, g))
	}
	return c, false
}

// partAt returns the largest monic divisor of p whose prime factors all divide q. Each round but the last finds a longer divisor.
func partAt(f *arith.Field, p, q view.Vec) view.Vec {
	for part := euclid.GCD(f, p, q); ; {
		next := euclid.GCD(f, p, f.MulPolys(part, part))
		if next.Len() == part.Len() {
			return part
		}
		part = next
	}
}

// withoutFactor divides each polynomial by its gcd with g.
func withoutFactor(f *arith.Field, polys []view.Vec, g view.Vec) (quotients []view.Vec) {
	for _, p := range polys {
		quotients = append(quotients, f.Quo(p, euclid.GCD(f, p, g)))
	}
	return quotients
}

// solvedFor solves a·y = b·m for so many constant columns b, and returns the module of the rows p with p·y in the row space of m.
// The rows of a are among them. Since y and m come from a kernel basis, they have no common right factor, so the degree of
// the module is that of det m. The columns are drawn, and decide only the time.
func solvedFor(a *polyMatrix, count int) presentation {
	f, n := fieldOf(a), a.Rows()
	drawn, source := f.NewBlock(count, n), rand.New(rand.NewPCG(0, 0))
	for i := range count {
		f.Draw(drawn.Row(i), source)
	}
	system := a.Transpose().Stack(job.Must(polymatrix.FromCoeffs(contents.NewDense[dense](f, drawn))))
	kernel := kernelBasis(system, system.RowDegrees(nil)).Transpose()
	return present(kernel.SelectRows(ints.Range(0, n)), kernel.SelectRows(ints.Range(n, n+count)))
}

// killedModulo returns a basis of the columns that a kills modulo g. The rows that kill those are the rows
// of a with the multiples of g, and it also returns the degree of that module.
func killedModulo(a *polyMatrix, g view.Vec) (columns *polyMatrix, degree int) {
	p := presentModulo(a.Transpose(), g)
	basis := relationsOfProper(p.generators, p.matrix, make([]int, a.Rows()))
	return basis.Transpose(), p.degree() - ints.Sum(diagonalDegrees(basis))
}

// presentModulo stands for the rows that kill a modulo g.
func presentModulo(a *polyMatrix, g view.Vec) presentation {
	modulus := job.Must(polymatrix.Identity(a.Field(), a.Cols())).Scale(contents.NewPoly[poly](fieldOf(a), g))
	return presentation{newDivisor(modulus), modulo(a, g)}
}

func modulo(a *polyMatrix, g view.Vec) *polyMatrix {
	f, entries := fieldOf(a), memory.Concat(entriesOf(a).Data)
	for at, p := range entries {
		entries[at] = f.Rem(p, g)
	}
	return over(f, strided.Over(entries, a.Rows(), a.Cols()))
}

// after stands for the rows p such that p·a is in the module.
func (c compression) after(a *polyMatrix) compression {
	if c.few = c.few.after(a); c.g.Len() > 0 {
		c.low = c.low.after(modulo(a, c.g))
	}
	return c
}

// basis returns a weak Popov basis, for a shift of any spread.
func (c compression) basis(shift []int) *polyMatrix {
	if c.g.Len() == 0 {
		return c.few.basis(shift)
	}
	first := c.low.byElimination(shift)
	return c.few.after(first).basis(shifts.Plus(shift, diagonalDegrees(first))).Mul(first)
}

// invariants returns the largest invariant factors, each dividing the next. The others are 1.
//
// Let M = K[x]^n/L. The second module gives M/gM, whose factors are the gcd(s, g), over the factors s of M. And gM has the factors s/gcd(s, g).
// Since N ∩ N' = L, the map to K[x]^n/N is one to one on gM. So the first module gives those same quotients.
func (c compression) invariants() []view.Vec {
	f, factors := fieldOf(c.few.matrix), c.few.invariants()
	if c.g.Len() == 0 {
		return factors
	}
	low := c.low.invariants()
	factors = padded(f, withoutFactor(f, factors, c.g), len(low))
	for i, factor := range low {
		factors[i] = f.MulPolys(factors[i], factor)
	}
	return factors
}
