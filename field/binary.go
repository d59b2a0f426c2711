package field

import (
	"fmt"
	"math/big"
	"math/bits"
	"strconv"

	"golang.org/x/exp/constraints"

	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/kernel/gf2"
	"github.com/popov/popov/internal/kernel/gf2k"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/strided"
)

// NewBinary returns GF(2^k), for k from 1 to the width of E. Bit i of an
// element, or of the modulus, is its coefficient of x^i.
//
// The x^k bit of the modulus is optional. A modulus of 0 picks the Conway
// polynomial, as in SageMath. If there is no such field, the error wraps [ErrNotField].
func NewBinary[E constraints.Unsigned](k int, modulus uint64) (Field[E], error) {
	if width := bits.Len64(uint64(^E(0))); k < 1 || k > width {
		return nil, fmt.Errorf("GF(2^%d) is %w in %d bits: k must be from 1 to %d", k, ErrNotField, width, width)
	}
	if modulus == 0 {
		modulus = gf2k.Conway[k-1]
	}
	if modulus>>k > 1 {
		return nil, fmt.Errorf("GF(2^%d) is %w with modulus %#x, whose degree is above %d", k, ErrNotField, modulus, k)
	}
	f := &binary[E]{kernels: gf2k.New[E](k, modulus&^(1<<k), simd.Active().Setup())}
	f.Mark = builtin.NewMark(&builtin.Description{Family: builtin.Binary, Degree: k, Tail: f.kernels.Tail})
	if k == 1 {
		f.name = "GF(2)"
		return bit[E]{f}, nil
	}
	whole := new(big.Int).SetBit(new(big.Int).SetUint64(modulus), k, 1)
	if !f.kernels.Irreducible() {
		return nil, fmt.Errorf("GF(2^%d) is %w with modulus %#x, which is reducible", k, ErrNotField, whole)
	}
	if f.name = fmt.Sprintf("GF(2^%d)", k); f.kernels.Tail != gf2k.Conway[k-1] {
		f.name += fmt.Sprintf(" with modulus %#x", whole)
	}
	return f, nil
}

type binary[E constraints.Unsigned] struct {
	kernels *gf2k.Field[E]
	builtin.Mark
	name string
}

func (f *binary[E]) String() string  { return f.name }
func (f *binary[E]) Order() *big.Int { return new(big.Int).SetBit(new(big.Int), f.kernels.K, 1) }
func (*binary[E]) Zero() E           { return 0 }
func (*binary[E]) One() E            { return 1 }
func (*binary[E]) Add(a, b E) E      { return a ^ b }
func (*binary[E]) Sub(a, b E) E      { return a ^ b }
func (*binary[E]) Neg(a E) E         { return a }
func (*binary[E]) Equal(a, b E) bool { return a == b }
func (*binary[E]) Format(a E) string { return strconv.FormatUint(uint64(a), 10) }

func (f *binary[E]) Mul(a, b E) E         { return f.kernels.Mul(a, b) }
func (f *binary[E]) AddVec(dst, a, b []E) { f.kernels.AddVec(dst, a, b) }
func (f *binary[E]) SubVec(dst, a, b []E) { f.kernels.SubVec(dst, a, b) }

func (f *binary[E]) Inv(a E) (E, error) {
	if a == 0 {
		return 0, errZeroInverse(f)
	}
	return f.kernels.Inv(a), f.Validate(a)
}

func (f *binary[E]) Validate(a E) error {
	if a>>f.kernels.K != 0 {
		return fmt.Errorf("%d is %w of %s, whose bit patterns are below 2^%d", a, ErrNotElement, f, f.kernels.K)
	}
	return nil
}

func (f *binary[E]) FromRat(x *big.Rat) (E, error) {
	if !x.IsInt() || x.Sign() < 0 || x.Num().BitLen() > f.kernels.K {
		return 0, fmt.Errorf("%w of %s, whose bit patterns are the integers from 0 to 2^%d - 1", ErrNotElement, f, f.kernels.K)
	}
	return E(x.Num().Uint64()), nil
}

func (f *binary[E]) MulBlocks(mode Mode, c, a, b Block[E]) {
	f.kernels.Multiply(strided.Mode(mode), strided.Block[E](c), strided.Block[E](a), strided.Block[E](b))
}

// bit is GF(2), which reads numbers as a prime field does.
type bit[E constraints.Unsigned] struct{ *binary[E] }

func (f bit[E]) MulPoly(dst, a, b []E) {
	pack := func(coeffs []E) gf2.Vec {
		v := gf2.Over(make([]uint64, gf2.WordsFor(len(coeffs))), len(coeffs))
		gf2.Fill(v, func(i int) uint64 { return uint64(coeffs[i] & 1) })
		return v
	}
	product := pack(dst)
	gf2.Field{Setup: simd.Active().Setup()}.MulPoly(product, pack(a), pack(b))
	for i := range dst {
		dst[i] = E(product.Bit(i))
	}
}

func (f bit[E]) FromRat(x *big.Rat) (E, error) {
	return quotient(f, x, func(n *big.Int) E { return E(n.Bit(0)) })
}
