package field_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"strconv"

	"github.com/popov/popov/det"
	"github.com/popov/popov/field"
	"github.com/popov/popov/field/fieldtest"
	"github.com/popov/popov/matrix"
)

// Fermat is GF(257), with only the required methods.
type Fermat struct{}

func (Fermat) Zero() int           { return 0 }
func (Fermat) One() int            { return 1 }
func (Fermat) Add(a, b int) int    { return (a + b) % 257 }
func (Fermat) Sub(a, b int) int    { return (a - b + 257) % 257 }
func (Fermat) Neg(a int) int       { return (257 - a) % 257 }
func (Fermat) Mul(a, b int) int    { return a * b % 257 }
func (Fermat) Equal(a, b int) bool { return a == b }
func (Fermat) Format(a int) string { return strconv.Itoa(a) }
func (Fermat) String() string      { return "GF(257)" }

func (f Fermat) Inv(a int) (int, error) {
	if a == 0 {
		return 0, field.ErrNotInvertible
	}
	inverse := 1
	for range 8 { // a^255
		inverse, a = f.Mul(inverse, a), f.Mul(a, a)
	}
	return inverse, nil
}

// FastFermat adds one fast method, which every product then uses.
type FastFermat struct{ Fermat }

func (FastFermat) AddScaled(dst []int, c int, v []int) {
	for i, x := range v {
		dst[i] = (dst[i] + c*x) % 257
	}
}

// The ten methods of Field are enough for every algorithm.
func ExampleField() {
	fmt.Println(fieldtest.Check(Fermat{}, func(r *rand.Rand) int { return r.IntN(257) }))

	a, err := matrix.FromRows(Fermat{}, [][]int{{1, 2}, {3, 4}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(det.CharPoly(context.Background(), a))
	// Output:
	// <nil>
	// x^2 + 252*x + 255 <nil>
}

// Check compares a fast method with what the required ones give.
func ExampleScaledAdder() {
	fmt.Println(fieldtest.Check(FastFermat{}, func(r *rand.Rand) int { return r.IntN(257) }))
	// Output: <nil>
}

func ExampleNewPrime() {
	f, err := field.NewPrime(131071)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(f.Inv(2))
	fmt.Println(field.NewPrime(91))
	// Output:
	// 65536 <nil>
	// <nil> GF(91) is not a field: 91 is not prime
}

// The field of AES.
func ExampleNewBinary() {
	f, err := field.NewBinary[byte](8, 0x11B)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%#x\n", f.Mul(0x57, 0x83))
	// Output: 0xc1
}
