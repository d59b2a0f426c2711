// Package store holds the working representations of elements: how they lie in memory, and
// the arithmetic on whole vectors and blocks of them. Package route picks one for each field.
//
// To add a representation, implement Store and Codec in a file of its own.
package store

import (
	"math/rand/v2"

	"github.com/popov/popov/internal/storage/pattern"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// Store is all that the algorithms know of a field. The operands of a method
// have matching shapes, and do not overlap unless it says that they may.
type Store interface {
	Memory
	Arithmetic
}

// Memory makes and moves elements.
type Memory interface {
	// ElementBytes is the memory that an element takes, apart from what it points to.
	ElementBytes() float64
	// New returns n elements with arbitrary values.
	New(n int) view.Vec
	// Zeros returns n zeros.
	Zeros(n int) view.Vec
	// Borrow is New from scratch memory.
	Borrow(n int) view.Vec
	// Return takes back what Borrow gave. Nothing may refer to it afterwards.
	Return(v view.Vec)

	// Clear sets v to zero.
	Clear(v view.Vec)
	// Copy copies src to the start of dst. They may overlap.
	Copy(dst, src view.Vec)
	// Reverse sets dst to src backwards.
	Reverse(dst, src view.Vec)
	// Gather sets dst[i] to src[indices[i]].
	Gather(dst, src view.Vec, indices []int)
	// Scatter sets dst[indices[i]] to src[i].
	Scatter(dst, src view.Vec, indices []int)

	// Transpose sets dst to the transpose of src.
	Transpose(dst, src view.Block)
	// SwapColumns applies the swaps in order.
	SwapColumns(b view.Block, swaps [][2]int)
	// Interleave sets column j of dst to polys[j], cut short or filled with zeros.
	Interleave(dst view.Block, polys []view.Vec)
	// Deinterleave fills polys[j], to its length, from column j of src.
	Deinterleave(polys []view.Vec, src view.Block)
}

// Arithmetic computes on vectors and blocks.
type Arithmetic interface {
	Describe() Traits
	// One returns the scalar 1, for reading.
	One() view.Vec
	// Draw fills dst with scattered elements: from all of a finite field, and else small ones. They depend on the source alone.
	Draw(dst view.Vec, source *rand.Rand)
	// Length counts the elements of v, without the zeros at its end.
	Length(v view.Vec) int
	// Equal reports whether a and b have the same length and elements.
	Equal(a, b view.Vec) bool
	// Add sets dst to a + b. Either may be dst itself.
	Add(dst, a, b view.Vec)
	// Sub sets dst to a - b. Either may be dst itself.
	Sub(dst, a, b view.Vec)
	// Scale applies c·v to dst. In mode Set, v may be dst itself.
	Scale(mode strided.Mode, dst, c, v view.Vec)
	// Invert sets the scalar dst to 1/x. Its error names x, and wraps field.ErrNotInvertible.
	Invert(dst, x view.Vec) error
	// MulBlocks applies the product ab to c, on one thread. No block is empty.
	MulBlocks(mode strided.Mode, c, a, b view.Block)
	// MulRow sets the row dst to v·b. It is MulBlocks with less to pass, which small matrices feel.
	MulRow(dst, v view.Vec, b view.Block)
	// Exchange is a step of Gauss-Jordan elimination on the pivot p = b[i][j], which it saves in the scalar pivot.
	// Column j is replaced by unit vector i; then row i is divided by p, and the old b[r][j] times
	// that is subtracted from each other row r. spare has b.Rows + b.Cols elements. The error is Invert's.
	// If Align is not zero, the rows of b start at its multiples, and nothing else lies between them.
	Exchange(b view.Block, i, j int, pivot, spare view.Vec) error
	// Convolve sets c to the product of two polynomials, of which a is the shorter, by the schoolbook method.
	Convolve(c, a, b view.Vec)
}

// Traits is what the algorithms need in order to choose among their methods.
type Traits struct {
	// Layout names the representation. Two stores of one field can share vectors if they have the same.
	Layout string
	// Names lists the symbols in which elements print: the parameters, and the roots of extensions, from the lowest field up.
	Names []string
	// WordCharacteristic is p for GF(p) on words, and else 0.
	WordCharacteristic uint64
	// Rate is about the number of multiply-adds that MulBlocks does in a nanosecond.
	Rate float64
	// Bytes is the size of an element, if the store has kernels. Else it is 0, and Rate is a guess.
	Bytes float64
	// PerEntry is the nanoseconds that a product spends on each entry of its result, besides the multiply-adds.
	PerEntry float64
	// ConvolveCost, if set, is about the nanoseconds of Convolve, where those do not follow from the Rate.
	ConvolveCost func(aLen, bLen int) float64
	// LeafScale, if not zero, multiplies the number of rows that are eliminated one at a time.
	LeafScale float64
	// LinearScale, if not zero, is how much longer than over a word prime linear algebra stays ahead of transforms.
	LinearScale float64
	// StreamsLeft is true if MulBlocks is faster on a tall left factor than on a wide right one.
	StreamsLeft bool
	// Align, if not zero, is the number of elements at multiples of which rows are best started.
	// Such elements share words, so threads must not divide a product by its columns.
	Align int
	// Whole, if not nil, takes every product in one piece, and makes it of products over other fields.
	// It calls step now and then, with the nanoseconds of work since it last did.
	Whole func(step func(work float64), mode strided.Mode, c, a, b view.Block)
	// Prepare, if not nil, returns MulRow for one b, which it converts once. It may return nil.
	Prepare func(b view.Block) func(dst, v view.Vec)
	// MulPoly, if not nil, is the store's own product of long polynomials.
	MulPoly func(c, a, b view.Vec)
	// SmallCharPoly, if not nil, sets chi to det(xI - a) in one call.
	SmallCharPoly func(chi view.Vec, a view.Block)
	// Combine, if not nil, is the kernel of arith.Field.CombineRows. It takes CombineLanes columns at a time, each in LaneCost nanoseconds for an entry.
	Combine      func(dst, src view.Block, p *pattern.Pattern, values view.Vec, rows []int32, keeps bool)
	CombineLanes int
	LaneCost     float64
	// IsIrreducible, if not nil, is as in package gf2.
	IsIrreducible func(step func(work float64), m view.Vec, primesOfDegree []int) (is, isDecided bool)
	// Evaluator may be nil.
	Evaluator Evaluator
	// Transforms may be nil.
	Transforms Transforms
}

// HasKernels reports whether the store computes on machine words.
func (t Traits) HasKernels() bool { return t.Bytes > 0 }

// Transforms multiplies matrices of polynomials with one transform of each entry. Package modp describes the methods.
type Transforms interface {
	HasVectorTransforms() bool
	TransformNanoseconds(rows, inner, cols, aLen, bLen, from, to int) float64
	MulPolyMatrices(step func(work float64), c, a, b view.Polys, aLen, bLen, from, to int)
}

// An Evaluator finds the determinant of a matrix of polynomials from its values at many points. Package modp describes the methods.
type Evaluator interface {
	EvaluationNanoseconds(size, length, points int) float64
	PolyDeterminant(step func(work float64), dst view.Vec, a view.Polys)
}

// Codec converts between the elements that users see and those of a store.
// What it stores and what it returns share nothing that a user could change.
type Codec[E any] interface {
	// Put stores src at the start of dst.
	Put(dst view.Vec, src []E)
	// At returns element i of v.
	At(v view.Vec, i int) E
}
