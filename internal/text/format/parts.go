package format

import (
	"cmp"
	"regexp"

	"github.com/popov/popov/internal/text/source"
)

// Parts: a wide matrix as MATLAB and Octave print it, a few columns at a time under their numbers.

var columnsHeading = regexp.MustCompile(`^Columns? (\d+)(?: (?:through|and) (\d+))?:?$`)

func announcesParts(_ *page, line []byte) bool {
	return startsWith(line, "Column") && columnsHeading.Match(source.Trim(line))
}

func (p *page) parts() {
	var parts []part
	last := 0
	for line := range contentLines(p.body) {
		switch {
		case announcesParts(p, line):
			numbers := submatches(columnsHeading, source.Trim(line))
			if p.count(numbers[0]) != last+1 {
				p.FailAt(line, "column %d should come next, so the print is truncated or there is more than one matrix", last+1)
			}
			last, _ = source.WholeNumber(numbers[1])
			last, parts = cmp.Or(last, p.count(numbers[0])), append(parts, part{split: p.splitAt(spaces)})
		case parts == nil:
			p.FailAt(line, `expected a heading such as "Columns 1 through 8", but found %s`, source.Quote(source.Trim(line)))
		default:
			parts[len(parts)-1].rows = append(parts[len(parts)-1].rows, line)
		}
	}
	p.grid(parts...)
	if _, cols := p.Size(); cols != last {
		p.Fail("the headings declare %d columns, but there are %d", last, cols)
	}
}
