package polymatrix

import (
	"cmp"
	"slices"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// pivoting finds the steps of M-Basis, each from one coefficient of the residual, and keeps account of the rows.
type pivoting struct {
	*arith.Field
	orders []int
	steps  []rowStep

	slot            []int // where each row is in the strips
	shift           []int // the shifted degree of each
	byDegree        []int // the rows by increasing shifted degree
	residual, basis rowLengths

	// A column of the basis is the identity's until its row is first a pivot row. Only then does it take the next place in the strips.
	placed   []int
	isPlaced []bool
	places   int

	echelon  *echelon.Echelon
	constant view.Block

	// Small steps would be mostly allocations. So their lists and factors are cut from room for several.
	batch    int
	lists    []int
	room     view.Block
	borrowed []view.Block
}

// rowLengths bounds the number of coefficients in each row of a matrix, and in all of them.
type rowLengths struct {
	rows    []int
	longest int
}

// take follows a step, whose pivot rows are marked in the given order of the rows.
func (r *rowLengths) take(order []int, isPivot []bool) lengths {
	l := lengths{before: r.longest}
	for position, i := range order {
		if isPivot[position] {
			l.pivots = max(l.pivots, r.rows[i])
			r.rows[i]++
		}
	}
	for position, i := range order {
		if !isPivot[position] {
			r.rows[i] = max(r.rows[i], l.pivots)
		}
	}
	r.longest = max(r.longest, l.pivots+1)
	l.after = r.longest
	return l
}

func newPivoting(a *work, orders, shift []int, places int) *pivoting {
	const mostInBatch = 8
	f, m, n, order := a.field(), a.Rows(), a.Cols(), slices.Max(orders)
	given := ints.Map(m, func(i int) int { return arith.Longest(a.entries().Row(i)) })
	return &pivoting{
		Field: f, orders: orders, steps: stepPool.Get(0), batch: min(order, mostInBatch),
		slot: ints.Range(0, m), shift: slices.Clone(shift), byDegree: ints.Range(0, m),
		residual: rowLengths{given, slices.Max(given)}, basis: rowLengths{ints.Repeat(m, 1), 1},
		places: places, isPlaced: make([]bool, m), echelon: echelon.New(f, m, n), constant: f.BorrowBlock(m, n),
	}
}

var stepPool = scratch.For[rowStep]()

func (p *pivoting) release() {
	clear(p.steps)
	scratch.Put(p.steps)
	p.echelon.Release()
	p.ReturnBlocks(p.constant)
	p.ReturnBlocks(p.borrowed...)
}

// newList returns an empty list with room for one index for each pivot.
func (p *pivoting) newList() []int {
	rank := p.echelon.Rank
	if len(p.lists) < rank {
		p.lists = make([]int, 2*p.batch*rank)
	}
	list := p.lists[:0:rank]
	p.lists = p.lists[rank:]
	return list
}

func (p *pivoting) newFactors(rows, rank int) view.Block {
	if p.room.Rows < rows || p.room.Cols == 0 {
		p.room = p.BorrowBlock(p.batch*rows, min(p.constant.Rows, p.constant.Cols))
		p.borrowed = append(p.borrowed, p.room)
	}
	factors := p.room.View(0, 0, rows, rank)
	p.room = p.room.RowRange(rows, p.room.Rows)
	return factors
}

// next records the step that cancels coefficient k of the residual, which these strips hold as their coefficient e.
// The rows that depend on rows of lower degree are cleared with them, and the others are multiplied by x.
// There is no step if the coefficient is zero, nor if the places would run out. Then it is not done.
func (p *pivoting) next(k int, strips []*strip, e int) (u *rowStep, done bool) {
	isPivot, firstPlace := p.eliminate(k, strips, e), len(p.placed)
	rank := p.echelon.Rank
	if done = p.place(isPivot); rank == 0 || !done {
		return nil, done
	}
	p.steps = append(p.steps, rowStep{firstPlace: firstPlace, newUnits: strided.Pick(p.slot, p.placed[firstPlace:])})
	u = &p.steps[len(p.steps)-1]
	p.arrange(u, isPivot)
	u.residual, u.basis = p.residual.take(p.byDegree, isPivot), p.basis.take(p.byDegree, isPivot)
	u.factors = p.newFactors(len(p.slot)-rank, rank)
	for position, i := range p.byDegree {
		switch row := p.slot[i]; {
		case isPivot[position]:
			p.shift[i]++
		case row < u.firstSlot:
			p.Copy(u.factors.Row(row), p.constant.Row(position).To(rank))
		default:
			p.Copy(u.factors.Row(row-rank), p.constant.Row(position).To(rank))
		}
	}
	p.echelon.Coordinates(u.factors)
	return u, true
}

// eliminate finds the pivot rows, taken in the order byDegree.
func (p *pivoting) eliminate(k int, strips []*strip, e int) (isPivot []bool) {
	slices.SortFunc(p.byDegree, func(i, j int) int { return cmp.Or(p.shift[i]-p.shift[j], i-j) })
	for _, s := range strips {
		coefficient := s.coefficients(e, e+1)
		for position, i := range p.byDegree {
			p.Copy(p.constant.Row(position).From(s.first), coefficient.Row(p.slot[i]))
		}
	}
	for j, order := range p.orders {
		if order <= k {
			p.Interleave(p.constant.ColRange(j, j+1), []view.Vec{{}})
		}
	}
	p.echelon.Reset()
	return p.echelon.Absorb(p.constant)
}

// place gives a place to the column of each new pivot row, if there are enough.
func (p *pivoting) place(isPivot []bool) bool {
	first := len(p.placed)
	for position, i := range p.byDegree {
		if isPivot[position] && !p.isPlaced[i] {
			p.placed = append(p.placed, i)
		}
	}
	if len(p.placed) > p.places {
		p.placed = p.placed[:first]
		return false
	}
	for _, i := range p.placed[first:] {
		p.isPlaced[i] = true
	}
	return true
}

var pivotsInPlace = trace.Declare("M-Basis: pivot rows that stay in later slots")

// arrange makes the pivot rows a block, in the order byDegree. On generic input they are one already, and else they go to the first slots.
func (p *pivoting) arrange(u *rowStep, isPivot []bool) {
	rank, next := p.echelon.Rank, 0
	u.sources = p.newList()
	for position, i := range p.byDegree {
		if isPivot[position] {
			u.sources = append(u.sources, p.slot[i])
			u.gathers = u.gathers || p.slot[i] != u.sources[0]+len(u.sources)-1
		}
	}
	if !u.gathers {
		u.firstSlot = u.sources[0]
		pivotsInPlace.If(u.firstSlot > 0)
		return
	}
	u.vacated, u.displaced = p.newList(), p.newList()
	for _, slot := range u.sources {
		if slot >= rank {
			u.vacated = append(u.vacated, slot)
		}
	}
	slices.Sort(u.vacated) // so that the displaced rows may be a block in their turn
	for position, i := range p.byDegree {
		if isPivot[position] {
			p.slot[i], next = next, next+1
		} else if p.slot[i] < rank {
			p.slot[i], u.displaced = u.vacated[len(u.displaced)], append(u.displaced, p.slot[i])
		}
	}
}
