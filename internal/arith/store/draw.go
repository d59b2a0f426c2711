package store

import (
	"math/big"
	"math/rand/v2"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/storage/view"
)

// Draw has only what the field's methods reach: sums of ones, the powers of its generator, and the numbers that it reads.
func (s *elements[E]) Draw(dst view.Vec, source *rand.Rand) {
	const digits = 16
	f, small := s.field, []E{s.zero}
	for len(small) < digits {
		small = append(small, f.Add(small[len(small)-1], s.one[0]))
	}
	finite, isFinite := f.(field.Finite)
	converter, converts := f.(field.Converter[E])
	radix, length, order := f.Add(small[digits-1], s.one[0]), 1, new(big.Int)
	if isFinite {
		order = finite.Order()
		length = min(8, order.BitLen()/4+1)
	}
	if generated, ok := f.(field.Generated[E]); ok && isFinite {
		radix, length = generated.Generator(), order.BitLen()
	}
	for i, elements := 0, view.Slice[E](dst); i < len(elements); i++ {
		x := small[source.IntN(digits)]
		for range length - 1 {
			x = f.Add(f.Mul(x, radix), small[source.IntN(digits)])
		}
		if converts && isFinite {
			if y, err := converter.FromRat(new(big.Rat).SetInt(below(order, source))); err == nil {
				x = f.Add(x, y)
			}
		}
		elements[i] = x
	}
}

func below(bound *big.Int, source *rand.Rand) *big.Int {
	n := new(big.Int)
	for range bound.BitLen()/32 + 2 {
		n.Add(n.Lsh(n, 32), big.NewInt(int64(source.Uint32())))
	}
	return n.Mod(n, bound)
}
