package store

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"unsafe"

	"golang.org/x/exp/constraints"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/kernel/gf2k"
	"github.com/popov/popov/internal/kernel/modp"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/pattern"
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// kernels is the arithmetic of package modp or gf2k.
// Multiply lets the rows of b overlap one another, and lets c be b when a is 1×1.
type kernels[W constraints.Unsigned] interface {
	Mul(a, b W) W
	Inv(a W) W
	AddVec(dst, a, b []W)
	SubVec(dst, a, b []W)
	Multiply(mode strided.Mode, c, a, b strided.Block[W])
	Rate() float64
}

// words is the Store in which each element is one machine word.
type words[W constraints.Unsigned] struct {
	memory[W]
	kernels kernels[W]
	traits  Traits
	one     [1]W
	largest uint64 // element
}

func newWords[W constraints.Unsigned](k kernels[W], largest uint64) *words[W] {
	traits := Traits{Layout: layoutOf[W](), Rate: k.Rate(), Bytes: float64(unsafe.Sizeof(W(0)))}
	return &words[W]{memory[W]{pool: scratch.For[W](), blank: true}, k, traits, [1]W{1}, largest}
}

// Prime returns the store of GF(p) on uint64.
func Prime(m *modp.Modulus) WordStore {
	s := newWords[uint64](m, m.P-1)
	s.traits.SmallCharPoly, s.traits.Evaluator = charPolyOf(m.CharPoly), m
	s.traits.StreamsLeft, s.traits.WordCharacteristic = m.StreamsLeft(), m.Characteristic()
	s.traits.CombineLanes, s.traits.LaneCost = simd.SparseLanes, m.LaneCost()
	s.traits.Combine = func(dst, src view.Block, p *pattern.Pattern, values view.Vec, rows []int32, keeps bool) {
		m.Combine(view.Typed[uint64](dst), view.Typed[uint64](src), p, view.Slice[uint64](values), rows, keeps)
	}
	if s.traits.Transforms = m; m.HasCostlyReduction() {
		s.traits.LeafScale = 0.5
	}
	return s
}

// NarrowPrime returns the store of GF(p) on W.
func NarrowPrime[W uint8 | uint16](m *modp.Modulus) WordStore {
	narrow := modp.NewNarrow[W](m)
	s := newWords[W](narrow, m.P-1)
	s.traits.Transforms, s.traits.Bytes, s.traits.SmallCharPoly = narrow, narrow.OperandBytes(), charPolyOf(narrow.CharPoly)
	s.traits.WordCharacteristic = m.Characteristic()
	s.traits.Prepare = func(b view.Block) func(dst, v view.Vec) {
		multiply := narrow.Prepare(view.Typed[W](b))
		return func(dst, v view.Vec) { multiply(view.Slice[W](dst), view.Slice[W](v)) }
	}
	return s
}

func charPolyOf[W constraints.Unsigned](kernel func(dst []W, a strided.Block[W])) func(view.Vec, view.Block) {
	return func(dst view.Vec, a view.Block) { kernel(view.Slice[W](dst), view.Typed[W](a)) }
}

// OfBinaryField returns the narrowest store of GF(2)[x]/(x^k + tail).
func OfBinaryField(k int, tail uint64, setup simd.Setup) WordStore {
	switch {
	case k == 1:
		return Bits(setup)
	case k <= 8:
		return binary[uint8](k, tail, setup)
	case k <= 16:
		return binary[uint16](k, tail, setup)
	}
	return binary[uint64](k, tail, setup)
}

func binary[W constraints.Unsigned](k int, tail uint64, setup simd.Setup) WordStore {
	f := gf2k.New[W](k, tail, setup)
	s := newWords[W](f, 1<<k-1)
	s.traits.Transforms = f.Transforms()
	if k <= 16 {
		s.traits.LinearScale = 4
	}
	return s
}

func (s *words[W]) Describe() Traits { return s.traits }
func (s *words[W]) One() view.Vec    { return view.Of(s.one[:]) }

func (s *words[W]) Word(v view.Vec, i int) uint64 { return uint64(view.Slice[W](v)[i]) }

func (s *words[W]) PutWords(dst view.Vec, src []uint64) {
	strided.ConvertVec(view.Slice[W](dst)[:len(src)], src)
}

func (s *words[W]) Draw(dst view.Vec, source *rand.Rand) {
	for i, elements := 0, view.Slice[W](dst); i < len(elements); i++ {
		if s.largest == math.MaxUint64 {
			elements[i] = W(source.Uint64())
		} else {
			elements[i] = W(source.Uint64N(s.largest + 1))
		}
	}
}

func (s *words[W]) Length(v view.Vec) int {
	elements := view.Slice[W](v)
	n := len(elements)
	for n > 0 && elements[n-1] == 0 {
		n--
	}
	return n
}

func (s *words[W]) Equal(a, b view.Vec) bool { return slices.Equal(view.Slice[W](a), view.Slice[W](b)) }

func (s *words[W]) Add(dst, a, b view.Vec) {
	s.kernels.AddVec(view.Slice[W](dst), view.Slice[W](a), view.Slice[W](b))
}

func (s *words[W]) Sub(dst, a, b view.Vec) {
	s.kernels.SubVec(view.Slice[W](dst), view.Slice[W](a), view.Slice[W](b))
}

func (s *words[W]) Scale(mode strided.Mode, dst, c, v view.Vec) {
	const short = 4 // below this length, a kernel's call costs more than its work
	to, factor, from := view.Slice[W](dst), view.Slice[W](c), view.Slice[W](v)
	if len(from) == 0 || len(from) < short && mode == strided.Set {
		for i, x := range from {
			to[i] = s.kernels.Mul(factor[0], x)
		}
		return
	}
	s.kernels.Multiply(mode, strided.Vector(to), strided.Vector(factor), strided.Vector(from))
}

func (s *words[W]) Invert(dst, x view.Vec) error {
	word := view.Slice[W](x)[0]
	if word == 0 {
		return fmt.Errorf("0 is %w", field.ErrNotInvertible)
	}
	view.Slice[W](dst)[0] = s.kernels.Inv(word)
	return nil
}

func (s *words[W]) MulBlocks(mode strided.Mode, c, a, b view.Block) {
	s.kernels.Multiply(mode, view.Typed[W](c), view.Typed[W](a), view.Typed[W](b))
}

func (s *words[W]) MulRow(dst, v view.Vec, b view.Block) {
	s.kernels.Multiply(strided.Set, strided.Vector(view.Slice[W](dst)), strided.Vector(view.Slice[W](v)), view.Typed[W](b))
}

func (s *words[W]) Exchange(b view.Block, i, j int, pivot, spare view.Vec) error {
	entries, buffer := view.Slice[W](b.Span()), view.Slice[W](spare)
	row, scaled, factors := entries[i*b.Stride:][:b.Cols], buffer[:b.Cols], buffer[b.Cols:][:b.Rows]
	view.Slice[W](pivot)[0], factors[0], row[j] = row[j], s.kernels.Inv(row[j]), 1
	s.kernels.Multiply(strided.Set, strided.Vector(scaled), strided.Vector(factors[:1]), strided.Vector(row))
	if b.Rows > 1 {
		for r := range factors {
			entry := &entries[r*b.Stride+j]
			factors[r], *entry = *entry, 0
		}
		s.kernels.Multiply(strided.Subtract, strided.Block[W]{Data: entries, Rows: b.Rows, Cols: b.Cols, Stride: b.Stride}, strided.Over(factors, b.Rows, 1), strided.Vector(scaled))
	}
	copy(row, scaled)
	return nil
}

func (s *words[W]) Convolve(c, a, b view.Vec) { byToeplitz(s, c, a, b) }
