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
	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// The algorithms are written for these types, which serve every field, and so are compiled once.
type (
	poly       = ring.Poly[block.Element]
	polyMatrix = polymatrix.Matrix[block.Element]
)
