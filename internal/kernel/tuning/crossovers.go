package tuning

import "github.com/popov/popov/internal/run/parallel"

// Crossovers are the thresholds that each tier of kernels has for itself. None changes any result. To measure those of a tier, run
//
//	POPOV_SIMD=avx2 go run ./internal/bench tune
//
// which times a workload for each at several values around the tier's own.
type Crossovers struct {
	// Threads is the least work worth a thread, and runs the loops that may take several.
	Threads parallel.Grain
	// StrassenPerRate, times a kernel's rate on 8-byte elements, is the least dimension for Strassen-Winograd.
	StrassenPerRate int
	// PanelDepth is the number of terms that a tile sums before it reduces.
	PanelDepth int
	// PanelBytes is the size of the packed part of the right factor, which stays in the L2 cache.
	PanelBytes int
	// PackRows is the least number of rows that repays packing the right factor.
	PackRows int
	// RepackSize is the least number of rows that repays tables of sums over GF(2). With kernels, a sixth of it does.
	RepackSize int
	// PairedSize is the least mean dimension for Winograd's inner product, where a term takes one multiplication. With more, it is less.
	PairedSize int
	// PairedPercent is the most time, of that of the plain tile, in which Winograd's inner product is preferred. That is timed on each processor.
	PairedPercent int
	// FloatSize is the least number of rows and columns that repays conversion to doubles. Primes with no other kernel repay it sooner.
	FloatSize int
	// FloatPercent is the most time, of that of the plain tile on IFMA, in which the tile on doubles is preferred. That is timed on each processor.
	FloatPercent int
	// WideDepth is the most terms at which a prime of three limbs takes the tile of AVX2 for whole words. Two limbs give way sooner.
	WideDepth int
	// EliminationLeaf is the number of rows eliminated one at a time.
	EliminationLeaf int
	// InversionLeaf is the number of rows whose pivots an inversion finds together.
	InversionLeaf int
	// KaratsubaPerRate, times a kernel's rate, is the least length for Karatsuba's product of polynomials.
	KaratsubaPerRate int
	// TransformLength is the least length for a field's own product of polynomials.
	TransformLength int
	// TransformPercent scales the estimated cost of a product of matrices by transforms.
	TransformPercent int
	// VandermondePercent scales that of one by Vandermonde matrices.
	VandermondePercent int
	// NewtonLength is the least length of quotient and divisor for division by Newton's iteration.
	NewtonLength int
	// HalfGCDLength is the least length for the half-gcd.
	HalfGCDLength int
	// StripBytes is the size of the part of M-Basis's result that takes all the steps at once, and so stays in the L2 cache.
	StripBytes int
	// OneCallSize is the largest dimension for the characteristic polynomial of a word prime's own kernel.
	OneCallSize int
	// EvaluationPercent scales the estimated cost of a determinant from its values at points.
	EvaluationPercent int
	// LUKrylovBytes is the largest constant matrix for LU-Krylov, on a tier with vectors. It reads that once for each row.
	LUKrylovBytes int
	// StairPercent, of the dimension to the power 2/3, is about the width of a stair. With 0 there is no staircase reduction.
	StairPercent int
}

// AVX512 was measured on Zen 4 and Zen 5, and PairedPercent on Ice Lake. FloatSize and FloatPercent are estimates, since none gains over 5% on doubles.
var AVX512 = Crossovers{
	Threads:            5000,
	StrassenPerRate:    36,
	PanelDepth:         512,
	PanelBytes:         384 << 10,
	PackRows:           24,
	RepackSize:         48,
	PairedSize:         48,
	PairedPercent:      110,
	FloatSize:          64,
	FloatPercent:       70,
	WideDepth:          128,
	EliminationLeaf:    16,
	InversionLeaf:      128,
	KaratsubaPerRate:   8,
	TransformLength:    64,
	TransformPercent:   100,
	VandermondePercent: 100,
	NewtonLength:       128,
	HalfGCDLength:      256,
	StripBytes:         300 << 10,
	OneCallSize:        48,
	EvaluationPercent:  50,
	LUKrylovBytes:      220_000,
	StairPercent:       40,
}

// Vector was measured on Zen 3, with AVX2. NEON and AVX512F have the same.
var Vector = func() Crossovers {
	c := AVX512
	c.Threads, c.StrassenPerRate, c.FloatSize = 10_000, 56, 24
	return c
}()

// Portable was measured on Zen 3.
var Portable = func() Crossovers {
	c := AVX512
	c.Threads, c.OneCallSize, c.TransformPercent, c.EvaluationPercent = 20_000, 128, 150, 75
	return c
}()
