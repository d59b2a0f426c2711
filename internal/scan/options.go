// Package scan holds the options of package text/source. They cannot move there:
// the released type matrix.ReadOption is a function on them, and so names this path.
package scan

import "math/big"

// Limits has the fields of matrix.Limits.
type Limits struct{ Bytes, Dimension, Coefficients, Degree, Digits, Exponent, Nesting int }

// Options adjust a reading. Package matrix describes those that it exports.
type Options struct {
	Limits
	// CountsConstants applies the limit on coefficients to a constant matrix too.
	CountsConstants bool
	// Memory, if not zero, stands for the bytes that the process could still get.
	Memory int64
	// Copies is how many times its own size the work on a matrix takes in all.
	Copies int

	Square                              bool
	Format, Labels, Variable, Generator string
	// DigitPatterns makes an integer stand for the element of GF(p^k) whose coefficients are its digits in base p.
	DigitPatterns bool
	// Residues, if not nil, is the modulus by which the rational entries will be reduced.
	Residues *big.Int
	// OnNote, if not nil, takes the notes. It is a pointer so that the options stay comparable.
	OnNote *func(note string)
}
