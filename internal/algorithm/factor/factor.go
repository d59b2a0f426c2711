// Package factor factors polynomials over finite fields, and finds squarefree parts over others too.
// Its polynomials are monic. Trial elements come in a fixed sequence, and decide only the time.
package factor

import (
	"errors"
	"math/big"
	"slices"

	"github.com/popov/popov/internal/algorithm/euclid"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/view"
)

// A Power is a monic polynomial with its exponent.
type Power struct {
	Base     view.Vec
	Exponent int
}

// Finite returns the irreducible factors of a, in no particular order.
func Finite(f *arith.Field, a view.Vec) (factors []Power) {
	for _, part := range Squarefree(f, a) {
		for _, base := range Split(f, ByDegree(f, part.Base)) {
			factors = append(factors, Power{base, part.Exponent})
		}
	}
	return factors
}

// Linear returns the factors of degree 1.
func Linear(f *arith.Field, a view.Vec) (factors []Power) {
	for _, part := range Squarefree(f, a) {
		m := f.NewModulus(part.Base)
		x := f.Reduce(f.X(), m)
		product := euclid.GCD(f, m.Poly, f.SubPolys(f.PowMod(x, f.Finite.Order(), m), x))
		for _, base := range Split(f, []Class{{Product: product, Degree: 1}}) {
			factors = append(factors, Power{base, part.Exponent})
		}
	}
	return factors
}

// Squarefree returns the product of the irreducible factors of each multiplicity.
//
// Yun's method sees multiplicities modulo the characteristic p. What it leaves is a p-th power, whose root is taken apart in turn.
func Squarefree(f *arith.Field, a view.Vec) []Power {
	parts, found := Yun(f, a, euclid.Cofactors), 0
	for _, part := range parts {
		found += part.Degree()
	}
	if inseparable.If(found < a.Len()-1) {
		return withPthPower(f, a, parts)
	}
	return parts
}

var inseparable = trace.Declare("squarefree parts: a p-th power")

// Yun returns the product of the separable factors of each multiplicity modulo the characteristic, other than 0. cofactors is as that of package euclid.
//
// It keeps d = b·Σ (e - k)·g'/g, over the factors g of b with their multiplicities e. So gcd(b, d) has those with e ≡ k.
func Yun(f *arith.Field, a view.Vec, cofactors func(f *arith.Field, a, b view.Vec) (g, aOverG, bOverG view.Vec)) (parts []Power) {
	common, b, d := cofactors(f, a, f.Derivative(a))
	if common.Len() == 1 && a.Len() > 1 {
		return []Power{{a, 1}}
	}
	for k := 1; b.Len() > 1; k++ {
		var part view.Vec
		if part, b, d = cofactors(f, b, f.SubPolys(d, f.Derivative(b))); part.Len() > 1 {
			parts = append(parts, Power{part, k})
		}
	}
	return parts
}

func withPthPower(f *arith.Field, a view.Vec, low []Power) (parts []Power) {
	if f.Finite == nil {
		job.Failf("%w: this takes p-th roots in %s, which must implement field.Finite for that", errors.ErrUnsupported, f.Name)
	}
	for _, part := range low {
		a = f.Quo(a, part.Expand(f))
	}
	prime, _ := bigint.PerfectPower(f.Finite.Order())
	p, toRoot := int(prime.Int64()), new(big.Int).Quo(f.Finite.Order(), prime)
	root := f.New((a.Len()-1)/p + 1)
	for i := range root.Len() {
		f.Copy(root.At(i), f.Power(a.At(i*p), toRoot))
	}
	for _, high := range Squarefree(f, root) {
		for k := range low {
			if both := euclid.GCD(f, high.Base, low[k].Base); both.Len() > 1 {
				parts = append(parts, Power{both, p*high.Exponent + low[k].Exponent})
				high.Base, low[k].Base = f.Quo(high.Base, both), f.Quo(low[k].Base, both)
			}
		}
		parts = append(parts, Power{high.Base, p * high.Exponent})
	}
	return slices.DeleteFunc(append(parts, low...), func(part Power) bool { return part.Base.Len() == 1 })
}
