package modular

import (
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// strips are a square matrix that is the right factor of many products. A kernel goes down a few of its columns at a time,
// and for one row it mostly waits for them. So those columns are then kept together, and the memory is read in order.
type strips struct {
	f        *arith.Field
	n, width int
	entries  view.Vec
}

// inStrips rearranges the entries of an n×n matrix, for left factors of so many rows.
func inStrips(p primes.Prime, entries view.Vec, n, rows int) strips {
	f := p.Field
	s := strips{f, n, n, entries}
	if isCached := 8*n*n <= f.Limits.PanelBytes; isCached || rows > 1 {
		return s
	}
	s.width = p.ColumnsAtOnce(n)
	whole := f.BorrowBlock(n, n)
	defer f.ReturnBlocks(whole)
	f.CopyBlock(whole, entries.Block(n, n))
	for k := range s.count() {
		f.CopyBlock(s.strip(k), s.columns(whole, k))
	}
	return s
}

func (s strips) count() int { return ints.CeilDiv(s.n, s.width) }

func (s strips) strip(k int) view.Block {
	cols := min(s.width, s.n-k*s.width)
	return s.entries.Slice(k*s.width*s.n, (k*s.width+cols)*s.n).Block(s.n, cols)
}

// columns returns those of b that strip k has.
func (s strips) columns(b view.Block, k int) view.Block {
	return b.ColRange(k*s.width, min((k+1)*s.width, s.n))
}

// multiply applies the product of a and the matrix to c.
func (s strips) multiply(mode strided.Mode, c, a view.Block) {
	s.f.Limits.Threads.For(s.count(), s.f.ClassicalCost(a.Rows, s.n, s.n), func(k int) {
		s.f.Multiply(mode, s.columns(c, k), a, s.strip(k))
	})
}
