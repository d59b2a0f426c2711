// Package field defines what the library needs of a field, and supplies GF(p),
// GF(2^k) and the rationals. Package ring adds extensions of any of them.
//
// [Field] alone is enough for every algorithm. A field may also implement any
// of the optional interfaces.
// Package fieldtest checks a new field.
//
// A field's methods must not modify their operands, and must be safe to call
// concurrently. Go's zero value need not be the field's zero, and elements are
// never compared with ==. Matrices and polynomials copy the elements that they
// take and give, so the caller may go on to change a *big.Int or a *big.Rat.
package field

import (
	"errors"
	"math/big"
)

// Field is the arithmetic of a field with elements of type E.
type Field[E any] interface {
	Zero() E
	One() E
	Add(a, b E) E
	Sub(a, b E) E
	Neg(a E) E
	Mul(a, b E) E
	// Inv returns 1/a, or an error that wraps ErrNotInvertible.
	Inv(a E) (E, error)
	Equal(a, b E) bool
	// Format writes an element as text.
	Format(a E) string
	// String names the field. Two fields are the same if and only if their names are.
	String() string
}

// The causes of the errors that fields give.
var (
	ErrNotInvertible = errors.New("not invertible")
	ErrNotField      = errors.New("not a field")
	ErrNotElement    = errors.New("not an element")
	ErrMismatch      = errors.New("different fields")
)

// Finite is a field that knows its size. Polynomials over it can be factored, and extensions of it are checked to be fields.
type Finite interface {
	// Order returns the number of elements, which the caller may modify.
	Order() *big.Int
}

// Generated is a finite field with elements that are no sums of ones. Factoring must reach those, and can
// do without this only if the field has a model, or a [Converter] that gives them all.
type Generated[E any] interface {
	// Generator returns an element that lies in no smaller field.
	Generator() E
}

// Validator is a field whose element type has other values too. Constructors refuse those.
type Validator[E any] interface {
	// Validate returns nil for an element, else an error that wraps ErrNotElement.
	Validate(a E) error
}

// Converter is a field with its own way to read numbers.
// Without it, an integer is a sum of ones and a fraction is a quotient.
type Converter[E any] interface {
	// FromRat returns the element that x stands for. It neither keeps nor modifies x.
	FromRat(x *big.Rat) (E, error)
}

// Parser is a field whose elements do not all print as the numbers that stand for them. Readers give it
// each constant entry first, and each part of a polynomial that may be a coefficient. What it refuses is read as usual.
// An element's text must not hold what separates entries: commas, semicolons, bars, square brackets, quotes or line breaks.
type Parser[E any] interface {
	// Parse returns the element that Format writes as text, or an error.
	Parse(text string) (E, error)
}
