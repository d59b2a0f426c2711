package route

import (
	"math/big"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/route/modular"
	"github.com/popov/popov/internal/storage/view"
)

// PowerBits estimates from below the length of the longest number in a positive power of a, as far as most.
// It is 0 unless f is the rationals. It may ask for the minimal polynomial.
func PowerBits(f *arith.Field, a view.Block, exponent *big.Int, most float64, minimal func() view.Vec) float64 {
	if f.Family != builtin.Rationals {
		return 0
	}
	return modular.Over(f).PowerBits(a, exponent, most, minimal)
}

// PowerOfX returns x^exponent modulo the minimal polynomial of a matrix of this size, where a closed form is faster than squaring. Else it fails.
func PowerOfX(f *arith.Field, size int, exponent *big.Int, minimal func() view.Vec) (view.Vec, bool) {
	if f.Family != builtin.Rationals || !modular.IsLongExponent(exponent, size) {
		return view.Vec{}, false
	}
	return modular.Over(f).PowerOfX(minimal(), exponent)
}
