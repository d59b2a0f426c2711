package polymatrix_test

import (
	"context"
	"fmt"
	"log"
	"math/big"
	"strings"

	"github.com/popov/popov/field"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// Berlekamp-Massey: the shortest recurrence of a sequence is a row of an approximant basis.
func ExampleApproximantBasis() {
	f := must(field.NewPrime(101))
	sequence := []uint64{0, 0, 1, 1, 2, 4, 7, 13, 24, 44}
	column := []ring.Poly[uint64]{must(ring.NewPoly(f, sequence...)), ring.Monomial(f, 0).Neg()}
	a := must(polymatrix.FromFunc(f, 2, 1, func(i, _ int) ring.Poly[uint64] { return column[i] }))

	// A row (c, r) has c·sequence = r. The shift asks for deg r < deg c.
	shift := []int{0, 1}
	basis := must(polymatrix.ApproximantBasis(context.Background(), a, []int{len(sequence)}, shift))
	degrees, shortest := basis.RowDegrees(shift), 0
	if degrees[1] < degrees[0] {
		shortest = 1
	}
	fmt.Println(must(basis.At(shortest, 0).Reverse(degrees[shortest] + 1).Monic()))
	// Output: x^3 + 100*x^2 + 100*x + 100
}

func ExampleKernelBasis() {
	a := must(polymatrix.Read(field.Rationals{}, strings.NewReader("[[x^2 - 1], [x^2 + 3x + 2]]")))
	fmt.Println(must(polymatrix.KernelBasis(context.Background(), a, nil)))
	// Output: [[-x - 2, x - 1]]
}

func ExampleConvert() {
	a, _ := polymatrix.Read(field.Rationals{}, strings.NewReader("[x^2 + 1/2, -x]"))
	f, _ := field.NewPrime(7)
	b, _ := polymatrix.Convert(a, f, func(c *big.Rat) (uint64, error) { return field.FromRat(f, c) })
	fmt.Println(b, b.Eval(2))
	// Output: [[x^2 + 4, 6*x]] [[1, 5]]
}
