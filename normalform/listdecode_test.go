package normalform_test

import (
	"context"
	"fmt"
	"slices"

	"github.com/popov/popov/field"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

type poly = ring.Poly[uint64]

// Guruswami and Sudan's list decoding, of a Reed-Solomon code of length 4096 and dimension 1024. No decoder
// that gives one answer can correct more than 1536 errors. This word is about 1800 away from each of two messages.
func Example_listDecoding() {
	const length, dimension, listSize = 4096, 1024, 4
	ctx, f := context.Background(), must(field.NewPrime(65537))
	points, coeffs := make([]uint64, length), make([]uint64, dimension)
	for i := range points {
		points[i], coeffs[i%dimension] = uint64(i), uint64(i*i%251)
	}
	first, difference := must(ring.NewPoly(f, coeffs...)), ring.Monomial(f, 0)
	for _, x := range points[:500] {
		difference = difference.Mul(must(ring.NewPoly(f, f.Neg(x), 1)))
	}
	second := first.Add(difference)
	received := slices.Concat(must(ring.Evaluate(ctx, first, points[:2300])), must(ring.Evaluate(ctx, second, points[2300:])))

	// Find Q = Σ q[j](x)·y^j with a double zero at each point (x, received): Q vanishes twice in x, and dQ/dy once.
	var zeros [][]uint64
	for _, x := range points {
		zeros = append(zeros, []uint64{x, x}, []uint64{x})
	}
	conditions := must(polymatrix.FromFunc(f, listSize+1, 2*length, func(j, column int) poly {
		term := ring.Monomial(f, j)
		if column%2 == 1 {
			term = term.Derivative()
		}
		return must(ring.NewPoly(f, term.Eval(received[column/2])))
	}))
	shift := []int{0, dimension - 1, 2 * (dimension - 1), 3 * (dimension - 1), 4 * (dimension - 1)}
	basis := must(normalform.InterpolantBasis(ctx, conditions, zeros, shift))
	degrees := basis.RowDegrees(shift)
	least := slices.Index(degrees, slices.Min(degrees))

	// Q(x, message) has at most that degree, which is below 4504. So it is zero if the message agrees at 2252 points.
	for _, message := range rootsInY(basis.Row(least), dimension) {
		fmt.Println(message.Equal(first), message.Equal(second))
	}
	// Output:
	// true false
	// false true
}

// rootsInY returns the first terms of each series y with Σ q[j]·y^j = 0, by the method of Roth and Ruckenstein.
func rootsInY(q []poly, terms int) (roots []poly) {
	f := q[0].Field()
	if terms == 0 {
		return []poly{must(ring.NewPoly(f))}
	}
	atZero := make([]uint64, len(q))
	for ; ; q = mapped(q, func(_ int, p poly) poly { return p.Shift(-1) }) {
		for j, p := range q {
			atZero[j] = p.Coeff(0)
		}
		if slices.Max(atZero) > 0 {
			break
		}
	}
	for _, root := range must(ring.Roots(context.Background(), must(ring.NewPoly(f, atZero...)))) {
		moved := slices.Clone(q) // to Q(x, root + y), by Horner's rule
		for i := range moved {
			for j := len(moved) - 2; j >= i; j-- {
				moved[j] = moved[j].Add(moved[j+1].Scale(root.Value))
			}
		}
		for _, rest := range rootsInY(mapped(moved, func(j int, p poly) poly { return p.Shift(j) }), terms-1) {
			roots = append(roots, rest.Shift(1).Add(must(ring.NewPoly(f, root.Value))))
		}
	}
	return roots
}

func mapped(q []poly, change func(j int, p poly) poly) (changed []poly) {
	for j, p := range q {
		changed = append(changed, change(j, p))
	}
	return changed
}
