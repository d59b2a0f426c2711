package export

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/text/writer"
)

// GP gets one expression, which assigns nothing. A generator is the argument of a closure.

// Names that are free in GP. Any other may be one of its functions, or no identifier of its own.
var freeInGP = regexp.MustCompile(`^(?:[A-HJ-NP-Za-z]|[A-Za-z]_?\d+|alpha|beta|delta|epsilon|kappa|lambda|mu|nu|xi|rho|tau|phi|chi)$`)

// gpName returns an identifier for a name, and an expression for the variable that prints as that name.
func gpName(name, substitute string) (identifier, variable string) {
	if freeInGP.MatchString(name) {
		return name, "'" + name
	}
	return substitute, "varhigher(" + writer.Quoted(name) + ")"
}

func (p Printer) gp(v Value) {
	if n, ok := v.(Count); ok {
		p.put(strconv.Itoa(int(n)))
		return
	}
	x, variable := gpName(p.Variable, "variable_")
	if x != p.Variable {
		p.put("(", x, " -> ")
		defer p.put(")(", variable, ")")
	}
	element := p.Field.Number
	switch {
	case p.Field.K > 1:
		g, generator := gpName(p.Generator, "generator_")
		p.put("(", g, " -> ", g, "^0*(")
		defer p.put("))(ffgen(Mod(1, ", p.Field.P.String(), ")*Polrev(", integers(p.Field.Modulus()), "), ", generator, "))")
		element = func(x view.Vec) string {
			if p.Field.K > mostTerms {
				return fmt.Sprintf("subst(Polrev(%s),'x,%s)", integers(p.Field.Coefficients(x)), g)
			}
			return inGenerator(writer.Plain, p.Field.Coefficients(x), g)
		}
	case p.Field.P != nil:
		p.put("Mod(1, ", p.Field.P.String(), ")*")
		if _, isMatrix := v.(Matrix); !isMatrix {
			p.put("(")
			defer p.put(")")
		}
	}
	p.gpValue(v, func(coeffs view.Vec) {
		if coeffs.Len() <= mostTerms {
			p.put(p.sum(writer.Plain, coeffs, x, element))
			return
		}
		p.join("Polrev([", ", ", "], "+x+")", coeffs.Len(), func(i int) { p.put(element(coeffs.At(i))) })
	})
}

func (p Printer) gpValue(v Value, entry func(coeffs view.Vec)) {
	m := asMatrix(v)
	row := func(i int) { p.join("", ", ", "", m.Cols, func(j int) { entry(m.At(i, j)) }) }
	switch v.(type) {
	case List:
		p.join("[", "", "]", 1, row)
	case Matrix:
		switch {
		case slices.Contains([]int{m.Rows, m.Cols}, 0):
			p.put(fmt.Sprintf("matrix(%d, %d)", m.Rows, m.Cols))
		case m.Rows == 1:
			p.join("Mat([", "", "])", 1, row)
		default:
			p.join("[", "; ", "]", m.Rows, row)
		}
	default:
		row(0)
	}
}
