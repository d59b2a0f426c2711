package entry

import (
	"fmt"
	"math"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/source"
)

// Want is the kind of matrix that a caller takes.
type Want int

// The kinds.
const (
	Constants Want = iota
	Polynomials
	Either // constants, which take far less memory, unless an entry has the variable

	// MayBeSparse, added to Constants or Either, takes a sparse matrix from a text that lists few of its entries.
	MayBeSparse Want = 1 << 4
)

// A Matrix is what was read.
type Matrix struct {
	IsConstant bool
	Constants  view.Block
	Sparse     arith.Sparse // in place of the Constants, if it has a pattern
	Polys      view.Polys   // with no zeros at the top
}

// Shape gives the dimensions.
func (m Matrix) Shape() contents.Shape {
	if m.Sparse.Pattern != nil {
		return contents.Shape{Rows: m.Sparse.Rows, Cols: m.Sparse.Cols}
	}
	return contents.Shape{Rows: m.Constants.Rows + m.Polys.Rows, Cols: m.Constants.Cols + m.Polys.Cols}
}

// A Collector builds a matrix in the working representation of its field. A format calls Shape once, and then gives each entry at most once.
type Collector struct {
	*Parser
	// Mirror, if not zero, is the sign with which each entry is repeated across the diagonal.
	Mirror int

	want Want
	Matrix
	rows, cols   int
	coefficients int      // of the polynomials so far
	weighed      int      // the count at which to ask about memory again
	free         view.Vec // zeros, for the next polynomials
	postponed    []longEntry
	listing
}

// A longEntry has far fewer terms than coefficients. It waits until all have been counted.
type longEntry struct {
	i, j  int
	value value
}

// NewCollector returns a collector of the entries that p reads.
func NewCollector(p *Parser, want Want) *Collector {
	return &Collector{Parser: p, want: want &^ MayBeSparse, Matrix: Matrix{IsConstant: want != Polynomials}, listing: listing{isAllowed: want&MayBeSparse != 0}}
}

// CheckShape fails if a matrix of this shape is beyond the limits.
func (c *Collector) CheckShape(rows, cols int) {
	if c.isSparse(rows, cols) {
		c.checkSparse(rows, cols)
		return
	}
	c.Limit("dimension", max(rows, cols), c.Dimension)
	most := math.MaxInt
	if c.CountsConstants || !c.IsConstant {
		most = c.Coefficients
	}
	if cols > 0 && rows > most/cols {
		c.FailWith(source.ErrLimit, "the coefficients limit is %d, and the matrix is %d×%d", most, rows, cols)
	}
	c.weigh(rows, cols, rows*cols)
}

func (c *Collector) weigh(rows, cols, coefficients int) {
	bytes := float64(coefficients) * c.f.ElementBytes()
	if !c.IsConstant {
		bytes += float64(rows) * float64(cols) * source.PolynomialBytes
	}
	c.Weigh(bytes, c.Copies, func() string { return fmt.Sprintf("this %d×%d matrix over %s", rows, cols, c.f.ShortName()) })
}

// Shape makes a matrix of zeros.
func (c *Collector) Shape(rows, cols int) {
	c.CheckShape(rows, cols)
	if c.rows, c.cols = rows, cols; c.isSparse(rows, cols) {
		c.triplets = c.f.NewTriplets(c.expected)
	} else if c.IsConstant {
		c.Constants = c.f.ZeroBlock(rows, cols)
	} else {
		c.Polys = strided.Make[view.Vec](rows, cols)
	}
}

// Size returns what Shape was given.
func (c *Collector) Size() (rows, cols int) { return c.rows, c.cols }

// Put reads entry (i, j).
func (c *Collector) Put(i, j int, cell []byte) {
	var x view.Vec
	if c.IsConstant {
		if x = c.constantAt(i, j); c.putSmall(x, cell) {
			c.settle(i, j, x)
			return
		}
	}
	memory.Poll()
	v := c.entry(cell)
	if c.hasVariable && c.IsConstant {
		if c.want == Constants {
			c.requireConstant()
		}
		c.allowPolynomials()
	}
	switch degree := v.degree(); {
	case c.IsConstant:
		c.addTerms(x, v.terms)
	case degree > 4*len(v.terms)+16:
		c.postpone(i, j, v)
		return
	default:
		coeffs := c.zeros(degree + 1)
		c.addTerms(coeffs, v.terms)
		x = c.f.Trim(coeffs)
	}
	c.settle(i, j, x)
}

// PutCoefficients reads entry (i, j) from its coefficients, from degree 0 up.
// If the options name the generator and not the variable, they are those of an element.
func (c *Collector) PutCoefficients(i, j int, cells [][]byte) {
	c.Limit("degree", len(cells)-1, c.Degree)
	ofElement := c.Generator != "" && c.Variable == "" && len(cells) > 1 && !source.IsQuoted(cells[0])
	if len(cells) > 1 && c.IsConstant && !ofElement {
		if c.want == Constants {
			c.FailAt(cells[0], "an entry is a list of coefficients, not a number%s", c.generatorHint("a"))
		}
		c.allowPolynomials()
	}
	if len(cells) == 0 {
		return
	}
	coeffs := c.target(i, j, len(cells), ofElement)
	for k, cell := range cells {
		if !ofElement {
			c.Constant(coeffs.At(k), cell)
			continue
		}
		x := c.f.Zeros(1)
		c.Constant(x, cells[len(cells)-1-k])
		c.f.Add(coeffs, c.f.Scaled(c.f.Generator(), coeffs), x)
	}
	if !c.IsConstant {
		c.Polys.Put(i, j, c.f.Trim(coeffs))
	}
}

// target returns the zero coefficients that entry (i, j) will have.
func (c *Collector) target(i, j, length int, isConstant bool) view.Vec {
	switch {
	case c.IsConstant:
		return c.Constants.At(i, j)
	case isConstant:
		return c.zeros(1)
	}
	return c.zeros(length)
}

// AddOne adds 1 to entry (i, j), which is a constant. It may be called again for the same entry.
func (c *Collector) AddOne(i, j int) {
	if !c.IsConstant {
		c.settle(i, j, c.f.AddPolys(c.Polys.At(i, j), c.f.One()))
		return
	}
	x := c.constantAt(i, j)
	c.f.AddTo(x, c.f.One())
	c.settle(i, j, x)
}

// PutOne sets entry (i, j) to 1.
func (c *Collector) PutOne(i, j int) {
	x := c.f.One()
	if c.IsConstant {
		if x = c.constantAt(i, j); !c.f.PutSmall(x, 1, c.meaning, &c.word) {
			c.f.Copy(x, c.f.One())
		}
	}
	c.settle(i, j, x)
}

// PutBits sets row i to a word for each entry: 0 or 1. There is no Mirror.
func (c *Collector) PutBits(i int, bits []uint64) {
	if c.IsConstant && c.triplets == nil {
		c.f.PutBits(c.Constants.Row(i), bits)
		return
	}
	for j, bit := range bits {
		if bit == 1 {
			c.PutOne(i, j)
		}
	}
}

// settle finishes entry (i, j), and applies the Mirror. x is a new polynomial, or a constant that is in its place.
func (c *Collector) settle(i, j int, x view.Vec) {
	if !c.IsConstant {
		c.Polys.Put(i, j, x)
	}
	if c.Mirror == 0 {
		return
	} else if c.Mirror < 0 {
		if x = c.f.Negated(x); i == j && !c.f.IsZero(x) {
			c.Fail("the diagonal of a skew-symmetric matrix must be zero")
		}
	}
	if !c.IsConstant {
		c.Polys.Put(j, i, x)
	} else if i != j {
		c.f.Copy(c.constantAt(j, i), x)
	}
}

// allowPolynomials makes polynomials of the constants so far.
func (c *Collector) allowPolynomials() {
	if c.triplets != nil {
		job.Fail(ErrNotSparse)
	}
	c.IsConstant = false
	c.Shape(c.rows, c.cols)
	for at := range c.Polys.Data {
		c.Polys.Data[at] = c.f.Trim(c.Constants.At(at/c.cols, at%c.cols))
		c.coefficients += c.Polys.Data[at].Len()
	}
	c.Constants = view.Block{}
}

// count adds to the coefficients that the matrix takes, within the limits.
func (c *Collector) count(n int) {
	c.Limit("coefficients", n, c.Coefficients-c.coefficients)
	if c.coefficients += n; c.coefficients > c.weighed {
		c.weigh(c.rows, c.cols, c.coefficients)
		c.weighed = c.coefficients + c.coefficients/8
	}
}

func (c *Collector) zeros(n int) view.Vec {
	if c.count(n); c.free.Len() < n {
		c.free = c.f.Zeros(n + min(c.coefficients, 1<<14))
	}
	coeffs := c.free.To(n)
	c.free = c.free.From(n)
	return coeffs
}

func (c *Collector) postpone(i, j int, v value) {
	c.count(v.degree() + 1)
	v = v.clone()
	for k, t := range v.terms {
		v.terms[k].coefficient = c.f.Clone(t.coefficient)
	}
	c.postponed = append(c.postponed, longEntry{i, j, v})
}

// Finish returns the matrix.
func (c *Collector) Finish() Matrix {
	c.finishNames()
	for _, e := range c.postponed {
		c.settle(e.i, e.j, c.f.Trim(c.dense(e.value)))
	}
	if c.triplets != nil {
		c.Sparse = c.triplets.Sum(c.rows, c.cols)
	}
	return c.Matrix
}

// MayBeElements reports whether a list of coefficients could be that of an element, and nothing has settled it.
func (c *Collector) MayBeElements() bool { return c.f.Constants.K > 1 && !c.NamesAreSettled() }

// NamesAreSettled reports whether the options or the text have named the variable, or the options the generator.
func (c *Collector) NamesAreSettled() bool { return c.variable != "" || c.Generator != "" }
