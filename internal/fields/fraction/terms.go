package fraction

import (
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// Terms is a list of polynomials in all the parameters, over the ground field, by their nonzero terms.
type Terms struct {
	// Entries says which polynomial each term is in. It does not fall.
	Entries []int
	// Exponents has a row for each term, with a column for each of the Parameters.
	Exponents strided.Block[int]
	Coeffs    view.Vec
}

// Flatten returns v times its least common denominator in all the parameters of f, which may have none.
func Flatten(f *arith.Field, v view.Vec) Terms {
	t := Terms{Entries: ints.Range(0, v.Len()), Exponents: strided.Make[int](v.Len(), 0), Coeffs: v}
	for range Parameters(f) {
		k := Of(f)
		polys, _ := k.Clear(view.Slice[Fraction](t.Coeffs))
		f, t = k.Base, t.expanded(k.Base, polys)
	}
	return t
}

// expanded replaces the coefficient of each term by a polynomial over f, in a parameter that comes before the others.
func (t Terms) expanded(f *arith.Field, polys []view.Vec) Terms {
	most := ints.Sum(ints.Map(len(polys), func(k int) int { return polys[k].Len() }))
	next := Terms{memory.Make[int](most)[:0], strided.Make[int](most, t.Exponents.Cols+1), f.New(most)}
	for k, p := range polys {
		for e := range p.Len() {
			if at := len(next.Entries); !f.IsZero(p.At(e)) {
				next.Entries = append(next.Entries, t.Entries[k])
				next.Exponents.Put(at, 0, e)
				copy(next.Exponents.Row(at)[1:], t.Exponents.Row(k))
				f.Copy(next.Coeffs.At(at), p.At(e))
			}
		}
	}
	next.Exponents, next.Coeffs = next.Exponents.RowRange(0, len(next.Entries)), next.Coeffs.To(len(next.Entries))
	return next
}

// Nester takes monomials in the parameters of f, with the first changing fastest, and with every divisor of each among them.
// It returns the function that makes a polynomial in the last parameter from their coefficients, which it keeps.
func Nester(f *arith.Field, monomials strided.Block[int]) func(coeffs view.Vec) view.Vec {
	base := f.Store.(*Store).Field.Base
	if monomials.Cols == 1 {
		return base.Trim
	}
	// The monomials with one exponent of the last parameter are neighbours.
	last := monomials.Cols - 1
	starts := ints.Where(monomials.Rows+1, func(at int) bool {
		return at == 0 || at == monomials.Rows || monomials.At(at, last) != monomials.At(at-1, last)
	})
	inner := make([]func(view.Vec) view.Vec, len(starts)-1)
	for e := range inner {
		inner[e] = Nester(base, monomials.View(starts[e], 0, starts[e+1]-starts[e], last))
	}
	return func(coeffs view.Vec) view.Vec {
		poly := make([]Fraction, len(inner))
		for e, nest := range inner {
			poly[e] = Polynomial(nest(coeffs.Slice(starts[e], starts[e+1])))
		}
		return base.Trim(view.Of(poly))
	}
}

// Polynomials returns a matrix of them as one of fractions.
func Polynomials(a view.Polys) view.Block {
	fractions := memory.Make[Fraction](a.Rows * a.Cols)
	for at := range fractions {
		fractions[at] = Polynomial(a.At(at/a.Cols, at%a.Cols))
	}
	return view.Of(fractions).Block(a.Rows, a.Cols)
}
