package normalform_test

import (
	"context"
	"fmt"
	"strings"

	"github.com/popov/popov/field"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
)

func ExampleHermite() {
	a := must(polymatrix.Read(must(field.NewPrime(7)), strings.NewReader("[[x, 1], [1, x]]")))
	var u *polymatrix.Matrix[uint64]
	h := must(normalform.Hermite(context.Background(), a, normalform.WithTransform(&u)))
	fmt.Println(h)
	fmt.Println(u.Mul(a).Equal(h))
	// Output:
	// [[1,       x],
	//  [0, x^2 + 6]]
	// true
}

// Reed-Solomon decoding. The message x^2 + 2*x + 3 was sent as its values at 0 to 6, and two arrived wrong.
func ExampleInterpolantBasis() {
	f := must(field.NewPrime(101))
	const messageDegree = 2
	received := must(polymatrix.Read(f, strings.NewReader(`
		 3  6 99 18 27  0 51
		-1 -1 -1 -1 -1 -1 -1`)))
	points := [][]uint64{{0}, {1}, {2}, {3}, {4}, {5}, {6}}

	// A row (e, n) has e·received = n at every point. In the least, e marks the errors and n = e·message.
	shift := []int{messageDegree + 1, 0}
	basis := must(normalform.InterpolantBasis(context.Background(), received, points, shift))
	message, remainder, err := basis.At(0, 1).DivMod(basis.At(0, 0))
	fmt.Println(message, remainder.IsZero(), err)
	// Output: x^2 + 2*x + 3 true <nil>
}
