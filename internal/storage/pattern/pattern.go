// Package pattern has the places of the entries of a sparse matrix, row by row, and what depends on those alone.
package pattern

import (
	"slices"

	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
)

// A Pattern is never modified. The entries of row i are those from Starts[i] up to Starts[i+1].
type Pattern struct {
	Rows, Cols int
	Starts     []int
	Index      []int32 // the column of each entry
	Longest    int     // of the rows
}

// New keeps the lists.
func New(cols int, starts []int, index []int32) *Pattern {
	p := &Pattern{Rows: len(starts) - 1, Cols: cols, Starts: starts, Index: index}
	for i := range p.Rows {
		p.Longest = max(p.Longest, starts[i+1]-starts[i])
	}
	return p
}

// Len is the number of entries.
func (p *Pattern) Len() int { return len(p.Index) }

// Row returns the columns of row i.
func (p *Pattern) Row(i int) []int32 { return p.Index[p.Starts[i]:p.Starts[i+1]] }

// Find returns the place of entry (i, j), if there is one. The columns of the row must rise.
func (p *Pattern) Find(i, j int) (at int, ok bool) {
	at, ok = slices.BinarySearch(p.Row(i), int32(j))
	return p.Starts[i] + at, ok
}

// Count lists the numbers from up to but excluding to.
func Count(from, to int) []int32 {
	list := memory.Make[int32](to - from)
	for k := range list {
		list[k] = int32(from + k)
	}
	return list
}

// Starts returns where each key would start, and the last would end, if the keys were sorted. They are below n.
func Starts(keys []int32, n int) []int {
	starts := memory.Make[int](n + 1)
	for _, key := range keys {
		starts[key+1]++
	}
	for key := range n {
		starts[key+1] += starts[key]
	}
	return starts
}

// Transposed also gives, if origins is not nil, the old place of each entry. The columns of each row rise.
func (p *Pattern) Transposed(origins []int) *Pattern {
	starts, index := Starts(p.Index, p.Cols), memory.Make[int32](p.Len())
	next := memory.Concat(starts)
	for i := range p.Rows {
		for k, j := range p.Row(i) {
			if index[next[j]] = int32(i); origins != nil {
				origins[next[j]] = p.Starts[i] + k
			}
			next[j]++
		}
	}
	return New(p.Rows, starts, index)
}

// Places returns the place of each index below n in the list, or -1.
func Places(n int, list []int) []int32 {
	places := memory.Make[int32](n)
	strided.Fill(places, -1)
	for k, j := range list {
		places[j] = int32(k)
	}
	return places
}

// Select takes these rows, and moves each column to its place among so many. It leaves out those whose place is -1, and returns the old place of each entry.
func (p *Pattern) Select(rows []int, places []int32, cols int) (part *Pattern, origins []int) {
	most := 0
	for _, i := range rows {
		most += len(p.Row(i))
	}
	starts, index, origins := memory.Make[int](len(rows)+1), memory.Make[int32](most)[:0], memory.Make[int](most)[:0]
	for r, i := range rows {
		for k, j := range p.Row(i) {
			if places[j] >= 0 {
				index, origins = append(index, places[j]), append(origins, p.Starts[i]+k)
			}
		}
		starts[r+1] = len(index)
	}
	return New(cols, starts, index), origins
}

// Occupied lists the rows and the columns that have an entry.
func (p *Pattern) Occupied() (rows, cols []int) {
	starts := Starts(p.Index, p.Cols)
	return ints.Where(p.Rows, func(i int) bool { return len(p.Row(i)) > 0 }), ints.Where(p.Cols, func(j int) bool { return starts[j+1] > starts[j] })
}
