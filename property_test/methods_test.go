package property_test

import (
	"math/big"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/ring"
)

// A type assertion on a built-in field finds only the methods of the interfaces that package field documents.
func TestBuiltInFieldsHideTheirInsides(t *testing.T) {
	documented := strings.Fields(`Zero One Add Sub Neg Mul Inv Equal Format String
		MulBlocks FromRat Order Generator Model Parse MulPoly AddScaled Validate AddVec SubVec`)
	for _, f := range []any{
		families.Must(field.NewPrime(7)), families.Must(field.NewBigPrime(big.NewInt(7))), families.Must(field.NewBinary[uint8](8, 0x1B)),
		field.Rationals{}, families.Must(ring.NewFiniteField(3, 2)), families.Must(ring.NewFractions(field.Rationals{}, "t")),
	} {
		for method := range reflect.TypeOf(f).Methods() {
			if !slices.Contains(documented, method.Name) {
				t.Errorf("%v shows the method %s", f, method.Name)
			}
		}
	}
}
