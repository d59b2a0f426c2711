package spectral_test

import (
	"context"
	"fmt"
	"log"
	"math/big"
	"math/bits"
	"strings"

	"github.com/popov/popov/det"
	"github.com/popov/popov/det/spectral"
	"github.com/popov/popov/field"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/ring"
)

var ctx = context.Background()

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// The spectrum of the Petersen graph, which is given here in graph6.
func ExampleEigenvalues() {
	petersen := must(matrix.Read(field.Rationals{}, strings.NewReader("IheA@GUAo")))
	for _, value := range must(spectral.Eigenvalues(ctx, petersen)) {
		fmt.Println(value.Factor, "has multiplicity", value.Multiplicity)
	}
	// Output:
	// x - 3 has multiplicity 1
	// x - 1 has multiplicity 5
	// x + 2 has multiplicity 4
}

// An eigenvalue outside the field gives vectors over an extension.
func ExampleEigenspaces() {
	qq := field.Rationals{}
	space := must(spectral.Eigenspaces(ctx, must(matrix.Read(qq, strings.NewReader("[[0, 1], [1, 1]]")))))[0]
	golden := must(ring.NewExtension(space.Factor))
	fmt.Println(golden, must(matrix.FromFunc(golden, 1, 2, space.Basis.At)))
	// Output: QQ[a]/(a^2 - a - 1) [[a - 1, 1]]
}

func ExampleJordan() {
	a := must(matrix.Read(field.Rationals{}, strings.NewReader("[[5, 4, 2, 1], [0, 1, -1, -1], [-1, -1, 3, 0], [1, 1, -1, 2]]")))
	form, p, err := spectral.Jordan(ctx, a)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(form)
	fmt.Println(p.Mul(a).Equal(form.Mul(p)))
	// Output:
	// [[4, 1, 0, 0],
	//  [0, 4, 0, 0],
	//  [0, 0, 2, 0],
	//  [0, 0, 0, 1]]
	// true
}

// The period of Blackman and Vigna's generator xoshiro256, and the constants of its function that jumps 2^128 steps ahead.
func ExampleOrder() {
	var rows []uint64 // row i is the state that follows bit i alone
	for i := range 256 {
		var s [4]uint64
		s[i/64] = 1 << (i % 64)
		t := s[1] << 17
		s[2] ^= s[0]
		s[3] ^= s[1]
		s[1] ^= s[2]
		s[0] ^= s[3]
		rows = append(rows, s[0], s[1], s[2]^t, bits.RotateLeft64(s[3], 45))
	}
	f := must(field.NewPrime(2))
	step := must(matrix.FromBits(f, 256, 256, rows))

	period := must(spectral.Order(ctx, step))
	fmt.Printf("%x\n", period)

	distance := new(big.Int).Lsh(big.NewInt(1), 128)
	var words [4]uint64
	for i, bit := range must(ring.PowMod(ctx, ring.Monomial(f, 1), distance, must(det.CharPoly(ctx, step)))).Coeffs() {
		words[i/64] |= bit << (i % 64)
	}
	fmt.Printf("%#x\n", words)
	// Output:
	// ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff
	// [0x180ec6d33cfd0aba 0xd5a61266f0c9392c 0xa9582618e03fc9aa 0x39abdc4529b1661c]
}

// The designers of Poseidon2 require that the first powers of its internal matrix leave no subspace invariant.
func ExamplePower() {
	f := must(field.NewPrime(1<<31 - 1))
	diagonal := []int64{-2, 1, 2, 4, 8, 16, 32, 64, 128, 256, 1024, 4096, 8192, 16384, 32768, 65536}
	a := must(matrix.FromFunc(f, 16, 16, func(i, j int) uint64 {
		if i == j {
			return field.FromInt(f, 1+diagonal[i])
		}
		return 1
	}))
	irreducible := 0
	for k := range int64(32) {
		if must(ring.IsIrreducible(ctx, must(det.CharPoly(ctx, must(spectral.Power(ctx, a, big.NewInt(k+1))))))) {
			irreducible++
		}
	}
	fmt.Println(irreducible, "of 32 characteristic polynomials are irreducible")
	// Output: 32 of 32 characteristic polynomials are irreducible
}
