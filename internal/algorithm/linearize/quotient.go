package linearize

import (
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// Quotient returns the x with x·b = a, which must be a matrix of polynomials of at most this length. At 0, b is invertible,
// and invert returns the inverse of a matrix that is invertible at 0, modulo a power of the variable.
//
// It is Dixon's lifting, by steps of the average degree. A row drops out when it is done, so the cost follows the size of x.
func Quotient(f *arith.Field, a, b view.Polys, length int, invert func(b view.Polys, order int) view.Polys) view.Polys {
	n, total := b.Rows, 0
	a, b = Evened(f, a, b)
	for _, p := range a.Data {
		total += p.Len()
	}
	const longEnough = 512 // a longer step would spare few calls, and need a longer inverse
	step := min(length, max(1, arith.Longest(b.Data), min(longEnough, total/max(1, len(a.Data)))))
	inverse, all := invert(b, step), ints.Range(0, b.Cols)
	// In each live row, (a - x·b)/x^offset is that part of a, less the excess.
	digits, live, excess := strided.Make[[]view.Vec](a.Rows, n), ints.Range(0, a.Rows), strided.Make[view.Vec](a.Rows, a.Cols)
	for offset := 0; len(live) > 0; offset += step {
		for at, p := range excess.Data {
			excess.Data[at] = f.SubPolys(f.Window(a.At(live[at/a.Cols], at%a.Cols), offset, offset+step), p)
		}
		next := f.PolyWindow(excess, inverse, 0, step)
		for k, i := range live {
			for j := range n {
				digits.Put(i, j, append(digits.At(i, j), next.At(k, j)))
			}
		}
		if offset+step >= length {
			break
		}
		excess = f.PolyWindow(next, b, step, 2*step)
		still := ints.Where(len(live), func(k int) bool {
			return !slices.EqualFunc(excess.Row(k), a.Row(live[k]), func(p, q view.Vec) bool { return f.Equal(p, q.Drop(offset+step)) })
		})
		live, excess = strided.Pick(live, still), excess.Select(still, all)
	}
	x := strided.Make[view.Vec](a.Rows, n)
	for at, list := range digits.Data {
		for len(list) > 1 && list[len(list)-1].Len() == 0 {
			list = list[:len(list)-1]
		}
		sum := f.Zeros((len(list)-1)*step + list[len(list)-1].Len())
		for k, digit := range list {
			f.Copy(sum.From(k*step), digit)
		}
		x.Data[at] = sum
	}
	return x
}
