package integer_test

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"github.com/popov/popov/field"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/normalform/integer"
)

// The boundaries of the two triangles of the projective plane, on its three edges.
func ExampleCokernel() {
	boundaries, _ := matrix.Read(field.Rationals{}, strings.NewReader("[-1, 1, 1; 1, -1, 1]"))
	group, _ := integer.Cokernel(context.Background(), boundaries)
	fmt.Println(group.Torsion)
	// Output: [2]
}

// The key that undoes a Hill cipher.
func ExampleResidues_Inverse() {
	key, _ := matrix.Read(field.Rationals{}, strings.NewReader("[3, 3; 2, 5]"))
	letters, _ := integer.Modulo(big.NewInt(26))
	inverse, _ := letters.Inverse(context.Background(), key)
	fmt.Println(inverse.Row(0), inverse.Row(1))
	// Output: [15/1 17/1] [20/1 9/1]
}
