package fieldtest_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"

	"github.com/popov/popov/field"
	"github.com/popov/popov/field/fieldtest"
)

func ExampleCheck() {
	sample := func(r *rand.Rand) *big.Rat { return big.NewRat(r.Int64N(19)-9, 1+r.Int64N(5)) }
	fmt.Println(fieldtest.Check(field.Rationals{}, sample))
	// Output: <nil>
}

func ExampleFindMethods() {
	fmt.Println(fieldtest.FindMethods(field.Rationals{}))
	// Output: found BlockMultiplier, Validator, Converter
}
