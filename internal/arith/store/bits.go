package store

import (
	"fmt"
	"math/rand/v2"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/kernel/gf2"
	"github.com/popov/popov/internal/kernel/gf2k"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/pattern"
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// packed is the Store of GF(2), at one bit an element.
type packed struct {
	kernels    gf2.Field
	transforms Transforms
	pool       *scratch.Pool[uint64]
	one        []uint64 // a slice of its own, since package gf2 needs words that are aligned on 32-bit systems too
}

// BitsLayout names the layout of the store of GF(2): view.OfBits makes its vectors.
const BitsLayout = "bits"

// Bits returns the store of GF(2).
func Bits(setup simd.Setup) WordStore {
	return &packed{gf2.Field{Setup: setup}, gf2k.NewBitTransforms(setup), scratch.For[uint64](), []uint64{1}}
}

func (s *packed) Describe() Traits {
	return Traits{
		Layout: BitsLayout, Rate: s.kernels.Rate(), Bytes: 1.0 / 8, LeafScale: 4, LinearScale: 8, Align: 64, Transforms: s.transforms, ConvolveCost: s.kernels.MulPolyNanoseconds,
		IsIrreducible: s.isIrreducible, CombineLanes: 64, LaneCost: 1.0 / 40, Combine: func(dst, src view.Block, p *pattern.Pattern, _ view.Vec, rows []int32, keeps bool) {
			gf2.Combine(gf2.BlockOf(dst), gf2.BlockOf(src), p, rows, keeps)
		},
	}
}

func (s *packed) isIrreducible(step func(work float64), m view.Vec, primesOfDegree []int) (is, isDecided bool) {
	return s.kernels.IsIrreducible(step, gf2.Of(m), primesOfDegree)
}

func (s *packed) ElementBytes() float64 { return 1.0 / 8 }
func (s *packed) New(n int) view.Vec    { return s.Zeros(n) }
func (s *packed) Zeros(n int) view.Vec  { return view.OfBits(scratch.Fresh[uint64](gf2.WordsFor(n)), n) }
func (s *packed) Borrow(n int) view.Vec { return view.OfBits(s.pool.Get(gf2.WordsFor(n)), n) }
func (s *packed) Return(v view.Vec)     { s.pool.Put((*uint64)(view.Release(v)), gf2.WordsFor(v.Len())) }
func (s *packed) One() view.Vec         { return view.OfBits(s.one, 1) }

func (s *packed) Word(v view.Vec, i int) uint64 { return gf2.Of(v).Bit(i) }
func (s *packed) Clear(v view.Vec)              { gf2.Clear(gf2.Of(v)) }
func (s *packed) Copy(dst, src view.Vec)        { gf2.Copy(gf2.Of(dst.To(src.Len())), gf2.Of(src)) }
func (s *packed) Reverse(dst, src view.Vec)     { gf2.Reverse(gf2.Of(dst), gf2.Of(src)) }
func (s *packed) Length(v view.Vec) int         { return gf2.Length(gf2.Of(v)) }
func (s *packed) Equal(a, b view.Vec) bool      { return gf2.Equal(gf2.Of(a), gf2.Of(b)) }
func (s *packed) Add(dst, a, b view.Vec)        { gf2.Add(gf2.Of(dst), gf2.Of(a), gf2.Of(b)) }
func (s *packed) Sub(dst, a, b view.Vec)        { s.Add(dst, a, b) }
func (s *packed) Convolve(c, a, b view.Vec)     { s.kernels.MulPoly(gf2.Of(c), gf2.Of(a), gf2.Of(b)) }

func (s *packed) PutWords(dst view.Vec, src []uint64) {
	gf2.Fill(gf2.Of(dst.To(len(src))), func(i int) uint64 { return src[i] })
}

func (s *packed) Draw(dst view.Vec, source *rand.Rand) {
	for v, i := gf2.Of(dst), 0; i < v.Len; i += 64 {
		v.Store(i, source.Uint64())
	}
}

func (s *packed) Gather(dst, src view.Vec, indices []int) {
	from := gf2.Of(src)
	gf2.Fill(gf2.Of(dst.To(len(indices))), func(i int) uint64 { return from.Bit(indices[i]) })
}

func (s *packed) Scatter(dst, src view.Vec, indices []int) {
	to, from := gf2.Of(dst), gf2.Of(src)
	for i, j := range indices {
		to.Slice(j, j+1).Store(0, from.Bit(i))
	}
}

func (s *packed) Transpose(dst, src view.Block) {
	to, from := gf2.BlockOf(dst), gf2.BlockOf(src)
	gf2.Transpose(to.Rows, to.Row, from.Rows, from.Row)
}

func (s *packed) SwapColumns(b view.Block, swaps [][2]int) {
	s.kernels.SwapColumns(gf2.BlockOf(b), swaps)
}

func (s *packed) Interleave(dst view.Block, polys []view.Vec) {
	to := gf2.BlockOf(dst)
	gf2.Transpose(to.Rows, to.Row, len(polys), func(j int) gf2.Vec { return gf2.Of(polys[j]) })
}

func (s *packed) Deinterleave(polys []view.Vec, src view.Block) {
	from := gf2.BlockOf(src)
	gf2.Transpose(len(polys), func(j int) gf2.Vec { return gf2.Of(polys[j]) }, from.Rows, from.Row)
}

func (s *packed) Scale(mode strided.Mode, dst, c, v view.Vec) {
	switch zero := s.Word(c, 0) == 0; {
	case zero && mode == strided.Set:
		s.Clear(dst)
	case !zero && (mode != strided.Set || dst != v):
		Apply(s, mode, dst, v)
	}
}

func (s *packed) Invert(dst, x view.Vec) error {
	if s.Word(x, 0) == 0 {
		return fmt.Errorf("0 is %w in GF(2)", field.ErrNotInvertible)
	}
	s.Copy(dst, s.One())
	return nil
}

func (s *packed) MulBlocks(mode strided.Mode, c, a, b view.Block) {
	s.kernels.Multiply(mode, gf2.BlockOf(c), gf2.BlockOf(a), gf2.BlockOf(b))
}

func (s *packed) MulRow(dst, v view.Vec, b view.Block) {
	s.MulBlocks(strided.Set, dst.Row(), v.Row(), b)
}

func (s *packed) Exchange(b view.Block, i, j int, pivot, _ view.Vec) error {
	s.Copy(pivot, s.One())
	gf2.Exchange(gf2.BlockOf(b), i, j)
	return nil
}
