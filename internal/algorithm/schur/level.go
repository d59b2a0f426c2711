package schur

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/pattern"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// A level eliminates some pivots of a matrix A. It is a program, with a node for each pivot, for each other row, and for each free column.
//
// Give the free columns values. Then each pivot in turn gets the value for its column that makes its row of A·z zero. Each
// other row gets its entry of A·z. Those are the Schur complement times the free values. Each node is one row of a sparse product.
type level struct {
	f *arith.Field
	pivots
	others, free []int
	program      arith.Sparse
	values       view.Vec // of the pivots
	scales       view.Vec // minus their inverses
	// users has, for each node, those that read it.
	users *pattern.Pattern
	all   []int32 // the nodes that the complement needs
	// solver is made when it is first wanted.
	solver func() (load, place arith.Sparse)
}

func (l *level) firstFree() int { return len(l.rows) + len(l.others) }
func (l *level) nodes() int     { return l.firstFree() + len(l.free) }

func newLevel(f *arith.Field, a arith.Sparse, p pivots) *level {
	l := &level{f: f, pivots: p, others: ints.Others(a.Rows, p.rows), free: ints.Others(a.Cols, p.cols), values: f.Picked(a.Values, p.places), scales: f.New(len(p.rows))}
	nodeOf := pattern.Places(a.Cols, p.cols)
	for k, j := range l.free {
		nodeOf[j] = int32(l.firstFree() + k)
	}
	starts, index, origins := memory.Make[int](l.nodes()+1), memory.Make[int32](a.Len())[:0], memory.Make[int](a.Len())[:0]
	for node, i := range slices.Concat(p.rows, l.others) {
		for k, j := range a.Row(i) {
			if int(nodeOf[j]) != node {
				index, origins = append(index, nodeOf[j]), append(origins, a.Starts[i]+k)
			}
		}
		starts[node+1] = len(index)
	}
	strided.Fill(starts[l.firstFree()+1:], len(index))
	l.program = arith.Sparse{Pattern: pattern.New(l.nodes(), starts, index), Values: f.Picked(a.Values, origins)}
	for k := range p.rows {
		if k%(1<<10) == 0 {
			f.Check()
		}
		job.Require(f.Invert(l.scales.At(k), l.values.At(k)))
	}
	l.scales = f.Negated(l.scales)
	for k := range p.rows {
		f.Scale(strided.Set, l.program.RowValues(k), l.scales.At(k), l.program.RowValues(k))
	}
	l.users, l.all = l.program.Transposed(nil), slices.Concat(pattern.Count(0, l.inert), pattern.Count(len(l.rows), l.firstFree()))
	l.solver = sync.OnceValues(func() (load, place arith.Sparse) { return l.newSolver(a.Rows, a.Cols, nodeOf) })
	return l
}

// A runner finds some columns of the complement at a time. Between runs its nodes are zero, but for those that it lists.
type runner struct {
	*level
	x         view.Block
	reached   []int32
	isReached []bool
	first     int // of the free columns of the last run
	// isWide says that a run reached most nodes. The later ones then take them all, with no search.
	isWide bool
}

func (l *level) newRunner() *runner {
	l.f.RequireRoom(l.nodes(), l.f.Lanes())
	return &runner{level: l, x: l.f.ZeroBlock(l.nodes(), l.f.Lanes()), isReached: memory.Make[bool](l.nodes())}
}

// batches is the number of runs.
func (l *level) batches() int { return ints.CeilDiv(len(l.free), l.f.Lanes()) }

// run returns a batch of columns of the complement, and the nodes of the rows that may not be zero there.
func (r *runner) run(batch int) (columns view.Block, outputs []int32) {
	f, inputs := r.f, r.x.RowRange(r.firstFree(), r.nodes())
	f.ClearBlock(inputs.RowRange(r.first, min(inputs.Rows, r.first+inputs.Cols)))
	r.first = batch * inputs.Cols
	width := min(inputs.Cols, inputs.Rows-r.first)
	for k := range width {
		f.Copy(inputs.At(r.first+k, k), f.One())
	}
	if !r.isWide {
		r.search(pattern.Count(r.firstFree()+r.first, r.firstFree()+r.first+width))
	}
	f.CombineRows(r.x, r.x, r.program, r.reached, false)
	f.Did(f.SparseCost(r.program.Len(), r.nodes(), inputs.Cols) * float64(len(r.reached)) / float64(r.nodes()))
	first, _ := slices.BinarySearch(r.reached, int32(len(r.rows)))
	return r.x.View(len(r.rows), 0, len(r.others), width), r.reached[first:]
}

// search lists the nodes that depend on the inputs, as Gilbert and Peierls do.
func (r *runner) search(inputs []int32) {
	for _, node := range r.reached {
		r.isReached[node] = false
		r.f.Clear(r.x.Row(int(node)))
	}
	found := r.reached[:0]
	found = append(found, inputs...)
	for k := 0; k < len(found); k++ {
		for _, user := range r.users.Row(int(found[k])) {
			if isInert := r.inert <= int(user) && int(user) < len(r.rows); !isInert && !r.isReached[user] {
				r.isReached[user], found = true, append(found, user)
			}
		}
	}
	if r.isWide = 4*(len(found)-len(inputs)) > len(r.all); r.isWide {
		r.reached = r.all
		return
	}
	r.reached = slices.Delete(found, 0, len(inputs))
	slices.Sort(r.reached)
}

// isSparse estimates from a few batches whether the complement is.
func (l *level) isSparse() bool {
	const samples = 3
	f, r, entries, cells := l.f, l.newRunner(), l.f.NewTriplets(0), 0.0
	for k := range min(samples, l.batches()) {
		columns, outputs := r.run((2*k + 1) * l.batches() / (2 * min(samples, l.batches())))
		for _, node := range outputs {
			entries.AddRow(0, 0, columns.Row(int(node)-len(l.rows)))
		}
		cells += float64(columns.Rows) * float64(columns.Cols)
	}
	return 100*float64(entries.Len()) <= float64(f.Limits.SparsePercent)*cells
}

// complement returns it as a sparse matrix. If admits is not nil, it fails unless that passes the value of every node.
func (l *level) complement(admits func(node view.Vec) bool) (s arith.Sparse, ok bool) {
	f := l.f
	var lock sync.Mutex
	var parts []arith.Sparse
	var isRefused atomic.Bool
	f.Limits.Threads.Ranges(l.batches(), l.cost(), func(from, to int) {
		r, entries := l.newRunner(), f.NewTriplets(0)
		for batch := from; batch < to && !isRefused.Load(); batch++ {
			columns, outputs := r.run(batch)
			if admits != nil && slices.ContainsFunc(r.reached, func(node int32) bool { return !admits(r.x.Row(int(node))) }) {
				isRefused.Store(true)
			}
			for _, node := range outputs {
				entries.AddRow(int(node)-len(l.rows), r.first, columns.Row(int(node)-len(l.rows)))
			}
		}
		part := entries.Sum(len(l.others), len(l.free))
		lock.Lock()
		defer lock.Unlock()
		parts = append(parts, part)
	})
	if len(parts) == 1 {
		return parts[0], !isRefused.Load()
	}
	all := f.NewTriplets(ints.Sum(ints.Map(len(parts), func(k int) int { return parts[k].Len() })))
	for _, part := range parts {
		all.AddSparse(part, 0, 0)
	}
	return all.Sum(len(l.others), len(l.free)), !isRefused.Load()
}

// cost estimates the complement, if each batch reaches every node.
func (l *level) cost() float64 {
	return float64(l.batches()) * l.f.SparseCost(l.program.Len(), l.nodes(), l.f.Lanes())
}

// columns returns the function that sets the rows of dst to the columns of the complement from the first on, which starts a batch. dst is narrow.
func (l *level) columns(w arith.Widening) func(dst view.Block, first int) {
	f, idle := l.f, make(chan *runner, runtime.NumCPU())
	return func(dst view.Block, first int) {
		count := ints.CeilDiv(dst.Rows, f.Lanes())
		f.Limits.Threads.Ranges(count, l.cost()*float64(count)/float64(l.batches()), func(from, to int) {
			var r *runner
			select {
			case r = <-idle:
			default:
				r = l.newRunner()
			}
			for k := from; k < to; k++ {
				columns, _ := r.run(first/f.Lanes() + k)
				w.TransposeBack(dst.RowRange(k*f.Lanes(), k*f.Lanes()+columns.Cols), columns)
			}
			idle <- r
		})
	}
}

// newSolver returns two matrices with at most one entry in each row. The first takes b to what each node must add for the
// program to find A·z + b. The second takes the nodes to z.
func (l *level) newSolver(rows, cols int, nodeOf []int32) (load, place arith.Sparse) {
	f := l.f
	ones := func(n int) view.Vec {
		v := f.New(n)
		f.Gather(v, f.One(), memory.Make[int](n))
		return v
	}
	index := memory.Make[int32](rows)
	for node, i := range slices.Concat(l.rows, l.others) {
		index[node] = int32(i)
	}
	starts := ints.Map(l.nodes()+1, func(node int) int { return min(node, rows) })
	return arith.Sparse{Pattern: pattern.New(rows, starts, index), Values: f.Concat(l.scales, ones(len(l.others)))},
		arith.Sparse{Pattern: pattern.New(l.nodes(), ints.Range(0, cols+1), nodeOf), Values: ones(cols)}
}

// solve returns a z with A·z = -b, given the same for the complement.
func (l *level) solve(b view.Block, rest func(b view.Block) view.Block) view.Block {
	f := l.f
	load, place := l.solver()
	x, z, nodes := f.NewBlock(l.nodes(), b.Cols), f.NewBlock(place.Rows, b.Cols), pattern.Count(0, l.nodes())
	f.CombineRows(x, b, load, nodes, false)
	f.CombineRows(x, x, l.program, l.all, true)
	f.CopyBlock(x.RowRange(l.firstFree(), l.nodes()), rest(x.RowRange(len(l.rows), l.firstFree())))
	f.CombineRows(x, b, load, nodes[:len(l.rows)], false)
	f.CombineRows(x, x, l.program, nodes[:len(l.rows)], true)
	f.CombineRows(z, x, place, nodes[:place.Rows], false)
	return z
}
