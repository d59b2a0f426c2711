// Package det computes determinants of polynomial matrices, and the characteristic
// polynomial, minimal polynomial and invariant factors of constant ones.
//
// It follows V. Neiger and C. Pernet, "Deterministic computation of the
// characteristic polynomial in the time of matrix multiplication", Journal of
// Complexity 67 (2021). Every result is exact and deterministic.
//
// A matrix that is not square gives an error that wraps [matrix.ErrNotSquare].
// The determinant of the 0×0 matrix is 1.
package det

import (
	"context"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// The algorithms are written for these types, which serve every field, and so are compiled once.
type (
	poly       = ring.Poly[arith.Element]
	polyMatrix = polymatrix.Matrix[arith.Element]
)

func fieldOf(a *polyMatrix) *arith.Field { return contents.Open(a).Field() }

// jobOf returns the context of the job that a is bound to. No function here takes one as an argument, but the exported ones.
func jobOf(a *polyMatrix) context.Context { return fieldOf(a).Ctx }

// square opens a matrix that must be square.
func square(m *contents.Dense) (*arith.Field, view.Block) {
	m.Shape().RequireSquare()
	return m.Field().Required(), m.Entries()
}
