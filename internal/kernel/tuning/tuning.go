// Package tuning holds the thresholds that depend on the machine, or that tests must lower to reach a method. A ratio
// that follows from the shape of a problem is a constant beside its use. No threshold changes a result that is unique. Each field carries its own, so a test can lower them beside other work.
//
// The defaults were measured on one core of Zen 5 or Zen 3. To measure them again, run
//
//	go run ./internal/bench tune
//
// which times a workload for each threshold at several values around its default.
package tuning

import "github.com/popov/popov/internal/run/parallel"

// Thresholds are the adjustable sizes.
type Thresholds struct {
	// Threads is the least work worth a thread, and runs the loops that may take several.
	Threads parallel.Grain
	// StrassenPerRate, times a kernel's rate on 8-byte elements, is the least dimension for Strassen-Winograd.
	StrassenPerRate int
	// StrassenFloor is the least dimension for Strassen-Winograd over any field.
	StrassenFloor int
	// PanelDepth is the number of terms that a tile sums before it reduces.
	PanelDepth int
	// PanelBytes is the size of the packed part of the right factor, which stays in the L2 cache.
	PanelBytes int
	// PackRows is the least number of rows that repays packing the right factor.
	PackRows int
	// RepackSize is the least number of rows that repays tables of sums over GF(2). With kernels, a sixth of it does.
	RepackSize int
	// PairedSize is the least dimension for Winograd's inner product.
	PairedSize int
	// FloatSize is the least number of rows and columns that repays conversion to doubles. Primes with no other kernel repay it sooner.
	FloatSize int
	// WideDepth is the most terms at which a prime of three limbs takes the tile of AVX2 for whole words. Two limbs give way sooner.
	WideDepth int
	// EliminationLeaf is the number of rows eliminated one at a time.
	EliminationLeaf int
	// InversionLeaf is the number of rows whose pivots an inversion finds together.
	InversionLeaf int

	// KaratsubaPerRate, times a kernel's rate, is the least length for Karatsuba's product of polynomials.
	KaratsubaPerRate int
	// KaratsubaFloor is the least such length over any field.
	KaratsubaFloor int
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
	// PaddingSlack is the number of coefficients, padding included, up to which a product ignores uneven degrees.
	PaddingSlack int

	// MBasisOrder is the largest order for M-Basis.
	MBasisOrder int
	// StripBytes is the size of the part of its basis that takes all the steps at once, and so stays in the L2 cache.
	StripBytes int
	// RelationLeaf is the largest degree of a modulus whose relations are found by linear algebra, unless they have more generators.
	RelationLeaf int
	// StructureSize is the largest dimension at which the zeros of a matrix are not worth a look.
	StructureSize int
	// OneCallSize is the largest dimension for the characteristic polynomial of a word prime's own kernel.
	OneCallSize int
	// EvaluationPercent scales the estimated cost of a determinant from its values at points.
	EvaluationPercent int
	// MinorsSize is the largest dimension for a determinant by minors.
	MinorsSize int
	// KrylovDegree is the largest degree of a determinant for the cubic base case.
	KrylovDegree int
	// LUKrylovBytes is the largest constant matrix for it, on a tier with vectors. It reads that once for each row.
	LUKrylovBytes int
	// StairPercent, of the dimension to the power 2/3, is about the width of a stair. With 0 there is no staircase reduction.
	StairPercent int
	// StairUnit divides that width, over words.
	StairUnit int
	// MostStairs, times the number of stairs of a generic matrix, is the number at which the staircase reduction gives up.
	MostStairs int
	// KrylovBatch is the number of Krylov rows worth gathering for one elimination.
	KrylovBatch int
	// KrylovWidth, times the square root of the dimension, is the number of Krylov sequences that are followed together.
	KrylovWidth int
	// FormProducts is the most products for a power or a polynomial of a matrix without its Frobenius form.
	FormProducts int
	// LinearStepDegree is the largest average degree at which Algorithm 2 finds its kernel by linear algebra.
	// It and KrylovDegree stretch for a field whose matrices are much faster than its polynomials.
	LinearStepDegree int
	// MultimodularSize is the least dimension at which the rationals go through primes.
	MultimodularSize int
	// OneWordSize is the largest dimension for an integer characteristic polynomial modulo 2^64, in n^4/4 products.
	OneWordSize int
	// ModularPolySize is the least number of rows and columns, together, at which polynomial matrices over them do.
	// Tests raise it, to compare the routes. Bases that are not unique then differ.
	ModularPolySize int
	// TreeLevelCost is the work of one level of a subproduct tree, for each point, in the multiplications of a product of matrices.
	TreeLevelCost int
	// SparsePercent is the share of entries up to which an elimination stays sparse.
	SparsePercent int
	// SparseCells is the least number of rows times columns at which it does.
	SparseCells int
	// SmallNullity is the largest kernel that is found with any pivots, and then brought to its canonical form.
	SmallNullity int
	// WiedemannWidth is the number of vectors that block Wiedemann starts with, over words.
	WiedemannWidth int
	// WiedemannPercent scales its estimated cost.
	WiedemannPercent int
	// LiftingPercent scales the estimated cost of p-adic lifting, against that of many primes.
	LiftingPercent int
	// ResiduePercent scales the estimated cost of a product of wide elements by word products, against the schoolbook.
	ResiduePercent int
	// BilinearDegree is the largest degree of an extension whose products are by a fixed formula, and not by polynomials.
	BilinearDegree int
	// LongIntegerBits is the least length for a product of integers by transforms.
	LongIntegerBits int
	// TreeBits is the least length of integers that go to their residues by a tree.
	TreeBits int
	// LeafPrimes is the number of primes that are lifted from without a tree.
	LeafPrimes int
	// RestDegree is the largest average degree at which a form for a spread shift is found by linear algebra.
	RestDegree int
	// CancelledRows is the number of rows whose leading terms are cancelled, before a matrix is taken to be far from reduced.
	CancelledRows int
	// SmallDivisor, times the few columns to which a modulus can be brought, is the largest size that is left as it is.
	SmallDivisor int
}

// Default are the measured thresholds.
var Default = Thresholds{
	Threads:            20_000,
	StrassenPerRate:    36,
	StrassenFloor:      48,
	PanelDepth:         512,
	PanelBytes:         384 << 10,
	PackRows:           24,
	RepackSize:         48,
	PairedSize:         40,
	FloatSize:          24,
	WideDepth:          128,
	EliminationLeaf:    16,
	InversionLeaf:      128,
	KaratsubaPerRate:   8,
	KaratsubaFloor:     16,
	TransformLength:    64,
	TransformPercent:   100,
	VandermondePercent: 100,
	NewtonLength:       128,
	HalfGCDLength:      256,
	PaddingSlack:       16384,
	MBasisOrder:        36,
	StripBytes:         300 << 10,
	RelationLeaf:       96,
	StructureSize:      40,
	OneCallSize:        48,
	EvaluationPercent:  50,
	MinorsSize:         5,
	KrylovDegree:       256,
	LUKrylovBytes:      220_000,
	StairPercent:       40,
	StairUnit:          16,
	MostStairs:         6,
	KrylovBatch:        128,
	KrylovWidth:        2,
	FormProducts:       6,
	LinearStepDegree:   8,
	MultimodularSize:   3,
	OneWordSize:        24,
	TreeLevelCost:      600,
	SparsePercent:      5,
	SparseCells:        4096,
	SmallNullity:       64,
	WiedemannWidth:     16,
	WiedemannPercent:   100,
	LiftingPercent:     100,
	ResiduePercent:     100,
	LongIntegerBits:    40_000,
	TreeBits:           400_000,
	LeafPrimes:         64,
	BilinearDegree:     16,
	RestDegree:         8,
	CancelledRows:      12,
	SmallDivisor:       2,
}

// Minimal leaves every base case at once, so that small tests reach every method.
var Minimal = Thresholds{
	Threads:            2000,
	StrassenFloor:      2,
	PanelDepth:         3,
	PanelBytes:         1,
	PackRows:           1,
	RepackSize:         1,
	WideDepth:          3,
	EliminationLeaf:    1,
	InversionLeaf:      2,
	KaratsubaFloor:     2,
	TransformLength:    3,
	VandermondePercent: 100,
	NewtonLength:       1,
	HalfGCDLength:      2,
	MBasisOrder:        1,
	StripBytes:         1,
	EvaluationPercent:  1e9,
	MinorsSize:         1,
	StairPercent:       100,
	StairUnit:          1,
	MostStairs:         1,
	KrylovBatch:        1,
	RestDegree:         1,
	CancelledRows:      1,
	SparsePercent:      70,
	SmallNullity:       1,
	WiedemannWidth:     2,
	LongIntegerBits:    64,
	TreeBits:           200,
	LeafPrimes:         2,
}
