// Package gnark shows how to use a field of gnark-crypto with popov. Copy it, and change the import for another curve.
package gnark

import (
	"math/big"

	"github.com/consensys/gnark-crypto/ecc/bls12-381/fr"

	"github.com/popov/popov/field"
)

// Scalars is the scalar field of BLS12-381. Operands arrive as copies, so each method may work in place.
type Scalars struct{}

func (Scalars) Zero() fr.Element               { return fr.Element{} }
func (Scalars) One() fr.Element                { return fr.One() }
func (Scalars) Add(a, b fr.Element) fr.Element { return *a.Add(&a, &b) }
func (Scalars) Sub(a, b fr.Element) fr.Element { return *a.Sub(&a, &b) }
func (Scalars) Neg(a fr.Element) fr.Element    { return *a.Neg(&a) }
func (Scalars) Mul(a, b fr.Element) fr.Element { return *a.Mul(&a, &b) }
func (Scalars) Equal(a, b fr.Element) bool     { return a.Equal(&b) }
func (Scalars) Format(a fr.Element) string     { return a.BigInt(new(big.Int)).String() }
func (Scalars) String() string                 { return "the scalars of BLS12-381" }
func (Scalars) Order() *big.Int                { return fr.Modulus() }

// Inv refuses zero, whose inverse gnark-crypto gives as zero.
func (Scalars) Inv(a fr.Element) (fr.Element, error) {
	if a.IsZero() {
		return a, field.ErrNotInvertible
	}
	return *a.Inverse(&a), nil
}

// Model makes the library compute as it does over its own field of that order.
func (Scalars) Model() field.Model[fr.Element] {
	model, _ := field.NewBigPrime(fr.Modulus()) // which is prime
	return field.NewModel(model,
		func(x fr.Element) *big.Int { return x.BigInt(new(big.Int)) },
		func(n *big.Int) (x fr.Element) { return *x.SetBigInt(n) })
}
