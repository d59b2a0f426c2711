package store

import (
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/view"
)

// Grouped is the Memory in which an element is Width neighbouring parts of another.
// Zero is all its parts zero.
type Grouped struct {
	Parts Memory
	Width int
}

// Limbs returns the memory whose parts are uint64.
func Limbs(width int) Grouped {
	return Grouped{&memory[uint64]{pool: scratch.For[uint64](), blank: true}, width}
}

// The methods are Memory's.

func (g Grouped) New(n int) view.Vec     { return g.Parts.New(n * g.Width).Grouped(g.Width) }
func (g Grouped) Zeros(n int) view.Vec   { return g.Parts.Zeros(n * g.Width).Grouped(g.Width) }
func (g Grouped) Borrow(n int) view.Vec  { return g.Parts.Borrow(n * g.Width).Grouped(g.Width) }
func (g Grouped) Return(v view.Vec)      { g.Parts.Return(v.Parts(g.Width)) }
func (g Grouped) Clear(v view.Vec)       { g.Parts.Clear(v.Parts(g.Width)) }
func (g Grouped) Copy(dst, src view.Vec) { g.Parts.Copy(dst.Parts(g.Width), src.Parts(g.Width)) }

func (g Grouped) ElementBytes() float64 { return float64(g.Width) * g.Parts.ElementBytes() }

func (g Grouped) Reverse(dst, src view.Vec) {
	for i := range src.Len() {
		g.Copy(dst.At(dst.Len()-1-i), src.At(i))
	}
}

func (g Grouped) Gather(dst, src view.Vec, indices []int) {
	for i, j := range indices {
		g.Copy(dst.At(i), src.At(j))
	}
}

func (g Grouped) Scatter(dst, src view.Vec, indices []int) {
	for i, j := range indices {
		g.Copy(dst.At(j), src.At(i))
	}
}

func (g Grouped) Transpose(dst, src view.Block) {
	for i := range src.Rows {
		for j, row := 0, src.Row(i); j < src.Cols; j++ {
			g.Copy(dst.At(j, i), row.At(j))
		}
	}
}

func (g Grouped) SwapColumns(b view.Block, swaps [][2]int) {
	parts := make([][2]int, 0, len(swaps)*g.Width)
	for _, swap := range swaps {
		for t := range g.Width {
			parts = append(parts, [2]int{swap[0]*g.Width + t, swap[1]*g.Width + t})
		}
	}
	g.Parts.SwapColumns(b.Parts(g.Width), parts)
}

func (g Grouped) Interleave(dst view.Block, polys []view.Vec) {
	for d := range dst.Rows {
		row := dst.Row(d)
		g.Clear(row)
		for j, p := range polys {
			if d < p.Len() {
				g.Copy(row.At(j), p.At(d))
			}
		}
	}
}

func (g Grouped) Deinterleave(polys []view.Vec, src view.Block) {
	for j, p := range polys {
		for d := range p.Len() {
			g.Copy(p.At(d), src.At(d, j))
		}
	}
}
