package ring_test

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"github.com/popov/popov/field"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/ring"
)

// The transfer function C·(sI - A)⁻¹·B of a mass on a spring of stiffness k, with damping 3.
func ExampleNewFractions_transferFunction() {
	inK := must(ring.NewFractions(field.Rationals{}, "k"))
	f := must(ring.NewFractions(inK, "s"))
	read := func(text string) *matrix.Dense[ring.Fraction[ring.Fraction[*big.Rat]]] {
		return must(matrix.Read(f, strings.NewReader(text)))
	}
	s, a, b, c := read("[s, 0; 0, s]"), read("[0, 1; -k, -3]"), read("[0; 1]"), read("[1, 0]")
	fmt.Println(c.Mul(must(matrix.SolveRight(context.Background(), s.Sub(a), b))).At(0, 0))
	// Output: 1/(s^2 + k + 3*s)
}

// The figure-eight knot closes the braid σ1·σ2⁻¹·σ1·σ2⁻¹. With B its reduced Burau matrix, the
// Alexander polynomial is det(I - B)/(1 + t + t²), up to a sign and a power of t.
func ExampleNewFractions_alexanderPolynomial() {
	ctx, f := context.Background(), must(ring.NewFractions(field.Rationals{}, "t"))
	read := func(text string) *matrix.Dense[ring.Fraction[*big.Rat]] {
		return must(matrix.Read(f, strings.NewReader(text)))
	}
	half := read("[-t, 1; 0, 1]").Mul(must(matrix.Inverse(ctx, read("[1, 0; t, -t]"))))
	determinant := must(matrix.Determinant(ctx, read("[1, 0; 0, 1]").Sub(half.Mul(half))))
	alexander := f.Mul(determinant, read("[1/(1 + t + t^2)]").At(0, 0))
	fmt.Println(alexander.Numerator().Text("t"), must(alexander.Eval(big.NewRat(-1, 1))).RatString())
	// Output: -t^2 + 3*t - 1 -5
}

// The [2/2] approximant of the exponential.
func ExampleReconstruct() {
	qq := field.Rationals{}
	series := must(ring.Parse(qq, "1 + x + x^2/2 + x^3/6 + x^4/24"))
	fmt.Println(ring.Reconstruct(context.Background(), series, ring.Monomial(qq, 5), 2))
	// Output: x^2 + 6*x + 12 x^2 - 6*x + 12 <nil>
}
