package suite

import (
	"math"
	"slices"

	"pgregory.net/rapid"

	"github.com/popov/popov/internal/check/oracle"
)

func (c *trial[E]) choose(label string, options ...string) string {
	return rapid.SampledFrom(options).Draw(c.t, label)
}

// upTo draws a number up to base plus perPace for each step of the field's pace.
// Rapid favours the small ones, so half are counted from the top.
func (c *trial[E]) upTo(label string, base, perPace int) int {
	most := base + perPace*int(c.pace)
	if hasParameters(c.f) {
		most = (most + 1) / 2
	}
	n := rapid.IntRange(0, most).Draw(c.t, label)
	if c.random.IntN(2) == 0 {
		return most - n
	}
	return n
}

// elements draws a way to fill in entries.
func (c *trial[E]) elements() func() E {
	switch c.choose("entries", "random", "random", "sparse", "all -1") {
	case "sparse":
		return func() E {
			if c.random.IntN(3) > 0 {
				return c.f.Zero()
			}
			return c.sample(c.random)
		}
	case "all -1":
		return func() E { return c.f.Neg(c.f.One()) }
	}
	return c.element
}

func (c *trial[E]) element() E { return c.sample(c.random) }

func (c *trial[E]) nonzero() E {
	if x := c.element(); !c.f.Equal(x, c.f.Zero()) {
		return x
	}
	return c.f.One()
}

// coeffs returns a polynomial of at most that length.
func (c *trial[E]) coeffs(length int, element func() E) []E {
	p := make([]E, max(length, 0))
	for i := range p {
		p[i] = element()
	}
	return c.naive.Trim(p)
}

func (c *trial[E]) monic(degree int) []E {
	return c.naive.Add(c.naive.Term(c.f.One(), degree), c.coeffs(degree, c.element))
}

func (c *trial[E]) filled(rows, cols, length int, element func() E) oracle.Matrix[E] {
	return oracle.Build(rows, cols, func(int, int) []E { return c.coeffs(length, element) })
}

// constant draws a constant matrix of any rank.
func (c *trial[E]) constant(rows, cols int) oracle.Matrix[E] {
	if c.choose("rank", "full", "low") == "low" {
		rank := c.random.IntN(min(rows, cols) + 1)
		return c.naive.Product(c.filled(rows, rank, 1, c.elements()), c.filled(rank, cols, 1, c.element))
	}
	return c.filled(rows, cols, 1, c.elements())
}

// square draws a constant matrix from the families that take the rarer branches.
func (c *trial[E]) square(n int) oracle.Matrix[E] {
	element, permutation, size := c.elements(), c.random.Perm(n), 1+c.random.IntN(4)
	block := c.filled(size, size, 1, element)
	where := func(keep func(i, j int) bool) oracle.Matrix[E] {
		return oracle.Build(n, n, func(i, j int) []E {
			if keep(i, j) {
				return c.coeffs(1, element)
			}
			return nil
		})
	}
	var a oracle.Matrix[E]
	switch c.choose("family", "dense", "repeated", "nilpotent", "jordan", "triangular", "hessenberg", "permutation", "graph", "scalar", "zero") {
	case "dense":
		return c.constant(n, n)
	case "zero":
		return oracle.Scalar[E](n, nil)
	case "scalar":
		return oracle.Scalar(n, c.coeffs(1, element))
	case "repeated":
		a = oracle.Build(n, n, func(i, j int) []E {
			if i/size == j/size {
				return block.Rows[i%size][j%size]
			}
			return nil
		})
	case "nilpotent":
		a = where(func(i, j int) bool { return j > i })
	case "jordan":
		a = where(func(i, j int) bool { return j == i+1 && permutation[i]%4 > 0 })
	case "triangular":
		a = where(func(i, j int) bool { return j <= i })
	case "hessenberg":
		a = where(func(i, j int) bool { return j+1 >= i })
	case "permutation":
		element = c.f.One
		a = where(func(i, j int) bool { return j == permutation[i] })
	case "graph":
		a = where(func(int, int) bool { return c.random.IntN(n) < 2 })
	}
	switch c.choose("disguise", "none", "transposed", "conjugated") {
	case "transposed":
		return a.Transpose()
	case "conjugated":
		return c.conjugate(a)
	}
	return a
}

// addRow adds p times row j to row i, in place.
func (c *trial[E]) addRow(a oracle.Matrix[E], i, j int, p []E) {
	for k := range a.Cols {
		a.Rows[i][k] = c.naive.Add(a.Rows[i][k], c.naive.Mul(p, a.Rows[j][k]))
	}
}

func (c *trial[E]) conjugate(a oracle.Matrix[E]) oracle.Matrix[E] {
	a = a.Transpose().Transpose()
	for range a.Cols * int(c.pace) {
		if i, j, x := c.random.IntN(a.Cols), c.random.IntN(a.Cols), c.coeffs(1, c.element); i != j {
			c.addRow(a, i, j, x)
			for _, row := range a.Rows {
				row[j] = c.naive.Sub(row[j], c.naive.Mul(x, row[i]))
			}
		}
	}
	return a
}

// scramble multiplies a on the left by a unimodular matrix.
func (c *trial[E]) scramble(a oracle.Matrix[E]) oracle.Matrix[E] {
	m, permutation := len(a.Rows), c.random.Perm(len(a.Rows))
	b := oracle.Build(m, a.Cols, func(i, j int) []E { return a.Rows[permutation[i]][j] })
	for range m {
		if i, j := c.random.IntN(m), c.random.IntN(m); i != j {
			c.addRow(b, i, j, c.coeffs(2, c.element))
		}
	}
	return b
}

// degrees draws n degrees of about the given size.
func (c *trial[E]) degrees(n, size int) []int {
	pattern, peak := c.choose("degrees", "equal", "mixed", "one high", "falling", "rising"), c.random.IntN(max(n, 1))
	degrees := make([]int, n)
	for i := range degrees {
		switch pattern {
		case "equal":
			degrees[i] = size
		case "mixed":
			degrees[i] = c.random.IntN(size + 2)
		case "one high":
			if degrees[i] = c.random.IntN(2); i == peak {
				degrees[i] = 4*size + 1
			}
		case "falling":
			degrees[i] = 2 * size / (i + 1)
		case "rising":
			degrees[i] = 2 * size / (n - i)
		}
	}
	return degrees
}

// general draws a polynomial matrix of any rank.
func (c *trial[E]) general(rows, cols, degree int) oracle.Matrix[E] {
	element := c.elements()
	byRows := func(rows, cols int) oracle.Matrix[E] {
		degrees := c.degrees(rows, degree)
		return oracle.Build(rows, cols, func(i, _ int) []E { return c.coeffs(degrees[i]+1, element) })
	}
	switch c.choose("matrix", "by rows", "by columns", "product", "low rank", "holes", "multiple of x") {
	case "by columns":
		return byRows(cols, rows).Transpose()
	case "product":
		return c.scramble(c.naive.Product(c.filled(rows, cols, 2, c.elements()), c.filled(cols, cols, degree, element)))
	case "low rank":
		rank := c.random.IntN(min(rows, cols) + 1)
		return c.naive.Product(c.filled(rows, rank, 2, c.element), byRows(rank, cols))
	case "holes":
		a, row, col := byRows(rows, cols), c.random.IntN(rows+1), c.random.IntN(cols+1)
		return oracle.Build(rows, cols, func(i, j int) []E {
			if i == row || j == col {
				return nil
			}
			return a.Rows[i][j]
		})
	case "multiple of x":
		a, powers := byRows(rows, cols), c.degrees(cols, 1)
		return c.scramble(oracle.Build(rows, cols, func(i, j int) []E { return c.naive.Mul(a.Rows[i][j], c.naive.Term(c.f.One(), powers[j])) }))
	}
	return byRows(rows, cols)
}

// weakPopov draws a matrix in weak Popov form for a small shift, with increasing pivots.
func (c *trial[E]) weakPopov(rows, cols, degree int, shift []int) oracle.Matrix[E] {
	pivots, degrees, element := c.random.Perm(cols)[:rows], c.degrees(rows, degree), c.elements()
	if slices.Sort(pivots); shift == nil {
		shift = make([]int, cols)
	}
	return oracle.Build(rows, cols, func(i, j int) []E {
		length := min(degrees[i]+shift[pivots[i]]-shift[j], 4*degree+4)
		switch {
		case j == pivots[i]:
			return c.naive.Add(c.naive.Term(c.nonzero(), degrees[i]), c.coeffs(degrees[i], element))
		case j < pivots[i]:
			length++
		}
		return c.coeffs(length, element)
	})
}

// unsettle turns a weak Popov form into a reduced one of the same row space. The shift is small.
func (c *trial[E]) unsettle(a oracle.Matrix[E], shift []int) oracle.Matrix[E] {
	m, permutation := len(a.Rows), c.random.Perm(len(a.Rows))
	b := oracle.Build(m, a.Cols, func(i, j int) []E { return a.Rows[permutation[i]][j] })
	degrees := c.polyMatrix(b.Transpose().Transpose()).RowDegrees(shift)
	for range 2 * m {
		if i, j := c.random.IntN(m), c.random.IntN(m); i != j && degrees[i] >= degrees[j] && degrees[i]-degrees[j] < 20 {
			c.addRow(b, i, j, c.naive.Term(c.element(), degrees[i]-degrees[j]))
		}
	}
	return b
}

func (c *trial[E]) nonsingular(n, degree int) oracle.Matrix[E] {
	if a := c.general(n, n, degree); c.rank(a) == n {
		return a
	}
	return c.scramble(c.weakPopov(n, n, degree, nil))
}

// shift draws a shift whose degrees fit an int.
func (c *trial[E]) shift(n int) []int {
	return c.shiftOf(n, c.choose("shift", "nil", "small", "medium", "steps", "spread", "clusters"))
}

// anyShift also draws the ends of the integers.
func (c *trial[E]) anyShift(n int) []int {
	if c.choose("extreme shift", "no", "no", "no", "yes") == "yes" {
		return c.shiftOf(n, "extreme")
	}
	return c.shift(n)
}

func (c *trial[E]) shiftOf(n int, kind string) []int {
	if kind == "nil" {
		return nil
	}
	shift, step := make([]int, n), c.random.IntN(9)-4
	for j := range shift {
		shift[j] = map[string]int{
			"small":    c.random.IntN(4) - 2,
			"medium":   c.random.IntN(16) - 12,
			"steps":    j * step,
			"spread":   c.random.IntN(2e7) - 1e7,
			"clusters": c.random.IntN(2)*1e7 + c.random.IntN(3),
			"extreme":  []int{math.MinInt, math.MinInt + 1, 0, math.MaxInt - 1, math.MaxInt}[c.random.IntN(5)],
		}[kind]
	}
	before := slices.Clone(shift)
	c.inputs = append(c.inputs, func() { c.require(slices.Equal(shift, before), "the shift %v became %v", before, shift) })
	return shift
}
