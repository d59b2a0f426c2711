// Package builtin is how the built-in fields make themselves known to package route.
package builtin

import (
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
)

// Description is embedded in a built-in field.
type Description struct {
	Family Family
	Prime  *big.Int // of a WordPrime or a BigPrime
	Degree int      // of a Binary field, whose modulus is x^Degree + Tail
	Tail   uint64

	// Working keeps the field's *block.Field, a type that package field cannot name.
	Working atomic.Value
}

// Describe returns d.
func (d *Description) Describe() *Description { return d }
