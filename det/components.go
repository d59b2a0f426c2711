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
	"github.com/popov/popov/internal/storage/pattern"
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
	return pattern.Components(m.Rows, func(i, done int) (j, next int) { // it takes the arcs from the end of the row
		if done == 0 {
			f.Check()
		}
		j = f.Length(m.Row(i).To(m.Cols-done)) - 1
		return j, m.Cols - j
	})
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
