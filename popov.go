// Package popov is exact linear algebra over any field. The work is in the packages below it:
//
//   - field: the Field interface; GF(p), GF(2^k) and the rationals
//   - ring: polynomials, their factors and roots; extensions, and fields of fractions
//   - matrix: constant matrices
//   - matrix/sparse: sparse matrices, and operators
//   - polymatrix: polynomial matrices; approximant and kernel bases
//   - normalform: Popov, Hermite and Smith forms
//   - normalform/integer: those over the integers; linear algebra modulo any number
//   - det: determinants; characteristic and minimal polynomials
//   - det/spectral: canonical forms, eigenspaces, powers, orders and logarithms
//   - property_test/suite: the library's property tests, for a field of yours
//
// Everywhere, values are immutable and safe to share, results are deterministic,
// threads follow GOMAXPROCS, and work stops soon after its context is done.
// This package has only what concerns them all.
package popov

import (
	"context"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/run/checkpoint"
	"github.com/popov/popov/internal/run/job"
)

// WithProgress returns a context for one call of the library, which then tells
// report an estimate of the fraction done. The fractions rise, and may stop short of 1.
// The calls come one at a time, from any goroutine, and should return quickly.
func WithProgress(ctx context.Context, report func(done float64)) context.Context {
	return job.WithProgress(ctx, report)
}

// AsPublished returns a context in which the five algorithms of Neiger and Pernet run as their paper states them, with no shortcut.
// It is heeded by det.CharPoly, the determinants of package det, normalform.ReducedToWeakPopov and normalform.WeakPopovToPopov.
// The results are the same, but for the choice of a weak Popov form, and take longer.
//
// A polynomial matrix that is not reduced is first split into blocks that are. Over the rationals, the algorithms for a determinant run modulo primes.
func AsPublished(ctx context.Context) context.Context {
	return job.With(ctx, func(s *job.Settings) { s.AsPublished = true })
}

// A Checkpoint says where a long job over the rationals saves its work, and which part of it to do.
type Checkpoint struct {
	// Dir is made if it is missing. Jobs may share one, and so may workers on many machines.
	Dir string
	// Part, from 1 to Parts, asks for only that share of the work. If both are 0, the call does all that is missing.
	Part, Parts int
	// Report, if not nil, is told of each file that cannot be used. The calls come one at a time, from any goroutine.
	Report func(note string)
	// OwnPrimes lets a Part take the primes that are fastest on its processor. Otherwise a share is the same primes on every
	// processor, which costs over twice as much on AVX2. Either way it is one share of the work, and the parts join.
	OwnPrimes bool
}

var (
	// ErrPartDone is what a call gives in place of its result, once it has saved its Part.
	ErrPartDone = checkpoint.ErrPartDone
	// ErrCheckpoint is the cause of every other error of a checkpoint: a file that cannot be written, or saved work that is wrong.
	ErrCheckpoint = checkpoint.ErrFailed
)

// WithCheckpoint returns a context for one call of det.CharPoly, det.MinPoly, det.InvariantFactors, det.Determinant or
// matrix.Determinant. The call saves its result modulo each prime as it goes, and takes up what earlier calls have saved.
// Over a field other than the rationals, it gives an error that wraps [errors.ErrUnsupported].
func WithCheckpoint(ctx context.Context, c Checkpoint) context.Context {
	return checkpoint.With(ctx, checkpoint.Options(c))
}

// SIMD names the kernels in use: "avx512", "avx512f" (AVX-512 without IFMA), "avx2", "neon" or "portable". They are the best
// that the processor has, up to the one named by the environment variable POPOV_SIMD.
func SIMD() string { return simd.Active().String() }
