package det

import (
	"math"
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/checkpoint"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

// The graph of a matrix has an arc from i to j where the entry is not zero. With its strongly
// connected components in order the matrix is block triangular, so each gives a factor of the characteristic polynomial.

var splitByComponents = trace.Optional("Tarjan's strongly connected components")

// byComponents multiplies the characteristic polynomials of the components, each of which takes its own route.
func byComponents(f *arith.Field, m view.Block) view.Vec {
	routed := func(m view.Block) view.Vec { return route.For(f, m.Rows).CharPoly(m, charPoly) }
	if checkpoint.Of(f.Ctx) != nil && m.Rows > 0 { // a checkpoint keeps the images of the whole matrix
		return route.For(f, m.Rows).CharPoly(m, byComponents)
	} else if m.Rows <= f.Limits.StructureSize || f.AsPublished() || !splitByComponents.IsOn() {
		return routed(m)
	}
	parts := components(f, m)
	if len(parts) == 1 {
		return routed(m)
	}
	defer f.Begin(splitByComponents, m.Rows).End()
	job.MeterOf(f.Ctx).Repeat(len(ints.Where(len(parts), func(k int) bool { return 5*len(parts[k]) > 4*len(parts[0]) })))
	var factors []view.Vec
	for _, part := range parts {
		factors = append(factors, routed(f.Select(m, part, part)))
	}
	return f.MulAll(factors)
}

// components returns the vertices of each, the largest first.
func components(f *arith.Field, m view.Block) [][]int {
	const testsPerVertex = 8 // which a dense graph does not need
	all := ints.Range(0, m.Rows)
	if reach(all, testsPerVertex*m.Rows, func(i, j int) bool { return !f.IsZero(m.At(i, j)) }) == m.Rows &&
		reach(all, testsPerVertex*m.Rows, func(i, j int) bool { return !f.IsZero(m.At(j, i)) }) == m.Rows {
		return [][]int{all}
	}
	t := tarjan{f: f, m: m, place: make([]int, m.Rows)}
	for i := range m.Rows {
		if t.place[i] == unseen {
			t.visit(i)
		}
	}
	slices.SortStableFunc(t.found, func(a, b []int) int { return len(b) - len(a) })
	return t.found
}

// islands returns the components that no arc joins, in either direction. They make the matrix block diagonal.
func islands(f *arith.Field, m view.Block) (found [][]int) {
	for rest := ints.Range(0, m.Rows); len(rest) > 0; {
		f.Check()
		count := reach(rest, math.MaxInt, func(i, j int) bool { return !f.IsZero(m.At(i, j)) || !f.IsZero(m.At(j, i)) })
		found, rest = append(found, slices.Sorted(slices.Values(rest[:count]))), rest[count:]
	}
	return found
}

// reach moves to the front the vertices that the first leads to, and returns their number. It stops after about so many tests.
func reach(vertices []int, tests int, hasArc func(i, j int) bool) (reached int) {
	reached = 1
	for k := 0; k < reached && reached < len(vertices) && tests > 0; k++ {
		tests -= len(vertices) - reached
		for at := reached; at < len(vertices); at++ {
			if hasArc(vertices[k], vertices[at]) {
				vertices[reached], vertices[at] = vertices[at], vertices[reached]
				reached++
			}
		}
	}
	return reached
}

// tarjan is the state of Tarjan's depth-first search.
type tarjan struct {
	f     *arith.Field
	m     view.Block
	stack []int
	place []int // of each vertex on the stack, from 1; or above them all, once it is in a component
	found [][]int
}

const unseen = 0

// visit returns the lowest place on the stack that can be reached from vertex i.
func (t *tarjan) visit(i int) (lowest int) {
	t.f.Check()
	t.stack = append(t.stack, i)
	t.place[i], lowest = len(t.stack), len(t.stack)
	for row := t.f.Trim(t.m.Row(i)); row.Len() > 0; row = t.f.Trim(row.To(row.Len() - 1)) {
		if j := row.Len() - 1; t.place[j] == unseen {
			lowest = min(lowest, t.visit(j))
		} else {
			lowest = min(lowest, t.place[j])
		}
	}
	if lowest == t.place[i] {
		t.found, t.stack = append(t.found, slices.Sorted(slices.Values(t.stack[lowest-1:]))), t.stack[:lowest-1]
		for _, j := range t.found[len(t.found)-1] {
			t.place[j] = len(t.place) + 1
		}
	}
	return lowest
}
