package contents_test

import (
	"reflect"
	"testing"

	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// reflect follows the compiler's rule for conversions.
func TestTypesDoNotConvertBetweenElements(t *testing.T) {
	for _, pair := range [][2]reflect.Type{
		{reflect.TypeFor[*matrix.Dense[uint64]](), reflect.TypeFor[*matrix.Dense[string]]()},
		{reflect.TypeFor[*polymatrix.Matrix[uint64]](), reflect.TypeFor[*polymatrix.Matrix[string]]()},
		{reflect.TypeFor[ring.Poly[uint64]](), reflect.TypeFor[ring.Poly[string]]()},
	} {
		if pair[0].ConvertibleTo(pair[1]) {
			t.Errorf("%v converts to %v", pair[0], pair[1])
		}
	}
}
