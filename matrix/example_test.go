package matrix_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/popov/popov/field"
	"github.com/popov/popov/matrix"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func ExampleInverse() {
	hilbert := must(matrix.Read(field.Rationals{}, strings.NewReader("[1, 1/2, 1/3; 1/2, 1/3, 1/4; 1/3, 1/4, 1/5]")))
	fmt.Println(must(matrix.Inverse(context.Background(), hilbert)))
	// Output:
	// [[  9,  -36,   30],
	//  [-36,  192, -180],
	//  [ 30, -180,  180]]
}

func ExampleFactorize() {
	a := must(matrix.FromRows(must(field.NewPrime(7)), [][]uint64{{0, 1, 2}, {0, 2, 4}, {0, 1, 3}}))
	f := must(matrix.Factorize(context.Background(), a))
	fmt.Println(f.Rank(), f.RowRankProfile(), f.ColumnRankProfile())
	// Output: 2 [0 2] [1 2]
}

func ExampleDense_WriteMatrixMarket() {
	a := must(matrix.Read(field.Rationals{}, strings.NewReader("1,5;0\n0;-2")))
	if err := a.WriteMatrixMarket(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// %%MatrixMarket matrix coordinate real general
	// % over QQ
	// 2 2 2
	// 1 1 1.5
	// 2 2 -2
}
