package simd

import (
	"unsafe"

	"github.com/popov/popov/internal/kernel/tuning"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
)

// tileKernel takes its strides in bytes. bPanel leads from one panel of b to the next.
type tileKernel = func(c, a, b *byte, cStride, aStride, bStride, bPanel, rows, cols, depth int, keep, negate uint64, constants *uint64)

// Tile is a kernel for the product of a block of A by a block of B into a block of C.
type Tile[C, A, B any] struct {
	kernel tileKernel
	shape
}

type shape struct {
	rows  int // that one call takes
	panel int // columns held in registers
	reads int // b is read in multiples of so many columns
	terms int // divides the inner dimension; 2 for Winograd's pairs
	// Lanes divides the number of columns of every product.
	Lanes int
}

// masked is the shape of a tile that takes any number of columns.
func masked(rows, panel, terms int) shape { return shape{rows, panel, 1, terms, 1} }

// whole is the shape of a tile that takes whole vectors only.
func whole(rows, panel, lanes int) shape { return shape{rows, panel, lanes, 1, lanes} }

// WordTile is a tile on words alone.
type WordTile = Tile[uint64, uint64, uint64]

// FloatTile applies a product of doubles to words. It has only MultiplyPanels.
type FloatTile = Tile[uint64, float64, float64]

// SumTile sets doubles to a product of doubles. It too has only MultiplyPanels.
type SumTile = Tile[float64, float64, float64]

// The tiles of the AVX512 tier. Package gen describes each.
var (
	Narrow512 = &WordTile{mulNarrow512, masked(6, 32, 1)}
	Folded512 = &WordTile{mulFolded512, masked(6, 32, 1)}
	Middle512 = &WordTile{mulMiddle512, masked(4, 24, 1)}
	Wide512   = &WordTile{mulWide512, masked(4, 16, 1)}

	PairNarrow512 = &WordTile{pairNarrow512, masked(6, 24, 2)}
	PairMiddle512 = &WordTile{pairMiddle512, masked(6, 16, 2)}
	PairWide512   = &WordTile{pairWide512, masked(3, 16, 2)}
	PairFull512   = &WordTile{pairFull512, masked(3, 16, 2)}

	Points512     = &Tile[uint64, [8]uint64, uint64]{mulPoints512, whole(4, 24, 8)}
	WidePoints512 = &Tile[uint64, [8]uint64, uint64]{mulWidePoints512, whole(4, 16, 8)}
	Affine512     = &Tile[byte, [1]uint64, byte]{mulAffine512, masked(6, 256, 1)}
	Carryless512  = &WordTile{mulCarryless512, masked(4, 24, 1)}
)

// The tiles of both tiers with vectors of 512 bits.
var (
	Floats512    = &FloatTile{mulFloats512, shape{6, 32, 8, 1, 1}}
	FloatSums512 = &SumTile{sumFloats512, shape{6, 32, 8, 1, 8}}
)

// The tiles of the Vector tier.
var (
	Halves = &WordTile{mulHalves, masked(6, 8, 1)}
	Folded = &WordTile{mulFolded, masked(6, 8, 1)}

	Floats      = &FloatTile{mulFloats, shape{6, 8, 8, 1, 1}}
	FloatSums   = &SumTile{sumFloats, whole(6, 8, 8)}
	FloatPoints = &Tile[uint64, [8]uint64, uint64]{mulFloatPoints, whole(2, 8, 8)}

	Shuffle       = &Tile[byte, [4]uint64, byte]{mulShuffle, whole(4, 64, 32)}
	CarrylessTile = &WordTile{mulCarryless, whole(3, 4, 2)}
)

// The tiles that the Vector tier has only with AVX2.
var (
	HalvesRow     = &WordTile{mulHalvesRow, masked(1, 32, 1)}
	HalfPoints    = &Tile[uint64, [8]uint64, uint64]{mulHalfPoints, whole(6, 8, 8)}
	HalfPointsRow = &Tile[uint64, [8]uint64, uint64]{mulHalfPointsRow, whole(1, 32, 8)}
	Wide          = &Tile[uint64, WideFactor, uint64]{mulWide, masked(2, 8, 1)}
	WidePoints    = &Tile[uint64, [8]uint64, uint64]{mulWidePoints, whole(1, 8, 8)}
	// Carryless256 needs VPCLMULQDQ.
	Carryless256 = &WordTile{mulCarryless256, whole(3, 8, 4)}
)

// Constants are what a tile needs to know of its field.
type Constants [8]uint64

func sizeOf[E any]() int { return int(unsafe.Sizeof(*new(E))) }

func address[E any](v []E) *byte { return (*byte)(unsafe.Pointer(&v[0])) }

func allOnesIf(condition bool) uint64 {
	if condition {
		return ^uint64(0)
	}
	return 0
}

// Multiply applies the product ab to c, reducing after at most maxDepth terms. No block may be empty.
// c may be b itself if a is 1×1.
func (t *Tile[C, A, B]) Multiply(mode strided.Mode, c *strided.Block[C], a *strided.Block[A], b *strided.Block[B], maxDepth int, constants *Constants, limits *tuning.Thresholds) {
	if c.Rows != a.Rows || a.Cols != b.Rows || c.Cols != b.Cols || c.Cols&(t.Lanes-1) != 0 || a.Cols&(t.terms-1) != 0 {
		panic("simd: mismatched blocks")
	}
	if min(c.Rows, c.Cols, a.Cols) < 1 || min(c.Stride, a.Stride, b.Stride) < 0 {
		panic("simd: an empty or backward block")
	}
	_, _ = &c.Data[(c.Rows-1)*c.Stride+c.Cols-1], &a.Data[(a.Rows-1)*a.Stride+a.Cols-1]
	_ = &b.Data[(b.Rows-1)*b.Stride+((b.Cols-1)|(t.reads-1))]

	depth := min(maxDepth, limits.PanelDepth)
	fewestRows := limits.PackRows
	// The narrowest tiles are slow enough to wait for b where it lies, and a compact b stays in the cache as it is.
	if t.panel*sizeOf[B]() == len(line{}) || b.Rows*b.Stride*sizeOf[B]() <= limits.PanelBytes {
		fewestRows *= 5
	}
	packs := c.Rows >= fewestRows && b.Stride > t.panel && sizeOf[A]() < 64 // transforms come packed
	if a.Cols <= depth && !packs && a.Cols*b.Cols*sizeOf[B]() <= limits.PanelBytes {
		t.run(mode, c, a, b.Data, b.Stride, t.panel, constants)
		return
	}

	depth = ints.PartSize(a.Cols, depth, t.terms)
	panels := ints.CeilDiv(b.Cols, t.panel)
	width := t.panel * ints.CeilDiv(panels, ints.CeilDiv(panels*t.panel*depth*sizeOf[B](), limits.PanelBytes))
	var packed []B
	if packs {
		packed = scratch.Get[B](depth * width)
		defer scratch.Put(packed)
	}
	for k := 0; k < a.Cols; k += depth {
		left := a.ColRange(k, min(k+depth, a.Cols))
		for j := 0; j < b.Cols; j += width {
			right := b.View(k, j, left.Cols, min(width, b.Cols-j))
			if part := c.ColRange(j, j+right.Cols); packs {
				t.pack(packed, right)
				t.run(mode, &part, &left, packed, t.panel, t.panel*right.Rows, constants)
			} else {
				t.run(mode, &part, &left, right.Data, right.Stride, t.panel, constants)
			}
		}
		mode = mode.Then()
	}
}

// MultiplyPanels is Multiply for a b that is packed: each run of the columns that it reads at once, padded to the full width, has its rows together.
func (t *Tile[C, A, B]) MultiplyPanels(mode strided.Mode, c *strided.Block[C], a *strided.Block[A], panels []B, constants *Constants) {
	_, _, _ = &c.Row(a.Rows - 1)[0], &a.Row(c.Rows - 1)[0], &panels[ints.CeilDiv(c.Cols, t.reads)*t.reads*a.Cols-1]
	if c.Cols&(t.Lanes-1) != 0 {
		panic("simd: mismatched blocks")
	}
	t.run(mode, c, a, panels, t.reads, t.panel*a.Cols, constants)
}

// Panel is the number of columns that the tile holds in registers.
func (t *Tile[C, A, B]) Panel() int { return t.panel }

// A line is one of the cache. It moves without a call.
type line [64]byte

// pack lays the panels of b one after another.
func (t *Tile[C, A, B]) pack(packed []B, b strided.Block[B]) {
	for k := range b.Rows {
		row, to := b.Row(k), k*t.panel
		for ; t.panel*sizeOf[B]() == len(line{}) && len(row) >= t.panel; row = row[t.panel:] {
			moved := *(*line)(unsafe.Pointer(&row[0]))
			*(*line)(unsafe.Pointer(&packed[to:][:t.panel][0])) = moved
			to += t.panel * b.Rows
		}
		for j := 0; j < len(row); j += t.panel {
			copy(packed[to:to+t.panel], row[j:])
			to += t.panel * b.Rows
		}
	}
}

func (t *Tile[C, A, B]) run(mode strided.Mode, c *strided.Block[C], a *strided.Block[A], b []B, bStride, bPanel int, constants *Constants) {
	if t.terms == 2 {
		extended := t.withColumnSums(constants, b, a.Cols, c.Cols, bStride, bPanel)
		defer scratch.Put(extended)
		constants = (*Constants)(extended)
	}
	keep, negate := allOnesIf(mode != strided.Set), allOnesIf(mode != strided.Subtract)
	for i := 0; i < c.Rows; i += t.rows {
		t.kernel(address(c.Data[i*c.Stride:]), address(a.Data[i*a.Stride:]), address(b),
			c.Stride*sizeOf[C](), a.Stride*sizeOf[A](), bStride*sizeOf[B](), bPanel*sizeOf[B](),
			min(t.rows, c.Rows-i), c.Cols, a.Cols, keep, negate, &constants[0])
	}
}
