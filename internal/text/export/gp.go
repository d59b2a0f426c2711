package export

import (
	"fmt"
	"regexp"

	"github.com/popov/popov/internal/arith/notation"
	"github.com/popov/popov/internal/storage/view"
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
	x, variable := gpName(p.Variable, "variable_")
	if x != p.Variable {
		p.put("(", x, " -> ")
		defer p.put(")(", variable, ")")
	}
	one, element := "", p.Field.Number // multiplying by one takes integers into the field
	switch {
	case p.Field.K > 1:
		g, generator := gpName(p.Generator, "generator_")
		p.put("(", g, " -> ")
		defer p.put(")(ffgen(Mod(1, ", p.Field.P.String(), ")*Polrev(", integers(p.Field.Modulus()), "), ", generator, "))")
		one, element = g+"^0*", func(x view.Vec) string {
			if p.Field.K > mostTerms {
				return fmt.Sprintf("subst(Polrev(%s),'x,%s)", integers(p.Field.Coefficients(x)), g)
			}
			return inGenerator(notation.Plain, p.Field.Coefficients(x), g)
		}
	case p.Field.P != nil:
		one = "Mod(1, " + p.Field.P.String() + ")*"
	}
	entry := func(coeffs view.Vec) {
		if coeffs.Len() <= mostTerms {
			p.put(p.sum(notation.Plain, coeffs, x, element))
			return
		}
		p.join("Polrev([", ", ", "], "+x+")", coeffs.Len(), func(i int) { p.put(element(coeffs.At(i))) })
	}
	p.nested(v, func(leaf Value) {
		switch m, isMatrix := leaf.(Matrix); {
		case isMatrix:
			p.put(one)
			p.gpMatrix(m, entry)
		case one == "":
			entry(Coefficients(leaf))
		default:
			p.join(one+"(", "", ")", 1, func(int) { entry(Coefficients(leaf)) })
		}
	})
}

func (p Printer) gpMatrix(m Matrix, entry func(coeffs view.Vec)) {
	row := func(i int) { p.join("", ", ", "", m.Cols, func(j int) { entry(m.At(i, j)) }) }
	switch {
	case m.Rows == 0 || m.Cols == 0:
		p.put(fmt.Sprintf("matrix(%d, %d)", m.Rows, m.Cols))
	case m.Rows == 1:
		p.join("Mat([", "", "])", 1, row)
	default:
		p.join("[", "; ", "]", m.Rows, row)
	}
}
