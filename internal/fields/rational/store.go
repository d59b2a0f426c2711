package rational

import (
	"math/big"

	"github.com/popov/popov/internal/arith/store"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/view"
)

// rationals keeps a Number for each element.
type rationals struct {
	store.Store
	setup simd.Setup
}

// NewStore returns the store of the rationals.
func NewStore(setup simd.Setup) store.Store {
	return rationals{store.Elements(numbers{bigint.Ring{Setup: setup, Step: func(float64) {}}}), setup}
}

func (s rationals) Describe() store.Traits {
	traits := s.Store.Describe()
	traits.Whole, traits.Transforms = s.multiply, s
	return traits
}

// Codec converts to and from *big.Rat.
type Codec struct{}

// Put is store.Codec's.
func (Codec) Put(dst view.Vec, src []*big.Rat) {
	to := view.Slice[Number](dst)
	for i, x := range src {
		to[i] = FromRat(x)
	}
}

// At is store.Codec's.
func (Codec) At(v view.Vec, i int) *big.Rat { return view.Slice[Number](v)[i].Rat() }
