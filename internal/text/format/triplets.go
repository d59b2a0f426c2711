package format

import (
	"regexp"

	"github.com/popov/popov/internal/text/source"
)

// Triplets: a sparse matrix as Octave prints it, or R's summary does. A heading has the shape and the number of entries.

var (
	octaveSparse  = regexp.MustCompile(`^Compressed Column Sparse \(rows = (\d+), cols = (\d+), nnz = (\d+)(?: \[[\d.e-]+%\])?\)$`)
	octaveTriplet = regexp.MustCompile(`^\((\d+), (\d+)\) -> +(\S+)$`)
	rSummary      = regexp.MustCompile(`^(\d+) x (\d+) sparse Matrix of class "\wg[CRT]Matrix", with (\d+) entr(?:y|ies)$`)
	rColumns      = regexp.MustCompile(`^i +j +x$`)
	rTriplet      = regexp.MustCompile(`^\d+ +(\d+) +(\d+) +(\S+)$`)
	// What only looks like those: R's summary of half a matrix, and the prints of SciPy and MATLAB, which leave out the shape.
	otherTriplets = regexp.MustCompile(`^\d+ x \d+ .*Matrix of class "\w+".*, with \d+ entr|^\((?:np\.int\d+\()?\d+\)?, ?(?:np\.int\d+\()?\d+\)?\)\s+(?:-> +)?[-\w.]+$`)
)

func announcesTriplets(_ *page, line []byte) bool {
	line = source.Trim(line)
	return len(line) > 0 && (line[0] == 'C' && octaveSparse.Match(line) || (line[0] == '(' || source.IsDigit(line[0])) && otherTriplets.Match(line))
}

func (p *page) triplets() {
	first, rest := source.CutLine(p.body)
	first = source.Trim(first)
	heading, triplet := submatches(octaveSparse, first), octaveTriplet
	if heading == nil {
		if heading, triplet = submatches(rSummary, first), rTriplet; heading == nil {
			p.FailAt(first, "this is a list of positions that does not give the whole matrix and its shape; print it in full, or save it as Matrix Market")
		}
		if names, after := source.CutLine(rest); rColumns.Match(source.Trim(names)) {
			rest = after
		}
	}
	p.expectLines(rest, p.count(heading[2]))
	c, count, got := p.newCoordinates(p.shapeOf(heading[0], heading[1])), p.count(heading[2]), 0
	for line := range contentLines(rest) {
		cells := submatches(triplet, source.Trim(line))
		if got++; cells == nil || got > count {
			p.FailAt(line, "%s is not one of the %d positions and values that the heading declares", source.Quote(source.Trim(line)), count)
		}
		c.add(cells[0], cells[1], cells[2])
	}
	if got < count {
		(&words{page: p}).failOnEnd(got, count)
	}
}
