package export

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"github.com/popov/popov/internal/arith/notation"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/numeral"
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
	k, levels := p.Field.Constants, p.Field.Levels()
	x, variable := gpName(p.Variable, "variable_")
	if x != p.Variable && levels == nil {
		p.put("(", x, " -> ")
		defer p.put(")(", variable, ")")
	}
	one, constant := "", k.Number // multiplying by one takes integers into the field
	switch {
	case k.K > 1:
		g, generator := gpName(p.Generator, "generator_")
		p.put("(", g, " -> ")
		defer p.put(")(ffgen(Mod(1, ", k.P.String(), ")*Polrev(", integers(k.Modulus()), "), ", generator, "))")
		one, constant = g+"^0*", func(x view.Vec) string {
			if k.K > mostTerms {
				return fmt.Sprintf("subst(Polrev(%s),'x,%s)", integers(k.Coefficients(x)), g)
			}
			return inGenerator(notation.Plain, k.Coefficients(x), g)
		}
	case p.modulus() != nil:
		one = "Mod(1, " + p.modulus().String() + ")*"
	}

	// GP ranks its variables. A root must rank above the fields below it and below those above, and the variable above them all.
	// Given a variable to compare with, varlower and varhigher reuse one of that name, so that two results can be combined.
	isRanked := len(levels) > 1 && slices.ContainsFunc(levels, func(level *numeral.Field) bool { return level.MinimalPolynomial().Len() > 0 })
	identifiers := map[string]string{}
	style := scriptStyle(identifiers, constant)
	for i, level := range levels {
		name, symbol := gpName(level.Symbol(), "symbol"+strconv.Itoa(i)+"_")
		if identifiers[level.Symbol()] = name; isRanked || name != level.Symbol() {
			symbol = "'x"
			for _, above := range slices.Backward(levels[i:]) {
				symbol = "varlower(" + writer.Quoted(above.Symbol()) + ", " + symbol + ")"
			}
		}
		if m := level.MinimalPolynomial(); m.Len() > 0 {
			symbol, one = fmt.Sprintf("(%s -> Mod(%[1]s, %s(%s)))(%s)", name, one, level.Below.WritePoly(m, name, style), symbol), name+"^0*"+one
		}
		p.put("(", name, " -> ")
		defer p.put(")(", symbol, ")")
	}
	if levels != nil && p.Variable != "x" {
		p.put("(", x, " -> ")
		defer p.put(")(varhigher(", writer.Quoted(p.Variable), ", 'x))")
	}
	element := func(x view.Vec) string { return p.Field.Write(x, style) }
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
