package gf2k

import (
	"golang.org/x/exp/constraints"

	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
)

// An adapted block has the element type and the width that a kernel wants.
type adapted[T any] struct {
	strided.Block[T]
	copied bool
}

// operand views b as a block of T with a multiple of lanes columns, in a copy if need be.
// The copy's entries are arbitrary unless load is set; its extra columns always are.
func operand[T, E constraints.Unsigned](b strided.Block[E], lanes int, load bool) adapted[T] {
	if sizeOf[T]() == sizeOf[E]() && b.Cols&(lanes-1) == 0 {
		return adapted[T]{Block: strided.Block[T]{Data: reinterpret[T](b.Data), Rows: b.Rows, Cols: b.Cols, Stride: b.Stride}}
	}
	wide := scratch.Block[T](b.Rows, (b.Cols+lanes-1)&-lanes)
	if load {
		strided.Convert(wide.ColRange(0, b.Cols), b)
	}
	return adapted[T]{wide, true}
}

func (a adapted[T]) release() {
	if a.copied {
		scratch.Put(a.Data)
	}
}

// through runs a product on c and b adapted to T and lanes.
func through[T, E constraints.Unsigned](mode strided.Mode, c, b strided.Block[E], lanes int, multiply func(c, b strided.Block[T])) {
	result, right := operand[T](c, lanes, mode != strided.Set), operand[T](b, lanes, true)
	multiply(result.Block, right.Block)
	if result.copied {
		strided.Convert(c, result.ColRange(0, c.Cols))
	}
	result.release()
	right.release()
}
