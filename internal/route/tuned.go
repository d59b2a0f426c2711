package route

import (
	"math/big"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/kernel/simd"
)

// Tuned returns f with another tier or other thresholds. Whatever is made over the result
// computes with those, and nothing else is affected.
func Tuned[E any](f field.Field[E], setup simd.Setup) field.Field[E] {
	t := &tuned[E]{Field: f}
	t.working = represent[E](f, t, setup)
	return t
}

type tuned[E any] struct {
	field.Field[E]
	working *arith.Field
}

func (t *tuned[E]) Working() *arith.Field         { return t.working }
func (t *tuned[E]) FromRat(x *big.Rat) (E, error) { return field.FromRat(t.Field, x) }

// Original is for readers, which look for the optional methods.
func (t *tuned[E]) Original() field.Field[E] { return t.Field }

func (t *tuned[E]) Validate(x E) error {
	if validator, ok := t.Field.(field.Validator[E]); ok {
		return validator.Validate(x)
	}
	return nil
}
