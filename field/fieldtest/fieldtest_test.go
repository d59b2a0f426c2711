package fieldtest_test

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/popov/popov/field"
	"github.com/popov/popov/field/fieldtest"
)

const p = 1<<31 - 1

type sound = field.Field[uint64]

type wrongProduct struct{ sound }

func (wrongProduct) Mul(a, b uint64) uint64 { return uint64(uint32(a*b)) % p }

type silentInverse struct{ sound }

func (f silentInverse) Inv(a uint64) (uint64, error) {
	inverse, _ := f.sound.Inv(a)
	return inverse, nil
}

type unreducedNeg struct{ sound }

func (f unreducedNeg) Neg(a uint64) uint64 { return f.sound.Neg(a) + min(a, 1) }

type negativeZero struct{ sound }

func (negativeZero) Neg(a uint64) uint64 { return p - a }

type wrongOrder struct{ sound }

func (wrongOrder) Order() *big.Int { return big.NewInt(p - 1) }

type droppedTail struct{ sound }

func (f droppedTail) AddScaled(dst []uint64, c uint64, v []uint64) {
	for i := range len(v) &^ 3 {
		dst[i] = f.Add(dst[i], f.Mul(c, v[i]))
	}
}

type overrun struct{ sound }

func (f overrun) SubVec(dst, a, b []uint64) { f.sound.(field.VectorAdder[uint64]).SubVec(dst, a, b) }

func (f overrun) AddVec(dst, a, b []uint64) {
	n := (len(dst) + 7) &^ 7
	f.sound.(field.VectorAdder[uint64]).AddVec(dst[:n], a[:n], b[:n])
}

type ignoredMode struct{ sound }

func (f ignoredMode) MulBlocks(_ field.Mode, c, a, b field.Block[uint64]) {
	f.sound.(field.BlockMultiplier[uint64]).MulBlocks(field.Set, c, a, b)
}

type overflowingSum struct{ sound }

func (overflowingSum) MulPoly(dst, a, b []uint64) {
	clear(dst)
	for i, x := range a {
		for j, y := range b {
			dst[i+j] += x * y
		}
	}
	for i := range dst {
		dst[i] %= p
	}
}

func TestBrokenFieldsAreCaught(t *testing.T) {
	f, _ := field.NewPrime(p)
	sample := func(r *rand.Rand) uint64 { return r.Uint64N(p) }
	if err := fieldtest.Check(f, sample); err != nil {
		t.Fatal(err)
	}
	for want, broken := range map[string]sound{
		"fails":      wrongProduct{f},
		"Inv(0)":     silentInverse{f},
		"x + -x = 0": unreducedNeg{f},
		"-0 = 0":     negativeZero{f},
		"Order":      wrongOrder{f},
		"AddScaled":  droppedTail{f},
		"AddVec":     overrun{f},
		"MulBlocks":  ignoredMode{f},
		"MulPoly":    overflowingSum{f},
	} {
		if err := fieldtest.Check(broken, sample); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%T gave %v, want a complaint about %q", broken, err, want)
		}
	}
}

type inPlace struct{ field.Rationals }

func (inPlace) Add(a, b *big.Rat) *big.Rat { return a.Add(a, b) }

func TestModifiedOperandsAreCaught(t *testing.T) {
	err := fieldtest.Check(inPlace{}, func(r *rand.Rand) *big.Rat { return big.NewRat(r.Int64N(100), 7) })
	if err == nil || !strings.Contains(err.Error(), "modified") {
		t.Errorf("got %v", err)
	}
}

type onPointer struct{ sound }

func (*onPointer) AddScaled([]uint64, uint64, []uint64) {}

type halfAnAdder struct{ sound }

func (halfAnAdder) AddVec(_, _, _ []uint64) {}

func TestMethodsFoundAndLost(t *testing.T) {
	f, _ := field.NewPrime(p)
	for want, f := range map[string]sound{
		"found VectorAdder, BlockMultiplier, PolyMultiplier, Finite, Validator, Converter": f,
		"no optional method found": wrongProduct{f},
		"found ScaledAdder":        &onPointer{f},
		"no optional method found\nScaledAdder is lost: AddScaled has a pointer receiver, but the field is a fieldtest_test.onPointer; " +
			"pass a *fieldtest_test.onPointer, or use a value receiver": onPointer{f},
		"no optional method found\nVectorAdder is lost: fieldtest_test.halfAnAdder has AddVec, " +
			"but it takes AddVec([]uint64, []uint64, []uint64) and SubVec([]uint64, []uint64, []uint64)": halfAnAdder{f},
	} {
		if got := fieldtest.FindMethods(f).String(); got != want {
			t.Errorf("%T gave %q, want %q", f, got, want)
		}
	}
}
