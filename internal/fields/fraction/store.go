package fraction

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/store"
	"github.com/popov/popov/internal/storage/view"
)

// Store keeps a Fraction for each element. Its methods without comments are those of store.Store and arith.AnyEdge.
type Store struct {
	store.Store
	Field Field
}

// NewStore returns the store of base(variable).
func NewStore(base *arith.Field, variable string, gcd GCD) *Store {
	k := Field{base, variable, gcd}
	return &Store{store.Elements(k), k}
}

// Of returns the arithmetic of a field of fractions, in its job.
func Of(f *arith.Field) Field {
	k := f.Store.(*Store).Field
	if k.Base.Ctx == f.Ctx {
		return k
	}
	return k.Over(k.Base.In(f.Ctx))
}

// Ground returns the field below all the parameters at the top of f. It is f itself if there are none.
func Ground(f *arith.Field) *arith.Field {
	if s, ok := f.Store.(*Store); ok {
		return Ground(s.Field.Base)
	}
	return f
}

// Parameters returns their names, from the lowest field up.
func Parameters(f *arith.Field) []string { return f.Names[len(Ground(f).Names):] }

func (s *Store) Describe() store.Traits {
	// Kronecker's substitution fills in the gaps of a polynomial, and with many parameters nearly all is gaps.
	const mostSubstituted, rate = 3, 0.002
	base := s.Field.Base
	traits := store.Traits{Layout: "fractions of " + base.Layout, Names: append(slices.Clip(base.Names), s.Field.Variable), Rate: rate, Whole: s.multiply}
	if len(Parameters(base)) < mostSubstituted {
		traits.Transforms = s
	}
	return traits
}

func (s *Store) Format(x view.Vec) string { return s.Field.Format(view.Slice[Fraction](x)[0]) }

func (s *Store) PutRat(dst view.Vec, x *big.Rat) error {
	constant := s.Field.Base.Zeros(1)
	err := s.Field.Base.PutRat(constant, x)
	if err == nil {
		s.PutConstants(dst, constant)
	}
	return err
}

// PutConstants sets dst to elements of the base, which it keeps.
func (s *Store) PutConstants(dst, constants view.Vec) {
	for i, fractions := 0, view.Slice[Fraction](dst); i < len(fractions); i++ {
		fractions[i] = Fraction{Num: s.Field.Base.Trim(constants.At(i))}
	}
}

// Draw gives constants, which make nothing grow.
func (s *Store) Draw(dst view.Vec, source *rand.Rand) {
	constants := s.Field.Base.New(dst.Len())
	s.Field.Base.Draw(constants, source)
	s.PutConstants(dst, constants)
}

// Invert spares the check of a user's field, which would be a gcd.
func (s *Store) Invert(dst, x view.Vec) error {
	inverse, err := s.Field.Inv(view.Slice[Fraction](x)[0])
	if err == nil {
		view.Slice[Fraction](dst)[0] = inverse
	}
	return err
}
