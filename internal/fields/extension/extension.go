// Package extension is the working representation of K[a]/(modulus), over any working field K.
// An element is its coefficients, side by side in the memory of K, and a product is a few products over K.
package extension

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/algorithm/euclid"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/notation"
	"github.com/popov/popov/internal/arith/store"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// Store is the store of an extension. Its methods without comments are those of store.Store and arith.AnyEdge.
type Store struct {
	store.Grouped
	Base      *arith.Field
	Modulus   arith.Modulus
	Generator string

	one      view.Vec
	powers   func() view.Block // row i is a^(degree+i); it has no rows if the degree is large
	bilinear func() *bilinear  // nil if the degree is large
}

// NewStore takes a monic modulus of positive degree.
func NewStore(base *arith.Field, modulus view.Vec, generator string) *Store {
	k := modulus.Len() - 1
	s := &Store{Grouped: store.Grouped{Parts: base.Store, Width: k}, Base: base, Modulus: base.NewModulus(modulus), Generator: generator}
	s.one = s.Zeros(1)
	base.Copy(s.one.Parts(k), base.One())
	s.powers, s.bilinear = sync.OnceValue(s.tabulatePowers), sync.OnceValue(s.newBilinear)
	return s
}

// Field returns a working field for the library's own use.
func (s *Store) Field() *arith.Field {
	f := arith.NewInnerField(s.Name(), s, s, s.Base.Setup)
	if s.Base.Finite != nil {
		f.Finite = s
	}
	return f
}

// Name returns the name of the field.
func (s *Store) Name() string {
	return fmt.Sprintf("%s[%s]/(%s)", s.Base.Name, s.Generator, s.Text(s.Modulus.Poly))
}

// Text writes a polynomial in the generator.
func (s *Store) Text(coeffs view.Vec) string { return notation.Poly(s.Base, coeffs, s.Generator) }

// Coeffs returns the scalar x as a trimmed polynomial over K, without a copy.
func (s *Store) Coeffs(x view.Vec) view.Vec { return s.Base.Trim(x.Parts(s.Width)) }

// Root returns the generator, as a scalar.
func (s *Store) Root() view.Vec {
	x := s.Zeros(1)
	s.Base.CopyPadded(x.Parts(s.Width), s.Base.Reduce(s.Base.X(), s.Modulus))
	return x
}

// Constants returns elements of K as elements of the extension.
func (s *Store) Constants(v view.Vec) view.Vec {
	image := s.Zeros(v.Len())
	s.Base.Transpose(image.Parts(s.Width).Block(v.Len(), s.Width).ColRange(0, 1), v.Row())
	return image
}

// Order returns the number of elements, for a finite K.
func (s *Store) Order() *big.Int {
	return new(big.Int).Exp(s.Base.Finite.Order(), big.NewInt(int64(s.Width)), nil)
}

// InverseOf returns 1/a, for a trimmed polynomial over K.
func (s *Store) InverseOf(a view.Vec) (view.Vec, error) {
	return job.Try(func() view.Vec {
		if a.Len() == 0 {
			job.Failf("0 is %w in %s", field.ErrNotInvertible, s.Name())
		}
		factor, inverse, _ := euclid.ExtendedGCD(s.Base, a, s.Modulus.Poly)
		if factor.Len() > 1 {
			job.Failf("%s is %w in %s: it is a zero divisor, since the modulus has the factor %s", s.Text(a), field.ErrNotInvertible, s.Name(), s.Text(factor))
		}
		return inverse
	})
}

func (s *Store) Describe() store.Traits {
	k, products := float64(s.Width), s.products()
	return store.Traits{
		Layout: "coefficients of " + s.Base.Layout, Names: append(slices.Clip(s.Base.Names), s.Generator), Rate: s.Base.Rate / products, Bytes: k * s.Base.Bytes,
		PerEntry: 2*k + products*s.Base.PerEntry, LeafScale: 0.5, LinearScale: s.Base.LinearScale, Whole: s.multiply, Prepare: s.prepare, Transforms: s,
	}
}

func (s *Store) Format(x view.Vec) string { return s.Text(s.Coeffs(x)) }

func (s *Store) PutRat(dst view.Vec, x *big.Rat) error {
	s.Clear(dst)
	return s.Base.PutRat(dst.Parts(s.Width).At(0), x)
}

func (s *Store) One() view.Vec { return s.one }

func (s *Store) Draw(dst view.Vec, source *rand.Rand) { s.Base.Draw(dst.Parts(s.Width), source) }

func (s *Store) Length(v view.Vec) int { return ints.CeilDiv(s.Base.Length(v.Parts(s.Width)), s.Width) }

func (s *Store) Equal(a, b view.Vec) bool { return s.Base.Equal(a.Parts(s.Width), b.Parts(s.Width)) }

func (s *Store) Add(dst, a, b view.Vec) {
	s.Base.Add(dst.Parts(s.Width), a.Parts(s.Width), b.Parts(s.Width))
}

func (s *Store) Sub(dst, a, b view.Vec) {
	s.Base.Sub(dst.Parts(s.Width), a.Parts(s.Width), b.Parts(s.Width))
}

func (s *Store) Invert(dst, x view.Vec) error {
	inverse, err := s.InverseOf(s.Coeffs(x))
	if err == nil {
		s.Base.CopyPadded(dst.Parts(s.Width), inverse)
	}
	return err
}

func (s *Store) Scale(mode strided.Mode, dst, c, v view.Vec) {
	switch f, k := s.Base, s.Width; {
	case v.Len() == 0:
	case s.Coeffs(c).Len() <= 1:
		f.Scale(mode, dst.Parts(k), c.Parts(k).At(0), v.Parts(k))
	case v.Len() == 1 && f.Grows: // where a product of blocks has much to prepare
		product := f.New(k)
		f.CopyPadded(product, f.MulMod(s.Coeffs(c), s.Coeffs(v), s.Modulus))
		store.Apply(f.Store, mode, dst.Parts(k), product)
	default:
		s.MulBlocks(mode, dst.Row(), c.Row(), v.Row())
	}
}

func (s *Store) MulBlocks(mode strided.Mode, c, a, b view.Block) {
	s.multiplyOver(s.Base, mode, c, a, b)
}

func (s *Store) MulRow(dst, v view.Vec, b view.Block) {
	s.MulBlocks(strided.Set, dst.Row(), v.Row(), b)
}

func (s *Store) Exchange(b view.Block, i, j int, pivot, spare view.Vec) error {
	return store.Exchange(s, b, i, j, pivot, spare)
}

func (s *Store) Convolve(c, a, b view.Vec) { store.ConvolveByRows(s, c, a, b) }

func (s *Store) multiply(step func(float64), mode strided.Mode, c, a, b view.Block) {
	s.multiplyOver(s.Base.Under(step), mode, c, a, b)
}

// multiplyOver reads all of b before it writes c, so they may be one row.
func (s *Store) multiplyOver(base *arith.Field, mode strided.Mode, c, a, b view.Block) {
	if scheme := s.bilinear(); scheme != nil {
		right := scheme.evaluate(base, b)
		scheme.multiply(base, mode, c, a, right)
		base.ReturnBlocks(right)
	} else {
		s.multiplyAsPolys(base, mode, c, a, b)
	}
}

func (s *Store) prepare(b view.Block) func(dst, v view.Vec) {
	scheme := s.bilinear()
	if scheme == nil {
		return func(dst, v view.Vec) { s.MulRow(dst, v, b) }
	}
	right := scheme.evaluate(s.Base, b)
	return func(dst, v view.Vec) { scheme.multiply(s.Base, strided.Set, dst.Row(), v.Row(), right) }
}
