package ring

import (
	"slices"
	"strconv"
	"strings"
)

// String writes p as SageMath and GP do: "x^2 - 5*x - 2".
func (p Poly[E]) String() string { return p.Text("x") }

// Text is String with another name for the variable.
func (p Poly[E]) Text(variable string) string {
	if p.IsZero() {
		return "0"
	}
	var text strings.Builder
	f := p.Field()
	for degree, c := range slices.Backward(p.shared()) {
		if f.Equal(c, f.Zero()) {
			continue
		}
		coeff, negative := f.Format(c), false
		if !strings.ContainsAny(strings.TrimPrefix(coeff, "-"), "+- ") {
			coeff, negative = strings.CutPrefix(coeff, "-")
		} else if p.Degree() > 0 {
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
