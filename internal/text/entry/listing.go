package entry

import (
	"errors"
	"fmt"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/source"
)

// A listing is how a Collector holds a sparse matrix.
type listing struct {
	isAllowed bool
	expected  int             // entries, from Expect; or 0
	triplets  *arith.Triplets // or nil, if the matrix is not sparse
	// RefusesRepeats says that the format takes each place once. It cannot see that in a sparse matrix, but for the one place that is Watched.
	RefusesRepeats bool
	Watched        []int
}

// ErrNotSparse stops a reading whose sparse matrix turns out to have polynomials.
var ErrNotSparse = errors.New("a sparse matrix has no polynomials")

// sparseDimension is the limit for a sparse matrix, while that on the dimension has its default.
const sparseDimension = 1 << 24

// Expect says that the text lists about so many entries, and no more than it has room for. Call it before the shape is checked.
func (c *Collector) Expect(entries int) {
	if c.Mirror != 0 {
		entries *= 2
	}
	c.expected = max(entries, 1)
}

// isSparse is true for a matrix that is not small, and has at most one entry in 16.
func (c *Collector) isSparse(rows, cols int) bool {
	const fewestCells, share = 4096, 16
	cells := float64(rows) * float64(cols)
	return c.isAllowed && c.expected > 0 && (cells >= fewestCells || max(rows, cols) > c.Dimension) && share*float64(c.expected-1) <= cells
}

// IsSparse reports whether Shape made a sparse matrix.
func (c *Collector) IsSparse() bool { return c.triplets != nil }

// MostDimension is the limit for a matrix that may be sparse.
func (c *Collector) MostDimension() int {
	if c.isAllowed && c.Dimension == source.DefaultLimits.Dimension {
		return sparseDimension
	}
	return min(c.Dimension, arith.MostSparse/4)
}

func (c *Collector) checkSparse(rows, cols int) {
	const indexBytes = 8 // for each entry, and for each row
	if c.Limit("dimension", max(rows, cols), c.MostDimension()); c.CountsConstants {
		c.Limit("coefficients", c.expected-1, c.Coefficients)
	}
	c.Weigh(float64(c.expected)*(c.f.ElementBytes()+indexBytes)+float64(rows)*indexBytes, c.Copies, func() string {
		return fmt.Sprintf("this sparse %d×%d matrix over %s", rows, cols, c.f.ShortName())
	})
}

// constantAt returns the place for entry (i, j). In a sparse matrix it is a new zero, which is added to any others.
func (c *Collector) constantAt(i, j int) view.Vec {
	if c.triplets != nil {
		return c.triplets.Add(i, j)
	}
	return c.Constants.At(i, j)
}

// Repeated returns, after Finish, a place that came twice although the format refuses that. Else it is nil.
func (c *Collector) Repeated() []int {
	if c.triplets == nil || !c.RefusesRepeats {
		return nil
	}
	return c.triplets.Repeated
}
