// Package scan holds the options of package text/reader. They cannot move there:
// the released type matrix.ReadOption is a function on them, and so names this path.
package scan

// Limits has the fields of matrix.Limits.
type Limits struct{ Bytes, Dimension, Coefficients, Degree, Digits, Exponent, Nesting int }

// Options adjust a reading.
type Options struct {
	Limits
	// Square settles a doubt in favour of the reading that gives a square matrix.
	Square bool
	// Variable, if not empty, is the only name that an entry may use.
	Variable string
}
