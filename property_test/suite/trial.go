package suite

import (
	"context"
	"math/big"
	"math/rand/v2"

	"pgregory.net/rapid"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/oracle"
)

var ctx = context.Background()

// A trial is one case of one property.
type trial[E any] struct {
	t      *rapid.T
	f      field.Field[E] // with this case's thresholds
	sample func(*rand.Rand) E
	naive  oracle.Naive[E]
	pace   pace
	order  *big.Int   // of the field, if it is known to be finite
	random *rand.Rand // fills in the entries, once rapid has chosen the structure
	inputs []func()   // each checks that an input is as it was
}

func (c *trial[E]) checkInputs() {
	for _, check := range c.inputs {
		check()
	}
}

func (c *trial[E]) require(holds bool, format string, args ...any) {
	if !holds {
		c.t.Helper()
		c.t.Fatalf(format, args...)
	}
}

// must panics on an error, which rapid reports as a failure of the case.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
