package arith

import (
	"math"
	"slices"

	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/pattern"
	"github.com/popov/popov/internal/storage/view"
)

// Triplets gather the entries of a sparse matrix, in any order. The matrix is then made in their own memory.
type Triplets struct {
	f          *Field
	rows, cols []int32
	values     view.Vec // as many as the capacity of the lists; those past their length are zero
	order      []int    // for sortRow, with spare
	spare      view.Vec
	// Repeated is a place that had more than one entry, or nil. Sum sets it.
	Repeated []int
}

// MostSparse bounds the rows, the columns and the entries of a sparse matrix.
const MostSparse = math.MaxInt32

// NewTriplets makes room for so many entries. There may be more.
func (f *Field) NewTriplets(capacity int) *Triplets {
	return &Triplets{f: f, rows: memory.Make[int32](capacity)[:0], cols: memory.Make[int32](capacity)[:0], values: f.Zeros(capacity)}
}

// Len is the number so far.
func (t *Triplets) Len() int { return len(t.rows) }

// Add makes an entry, and returns its value, which is zero. That must be set before the next call.
func (t *Triplets) Add(i, j int) view.Vec {
	if n := t.Len(); n == MostSparse {
		job.Failf("%w: a sparse matrix has at most %d entries", memory.ErrLimit, MostSparse)
	} else if n == cap(t.rows) {
		larger := t.f.NewTriplets(n + min(n/2+16, MostSparse-n))
		t.f.Copy(larger.values, t.values)
		t.rows, t.cols, t.values = append(larger.rows, t.rows...), append(larger.cols, t.cols...), larger.values
	}
	t.rows, t.cols = append(t.rows, int32(i)), append(t.cols, int32(j))
	return t.values.At(t.Len() - 1)
}

// Put is Add, with the value.
func (t *Triplets) Put(i, j int, x view.Vec) { t.f.Copy(t.Add(i, j), x) }

// AddRow adds the elements of v that are not zero to row i, from a column on.
func (t *Triplets) AddRow(i, first int, v view.Vec) {
	from := t.Len()
	for v = t.f.Trim(v); v.Len() > 0; v = t.f.Trim(v.To(v.Len() - 1)) {
		t.Put(i, first+v.Len()-1, Lead(v))
	}
	if added := t.values.Slice(from, t.Len()); added.Len() > 1 {
		slices.Reverse(t.cols[from:])
		t.f.Reverse(added, t.f.Clone(added))
	}
}

// AddSparse adds a matrix, with its corner at (top, left).
func (t *Triplets) AddSparse(a Sparse, top, left int) {
	for i := range a.Rows {
		for k, j := range a.Row(i) {
			t.Put(top+i, left+int(j), a.Values.At(a.Starts[i]+k))
		}
	}
}

// Sum returns the matrix, where entries in one place are added up. It takes linear time, but for sorting each row. The triplets are used up.
func (t *Triplets) Sum(rows, cols int) Sparse {
	f, starts := t.f, t.groupByRows(rows)
	kept := 0
	for i := range rows {
		if i%(1<<10) == 0 {
			f.Check()
		}
		from, to := starts[i], starts[i+1]
		t.sortRow(from, to)
		for starts[i] = kept; from < to; {
			x, j := t.values.At(from), t.cols[from]
			for from++; from < to && t.cols[from] == j; from++ {
				f.AddTo(x, t.values.At(from))
				t.Repeated = append(t.Repeated[:0], i, int(j))
			}
			if !f.IsZero(x) {
				if t.cols[kept] = j; x != t.values.At(kept) {
					f.Copy(t.values.At(kept), x)
				}
				kept++
			}
		}
	}
	starts[rows] = kept
	return Sparse{pattern.New(cols, starts, t.cols[:kept]), t.values.To(kept)}
}

// groupByRows moves each entry to its row, along the cycles of that permutation. It returns where each row starts.
func (t *Triplets) groupByRows(rows int) []int {
	f, starts, targets := t.f, pattern.Starts(t.rows, rows), t.rows
	next, spare := memory.Concat(starts), f.New(1)
	for at, i := range targets {
		targets[at] = int32(next[i])
		next[i]++
	}
	for at, moves := 0, 0; at < len(targets); at++ {
		for to := int(targets[at]); to != at; to = int(targets[at]) {
			if moves++; moves%(1<<14) == 0 {
				f.Check()
			}
			targets[at], targets[to], t.cols[at], t.cols[to] = targets[to], targets[at], t.cols[to], t.cols[at]
			f.Copy(spare, t.values.At(to))
			f.Copy(t.values.At(to), t.values.At(at))
			f.Copy(t.values.At(at), spare)
		}
	}
	t.rows = nil
	return starts
}

// sortRow keeps its buffers, since the garbage of a million rows would double the memory.
func (t *Triplets) sortRow(from, to int) {
	cols, values := t.cols[from:to], t.values.Slice(from, to)
	if slices.IsSorted(cols) {
		return
	} else if len(cols) > len(t.order) {
		t.order, t.spare = memory.Make[int](2*len(cols)), t.f.New(2*len(cols))
	}
	order := t.order[:len(cols)]
	for k := range order {
		order[k] = k
	}
	slices.SortFunc(order, func(a, b int) int { return int(cols[a] - cols[b]) })
	t.f.Gather(t.spare.To(len(cols)), values, order)
	t.f.Copy(values, t.spare.To(len(cols)))
	slices.Sort(cols)
}
