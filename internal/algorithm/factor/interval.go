package factor

import (
	"math"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// An interval is the product of the y - r over some residues r, as a function of a residue y.
//
// Its l factors are multiplied out in pieces of about √l. The values of all the pieces are then one product
// of matrices, by the powers of y, so that each y costs about 3√l modular products in place of l.
type interval struct {
	f      *arith.Field
	m      arith.Modulus
	pieces view.Polys // a column of coefficients for each
}

func newInterval(f *arith.Field, m arith.Modulus, roots []view.Vec) interval {
	degree := int(math.Sqrt(float64(len(roots))))
	pieces := strided.Make[view.Vec](degree+1, ints.CeilDiv(len(roots), degree))
	strided.Fill(pieces.Row(0), f.One())
	for i, root := range roots {
		piece := i / degree
		for k := i%degree + 1; k >= 0; k-- {
			var lower view.Vec
			if k > 0 {
				lower = pieces.At(k-1, piece)
			}
			pieces.Put(k, piece, f.SubPolys(lower, f.MulMod(pieces.At(k, piece), root, m)))
		}
	}
	return interval{f, m, pieces}
}

// restrict goes over to a factor of the modulus.
func (v *interval) restrict(m arith.Modulus) {
	for at, coefficient := range v.pieces.Data {
		v.pieces.Data[at] = v.f.Reduce(coefficient, m)
	}
	v.m = m
}

func (v *interval) at(points []view.Vec) (values []view.Vec) {
	f, powers := v.f, strided.Make[view.Vec](len(points), v.pieces.Rows)
	for i, y := range points {
		row := powers.Row(i)
		row[0] = f.One()
		for k := 1; k < len(row); k++ {
			row[k] = f.MulMod(row[k-1], y, v.m)
		}
	}
	parts := f.PolyProduct(powers, v.pieces)
	for i := range points {
		values = append(values, product(f, parts.Row(i), v.m))
	}
	return values
}

// product takes factors that need not be reduced.
func product(f *arith.Field, factors []view.Vec, m arith.Modulus) view.Vec {
	all := f.One()
	for _, factor := range factors {
		all = f.MulMod(all, f.Reduce(factor, m), m)
	}
	return all
}
