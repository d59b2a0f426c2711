package field

import (
	"fmt"
	"math/big"
	"strconv"

	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/kernel/modp"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/strided"
)

// NewPrime returns GF(p), whose elements are the residues 0 to p-1.
// If p is not prime, the error wraps [ErrNotField].
func NewPrime(p uint64) (Field[uint64], error) {
	if !modp.IsPrime(p) {
		return nil, fmt.Errorf("GF(%d) is %w: %d is not prime", p, ErrNotField, p)
	}
	return &prime{modp.New(p, simd.Active().Setup()), builtin.NewMark(&builtin.Description{Family: builtin.WordPrime, Prime: new(big.Int).SetUint64(p)}), fmt.Sprintf("GF(%d)", p)}, nil
}

type prime struct {
	m *modp.Modulus
	builtin.Mark
	name string
}

func (f *prime) String() string       { return f.name }
func (f *prime) Order() *big.Int      { return new(big.Int).SetUint64(f.m.P) }
func (*prime) Zero() uint64           { return 0 }
func (*prime) One() uint64            { return 1 }
func (*prime) Equal(a, b uint64) bool { return a == b }
func (*prime) Format(a uint64) string { return strconv.FormatUint(a, 10) }

func (f *prime) Add(a, b uint64) uint64 { return f.m.Add(a, b) }
func (f *prime) Sub(a, b uint64) uint64 { return f.m.Sub(a, b) }
func (f *prime) Mul(a, b uint64) uint64 { return f.m.Mul(a, b) }
func (f *prime) Neg(a uint64) uint64    { return f.m.Neg(a) }

func (f *prime) AddVec(dst, a, b []uint64)  { f.m.AddVec(dst, a, b) }
func (f *prime) SubVec(dst, a, b []uint64)  { f.m.SubVec(dst, a, b) }
func (f *prime) MulPoly(dst, a, b []uint64) { f.m.MulPoly(dst, a, b) }

func (f *prime) Inv(a uint64) (uint64, error) {
	if a = f.m.Reduce(a); a == 0 {
		return 0, errZeroInverse(f)
	}
	return f.m.Inv(a), nil
}

func (f *prime) Validate(a uint64) error {
	if a >= f.m.P {
		return fmt.Errorf("%d is %w of %s, whose residues end at %d", a, ErrNotElement, f, f.m.P-1)
	}
	return nil
}

func (f *prime) FromRat(x *big.Rat) (uint64, error) { return quotient(f, x, f.m.ReduceBig) }

func (f *prime) MulBlocks(mode Mode, c, a, b Block[uint64]) {
	f.m.Multiply(strided.Mode(mode), strided.Block[uint64](c), strided.Block[uint64](a), strided.Block[uint64](b))
}
