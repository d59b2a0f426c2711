package export

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/popov/popov/internal/arith/notation"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/numeral"
	"github.com/popov/popov/internal/text/writer"
)

// SageMath gets one expression, which assigns nothing. A polynomial is its ring applied to
// its coefficients, from degree 0 up, and a generator is the argument of a lambda.

var freeInPython = regexp.MustCompile(`^[A-Za-z]\d*$`)

func pythonName(name, substitute string) string {
	if freeInPython.MatchString(name) {
		return name
	}
	return substitute
}

// sageName quotes a name. SageMath's must start with a letter.
func sageName(name string) string {
	if strings.HasPrefix(name, "_") {
		name = "v" + name
	}
	return "'" + name + "'"
}

func (p Printer) sageField() string {
	switch f := p.Field.Constants; {
	case p.Ring != nil && p.Ring.Modulus == nil:
		return "ZZ"
	case p.Ring != nil:
		return "Zmod(" + sageNumber(p.Ring.Modulus.String()) + ")"
	case f.P == nil:
		return "QQ"
	case f.K == 1:
		return fmt.Sprintf("GF(%d)", f.P)
	case !f.IsConway():
		return fmt.Sprintf("GF(%d^%d, %s, modulus=%s)", f.P, f.K, sageName(p.Generator), integers(f.Modulus()))
	case p.Generator != "z"+strconv.Itoa(f.K):
		return fmt.Sprintf("GF(%d^%d, %s)", f.P, f.K, sageName(p.Generator))
	default:
		return fmt.Sprintf("GF(%d^%d)", f.P, f.K)
	}
}

// sageNumber makes a string of a number that is too long for a literal of Python.
func sageNumber(text string) string {
	const longest = 4000
	if len(text) <= longest {
		return text
	}
	return "QQ('" + text + "')"
}

func (p Printer) sage(v Value) {
	k := p.Field.Constants
	base, constant := p.sageField(), func(x view.Vec) string { return sageNumber(k.Number(x)) }
	if k.K > 1 {
		g := pythonName(p.Generator, "generator")
		p.put("(lambda ", g, ": ")
		defer p.put(")(", base, ".gen())")
		base, constant = g+".parent()", func(x view.Vec) string {
			if k.K > mostTerms {
				return "ZZ['x'](" + integers(k.Coefficients(x)) + ")(" + g + ")"
			}
			return inGenerator(notation.Plain, k.Coefficients(x), g)
		}
	}
	identifiers := map[string]string{}
	style := scriptStyle(identifiers, constant)
	for levels := p.Field.Levels(); len(levels) > 0; {
		// Parameters that follow one another share one ring.
		level, count := levels[0], slices.IndexFunc(levels, func(level *numeral.Field) bool { return level.MinimalPolynomial().Len() > 0 })
		if count < 0 {
			count = len(levels)
		}
		var names, quoted []string
		for _, level := range levels[:max(count, 1)] {
			identifiers[level.Symbol()] = pythonName(level.Symbol(), "symbol"+strconv.Itoa(len(identifiers)))
			names, quoted = append(names, identifiers[level.Symbol()]), append(quoted, sageName(level.Symbol()))
		}
		made := fmt.Sprintf("*PolynomialRing(%s, [%s]).fraction_field().gens()", base, strings.Join(quoted, ", "))
		if m := level.MinimalPolynomial(); count == 0 {
			made = fmt.Sprintf("%s.extension(%[1]s[%s](%s), %[2]s).gen()", base, quoted[0], writer.List(m.Len(), func(i int) string { return level.Below.Write(m.At(i), style) }))
		}
		p.put("(lambda ", strings.Join(names, ", "), ": ")
		defer p.put(")(", made, ")")
		base, levels = names[0]+".parent()", levels[len(names):]
	}
	element := func(x view.Vec) string { return p.Field.Write(x, style) }
	ring := base + "[" + sageName(p.Variable) + "]"
	scalar := func(coeffs view.Vec) {
		if coeffs.Len() == 0 {
			p.put("0")
		} else {
			p.put(element(coeffs))
		}
	}
	list := func(coeffs view.Vec) { p.list(coeffs.Len(), func(i int) { p.put(element(coeffs.At(i))) }) }
	p.nested(v, func(leaf Value) {
		switch v := leaf.(type) {
		case Scalar:
			p.join(base+"(", "", ")", 1, func(int) { scalar(view.Vec(v)) })
		case Polynomial:
			p.join(ring+"(", "", ")", 1, func(int) { list(view.Vec(v)) })
		case Matrix:
			over, entry := ring, list
			if v.IsConstant {
				over, entry = base, scalar
			}
			if p.put(fmt.Sprintf("matrix(%s, %d, %d", over, v.Rows, v.Cols)); v.Rows > 0 && v.Cols > 0 {
				p.put(", ")
				p.rows(v, entry)
			}
			p.put(")")
		}
	})
}
