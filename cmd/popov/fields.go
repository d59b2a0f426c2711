package main

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strings"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/notation"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/fields/extension"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/fieldname"
	"github.com/popov/popov/internal/text/numeral"
	"github.com/popov/popov/internal/text/reader"
	"github.com/popov/popov/ring"
)

var inGF = regexp.MustCompile(`^GF\((.*)\)$`)

// slowBits is the length of an order from which a field may take over a second to make.
const slowBits = 2048

// constantField returns the rationals or a finite field. It says what it is doing if that may be slow, and names a modulus that users would not expect.
func (r *request) constantField(name string) *numeral.Field {
	p, k := fieldOrder(name)
	switch {
	case k == 1 && r.modulus != "" && (p == nil || p.Cmp(big.NewInt(2)) != 0):
		job.Fail(errors.New("--modulus is only for GF(2^k) and GF(p^k)"))
	case p == nil:
		return numeral.Of(route.Of[*big.Rat](field.Rationals{}))
	case p.BitLen() > 2*slowBits:
		r.note("testing that the characteristic, of %d bits, is prime; the time grows with the cube of its length", p.BitLen())
	}
	base, err := job.Try(func() *arith.Field { return primeField(p) })
	if err != nil {
		failOnOrder(name)
	} else if k == 1 && r.modulus == "" {
		return numeral.Of(base)
	}
	coeffs, isGiven := modulusOf(base, k, r.modulus)
	if bits := k * p.BitLen(); bits >= slowBits && !isGiven {
		r.note("searching for the first irreducible polynomial of degree %d, which may take long; --modulus skips the search", k)
	} else if bits >= 8*slowBits {
		r.note("testing that the modulus is irreducible")
	}
	if !isGiven {
		if coeffs = extension.DefaultModulus(base, k); !extension.KnowsConway(p, k) {
			r.note("the modulus is %s, which is not known to be the Conway polynomial that SageMath and GAP prefer; see --modulus", notation.Poly(base, coeffs, "x"))
		}
	}
	if p.Bit(0) == 0 && k <= 64 {
		return numeral.Of(binaryField(base, coeffs))
	}
	return numeral.Of(route.Of(job.Must(ring.NewExtension(contents.NewPoly[polynomial](base, coeffs)))))
}

func orderText(name string) string {
	return inGF.ReplaceAllString(strings.ToUpper(strings.ReplaceAll(name, " ", "")), "$1")
}

// fieldOrder returns the least p, and the k, such that the named order is p^k. For the rationals p is nil.
func fieldOrder(name string) (p *big.Int, k int) {
	if strings.EqualFold(strings.ReplaceAll(name, " ", ""), "QQ") {
		return nil, 1
	}
	if _, err := fieldname.ParseIntegers(name); err == nil {
		job.Failf("--field is %q, which names a ring; pass --ring '%[1]s'", name)
	}
	q, err := fieldname.Integer(orderText(name))
	if err != nil {
		job.Failf("--field is %q; it must be QQ, a prime or a power of one, alone or in GF(), or such as QQ(t) and QQ[a]/(a^2-5), but %v", name, err)
	} else if q.Cmp(big.NewInt(1)) <= 0 {
		failOnOrder(name)
	}
	return bigint.PerfectPower(q)
}

func failOnOrder(name string) {
	job.Failf("GF(%s) is %w: %[1]s is not prime, nor a power of a prime; for the integers modulo it, pass --ring Z/%[1]s", orderText(name), field.ErrNotField)
}

func primeField(p *big.Int) *arith.Field {
	if p.IsUint64() {
		return route.Of(job.Must(field.NewPrime(p.Uint64())))
	}
	return route.Of(job.Must(field.NewBigPrime(p)))
}

// modulusOf reads a polynomial of degree k, or its digit pattern with or without the leading 1. As no text does, 0 gives none.
func modulusOf(base *arith.Field, k int, text string) (coeffs view.Vec, isGiven bool) {
	pattern, err := fieldname.Integer(text)
	switch {
	case text == "" || err == nil && pattern.Sign() == 0:
		return coeffs, false
	case err != nil:
		coeffs, err := job.Try(func() view.Vec { return reader.Poly(base, []byte(text), "") })
		if err != nil || coeffs.Len() != k+1 {
			job.Failf("--modulus is %q; it must be a polynomial of degree %d, or an integer in decimal or 0x", text, k)
		}
		return base.Monic(coeffs), true
	}
	coeffs, digit := base.Zeros(k+1), new(big.Rat)
	for i := 0; i < k && pattern.Sign() > 0; i++ {
		pattern.QuoRem(pattern, base.Finite.Order(), digit.Num())
		job.Require(base.PutRat(coeffs.At(i), digit))
	}
	if pattern.Sign() < 0 || pattern.BitLen() > 1 {
		job.Failf("--modulus is %q; its digits in base %d must be the coefficients of a monic polynomial of degree %d", text, base.Finite.Order(), k)
	}
	base.Copy(coeffs.At(k), base.One())
	return coeffs, true
}

func binaryField(bits *arith.Field, modulus view.Vec) *arith.Field {
	k, pattern := modulus.Len()-1, uint64(0)
	for i := range min(k+1, 64) {
		if !bits.IsZero(modulus.At(i)) {
			pattern |= 1 << i
		}
	}
	switch {
	case pattern == 0:
		job.Fail(fmt.Errorf("GF(2^64) is %w with modulus x^64, which is reducible", field.ErrNotField))
	case k <= 8:
		return route.Of(job.Must(field.NewBinary[uint8](k, pattern)))
	case k <= 16:
		return route.Of(job.Must(field.NewBinary[uint16](k, pattern)))
	}
	return route.Of(job.Must(field.NewBinary[uint64](k, pattern)))
}
