package main

import (
	"math"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/pattern"
	"github.com/popov/popov/internal/storage/view"
)

var graphMatrices = []string{"laplacian", "reduced-laplacian", "signless", "seidel"}

// takeAsGraph replaces an adjacency matrix A by another matrix of its graph. The degree of a vertex is the sum of its row.
func (in *input) takeAsGraph(kind string) {
	in.Shape().RequireSquare()
	f, a, n := in.field, in.Sparse, in.Shape().Rows
	if a.Pattern == nil {
		a, _ = f.SparseOf(in.Constants, math.MaxInt)
	}
	if kind == "seidel" {
		in.Constants, in.Sparse = seidel(f, a), arith.Sparse{}
		return
	}
	entries := f.NewTriplets(a.Len() + n)
	for i := range n {
		degree := entries.Add(i, i)
		for k := range a.Row(i) {
			f.AddTo(degree, a.RowValues(i).At(k))
		}
	}
	if kind != "signless" {
		a.Values = f.Negated(a.Values)
	}
	entries.AddSparse(a, 0, 0)
	if a = entries.Sum(n, n); kind == "reduced-laplacian" && n > 0 {
		a = f.SparseSelect(a, ints.Range(0, n-1), pattern.Places(n, ints.Range(0, n-1)), n-1)
	}
	if in.Sparse.Pattern == nil {
		in.Constants = f.DenseOf(a)
	} else {
		in.Sparse = a
	}
}

// seidel returns J - I - 2A, for a simple graph.
func seidel(f *arith.Field, a arith.Sparse) view.Block {
	s, minusOne := f.RoomFor(a.Rows, a.Rows), f.Negated(f.One())
	for i := range a.Rows {
		f.Gather(s.Row(i), f.One(), make([]int, a.Rows))
		f.Clear(s.At(i, i))
		for k, j := range a.Row(i) {
			if int(j) == i || !f.Equal(a.RowValues(i).At(k), f.One()) || a.At(int(j), i).Len() == 0 {
				job.Failf("Seidel's matrix is for a graph with no loops, weights or arcs, and entry (%d, %d) is one of those", i, j)
			}
			f.Copy(s.At(i, int(j)), minusOne)
		}
	}
	return s
}
