package factor

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/view"
)

// Sort orders factors by degree, then by their coefficients from the top, as Key.Compare does.
func Sort(f *arith.Field, factors []Power) {
	keys := map[view.Vec]Key{}
	keyOf := func(x view.Vec) Key {
		if _, ok := keys[x]; !ok {
			keys[x] = KeyOf(f, x)
		}
		return keys[x]
	}
	slices.SortFunc(factors, func(a, b Power) int {
		if a.Base.Len() != b.Base.Len() {
			return a.Base.Len() - b.Base.Len()
		}
		for i := a.Base.Len() - 1; i >= 0; i-- {
			if x, y := a.Base.At(i), b.Base.At(i); !f.Equal(x, y) {
				return keyOf(x).Compare(keyOf(y))
			}
		}
		return 0
	})
}

// A Key is an element as it prints, which is all that every field gives to sort by.
type Key struct {
	text   string
	number *big.Rat // or nil
}

// KeyOf returns the key of a scalar.
func KeyOf(f *arith.Field, x view.Vec) Key {
	k := Key{text: f.Format(x)}
	if strings.Trim(k.text, "-/0123456789") == "" {
		k.number, _ = new(big.Rat).SetString(k.text)
	}
	return k
}

// Compare puts numbers first, by value, and then other texts by length and alphabet.
func (k Key) Compare(other Key) int {
	switch {
	case k.number != nil && other.number != nil && k.number.Cmp(other.number) != 0:
		return k.number.Cmp(other.number)
	case k.number != nil && other.number == nil:
		return -1
	case k.number == nil && other.number != nil:
		return 1
	}
	return cmp.Or(len(k.text)-len(other.text), strings.Compare(k.text, other.text))
}
