package arith

import (
	"fmt"
	"math/big"
	"strconv"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith/store"
	"github.com/popov/popov/internal/kernel/gf2k"
	"github.com/popov/popov/internal/kernel/modp"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
)

// NewResidueField returns GF(p) on uint64, for the library's own use: no user sees its elements.
func NewResidueField(m *modp.Modulus, setup simd.Setup) *Field {
	f := NewInnerField("GF("+strconv.FormatUint(m.P, 10)+")", residueEdge{m}, store.Prime(m), setup)
	f.Finite = residueEdge{m}
	return f
}

type residueEdge struct{ m *modp.Modulus }

func (e residueEdge) Order() *big.Int { return new(big.Int).SetUint64(e.m.P) }

func (e residueEdge) Format(x view.Vec) string {
	return strconv.FormatUint(view.Slice[uint64](x)[0], 10)
}

func (e residueEdge) PutRat(dst view.Vec, x *big.Rat) error {
	denominator := e.m.ReduceBig(x.Denom())
	if denominator == 0 {
		return fmt.Errorf("the denominator is zero modulo %d, so %w", e.m.P, field.ErrNotInvertible)
	}
	view.Slice[uint64](dst)[0] = e.m.Mul(e.m.ReduceBig(x.Num()), e.m.Inv(denominator))
	return nil
}

// NewBinaryField returns GF(2^k), with the Conway polynomial.
func NewBinaryField(k int, setup simd.Setup) *Field {
	public, s := job.Must(field.NewBinary[uint64](k, 0)), store.OfBinaryField(k, gf2k.Conway[k-1], setup)
	f := NewField(Edge[uint64]{public, store.OnWords[uint64](s)}, s, setup)
	f.Finite = public.(field.Finite)
	return f
}
