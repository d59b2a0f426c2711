package numeral

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/popov/popov/internal/fields/extension"
	"github.com/popov/popov/internal/fields/fraction"
	"github.com/popov/popov/internal/kernel/gf2k"
	"github.com/popov/popov/internal/storage/view"
)

// HasGenerator reports whether f is a built-in field that was made by adjoining a root.
func (f *Field) HasGenerator() bool {
	return f.extension != nil || f.K > 1 || f.Below != nil && f.Below.HasGenerator()
}

// Generator returns that root.
func (f *Field) Generator() view.Vec {
	if f.extension != nil {
		return f.extension.Root()
	} else if f.Below != nil {
		return f.raised(f.Below.Generator())
	}
	x := f.Zeros(1)
	f.words.PutWords(x, []uint64{2})
	return x
}

// Named returns the element that f prints with this name: its own generator or parameter, or that of a field below it.
func (f *Field) Named(name string) (x view.Vec, ok bool) {
	switch {
	case !f.IsBuiltin || !slices.Contains(f.Names, name):
		return x, false
	case name == f.Symbol() && f.extension != nil:
		return f.Generator(), true
	case name == f.Symbol():
		return view.Of([]fraction.Fraction{fraction.Polynomial(f.Below.X())}), true
	}
	below := f.Below
	if below == nil {
		below = Of(f.extension.Base)
	}
	if x, ok = below.Named(name); ok {
		x = f.raised(x)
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
	if f.Below != nil {
		return f.Constants.ShortName() + strings.TrimPrefix(f.Name, f.Constants.Name)
	} else if f.extension == nil || f.P == nil {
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
