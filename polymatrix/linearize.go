package polymatrix

import (
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

var (
	columnSplits = trace.Declare("Algorithm 4: an output column is split")
	orderSplits  = trace.Declare("Algorithm 4: an order is split")
)

// An expansion is the output column partial linearisation: it stands for the
// matrix E that cuts column j of a basis into pieces of at most step coefficients.
type expansion struct {
	step    int
	degrees []int // of the pieces
	column  []int // that each piece comes from
	first   []int // the first piece of each column, then the number of pieces
}

func newExpansion(degrees []int, step int) expansion {
	e := expansion{step: step, first: []int{0}}
	for j, degree := range degrees {
		for ; columnSplits.If(degree > step); degree -= step {
			e.degrees, e.column = append(e.degrees, step), append(e.column, j)
		}
		e.degrees, e.column = append(e.degrees, degree), append(e.column, j)
		e.first = append(e.first, len(e.degrees))
	}
	return e
}

// power is the exponent of x in a row of E.
func (e expansion) power(piece int) int { return (piece - e.first[e.column[piece]]) * e.step }

func (e expansion) isLast(piece int) bool { return piece+1 == e.first[e.column[piece]+1] }

// compress returns p·E.
func compress(p *work, e expansion) *work {
	f := p.field()
	return build(f, p.Rows(), len(e.first)-1, func(i, j int) view.Vec {
		pieces := p.entries().Row(i)[e.first[j]:e.first[j+1]]
		if len(pieces) == 1 {
			return pieces[0]
		}
		sum := f.Zeros(len(pieces)*e.step + 1)
		for k, piece := range pieces {
			f.AddTo(sum.From(k*e.step), piece)
		}
		return f.Trim(sum)
	})
}

// overlap is the overlapping linearisation of E·a: it turns each column of high
// order into several of order at most 2·step, with a new row for each after the first.
func overlap(a *work, e expansion, orders []int, step int) (*work, []int) {
	var sources, offsets, newOrders []int
	for j, order := range orders {
		pieces := max(1, ints.CeilDiv(order, step)-1)
		orderSplits.If(pieces > 1)
		for k := range pieces {
			sources, offsets, newOrders = append(sources, j), append(offsets, k*step), append(newOrders, min(2*step, order-k*step))
		}
	}
	f := a.field()
	top := build(f, len(e.degrees), len(sources), func(i, j int) view.Vec {
		p, from := a.entries().At(e.column[i], sources[j]), offsets[j]-e.power(i)
		if from >= 0 {
			return f.Window(p, from, from+newOrders[j])
		}
		return f.Shifted(f.Window(p, 0, from+newOrders[j]), -from)
	})
	carries := ints.Where(len(offsets), func(j int) bool { return offsets[j] > 0 })
	return top.Stack(identity(f, len(offsets)).SelectRows(carries)), newOrders
}
