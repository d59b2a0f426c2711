// Package fieldname reads the names that other systems and the command's flags give to fields and rings.
package fieldname

import (
	"errors"
	"math/big"
	"regexp"
	"strings"
)

// A Ring is what a text says that its entries lie in.
type Ring struct {
	// Order is the number of elements of the ring of coefficients. It is nil for the integers, the rationals and the reals.
	Order *big.Int
	// Residues says that they are the integers modulo Order. Else they are the field of that order.
	Residues bool
	// Generator and Variable are the names that it gives, if any.
	Generator, Variable string
}

var (
	numbers    = regexp.MustCompile(`^(?:ZZ?|QQ?|RR|RDF|SR|(?:Integers|Rationals|IntegerRing|RationalField)(?:\(\))?)$`)
	residues   = regexp.MustCompile(`^(?:(?:Zmod|Integers|IntegerModRing|ResidueClassRing|ZmodnZ)\((.+)\)|ZZ/(\d+))$`)
	finite     = regexp.MustCompile(`^(?:GF|FiniteField|GaloisField)\(([^,]+)(?:,(\d+)|,(?:names?=)?['"](\w+)['"])?\)$`)
	polynomial = regexp.MustCompile(`^(?:(.+)\[['"]?(\pL\w*)['"]?\]|PolynomialRing\((.+),(?:names?=)?['"](\pL\w*)['"]\)|PolynomialRing\((.+)\))$`)
)

// ParseRing reads such as QQ, GF(7), Zmod(7), GF(2^8, 'a') and QQ['x'].
func ParseRing(text string) (ring Ring, ok bool) {
	text = strings.ReplaceAll(text, " ", "")
	if match := polynomial.FindStringSubmatch(text); match != nil {
		text, ring.Variable = match[1]+match[3]+match[5], match[2]+match[4]
	}
	var order string
	if match := residues.FindStringSubmatch(text); match != nil {
		order, ring.Residues = match[1]+match[2], true
	} else if match := finite.FindStringSubmatch(text); match != nil {
		if order, ring.Generator = match[1], match[3]; match[2] != "" {
			order = "(" + order + ")^" + match[2]
		}
	} else {
		return ring, numbers.MatchString(text)
	}
	n, err := Integer(order)
	ring.Order = n
	return ring, err == nil && n.BitLen() > 1 && n.Sign() > 0
}

var integersModulo = regexp.MustCompile(`^(?:ZZ?|Integers)$|^ZZ?/(.+?)(?:ZZ?)?$|^(?:Zmod|Integers|IntegerModRing)\((.+)\)$`)

// ParseIntegers reads ZZ, which has no modulus, or such as Z/26, Z/26Z and Zmod(26).
func ParseIntegers(text string) (modulus *big.Int, err error) {
	match := integersModulo.FindStringSubmatch(strings.ReplaceAll(text, " ", ""))
	if match == nil {
		return nil, errors.New("it must be ZZ, or such as Z/26")
	} else if match[1]+match[2] == "" {
		return nil, nil
	}
	return Integer(match[1] + match[2])
}
