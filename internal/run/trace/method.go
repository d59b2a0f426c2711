package trace

import (
	"slices"
	"sync/atomic"
)

// A Method is one of several ways to do a job. It has its published name, if there is one.
type Method struct {
	*Case
	isOff atomic.Bool
}

// Methods lists those that the library can do without. Each must earn its place, which the benchmark "methods" measures.
var Methods []*Method

// Required registers a method that some inputs need. Call it for a package-level variable.
func Required(name string) *Method { return &Method{Case: Declare(name)} }

// Optional is Required for a method that is there only for its speed.
func Optional(name string) *Method {
	Methods = append(Methods, Required(name))
	return Methods[len(Methods)-1]
}

// IsOn is true, except in a benchmark.
func (m *Method) IsOn() bool { return !m.isOff.Load() }

// If is Case.If, and is false for a method that is switched off.
func (m *Method) If(condition bool) bool { return m.Case.If(condition && m.IsOn()) }

// Without runs work with the method switched off, in the whole process.
func (m *Method) Without(work func()) {
	m.isOff.Store(true)
	defer m.isOff.Store(false)
	work()
}

// Taken runs work, and lists the optional methods that it took.
func Taken(work func()) []*Method {
	for _, m := range Methods {
		m.visited.Store(false)
	}
	work()
	return slices.DeleteFunc(slices.Clone(Methods), func(m *Method) bool { return !m.visited.Load() })
}
