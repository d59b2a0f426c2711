package format

import (
	"regexp"

	"github.com/popov/popov/internal/text/fieldname"
	"github.com/popov/popov/internal/text/source"
)

var (
	// Headings with the rows and the columns. The third part, if any, is the ring.
	shapeHeadings = []*regexp.Regexp{
		regexp.MustCompile(`^(\d+)×(\d+) +(?:[A-Z][\w.]*(?:\{.*\})?(?: with \d+ stored entr\w+)?|(?:adjoint|transpose)\(.*):?$`), // Julia
		regexp.MustCompile(`^(\d+)[×x](\d+) +(?:empty )?\w+ (?:matrix|array|row vector|column vector)$`),                         // MATLAB
		regexp.MustCompile(`^(\d+) x (\d+) (?:sparse |diagonal )?[Mm]atrix of class "\w+"(?: \(unitriangular\))?$`),              // R
		regexp.MustCompile(`^# A tibble: (\d+) [×x] (\d+)$`),
		regexp.MustCompile(`^<(\d+) x (\d+) (?:integer )?matrix(?: over (\S+)| mod (\d+))?>$`), // FLINT
	}
	// Any other line that starts with a shape is a title, but is held to that shape.
	shapeTitle = regexp.MustCompile(`^(\d+) ?(?:×|x|-by-) ?(\d+) +\pL\pL`)
	// nauty's showg.
	graphHeading = regexp.MustCompile(`^Graph \d+, order (\d+)\.$`)
	// SageMath's print of a kernel or another subspace.
	spaceHeading = regexp.MustCompile(`^(?:Vector space|Free module) of degree \d+ and (?:dimension|rank) \d+ over (?:Rational Field|Integer Ring|Finite Field (?:in \w+ )?of size ([\d^]+))$`)
	plainHeading = regexp.MustCompile(`^(?:(?:Echelon |User )?[Bb]asis matrix:|Diagonal Matrix|Permutation Matrix|\d+-element [\w.]+(?:\{.*\})?:)$`)

	separatorLine = regexp.MustCompile(`^sep=([,;|])$`)
	scaleFactor   = regexp.MustCompile(`^[\d.]+e[-+]\d+ \*$`)
)

// heading takes in what a line that some system prints above a matrix says, and reports whether it is one.
func (p *page) heading(line []byte) bool {
	if line[0] == '[' || line[0] == '{' || announcesTriplets(p, line) {
		return false
	}
	for _, pattern := range shapeHeadings {
		if match := pattern.FindSubmatch(line); match != nil {
			p.declareShape(match[1], match[2])
			if p.DotIsZero = true; len(match) > 3 && match[3] != nil {
				p.declareRing(string(match[3]), match[3])
			} else if len(match) > 3 && match[4] != nil {
				p.declareRing("Zmod("+string(match[4])+")", line)
			}
			return true
		}
	}
	if match := shapeTitle.FindSubmatch(line); match != nil && !endsInEntry(line) {
		p.declareShape(match[1], match[2])
		p.skipTitle(line)
	} else if match := graphHeading.FindSubmatch(line); match != nil {
		p.declareShape(match[1], match[1])
	} else if match := spaceHeading.FindSubmatch(line); match != nil {
		if ring, ok := fieldname.ParseRing("GF(" + string(match[1]) + ")"); ok {
			p.Declare(ring, line[len(line)-len("size ")-len(match[1]):])
		}
	} else if match := separatorLine.FindSubmatch(line); match != nil {
		p.separator = match[1][0]
	} else if scaleFactor.Match(line) {
		p.Fail("the entries share the scale factor %s and have lost digits; print them with mat2str", source.Quote(line))
	} else {
		return plainHeading.Match(line)
	}
	return true
}

func (p *page) declareShape(rows, cols []byte) {
	if p.declared != nil {
		p.Fail("there is more than one matrix")
	}
	p.declared = new(p.shapeOf(rows, cols))
}

// declareRing notes a ring that it does not know, such as one that the text has only a name for.
func (p *page) declareRing(name string, written []byte) {
	if ring, ok := fieldname.ParseRing(name); ok {
		p.Declare(ring, written)
	} else {
		p.Note(written, "the ring %s is not known, and the matrix is read over %s; see --field", source.Quote(written), p.FieldName())
	}
}
