package schur

import (
	"slices"

	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/pattern"
)

// pivots are entries that make a triangular block: the row of each has no entry in the column of a later one.
type pivots struct {
	rows, cols, places []int
	// The pivots from inert on are each alone in their column, but for later ones. So no other row needs them.
	inert int
}

func (p *pivots) add(row, col, place int) {
	p.rows, p.cols, p.places = memory.Append(p.rows, row), memory.Append(p.cols, col), memory.Append(p.places, place)
}

// leftmost takes, for each column, the shortest row that starts there. These are the pivots of Faugère and Lachartre.
// Their columns are in the column rank profile, and the rest of that is the profile of the complement.
func leftmost(a *pattern.Pattern) (p pivots) {
	best := ints.Repeat(a.Cols, -1)
	for i := range a.Rows {
		if row := a.Row(i); len(row) > 0 && (best[row[0]] < 0 || len(row) < len(a.Row(best[row[0]]))) {
			best[row[0]] = i
		}
	}
	for j, i := range slices.Backward(best) {
		if i >= 0 {
			p.add(i, j, a.Starts[i])
		}
	}
	p.inert = len(p.rows)
	return p
}

// peeled finds many pivots in linear time, among the entries that it may take. It is structured Gaussian elimination, after LaMacchia and Odlyzko.
//
// First, a column with one row left takes that row. Then each row in turn, the shortest first, takes one
// of its open columns, and closes them all. Those that it closes and does not take are left for the complement.
func peeled(a *pattern.Pattern, mayTake func(place int) bool) (p pivots) {
	columns, isTaken := a.Transposed(nil), memory.Make[bool](a.Rows)
	weights := ints.Map(a.Cols, func(j int) int { return len(columns.Row(j)) })
	var last pivots
	for single := ints.Where(a.Cols, func(j int) bool { return weights[j] == 1 }); len(single) > 0; single = single[1:] {
		j := single[0]
		if weights[j] != 1 {
			continue
		}
		i := int(columns.Row(j)[slices.IndexFunc(columns.Row(j), func(i int32) bool { return !isTaken[i] })])
		if place, _ := a.Find(i, j); mayTake(place) {
			isTaken[i] = true
			last.add(i, j, place)
			for _, j := range a.Row(i) {
				if weights[j]--; weights[j] == 1 {
					single = append(single, int(j))
				}
			}
		}
	}

	// queues[k] has the rows that had k open columns when they joined it. All the long ones share the last.
	const long = 64
	var queues [long + 1][]int32
	open, isClosed := ints.Map(a.Rows, func(i int) int { return len(a.Row(i)) }), memory.Make[bool](a.Cols)
	for i, count := range open {
		queues[min(count, long)] = memory.Append(queues[min(count, long)], int32(i))
	}
	for shortest := 1; shortest <= long; {
		if len(queues[shortest]) == 0 {
			shortest++
			continue
		}
		i := int(queues[shortest][0])
		if queues[shortest] = queues[shortest][1:]; isTaken[i] || min(open[i], long) != shortest {
			continue
		}
		best := -1
		for k, j := range a.Row(i) {
			if !isClosed[j] && (best < 0 || weights[j] < weights[a.Index[best]]) && mayTake(a.Starts[i]+k) {
				best = a.Starts[i] + k
			}
		}
		if isTaken[i] = true; best < 0 {
			continue
		}
		p.add(i, int(a.Index[best]), best)
		for _, j := range a.Row(i) {
			if isClosed[j] {
				continue
			}
			isClosed[j] = true
			for _, other := range columns.Row(int(j)) {
				if open[other]--; !isTaken[other] && 0 < open[other] && open[other] < long {
					queues[open[other]], shortest = memory.Append(queues[open[other]], other), min(shortest, open[other])
				}
			}
		}
	}
	p.inert = len(p.rows)
	for k := range slices.Backward(last.rows) {
		p.add(last.rows[k], last.cols[k], last.places[k])
	}
	return p
}
