// Package notation writes polynomials as text.
package notation

import (
	"cmp"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/view"
)

// Poly writes a polynomial as SageMath and GP do: "x^2 - 5*x - 2".
func Poly(f *arith.Field, coeffs view.Vec, variable string) string {
	return Plain.Sum(coeffs.Len(), variable, func(degree int) string {
		if f.IsZero(coeffs.At(degree)) {
			return ""
		}
		return f.Format(coeffs.At(degree))
	})
}

// A Notation is the marks of a polynomial.
type Notation struct {
	Times, BeforeExponent, AfterExponent string
	// Over, if not nil, writes a quotient. Otherwise that has a slash.
	Over func(numerator, denominator string) string
	// MostTerms, if not zero, is the length from which a sum is grouped by parentheses, so that no parser nests too deeply.
	MostTerms int
}

// Plain is the notation of SageMath and GP.
var Plain = Notation{Times: "*", BeforeExponent: "^"}

// Sum writes the terms below this length, the highest first. coefficient gives "" for zero.
func (n Notation) Sum(length int, variable string, coefficient func(degree int) string) string {
	return n.Terms(length, func(k int) (string, string) {
		if coeff := coefficient(length - 1 - k); coeff != "" {
			return coeff, n.Power(variable, length-1-k)
		}
		return "", ""
	})
}

// Power writes one of a variable. It is "" for the exponent 0.
func (n Notation) Power(variable string, exponent int) string {
	if exponent <= 1 {
		return variable[:exponent*len(variable)]
	}
	return variable + n.BeforeExponent + strconv.Itoa(exponent) + n.AfterExponent
}

// Terms writes a sum. The coefficient of a term is "" for zero, and its monomial is "" for 1.
func (n Notation) Terms(count int, term func(k int) (coefficient, monomial string)) string {
	if n.MostTerms > 0 && count > n.MostTerms {
		size := (count + n.MostTerms - 1) / n.MostTerms
		size = max(size, n.MostTerms/2)
		return n.Terms((count+size-1)/size, func(group int) (string, string) {
			return n.Terms(min(size, count-group*size), func(k int) (string, string) { return term(group*size + k) }), ""
		})
	}
	var text strings.Builder
	for k := range count {
		coeff, monomial := term(k)
		negative := false
		if coeff == "" {
			continue
		}
		if !isSum(coeff) {
			coeff, negative = strings.CutPrefix(coeff, "-")
		} else if count > 1 || monomial != "" {
			coeff = "(" + coeff + ")"
		}
		switch first := text.Len() == 0; {
		case first && negative:
			text.WriteString("-")
		case first:
			text.Grow(8 * min(count, 16))
		case negative:
			text.WriteString(" - ")
		default:
			text.WriteString(" + ")
		}
		if monomial == "" {
			text.WriteString(coeff)
		} else if coeff != "1" {
			text.WriteString(coeff)
			text.WriteString(n.Times)
		}
		text.WriteString(monomial)
	}
	return cmp.Or(text.String(), "0")
}

// Quotient writes one of two polynomials.
func (n Notation) Quotient(numerator, denominator string) string {
	if n.Over != nil {
		return n.Over(numerator, denominator)
	}
	if isSum(numerator) {
		numerator = "(" + numerator + ")"
	}
	if isSum(denominator) || strings.ContainsAny(denominator, "*/") {
		denominator = "(" + denominator + ")"
	}
	return numerator + "/" + denominator
}

func isSum(coeff string) bool {
	for i := range len(coeff) {
		if b := coeff[i]; b == '+' || b == ' ' || b == '-' && i > 0 {
			return true
		}
	}
	return false
}

// Brief is Poly for a message. It leaves out the middle of a long one.
func Brief(f *arith.Field, coeffs view.Vec) string {
	const most = 400
	text := []rune(Poly(f, coeffs, f.Variable()))
	if len(text) <= most {
		return string(text)
	}
	return string(text[:most/2]) + " … " + string(text[len(text)-most/2:])
}

// Group writes an abelian one, with the text for the integers, the formats for a power of them and for a cyclic group, and the sign of a product.
func Group(rank int, torsion []*big.Int, integers, power, cyclic, times string) string {
	var parts []string
	if rank == 1 {
		parts = append(parts, integers)
	} else if rank > 1 {
		parts = append(parts, fmt.Sprintf(power, rank))
	}
	for _, order := range torsion {
		parts = append(parts, fmt.Sprintf(cyclic, order))
	}
	return cmp.Or(strings.Join(parts, times), "0")
}
