// Package notation writes polynomials as text.
package notation

import (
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
type Notation struct{ Times, BeforeExponent, AfterExponent string }

// Plain is the notation of SageMath and GP.
var Plain = Notation{Times: "*", BeforeExponent: "^"}

// Sum writes the terms below this length, the highest first. coefficient gives "" for zero.
func (n Notation) Sum(length int, variable string, coefficient func(degree int) string) string {
	var text strings.Builder
	for degree := length - 1; degree >= 0; degree-- {
		coeff, negative := coefficient(degree), false
		if coeff == "" {
			continue
		}
		if !isSum(coeff) {
			coeff, negative = strings.CutPrefix(coeff, "-")
		} else if length > 1 {
			coeff = "(" + coeff + ")"
		}
		switch first := text.Len() == 0; {
		case first && negative:
			text.WriteString("-")
		case first:
			text.Grow(8 * min(length, 16))
		case negative:
			text.WriteString(" - ")
		default:
			text.WriteString(" + ")
		}
		n.term(&text, coeff, variable, degree)
	}
	if text.Len() == 0 {
		return "0"
	}
	return text.String()
}

func isSum(coeff string) bool {
	for i := range len(coeff) {
		if b := coeff[i]; b == '+' || b == ' ' || b == '-' && i > 0 {
			return true
		}
	}
	return false
}

func (n Notation) term(text *strings.Builder, coeff, variable string, degree int) {
	switch {
	case degree == 0:
		text.WriteString(coeff)
		return
	case coeff != "1":
		text.WriteString(coeff)
		text.WriteString(n.Times)
	}
	if text.WriteString(variable); degree > 1 {
		text.WriteString(n.BeforeExponent)
		text.WriteString(strconv.Itoa(degree))
		text.WriteString(n.AfterExponent)
	}
}

// Brief is Poly for a message. It leaves out the middle of a long one.
func Brief(f *arith.Field, coeffs view.Vec) string {
	const most = 400
	text := []rune(Poly(f, coeffs, "x"))
	if len(text) <= most {
		return string(text)
	}
	return string(text[:most/2]) + " … " + string(text[len(text)-most/2:])
}
