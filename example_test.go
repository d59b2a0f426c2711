package popov_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/popov/popov"
	"github.com/popov/popov/det"
	"github.com/popov/popov/field"
	"github.com/popov/popov/matrix"
)

func ExampleWithProgress() {
	a, err := matrix.Read(field.Rationals{}, strings.NewReader("[[2, 1, 0], [1, 2, 1], [0, 1, 2]]"))
	if err != nil {
		log.Fatal(err)
	}
	ctx := popov.WithProgress(context.Background(), func(done float64) { log.Printf("%.0f%% done", 100*done) })
	fmt.Println(det.CharPoly(ctx, a))
	// Output: x^3 - 6*x^2 + 10*x - 4 <nil>
}
