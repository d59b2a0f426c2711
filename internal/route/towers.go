package route

import (
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/store"
	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/fields/extension"
	"github.com/popov/popov/internal/fields/fraction"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/view"
)

// A Tower is what package ring tells of a field that it made from another. Its elements have the type E.
type Tower[E any] struct {
	Store   store.Store // of package extension or fraction
	Codec   store.Codec[E]
	Working func() *arith.Field
}

// working is for a field that is the model of another, where E cannot be named.
func (t Tower[E]) working() *arith.Field { return t.Working() }

// withSetup returns the store of a tower, over the same fields with another setup.
func withSetup(s store.Store, setup simd.Setup) store.Store {
	switch s := s.(type) {
	case *extension.Store:
		if setup != s.Base.Setup {
			return extension.NewStore(s.Base.Rebuilt(setup), s.Modulus.Poly, s.Generator)
		}
	case *fraction.Store:
		if setup != s.Field.Base.Setup {
			return FractionStore(s.Field.Base.Rebuilt(setup), s.Field.Variable)
		}
	}
	return s
}

func familyOf(tower store.Store) builtin.Family {
	if s, isExtension := tower.(*extension.Store); !isExtension {
		return builtin.Fractions
	} else if s.Base.Family == builtin.Rationals {
		return builtin.NumberField
	}
	return builtin.Extension
}

// FractionStore returns that of base(variable).
func FractionStore(base *arith.Field, variable string) *fraction.Store {
	return fraction.NewStore(base.Unbound(), variable, Cofactors)
}

// NewFractions returns base(variable), in the job of base. Its elements have no public type.
func NewFractions(base *arith.Field, variable string) *arith.Field {
	s := FractionStore(base, variable)
	return inner(arith.NewInnerField(s.Field.String(), s, s, base.Setup), base)
}

// NewExtension is the same for a root of a monic polynomial over a field that is not finite.
func NewExtension(base *arith.Field, modulus view.Vec, generator string) *arith.Field {
	return inner(extension.NewStore(base.Unbound(), modulus, generator).Field(), base)
}

func inner(f, base *arith.Field) *arith.Field {
	classify(f, familyOf(f.Store))
	f.IsBuiltin = true
	return f.In(base.Ctx)
}
