package main

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strings"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/contents"
	"github.com/popov/popov/internal/block/extension"
	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/text/fieldname"
	"github.com/popov/popov/internal/text/numeral"
	"github.com/popov/popov/internal/text/reader"
	"github.com/popov/popov/ring"
)

var inGF = regexp.MustCompile(`^GF\((.*)\)$`)

// fieldNamed returns the field that the flags name.
func fieldNamed(name, modulus string) (*numeral.Field, error) {
	return job.Try(func() *numeral.Field {
		p, k := fieldOrder(strings.ToUpper(strings.ReplaceAll(name, " ", "")))
		switch {
		case k == 1 && modulus != "" && (p == nil || p.Cmp(big.NewInt(2)) != 0):
			job.Fail(errors.New("--modulus is only for GF(2^k) and GF(p^k)"))
		case p == nil:
			return numeral.Of(route.Of[*big.Rat](field.Rationals{}))
		}
		base := primeField(p)
		if k == 1 && modulus == "" {
			return numeral.Of(base)
		}
		coeffs := modulusOf(base, k, modulus)
		if p.Bit(0) == 0 && k <= 64 {
			return numeral.Of(binaryField(base, coeffs))
		}
		return numeral.Of(route.Of(job.Must(ring.NewExtension(polynomial(contents.NewPoly(base, coeffs))))))
	})
}

// fieldOrder returns the least p, and the k, of a field of order p^k. For the rationals p is nil.
func fieldOrder(name string) (p *big.Int, k int) {
	if name == "QQ" {
		return nil, 1
	}
	q, err := fieldname.Integer(inGF.ReplaceAllString(name, "$1"))
	if err != nil {
		job.Failf("--field is %q; it must be QQ, a prime or a power of one, alone or in GF(), but %v", name, err)
	}
	if q.Cmp(big.NewInt(1)) > 0 {
		if p, k = bigint.PerfectPower(q); p.ProbablyPrime(0) {
			return p, k
		}
	}
	job.Failf("GF(%s) is %w: %[1]s is not prime, nor a power of a prime", inGF.ReplaceAllString(name, "$1"), field.ErrNotField)
	return nil, 0
}

func primeField(p *big.Int) *block.Field {
	if p.IsUint64() {
		return route.Of(job.Must(field.NewPrime(p.Uint64())))
	}
	return route.Of(job.Must(field.NewBigPrime(p)))
}

// modulusOf reads a polynomial of degree k, or its digit pattern with or without the leading 1. As no text does, 0 picks the default.
func modulusOf(base *block.Field, k int, text string) view.Vec {
	pattern, err := fieldname.Integer(text)
	switch {
	case text == "" || err == nil && pattern.Sign() == 0:
		return extension.DefaultModulus(base, k)
	case err != nil:
		coeffs, err := job.Try(func() view.Vec { return reader.Poly(base, []byte(text), "") })
		if err != nil || coeffs.Len() != k+1 {
			job.Failf("--modulus is %q; it must be a polynomial of degree %d, or an integer in decimal or 0x", text, k)
		}
		return base.Monic(coeffs)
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
	return coeffs
}

func binaryField(bits *block.Field, modulus view.Vec) *block.Field {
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
