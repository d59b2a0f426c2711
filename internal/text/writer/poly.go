package writer

import (
	"strconv"
	"strings"

	"github.com/popov/popov/internal/block"
	"github.com/popov/popov/internal/block/view"
)

// Poly writes a polynomial as SageMath and GP do: "x^2 - 5*x - 2".
func Poly(f *block.Field, coeffs view.Vec, variable string) string {
	if coeffs.Len() == 0 {
		return "0"
	}
	var text strings.Builder
	for degree := coeffs.Len() - 1; degree >= 0; degree-- {
		if f.IsZero(coeffs.At(degree)) {
			continue
		}
		coeff, negative := f.Format(coeffs.At(degree)), false
		if !strings.ContainsAny(strings.TrimPrefix(coeff, "-"), "+- ") {
			coeff, negative = strings.CutPrefix(coeff, "-")
		} else if coeffs.Len() > 1 {
			coeff = "(" + coeff + ")"
		}
		switch first := text.Len() == 0; {
		case first && negative:
			text.WriteString("-")
		case negative:
			text.WriteString(" - ")
		case !first:
			text.WriteString(" + ")
		}
		text.WriteString(term(coeff, variable, degree))
	}
	return text.String()
}

func term(coeff, variable string, degree int) string {
	if degree > 1 {
		variable += "^" + strconv.Itoa(degree)
	}
	switch {
	case degree == 0:
		return coeff
	case coeff == "1":
		return variable
	}
	return coeff + "*" + variable
}
