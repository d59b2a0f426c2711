package numeral

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/popov/popov/internal/fields/extension"
	"github.com/popov/popov/internal/kernel/gf2k"
	"github.com/popov/popov/internal/storage/view"
)

// HasGenerator reports whether f is a built-in field that was made by adjoining a root.
func (f *Field) HasGenerator() bool { return f.extension != nil || f.K > 1 }

// Generator returns that root.
func (f *Field) Generator() view.Vec {
	x := f.Zeros(1)
	if s := f.extension; s != nil {
		s.Base.CopyPadded(x.Parts(s.Width), s.Base.Reduce(s.Base.X(), s.Modulus))
	} else {
		f.words.PutWords(x, []uint64{2})
	}
	return x
}

// Named returns the generator that f prints with this name: its own, or that of a field below it.
func (f *Field) Named(name string) (x view.Vec, ok bool) {
	s := f.extension
	if s == nil {
		return x, false
	}
	if name == s.Generator {
		return f.Generator(), true
	}
	below, ok := Of(s.Base).Named(name)
	if ok {
		x = f.Zeros(1)
		s.Base.Copy(x.Parts(s.Width), below)
	}
	return x, ok
}

// Modulus returns the coefficients of the polynomial of the generator of GF(P^K), from degree 0 up.
func (f *Field) Modulus() []*big.Int {
	return append(f.Coefficients(f.Negated(f.Power(f.Generator(), big.NewInt(int64(f.K))))), big.NewInt(1))
}

// IsConway reports whether the modulus of GF(P^K) is known to be the Conway polynomial, which SageMath and GAP use.
func (f *Field) IsConway() bool { return f.P != nil && f.K > 1 && f.isConway() }

func (f *Field) hasConwayModulus() bool {
	return extension.KnowsConway(f.P, f.K) && f.hasDefaultModulus()
}

func (f *Field) hasDefaultModulus() bool {
	if s := f.extension; s != nil {
		return s.Base.Equal(s.Modulus.Poly, extension.DefaultModulus(s.Base, f.K))
	}
	return f.Pattern(slices.Delete(f.Modulus(), f.K, f.K+1)).Uint64() == gf2k.Conway[f.K-1]
}

// SubfieldGenerator returns the root of the Conway polynomial of degree d, which divides K. It is GAP's Z(P^d).
// The Conway polynomials are defined so that it is the norm of the generator.
func (f *Field) SubfieldGenerator(d int) view.Vec {
	units := func(degree int) *big.Int {
		order := new(big.Int).Exp(f.P, big.NewInt(int64(degree)), nil)
		return order.Sub(order, big.NewInt(1))
	}
	return f.Power(f.Generator(), new(big.Int).Quo(units(f.K), units(d)))
}

// ShortName is the name in the command's JSON. It has the modulus, as a digit pattern, unless that is the default.
func (f *Field) ShortName() string {
	if f.extension == nil || f.P == nil {
		return f.Name
	}
	return f.shortName()
}

func (f *Field) describe() string {
	name := fmt.Sprintf("GF(%d^%d)", f.P, f.K)
	switch {
	case f.hasDefaultModulus():
		return name
	case f.P.Bit(0) == 0:
		return fmt.Sprintf("%s with modulus %#x", name, f.Pattern(f.Modulus()))
	}
	return fmt.Sprintf("%s with modulus %d", name, f.Pattern(f.Modulus()))
}
