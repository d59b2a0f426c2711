// Package roots encloses the complex roots of a squarefree polynomial over the integers.
//
// Floating point finds a node near each root, and decides only the time. The proof is Braess and Hadeler's, from Gerschgorin's theorem:
// about each of n distinct nodes take the disc of radius n·|f(z)/(lead·∏(z - w))|, over the other nodes w. If those are disjoint, each holds one root.
package roots

import (
	"errors"
	"math"
	"math/big"
	"math/bits"

	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/run/job"
)

// A Disc holds one root of its polynomial, within 2^Radius of its centre. If the root is real, so is the centre. Otherwise the disc is clear of the axis.
type Disc struct {
	Point
	Radius int
	// No other root is within 2^gap of the first centre, which is home.
	home Point
	gap  int
	f    polynomial
}

// ErrUnsettled is the fault of an iteration that did not converge. No polynomial is known to cause it.
var ErrUnsettled = errors.New("the roots could not be parted; please report this input")

// Isolate returns a disc for each root that is real or above the axis. The constant coefficient must not be zero.
//
// A disc that meets the axis lies in one about the axis of twice its radius, which still holds no other root. That root is its own conjugate.
func Isolate(z bigint.Ring, coeffs []*big.Int) (discs []Disc) {
	c := newCluster(z, coeffs)
	if !c.isolate() {
		job.Fail(ErrUnsettled)
	}
	for _, a := range c.nodes {
		d := Disc{a.Point, a.radius, a.Point, a.gap - 1, coeffs}
		switch height := new(big.Int).Abs(a.Im); {
		case height.Cmp(Shifted(new(big.Int), bigint.One, a.radius+a.Scale)) <= 0:
			d.Im, d.Radius = new(big.Int), a.radius+1
		case a.Im.Sign() < 0:
			continue
		}
		discs = append(discs, d)
	}
	return discs
}

// IsReal reports whether the root is.
func (d Disc) IsReal() bool { return d.Im.Sign() == 0 }

// Within returns a disc for the same root, whose Radius is at most the given one.
//
// Some root is within n·|f/f'| of any point, since f'/f is the sum of 1/(x - root). If that disc is inside the gap, it is this root.
// The first centre is over 3n times nearer to it than to any other, so Newton's iteration converges at once, and doubles the bits, as Tilli showed.
func (d Disc) Within(z bigint.Ring, radius int) Disc {
	const spare = 12 // bits
	n, slope := bits.Len(uint(len(d.f))), d.f.derivative()
	guess := d.GrowthBits(len(slope)) + d.f[len(slope)].BitLen() // at the size of the slope
	for x, known, isReal := d.Point, d.gap-d.Radius, d.IsReal(); d.Radius > radius; {
		// The bits below the gap that the next point can have, as far as they are wanted.
		known = max(known, min(2*known+spare, d.gap-radius+2*n+spare))
		rate, _ := slope.accurateAt(z, x, max(spare, known/2+2*spare), math.MinInt32, guess)
		guess = rate.Bits()
		floor := guess + d.gap - known - spare
		value, doubt := d.f.accurateAt(z, x, known, floor, floor)
		found := max(value.Bits(), doubt) + 1 + n - (guess - 3)
		if found < d.Radius && max(found, x.sub(d.home).Bits()) < d.gap && (isReal || found+2 < (Point{new(big.Int), x.Im, x.Scale}).Bits()) {
			d.Point, d.Radius = x, found
		}
		scale := known - d.gap + spare
		x = x.sub(value.Over(z, rate, scale)).At(scale)
	}
	return d
}
