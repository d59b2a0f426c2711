// Package trace records what the algorithms do. Tests use it to prove that they reach each case,
// benchmarks to time the library without a method, and the command to explain a run.
package trace

import "sync/atomic"

// Case is a branch of an algorithm.
type Case struct {
	Name    string
	visited atomic.Bool
}

var cases []*Case

// Declare registers a case. Call it for a package-level variable.
func Declare(name string) *Case {
	cases = append(cases, &Case{Name: name})
	return cases[len(cases)-1]
}

// Visit records that the case was reached.
func (c *Case) Visit() {
	if !c.visited.Load() {
		c.visited.Store(true)
	}
}

// If visits the case if the condition holds, and returns the condition.
func (c *Case) If(condition bool) bool {
	if condition {
		c.Visit()
	}
	return condition
}

// Unvisited lists the cases not yet reached.
func Unvisited() (names []string) {
	for _, c := range cases {
		if !c.visited.Load() {
			names = append(names, c.Name)
		}
	}
	return names
}
