// Package builtin is how the built-in fields make themselves known to package route.
package builtin

import (
	"fmt"
	"math/big"
	"sync/atomic"
)

// Family is a kind of field.
type Family int

// The families.
const (
	Other Family = iota
	WordPrime
	Binary
	BigPrime
	Rationals
	Extension
	NumberField // an extension of the rationals
	Fractions   // of the polynomials over another field
)

// A Description is what package route needs to know of a built-in field.
type Description struct {
	Family Family
	Prime  *big.Int // of a WordPrime or a BigPrime
	Degree int      // of a Binary field, whose modulus is x^Degree + Tail
	Tail   uint64

	// Tower is the route.Tower of a field that is made from another, and Working keeps the field's *arith.Field. Package field cannot name those types.
	Tower   any
	Working atomic.Value
}

// A Mark is embedded in a built-in field. It adds no method that a user could find.
type Mark struct{ description *Description }

// NewMark returns the mark of a field.
func NewMark(d *Description) Mark { return Mark{d} }

func (m Mark) describe() *Description { return m.description }

// Of returns the description of a field that has a Mark, or nil.
func Of(f fmt.Stringer) *Description {
	if marked, ok := f.(interface{ describe() *Description }); ok {
		return marked.describe()
	}
	return nil
}
