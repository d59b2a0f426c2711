package export

import (
	"strconv"

	"github.com/popov/popov/internal/algorithm/factor"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/view"
)

// A Value is one of the types below.
type Value interface{ isValue() }

// The simple values. Coefficients have no zeros at the top.
type (
	// A Count is a small whole number, which does not lie in the field.
	Count int
	// An Integer is one of any size, in decimal.
	Integer string
	// A Polynomial is one by its coefficients.
	Polynomial view.Vec
	// A Scalar is an element, as a polynomial of degree at most 0.
	Scalar view.Vec
	// A Matrix has scalars or polynomials.
	Matrix struct {
		Rows, Cols int
		IsConstant bool
		At         func(i, j int) view.Vec
		Sparse     arith.Sparse // the same entries, if it has a pattern
	}
)

// The values that hold others.
type (
	// A List has values of one kind.
	List []Value
	// A Record has names for its values. GP and SageMath get it as a list.
	Record []Member
	// A Product is a polynomial by its factors. A constant other than 1 comes first.
	Product []factor.Power
	// A Spectrum has the eigenvalues, by irreducible factor.
	Spectrum []Eigenvalue
)

// A Member is a part of a Record.
type Member struct {
	Name  string
	Value Value
}

func (Count) isValue()      {}
func (Integer) isValue()    {}
func (Polynomial) isValue() {}
func (Scalar) isValue()     {}
func (Matrix) isValue()     {}
func (List) isValue()       {}
func (Record) isValue()     {}
func (Product) isValue()    {}
func (Spectrum) isValue()   {}

// items returns what a value holds, or nil for a simple one.
func items(v Value) List {
	list := List{}
	switch v := v.(type) {
	case List:
		return append(list, v...)
	case Record:
		for _, member := range v {
			list = append(list, member.Value)
		}
	case Product:
		for _, power := range v {
			list = append(list, Record{{"base", Polynomial(power.Base)}, {"exponent", Count(power.Exponent)}})
		}
	case Solved:
		return v.records()
	case Group:
		return items(v.record())
	case Spectrum:
		for _, value := range v {
			list = append(list, value.record())
		}
	default:
		return nil
	}
	return list
}

// digits writes a value that does not lie in the field.
func digits(v Value) (text string, ok bool) {
	switch v := v.(type) {
	case Count:
		return strconv.Itoa(int(v)), true
	case Integer:
		return string(v), true
	}
	return "", false
}

// nested writes lists in brackets, and leaves each value of the field to leaf.
func (p Printer) nested(v Value, leaf func(Value)) {
	if text, ok := digits(v); ok {
		if p.Syntax == "sage" {
			text = sageNumber(text)
		}
		p.put(text)
	} else if d, ok := v.(Decimal); ok {
		p.put(d.String())
	} else if list := items(v); list != nil {
		p.list(len(list), func(i int) { p.nested(list[i], leaf) })
	} else {
		leaf(v)
	}
}

// Coefficients takes a Scalar or a Polynomial.
func Coefficients(v Value) view.Vec {
	if x, ok := v.(Scalar); ok {
		return view.Vec(x)
	}
	return view.Vec(v.(Polynomial))
}
