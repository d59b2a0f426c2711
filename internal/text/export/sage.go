package export

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/popov/popov/internal/arith/notation"
	"github.com/popov/popov/internal/storage/view"
)

// SageMath gets one expression, which assigns nothing. A polynomial is its ring applied to
// its coefficients, from degree 0 up, and a generator is the argument of a lambda.

var freeInPython = regexp.MustCompile(`^[A-Za-z]\d*$`)

// sageName quotes a name. SageMath's must start with a letter.
func sageName(name string) string {
	if strings.HasPrefix(name, "_") {
		name = "v" + name
	}
	return "'" + name + "'"
}

func (p Printer) sageField() string {
	switch f := p.Field; {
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
	base, element := p.sageField(), func(x view.Vec) string { return sageNumber(p.Field.Number(x)) }
	if p.Field.K > 1 {
		g := p.Generator
		if !freeInPython.MatchString(g) {
			g = "generator"
		}
		p.put("(lambda ", g, ": ")
		defer p.put(")(", base, ".gen())")
		base, element = g+".parent()", func(x view.Vec) string {
			if p.Field.K > mostTerms {
				return "ZZ['x'](" + integers(p.Field.Coefficients(x)) + ")(" + g + ")"
			}
			return inGenerator(notation.Plain, p.Field.Coefficients(x), g)
		}
	}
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
