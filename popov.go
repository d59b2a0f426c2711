// Package popov is exact linear algebra over any field. The work is in the packages below it:
//
//   - field: the Field interface; GF(p), GF(2^k) and the rationals
//   - ring: polynomials, and extension fields
//   - matrix: constant matrices
//   - polymatrix: polynomial matrices; approximant and kernel bases
//   - normalform: Popov, Hermite and Smith forms
//   - det: determinants; characteristic and minimal polynomials
//   - property_test/suite: the library's property tests, for a field of yours
//
// Everywhere, values are immutable and safe to share, results are deterministic,
// threads follow GOMAXPROCS, and work stops soon after its context is done.
// This package has only what concerns them all.
package popov

import (
	"context"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/run/job"
)

// WithProgress returns a context for one call of the library, which then tells
// report an estimate of the fraction done. The fractions rise, and may stop short of 1.
// The calls come one at a time, from any goroutine, and should return quickly.
func WithProgress(ctx context.Context, report func(done float64)) context.Context {
	return job.WithProgress(ctx, report)
}

// SIMD names the kernels in use: "avx512", "avx2" or "portable". They are the best
// that the processor has, up to the one named by the environment variable POPOV_SIMD.
func SIMD() string { return simd.Active().String() }
