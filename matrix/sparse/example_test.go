package sparse_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/popov/popov/field"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/matrix/sparse"
)

// By Kirchhoff's theorem, the spanning trees of a graph are counted by its Laplacian without one vertex. This graph is a cycle.
func ExampleDeterminant() {
	const vertices = 1000
	var entries []sparse.Entry[*big.Rat]
	for i := range vertices - 1 {
		entries = append(entries, sparse.Entry[*big.Rat]{Row: i, Col: i, Value: big.NewRat(2, 1)})
		if minusOne := big.NewRat(-1, 1); i > 0 {
			entries = append(entries, sparse.Entry[*big.Rat]{Row: i, Col: i - 1, Value: minusOne}, sparse.Entry[*big.Rat]{Row: i - 1, Col: i, Value: minusOne})
		}
	}
	a, _ := sparse.FromEntries(field.Rationals{}, vertices-1, vertices-1, entries)
	trees, _ := sparse.Determinant(context.Background(), a)
	fmt.Println(trees.RatString())
	// Output: 1000
}

// A rotation moves each row of a block up by one.
type rotation struct{}

func (rotation) Apply(_ context.Context, block *matrix.Dense[uint64]) (*matrix.Dense[uint64], error) {
	rows := make([]int, block.Rows())
	for i := range rows {
		rows[i] = (i + 1) % len(rows)
	}
	return block.SelectRows(rows), nil
}

func ExampleFromOperator() {
	f, _ := field.NewPrime(65521)
	a, _ := sparse.FromOperator(f, 2000, rotation{})
	chi, _ := sparse.CharPoly(context.Background(), a)
	fmt.Println(chi)
	// Output: x^2000 + 65520
}
