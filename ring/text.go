package ring

import (
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/notation"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/reader"
	"github.com/popov/popov/internal/text/writer"
)

// Parse reads a polynomial over f, such as 3*x^2 + 1, 3x^2+1 or (t - 1/2)**2, in any one variable.
// The errors are those of matrix.Read.
func Parse[E any](f field.Field[E], text string) (Poly[E], error) {
	return job.Try(func() Poly[E] {
		working := route.Of(f)
		return wrap[E](working, reader.Poly(working, []byte(text), ""))
	})
}

// String writes p as SageMath and GP do: "x^2 - 5*x - 2". If the field has a parameter x, the variable is the first of y, z and w that it lacks.
func (p Poly[E]) String() string {
	if p.IsZero() {
		return "0"
	}
	return p.Text(p.field().Variable())
}

// Text is String with another name for the variable.
func (p Poly[E]) Text(variable string) string { return notation.Poly(p.field(), p.coeffs(), variable) }

// MarshalText returns the String.
func (p Poly[E]) MarshalText() ([]byte, error) { return []byte(p.String()), nil }

// MarshalJSON returns the coefficients from degree 0 up, as an array of strings: ["-2", "-5", "1"].
func (p Poly[E]) MarshalJSON() ([]byte, error) {
	return []byte(writer.PolyJSON(p.field(), p.coeffs())), nil
}

// UnmarshalText sets p to what MarshalText wrote. The text does not name its field,
// so p must already be a polynomial over it, such as NewPoly(f). On an error, p is left as it was.
func (p *Poly[E]) UnmarshalText(text []byte) error {
	return p.replace(func(f *arith.Field) view.Vec { return reader.Poly(f, text, f.Variable()) })
}

// UnmarshalJSON is UnmarshalText for what MarshalJSON or the command wrote.
func (p *Poly[E]) UnmarshalJSON(text []byte) error {
	if string(text) == "null" {
		return nil
	}
	return p.replace(func(f *arith.Field) view.Vec { return reader.PolyJSON(f, text) })
}

func (p *Poly[E]) replace(read func(f *arith.Field) view.Vec) error {
	coeffs, err := job.Try(func() view.Vec { return read(p.field().Required()) })
	if err == nil {
		*p = wrap[E](p.field(), coeffs)
	}
	return err
}
