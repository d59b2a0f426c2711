package property_test

import (
	"context"
	"errors"
	"math/big"
	"strings"
	"testing"

	"github.com/popov/popov/det"
	"github.com/popov/popov/field"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

var gf5, gf7 = must(field.NewPrime(5)), must(field.NewPrime(7))

func parse[E any](f field.Field[E], text string) *polymatrix.Matrix[E] {
	return must(polymatrix.Read(f, strings.NewReader(text)))
}

func errorOf[T any](_ T, err error) error          { return err }
func errorOf2[S, T any](_ S, _ T, err error) error { return err }

func TestErrorsNameTheirCause(t *testing.T) {
	good, wide, singular := parse(gf7, "[[x, 1], [1, x]]"), parse(gf7, "[[x, 1]]"), parse(gf7, "[[x, 1], [x, 1]]")
	other, long, x := parse(gf5, "[[x, 1], [1, x]]"), []int{1, 2, 3}, ring.Monomial(gf7, 1)
	cancelled, cancel := context.WithCancel(ctx)
	cancel()

	for cause, errs := range map[error][]error{
		matrix.ErrNotSquare: {
			errorOf(det.CharPoly(ctx, wide.Coeff(0))), errorOf(det.MinPoly(ctx, wide.Coeff(0))), errorOf(det.Determinant(ctx, wide)),
			errorOf(det.DeterminantOfReduced(ctx, wide)), errorOf(det.DeterminantOfWeakPopov(ctx, wide)),
			errorOf(matrix.Inverse(ctx, wide.Coeff(0))), errorOf(polymatrix.TruncatedInverse(ctx, wide, 3)), errorOf2(normalform.DivMod(ctx, good, wide)),
		},
		polymatrix.ErrForm: {
			errorOf(det.DeterminantOfReduced(ctx, singular)), errorOf(det.DeterminantOfWeakPopov(ctx, parse(gf7, "[[x, 1], [x, x + 1], [0, 0]]").Submatrix([]int{0, 2}, []int{0, 1}))),
			errorOf(det.DeterminantOfWeakPopov(ctx, parse(gf7, "[[x, x], [1, x]]"))),
			errorOf(normalform.ReducedToWeakPopov(ctx, singular, nil)), errorOf(normalform.WeakPopovToPopov(ctx, singular, nil)),
		},
		polymatrix.ErrShift: {
			errorOf(polymatrix.KernelBasis(ctx, good, long)), errorOf(polymatrix.ApproximantBasis(ctx, good, []int{2}, long)),
			errorOf(polymatrix.KnownDegreeKernelBasis(ctx, good, long)), errorOf(polymatrix.KnownDegreeKernelBasis(ctx, good, []int{-1, 0})),
			errorOf(polymatrix.KnownDegreeKernelBasis(ctx, singular, []int{9, 9})),
			errorOf(normalform.ReducedToWeakPopov(ctx, good, long)), errorOf(normalform.WeakPopovToPopov(ctx, good, long)),
			errorOf(normalform.Popov(ctx, good, []int{})), errorOf(normalform.RelationBasis(ctx, good, good, long)),
		},
		polymatrix.ErrOrder: {
			errorOf(polymatrix.ApproximantBasis(ctx, good, long, nil)), errorOf(polymatrix.ApproximantBasis(ctx, good, []int{-1}, nil)),
			errorOf(polymatrix.TruncatedInverse(ctx, good, -1)),
		},
		matrix.ErrSingular: {
			errorOf2(polymatrix.SolveLeft(ctx, singular, wide)), errorOf2(normalform.DivMod(ctx, wide, singular)),
			errorOf(normalform.RelationBasis(ctx, wide, singular, nil)), errorOf(matrix.SolveLower(ctx, good.Coeff(0), good.Coeff(0))),
		},
		matrix.ErrShape: {
			errorOf(matrix.FromSlice(gf7, 2, 2, []uint64{1})), errorOf(matrix.FromSlice(gf7, -1, -1, []uint64{1})),
			errorOf(matrix.FromRows(gf7, [][]uint64{{1}, {1, 2}})), errorOf(polymatrix.FromCoeffs[uint64]()),
			errorOf(polymatrix.FromCoeffs(good.Coeff(0), wide.Coeff(0))), errorOf(polymatrix.UnbalancedMultiplication(ctx, good, wide)),
			panicOf(func() { good.Mul(wide) }), panicOf(func() { good.Coeff(0).Add(wide.Coeff(0)) }),
		},
		field.ErrMismatch: {
			errorOf(polymatrix.FromCoeffs(good.Coeff(0), other.Coeff(0))), errorOf(det.Similar(ctx, good.Coeff(0), other.Coeff(0))),
			errorOf(ring.GCD(x, other.At(0, 0))), errorOf(matrix.SolveLeft(ctx, good.Coeff(0), other.Coeff(0))),
			panicOf(func() { good.Mul(other) }), panicOf(func() { good.Coeff(0).Mul(other.Coeff(0)) }), panicOf(func() { x.Add(other.At(0, 0)) }),
			panicOf(func() {
				parse(must(field.NewBinary[uint8](8, 0x11B)), "[[2]]").Mul(parse(must(field.NewBinary[uint8](8, 0x11D)), "[[2]]"))
			}),
		},
		field.ErrNotElement: {
			errorOf(matrix.FromSlice(gf7, 1, 1, []uint64{7})), errorOf(ring.NewPoly[*big.Rat](field.Rationals{}, nil)),
			errorOf(ring.NewPoly(must(field.NewBinary[uint8](3, 0)), 8)),
			panicOf(func() { x.Scale(7) }), panicOf(func() { x.Eval(7) }), panicOf(func() { good.Coeff(0).Scale(7) }),
		},
		field.ErrNotField: {
			errorOf(field.NewPrime(0)), errorOf(field.NewPrime(1)), errorOf(field.NewPrime(561)), errorOf(field.NewPrime(3825123056546413051)),
			errorOf(field.NewBinary[uint8](9, 0)), errorOf(field.NewBinary[uint8](0, 0)), errorOf(field.NewBinary[uint8](8, 0x101)),
			errorOf(field.NewBinary[uint8](4, 0x11B)), errorOf(field.NewBigPrime(big.NewInt(-7))),
			errorOf(ring.NewExtension(x.Mul(x))), errorOf(ring.NewExtension(ring.Monomial(gf7, 0))),
		},
		field.ErrNotInvertible: {errorOf2(x.DivMod(x.Sub(x))), zeroDivisor()},
		context.Canceled: {
			errorOf(det.CharPoly(cancelled, good.Coeff(0))), errorOf(det.Determinant(cancelled, good)), errorOf(normalform.Smith(cancelled, good)),
			errorOf(polymatrix.KernelBasis(cancelled, good, nil)), errorOf(matrix.Rank(cancelled, good.Coeff(0))),
		},
	} {
		for i, err := range errs {
			if !errors.Is(err, cause) || !strings.Contains(err.Error(), cause.Error()) {
				t.Errorf("case %d of %q gave %v", i, cause, err)
			}
		}
	}
}

func panicOf(work func()) (err error) {
	defer func() { err, _ = recover().(error) }()
	work()
	return nil
}

// zeroDivisor inverts the matrix [a - 1] modulo a^2 - 1.
func zeroDivisor() error {
	polys := parse(field.Rationals{}, "[[x^2 - 1, x - 1]]")
	f := must(ring.NewExtension(polys.At(0, 0)))
	return errorOf(matrix.Inverse(ctx, must(matrix.FromRows(f, [][]ring.Poly[*big.Rat]{{polys.At(0, 1)}}))))
}

func TestBasesOfZeroAndOfFullRank(t *testing.T) {
	zero, identity := parse(gf7, "[[0, 0], [0, 0], [0, 0]]"), must(polymatrix.Identity(gf7, 3))
	if !must(polymatrix.KernelBasis(ctx, zero, nil)).Equal(identity) || !must(polymatrix.ApproximantBasis(ctx, zero, []int{2, 5}, []int{5, 0, -4})).Equal(identity) {
		t.Error("a basis for the zero matrix is not the identity")
	}
	if kernel := must(normalform.KernelBasis(ctx, identity, nil)); kernel.Rows() != 0 || kernel.Cols() != 3 {
		t.Errorf("a trivial kernel is %v", kernel)
	}
}
