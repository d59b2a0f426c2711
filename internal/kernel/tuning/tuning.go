// Package tuning holds the thresholds that depend on the machine, or that tests must lower to reach a method. A ratio
// that follows from the shape of a problem is a constant beside its use. Each field carries its own, so a test can lower them beside other work.
//
// No threshold changes a result that is unique. Some change one that is not, and so all but the Crossovers are the same on every machine.
package tuning

// Thresholds are the adjustable sizes.
type Thresholds struct {
	Crossovers

	// StrassenFloor is the least dimension for Strassen-Winograd over any field.
	StrassenFloor int

	// KaratsubaFloor is the least length for Karatsuba's product of polynomials over any field.
	KaratsubaFloor int
	// PaddingSlack is the number of coefficients, padding included, up to which a product ignores uneven degrees.
	PaddingSlack int

	// MBasisOrder is the largest order for M-Basis.
	MBasisOrder int
	// RelationLeaf is the largest degree of a modulus whose relations are found by linear algebra, unless they have more generators.
	RelationLeaf int
	// StructureSize is the largest dimension at which the zeros of a matrix are not worth a look.
	StructureSize int
	// MinorsSize is the largest dimension for a determinant by minors.
	MinorsSize int
	// KrylovDegree is the largest degree of a determinant for the cubic base case.
	KrylovDegree int
	// StairUnit divides the width of a stair, over words.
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

// With returns t with other crossovers.
func (t Thresholds) With(c Crossovers) *Thresholds {
	t.Crossovers = c
	return &t
}

// Default are the measured thresholds, with the crossovers of AVX-512. A tier's Setup has its own.
var Default = Thresholds{
	Crossovers:       AVX512,
	StrassenFloor:    48,
	KaratsubaFloor:   16,
	PaddingSlack:     16384,
	MBasisOrder:      36,
	RelationLeaf:     96,
	StructureSize:    40,
	MinorsSize:       5,
	KrylovDegree:     256,
	StairUnit:        16,
	MostStairs:       6,
	KrylovBatch:      128,
	KrylovWidth:      2,
	FormProducts:     6,
	LinearStepDegree: 8,
	MultimodularSize: 3,
	OneWordSize:      24,
	TreeLevelCost:    600,
	SparsePercent:    5,
	SparseCells:      4096,
	SmallNullity:     64,
	WiedemannWidth:   16,
	WiedemannPercent: 100,
	LiftingPercent:   100,
	ResiduePercent:   100,
	LongIntegerBits:  40_000,
	TreeBits:         400_000,
	LeafPrimes:       64,
	BilinearDegree:   16,
	RestDegree:       8,
	CancelledRows:    12,
	SmallDivisor:     2,
}

// Minimal leaves every base case at once, so that small tests reach every method.
var Minimal = Thresholds{
	Crossovers: Crossovers{
		Threads:            2000,
		PanelDepth:         3,
		PanelBytes:         1,
		PackRows:           1,
		RepackSize:         1,
		WideDepth:          3,
		EliminationLeaf:    1,
		InversionLeaf:      2,
		TransformLength:    3,
		VandermondePercent: 100,
		NewtonLength:       1,
		HalfGCDLength:      2,
		StripBytes:         1,
		EvaluationPercent:  1e9,
		StairPercent:       100,
		FloatPercent:       1e9,
		PairedPercent:      1e9,
	},
	StrassenFloor:   2,
	KaratsubaFloor:  2,
	MBasisOrder:     1,
	MinorsSize:      1,
	StairUnit:       1,
	MostStairs:      1,
	KrylovBatch:     1,
	RestDegree:      1,
	CancelledRows:   1,
	SparsePercent:   70,
	SmallNullity:    1,
	WiedemannWidth:  2,
	LongIntegerBits: 64,
	TreeBits:        200,
	LeafPrimes:      2,
}
