package property_test

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/popov/popov/det"
	"github.com/popov/popov/field"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// checkOwnership spoils every number that it gives to the library or gets from it.
func checkOwnership[E any](t *testing.T, f field.Field[E], spoil func(x E)) {
	var given []E
	n := func(n int64) E {
		given = append(given, field.FromInt(f, n))
		return given[len(given)-1]
	}
	p := must(ring.NewPoly(f, n(2), n(0), n(1)))
	a, b := must(matrix.FromRows(f, [][]E{{n(1), n(2)}, {n(0), n(3)}})), must(matrix.FromSlice(f, 1, 1, []E{n(4)}))
	identity, chi := must(matrix.Identity(f, 2)), must(det.CharPoly(ctx, a))
	values := []any{
		p, a, b, identity, chi, p.Shift(1), p.Scale(n(1)), a.Scale(n(1)), must(matrix.Diagonal(f, n(5))), must(matrix.Companion(p)),
		must(matrix.FromFunc(f, 1, 2, func(int, int) E { return n(6) })), must(polymatrix.FromCoeffs(a)), must(matrix.Read(f, strings.NewReader("[[1, 1]]"))),
	}
	before := fmt.Sprint(values...)
	given = append(given, p.Coeff(0), p.Coeff(9), p.Truncate(1).Eval(n(0)), chi.Coeff(2), a.At(0, 0), identity.At(0, 1), identity.At(1, 1),
		b.Trace(), must(matrix.Determinant(ctx, b)), must(matrix.Determinant(ctx, must(matrix.Zero(f, 0, 0)))), must(polymatrix.FromCoeffs(a)).At(1, 1).Coeff(0))
	for _, list := range [][]E{given, p.Coeffs(), a.Row(0), a.Column(0), identity.MulVec([]E{f.One(), f.Zero()})} {
		for _, x := range list {
			spoil(x)
		}
	}
	a.Map(func(_, _ int, x E) E { spoil(x); return x })
	if after := fmt.Sprint(values...); after != before || !must(matrix.Identity(f, 2)).Mul(a).Equal(a) {
		t.Errorf("over %s, %s\nbecame %s", f, before, after)
	}
}

// boxed is GF(7) on pointers of a type that the library does not know.
type boxed struct{}

func box(n int) *int               { return new((n + 7) % 7) }
func (boxed) Zero() *int           { return box(0) }
func (boxed) One() *int            { return box(1) }
func (boxed) Add(a, b *int) *int   { return box(*a + *b) }
func (boxed) Sub(a, b *int) *int   { return box(*a - *b) }
func (boxed) Neg(a *int) *int      { return box(-*a) }
func (boxed) Mul(a, b *int) *int   { return box(*a * *b) }
func (boxed) Equal(a, b *int) bool { return *a == *b }
func (boxed) Format(a *int) string { return strconv.Itoa(*a) }
func (boxed) String() string       { return "boxes" }
func (boxed) Inv(a *int) (*int, error) {
	inverse, err := tallies{}.Inv(newTally(*a))
	if err != nil {
		return nil, err
	}
	return box(inverse.value()), nil
}

func TestNumbersAreCopiedBothWays(t *testing.T) {
	checkOwnership(t, field.Rationals{}, func(x *big.Rat) { x.SetFrac64(99, 98) })
	checkOwnership(t, direct{}, func(x *big.Rat) { x.Num().SetInt64(99) })
	checkOwnership(t, must(field.NewBigPrime(big.NewInt(101))), func(x *big.Int) { x.SetInt64(99) })
	checkOwnership(t, boxed{}, func(x *int) { *x = 5 })

	var reused big.Rat
	a := must(matrix.FromFunc(field.Rationals{}, 1, 3, func(_, j int) *big.Rat { return reused.SetFrac64(1, int64(j+1)) }))
	if a.String() != "[[1, 1/2, 1/3]]" {
		t.Errorf("one variable gave %v", a)
	}
}

func TestTheZeroPolyIsZeroOverAnyField(t *testing.T) {
	var zero ring.Poly[uint64]
	x := ring.Monomial(gf7, 1)
	g, _, v, err := ring.ExtendedGCD(zero, x)
	got := fmt.Sprint(zero.Add(x), x.Sub(zero), zero.Sub(x), zero.Mul(x), zero.Add(zero), zero.Neg(), zero.Scale(3), zero.Shift(2), zero.Truncate(2), zero.Reverse(2),
		zero.Derivative(), must(zero.Monic()), zero.Rem(x), must(ring.GCD(zero, zero)), g, v, err, zero.Coeffs(), zero.Degree(),
		zero.Equal(x.Sub(x)), x.Equal(zero), zero.Mul(x).Field(), must(polymatrix.Diagonal(gf7, zero)))
	if want := "x x 6*x 0 0 0 0 0 0 0 0 0 0 0 x 1 <nil> [] -1 true false GF(7) [[0]]"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestValuesWithoutAFieldNameTheCause(t *testing.T) {
	var p ring.Poly[uint64]
	good, printed := parse(gf7, "[[x]]"), map[bool]string{true: "<nil>", false: "matrix(0, 0)"}
	errs := []error{
		panicOf(func() { p.Coeff(0) }), panicOf(func() { p.Eval(1) }), errorOf(matrix.Companion(p)), p.UnmarshalText([]byte("x")),
		errorOf(ring.NewPoly[uint64](nil, 1)), errorOf(ring.Parse[uint64](nil, "x")), errorOf(matrix.Identity[uint64](nil, 1)),
		errorOf(polymatrix.Zero[uint64](nil, 1, 1)), errorOf(matrix.Read[uint64](nil, strings.NewReader("1"))),
	}
	for _, a := range []*matrix.Dense[uint64]{nil, new(matrix.Dense[uint64])} {
		if a.Rows() != 0 || a.Field() != nil || a.String() != printed[a == nil] || !a.Equal(new(matrix.Dense[uint64])) || a.Equal(good.Coeff(0)) {
			t.Errorf("a Dense with no field is %v", a)
		}
		errs = append(errs, errorOf(det.CharPoly(ctx, a)), errorOf(det.MinPoly(ctx, a)), errorOf(det.Similar(ctx, good.Coeff(0), a)),
			errorOf(matrix.Rank(ctx, a)), errorOf(matrix.Determinant(ctx, a)), errorOf(matrix.Inverse(ctx, a)), errorOf(matrix.Factorize(ctx, a)),
			errorOf(matrix.ReducedEchelon(ctx, a)), errorOf(matrix.RightKernel(ctx, a)), errorOf(matrix.SolveLeft(ctx, good.Coeff(0), a)),
			errorOf(matrix.SolveLower(ctx, a, a)), errorOf(matrix.WeakPopovTransform(ctx, a)), errorOf(polymatrix.FromCoeffs(good.Coeff(0), a)),
			a.WriteMatrixMarket(io.Discard), a.UnmarshalJSON([]byte("[]")), panicOf(func() { a.Mul(a) }), panicOf(func() { good.Coeff(0).Add(a) }),
			panicOf(func() { a.Transpose() }), panicOf(func() { a.Trace() }), panicOf(func() { a.Map(nil) }))
	}
	for _, a := range []*polymatrix.Matrix[uint64]{nil, new(polymatrix.Matrix[uint64])} {
		if a.Cols() != 0 || a.Field() != nil || a.String() != printed[a == nil] || !a.Equal(new(polymatrix.Matrix[uint64])) || good.Equal(a) || a.Degree() != -1 || !a.IsPopov(nil) {
			t.Errorf("a Matrix with no field is %v", a)
		}
		errs = append(errs, errorOf(det.Determinant(ctx, a)), errorOf(det.DeterminantOfReduced(ctx, a)), errorOf(polymatrix.Rank(ctx, a)),
			errorOf(polymatrix.KernelBasis(ctx, a, nil)), errorOf(polymatrix.UnbalancedMultiplication(ctx, good, a)), errorOf2(polymatrix.SolveLeft(ctx, good, a)),
			errorOf(normalform.Hermite(ctx, a)), errorOf(normalform.Smith(ctx, a)), errorOf2(normalform.DivMod(ctx, good, a)),
			errorOf(normalform.RelationBasis(ctx, good, a, nil)), errorOf(normalform.InterpolantBasis(ctx, a, [][]uint64{{1}}, nil)),
			a.UnmarshalText([]byte("[[x]]")), panicOf(func() { a.Mul(a) }), panicOf(func() { good.Stack(a) }), panicOf(func() { a.Coeff(0) }))
	}
	for i, err := range errs {
		if !errors.Is(err, field.ErrNotField) || !strings.Contains(err.Error(), "make one with a constructor") {
			t.Errorf("case %d gave %v", i, err)
		}
	}
}

// twelve is Z/12, which is no field. Its Inv is a user's best effort.
type twelve struct {
	inverse func(a int) (int, error)
}

func (twelve) Zero() int                { return 0 }
func (twelve) One() int                 { return 1 }
func (twelve) Add(a, b int) int         { return (a + b) % 12 }
func (twelve) Sub(a, b int) int         { return (a - b + 12) % 12 }
func (twelve) Neg(a int) int            { return (12 - a) % 12 }
func (twelve) Mul(a, b int) int         { return a * b % 12 }
func (twelve) Equal(a, b int) bool      { return a == b }
func (twelve) Format(a int) string      { return strconv.Itoa(a) }
func (twelve) String() string           { return "Z/12" }
func (r twelve) Inv(a int) (int, error) { return r.inverse(a) }

func TestANonFieldNamesTheElement(t *testing.T) {
	refusing := func(err error) twelve {
		return twelve{func(a int) (int, error) {
			if a*a%12 != 1 {
				return 0, err
			}
			return a, nil
		}}
	}
	for _, f := range []twelve{refusing(field.ErrNotInvertible), refusing(errors.New("no luck")), refusing(nil)} {
		a, p := parse(f, "[[4x + 4, 1], [3, 5x]]"), must(ring.Parse(f, "4x + 1"))
		for i, err := range []error{
			errorOf(matrix.Inverse(ctx, a.Coeff(0))), errorOf(matrix.Rank(ctx, a.Coeff(0))), errorOf(matrix.SolveUpper(ctx, a.Coeff(1), a.Coeff(0))),
			errorOf(det.CharPoly(ctx, parse(f, "[[1, 4], [1, 1]]").Coeff(0))), errorOf(normalform.Hermite(ctx, a)), errorOf(polymatrix.KernelBasis(ctx, a, nil)),
			errorOf(p.Monic()), errorOf2(p.Shift(1).DivMod(p)), errorOf(ring.GCD(p.Shift(1), p)), errorOf(matrix.Companion(p)),
		} {
			if !errors.Is(err, field.ErrNotInvertible) || !strings.Contains(err.Error(), "4 is not invertible in Z/12") {
				t.Errorf("case %d gave %v", i, err)
			}
		}
	}
	if err := errorOf(ring.Parse(refusing(field.ErrNotInvertible), "1/4")); !strings.Contains(fmt.Sprint(err), "4 is not invertible in Z/12") {
		t.Errorf("a fraction gave %v", err)
	}
}

func TestFromInt(t *testing.T) {
	got := fmt.Sprint(field.FromInt(gf7, -1), field.FromInt(gf7, -1<<63), field.FromInt(field.Rationals{}, -12), field.FromInt(must(field.NewBinary[uint8](8, 0)), 3))
	if got != "6 6 -12/1 1" {
		t.Errorf("got %s", got)
	}
}
