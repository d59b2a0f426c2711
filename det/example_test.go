package det_test

import (
	"context"
	"fmt"
	"math/big"
	"os"
	"strings"

	"github.com/popov/popov/det"
	"github.com/popov/popov/field"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
)

// The spectrum of the Petersen graph. Its eigenvalues are integers, no larger than its degree.
func ExampleCharPoly() {
	text := must(os.ReadFile("../docs/petersen.mtx"))
	graph := must(matrix.Read(field.Rationals{}, strings.NewReader(string(text))))
	chi := must(det.CharPoly(context.Background(), graph))
	for value := int64(3); value >= -3; value-- {
		multiplicity := 0
		for p := chi; p.Eval(big.NewRat(value, 1)).Sign() == 0; p = p.Derivative() {
			multiplicity++
		}
		if multiplicity > 0 {
			fmt.Printf("%d with multiplicity %d\n", value, multiplicity)
		}
	}
	// Output:
	// 3 with multiplicity 1
	// 1 with multiplicity 5
	// -2 with multiplicity 4
}

// The recurrence that every bit of the xorshift32 generator obeys.
func ExampleMinPoly() {
	var images []byte
	for i := range 32 {
		x := uint32(1) << i
		x ^= x << 13
		x ^= x >> 17
		x ^= x << 5
		for j := range 32 {
			images = append(images, byte(x>>j&1))
		}
	}
	step := must(matrix.FromSlice(must(field.NewBinary[byte](1, 0)), 32, 32, images))
	fmt.Println(must(det.MinPoly(context.Background(), step)))
	// Output: x^32 + x^21 + x^20 + x^19 + x^18 + x^17 + x^15 + x^14 + x^9 + x^6 + 1
}

func ExampleDeterminant() {
	a := must(polymatrix.Read(field.Rationals{}, strings.NewReader("[[x^2, x + 1/2], [x^3, x^2 - 1]]")))
	fmt.Println(must(det.Determinant(context.Background(), a)))
	// Output: -1/2*x^3 - x^2
}
