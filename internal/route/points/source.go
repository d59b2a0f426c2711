// Package points evaluates polynomials in several variables on a grid of points, and interpolates them, over any field.
// A field with too few points borrows them from an extension.
package points

import (
	"errors"
	"math/big"
	"math/bits"
	"math/rand/v2"

	"github.com/popov/popov/internal/algorithm/factor"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/arith/store"
	"github.com/popov/popov/internal/fields/extension"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

// ErrTooFew stops a job when the draws of a field do not give enough points. Its caller must have another method.
var ErrTooFew = errors.New("too few points")

// draws is the patience of each search here. Over a built-in field, each draw succeeds with a chance of about one half or more.
const draws = 100

// A Source is a field K, or an extension of it, with many elements.
//
// If K does not say that it is finite, the extension may be a product of fields. An algorithm that relies on an element
// being nonzero only by inverting it is then right in each of them, unless it stops with field.ErrNotInvertible.
type Source struct {
	Field       *arith.Field
	IsExtension bool
	base        *arith.Field
	// characteristic is 0 if it is zero, or so large that the sums of ones are points enough.
	characteristic, count int
}

// Of returns a source of at least so many points. The characteristic and the extension are found once for each field.
func Of(k *arith.Field, count int) Source {
	s := Source{Field: k, base: k, characteristic: SmallCharacteristic(k, count), count: count}
	order := big.NewInt(int64(s.characteristic))
	if k.Finite != nil {
		order = k.Finite.Order()
	}
	if s.IsExtension = s.characteristic > 0 && order.Cmp(big.NewInt(int64(count))) < 0; s.IsExtension {
		degree := 1
		for size := order.Int64(); size < int64(count); size *= order.Int64() {
			degree++
		}
		s.Field = arith.Memo(k, extensionKey{degree}, func() *arith.Field { return extend(k, s.characteristic, degree) }).In(k.Ctx)
	}
	return s
}

type (
	extensionKey      struct{ degree int }
	characteristicKey struct{}
)

// SmallCharacteristic returns that of k if it is below the limit, and else 0.
func SmallCharacteristic(k *arith.Field, limit int) int {
	if k.Finite != nil {
		p := arith.Memo(k, characteristicKey{}, func() *big.Int {
			p, _ := bigint.PerfectPower(k.Finite.Order())
			return p
		})
		if p.Cmp(big.NewInt(int64(limit))) < 0 {
			return int(p.Int64())
		}
		return 0
	}
	for p, sum := 1, k.Clone(k.One()); p < limit; p++ {
		if k.IsZero(sum) {
			return p
		}
		k.AddTo(sum, k.One())
	}
	return 0
}

// extend returns an extension of at least this degree. GF(2) takes a built-in one, which has kernels.
func extend(k *arith.Field, p, degree int) *arith.Field {
	if k.Layout == store.BitsLayout {
		return arith.NewBinaryField(max(8, 1<<bits.Len(uint(degree-1))), k.Setup)
	}
	// Without an order, the modulus is irreducible over GF(p), where the draws lie.
	within, source := k, rand.New(rand.NewPCG(0, 0))
	if k.Finite == nil {
		within = primes.New(uint64(p), k.Setup).Field.In(k.Ctx)
	}
	for range draws * degree {
		modulus := within.Shifted(within.One(), degree)
		if within.Draw(modulus.To(degree), source); !factor.IsIrreducible(within, modulus) {
			continue
		}
		if residues := modulus; within != k {
			modulus = k.New(degree + 1)
			for i, c := range view.Slice[uint64](residues) {
				k.Copy(modulus.At(i), k.Multiple(new(big.Int).SetUint64(c)))
			}
		}
		return extension.NewStore(k.Unbound(), modulus, "a").Field()
	}
	job.Fail(ErrTooFew)
	return nil
}

// Embed returns elements of K in the Field.
func (s Source) Embed(v view.Vec) view.Vec {
	if !s.IsExtension {
		return v
	}
	if tower, ok := s.Field.Store.(*extension.Store); ok {
		return tower.Constants(v)
	}
	image := s.Field.Zeros(v.Len())
	for i := range v.Len() {
		if !s.base.IsZero(v.At(i)) {
			s.Field.Copy(image.At(i), s.Field.One())
		}
	}
	return image
}

// Restrict is the inverse of Embed. It fails if an element lies outside K.
func (s Source) Restrict(image view.Vec) (v view.Vec, ok bool) {
	if !s.IsExtension {
		return image, true
	}
	v = s.base.Zeros(image.Len())
	if tower, ok := s.Field.Store.(*extension.Store); ok {
		s.base.Transpose(v.Row(), image.Parts(tower.Width).Block(v.Len(), tower.Width).ColRange(0, 1))
	} else {
		for i := range v.Len() {
			if !s.Field.IsZero(image.At(i)) {
				s.base.Copy(v.At(i), s.base.One())
			}
		}
	}
	return v, s.Field.Equal(s.Embed(v), image)
}

// Draw returns n distinct points, where n is at most the count that the source was made for.
// They are a drawn start plus 0, 1, 2 and so on. At each power of the characteristic, a drawn step leads to a new coset.
func (s Source) Draw(n int, random *rand.Rand) view.Vec {
	f := s.Field
	offsets, step := f.Zeros(n), f.Clone(f.One())
	for i, span := 1, 1; i < n; i++ { // the first span offsets are a group
		if i == span*s.characteristic {
			span = i
			s.drawOutside(step, offsets.To(span), random)
		}
		f.Add(offsets.At(i), offsets.At(i-span), step)
	}
	start := f.New(1)
	if f.Draw(start, random); f.Finite == nil { // where the draws are few
		f.AddTo(start, f.Multiple(big.NewInt(int64(random.IntN(s.count)))))
	}
	for i := range n {
		f.AddTo(offsets.At(i), start)
	}
	return offsets
}

func (s Source) drawOutside(dst, group view.Vec, random *rand.Rand) {
	for range draws {
		s.Field.Draw(dst, random)
		if len(ints.Where(group.Len(), func(i int) bool { return s.Field.Equal(dst, group.At(i)) })) == 0 {
			return
		}
	}
	job.Fail(ErrTooFew)
}
