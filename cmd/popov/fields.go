package main

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"github.com/popov/popov/field"
)

var (
	primeName  = regexp.MustCompile(`^(?:(\d+)|GF\((\d+)\))$`)
	binaryName = regexp.MustCompile(`^(?:2\^(\d{1,4})|GF\(2(?:\^|\*\*)(\d{1,4})\))$`)
)

// taskOver returns the task for the field that the flags name.
func taskOver(name, modulus string) (task, error) {
	name = strings.ToUpper(strings.ReplaceAll(name, " ", ""))
	if match := binaryName.FindStringSubmatch(name); match != nil {
		k, _ := strconv.Atoi(match[1] + match[2])
		return binaryTask(k, modulus)
	}
	match := primeName.FindStringSubmatch(name)
	switch {
	case match == nil && name != "QQ":
		return nil, fmt.Errorf("--field is %q; it must be QQ, a prime, GF(p) or GF(2^k)", name)
	case match == nil && modulus == "":
		return over[*big.Rat](field.Rationals{}, nil)
	case match == nil:
		return nil, errModulus
	}
	p, _ := new(big.Int).SetString(match[1]+match[2], 10)
	switch k := p.BitLen() - 1; {
	case k >= 1 && p.TrailingZeroBits() == uint(k) && (k == 1 || match[2] != ""): // as SageMath reads GF(256)
		return binaryTask(k, modulus)
	case modulus != "":
		return nil, errModulus
	case p.IsUint64():
		return over(field.NewPrime(p.Uint64()))
	}
	return over(field.NewBigPrime(p))
}

var errModulus = errors.New("--modulus is only for GF(2^k)")

func binaryTask(k int, text string) (task, error) {
	if k < 1 || k > 64 {
		return nil, fmt.Errorf("GF(2^%d) is not available: k must be from 1 to 64", k)
	}
	var modulus uint64
	if text != "" {
		digits, base := text, 10
		if hex, ok := strings.CutPrefix(strings.ToLower(text), "0x"); ok {
			digits, base = hex, 16
		}
		n, ok := new(big.Int).SetString(digits, base)
		if !ok || n.Sign() < 0 || n.BitLen() > k+1 {
			return nil, fmt.Errorf("--modulus is %q; it must be an integer of at most %d bits, decimal or 0x", text, k+1)
		}
		if n.Sign() > 0 && n.SetBit(n, 64, 0).Sign() == 0 {
			return nil, fmt.Errorf("GF(2^64) is %w with modulus x^64, which is reducible", field.ErrNotField)
		}
		modulus = n.Uint64()
	}
	switch {
	case k <= 8:
		return over(field.NewBinary[uint8](k, modulus))
	case k <= 16:
		return over(field.NewBinary[uint16](k, modulus))
	}
	return over(field.NewBinary[uint64](k, modulus))
}
