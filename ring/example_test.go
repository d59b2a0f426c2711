package ring_test

import (
	"context"
	"fmt"
	"log"

	"github.com/popov/popov/field"
	"github.com/popov/popov/ring"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func ExampleGCD() {
	f := must(field.NewPrime(7))
	a, b := must(ring.NewPoly(f, 6, 0, 1)), must(ring.NewPoly(f, 1, 2, 1))
	fmt.Printf("gcd(%v, %v) = %v\n", a, b, must(ring.GCD(a, b)))
	// Output: gcd(x^2 + 6, x^2 + 2*x + 1) = x + 1
}

// GF(49), and a polynomial over it.
func ExampleNewExtension() {
	base := must(field.NewPrime(7))
	f := must(ring.NewExtension(must(ring.NewPoly(base, 1, 0, 1))))
	a := ring.Monomial(base, 1)
	fmt.Println(f)
	fmt.Println(must(ring.NewPoly(f, f.Mul(a, a), must(f.Inv(f.Add(a, f.One()))))))
	// Output:
	// GF(7)[a]/(a^2 + 1)
	// (3*a + 4)*x + 6
}

func ExampleFactor() {
	p, err := ring.Parse(field.Rationals{}, "2x^6 - 4x^3 + 2")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(ring.Factor(context.Background(), p))
	// Output: [{x - 1 2} {x^2 + x + 1 2}] <nil>
}
