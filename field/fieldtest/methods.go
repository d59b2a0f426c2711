package fieldtest

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/popov/popov/field"
)

// Methods says which of the optional interfaces of package field the library finds on a field.
type Methods struct {
	// Found names those that it uses, such as "ScaledAdder".
	Found []string
	// Lost explains each that it cannot use, though the field has a method of that name.
	// Results are still right without them, so [Check] passes.
	Lost []string
}

// FindMethods looks for the optional interfaces on f.
func FindMethods[E any](f field.Field[E]) (m Methods) {
	own := reflect.TypeOf(f)
	if own == nil {
		return m
	}
	for _, optional := range []reflect.Type{
		reflect.TypeFor[field.VectorAdder[E]](), reflect.TypeFor[field.ScaledAdder[E]](),
		reflect.TypeFor[field.BlockMultiplier[E]](), reflect.TypeFor[field.PolyMultiplier[E]](),
		reflect.TypeFor[field.Finite](), reflect.TypeFor[field.Validator[E]](), reflect.TypeFor[field.Converter[E]](),
		reflect.TypeFor[field.Parser[E]](), reflect.TypeFor[field.Modelled[E]](), reflect.TypeFor[field.Generated[E]](),
	} {
		name, _, _ := strings.Cut(optional.Name(), "[")
		if own.Implements(optional) {
			m.Found = append(m.Found, name)
		} else if why := whyLost(own, optional); why != "" {
			m.Lost = append(m.Lost, fmt.Sprintf("%s is lost: %s", name, why))
		}
	}
	return m
}

// whyLost returns "" if the type has no method with a name of the interface.
func whyLost(own, optional reflect.Type) (why string) {
	var names, wanted []string
	for method := range optional.Methods() {
		wanted = append(wanted, method.Name+strings.TrimPrefix(method.Type.String(), "func"))
		_, onValue := own.MethodByName(method.Name)
		if _, onPointer := reflect.PointerTo(own).MethodByName(method.Name); onPointer || onValue {
			names = append(names, method.Name)
		}
	}
	switch {
	case len(names) == 0:
		return ""
	case reflect.PointerTo(own).Implements(optional):
		return fmt.Sprintf("%s has a pointer receiver, but the field is a %v; pass a *%[2]v, or use a value receiver", strings.Join(names, " or "), own)
	}
	return fmt.Sprintf("%v has %s, but it takes %s", own, strings.Join(names, " and "), strings.Join(wanted, " and "))
}

// String writes the methods found on one line, and then a line for each that is lost.
func (m Methods) String() string {
	found := "no optional method found"
	if len(m.Found) > 0 {
		found = "found " + strings.Join(m.Found, ", ")
	}
	return strings.Join(append([]string{found}, m.Lost...), "\n")
}
