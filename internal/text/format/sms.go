package format

import (
	"math"
	"regexp"

	"github.com/popov/popov/internal/text/fieldname"
	"github.com/popov/popov/internal/text/source"
)

// SMS: "rows cols M", then "row col value" from 1, then "0 0 0". FFLAS-FFPACK writes the order of the field in place of M.

var smsHeader = regexp.MustCompile(`^\d+\s+\d+\s+[MIRPmirp]$`)

// announcesSMS also notes three columns that could be a sparse file in disguise.
func announcesSMS(p *page, line []byte) bool {
	header := firstCells(line, spaces, 4)
	if len(header) != 3 {
		return false
	}
	sizes, ok := wholeNumbers(header)
	if !ok {
		return smsHeader.Match(source.Trim(line))
	}
	count, closed := p.countCoordinates(p.After(line), shape{sizes[0], sizes[1]})
	const tooManyForChance = 4
	switch {
	case !closed && count > 0 && count == sizes[2]:
		p.doubt(line, "the first line is read as a row, but may be the sizes of a Matrix Market file with no banner; pass --format rows or mtx")
	case !closed:
	case count == 1, max(sizes[0], sizes[1]) >= math.MaxInt32 && p.Format == "": // a square matrix as it stands, or no shape that a file could have
		p.doubt(line, "the first line is read as a row, but may be the header of an SMS file; pass --format rows or sms")
	case count >= tooManyForChance || p.Format != "" || p.Square && sizes[0] == sizes[1]:
		return true
	default:
		p.FailAt(line, "ambiguous: the first line may be a row, or the header of an SMS file; pass --format rows or sms")
	}
	return false
}

// countCoordinates counts the lines if all are positions within s and values, and says whether "0 0 0" follows them. Else it returns -1.
func (p *page) countCoordinates(text []byte, s shape) (count int, closed bool) {
	var cells [][]byte
	for w := (&words{p, text}); ; count++ {
		if cells = w.line(cells); cells == nil {
			return count, false
		}
		if len(cells) != 3 {
			return -1, false
		}
		i, _ := source.WholeNumber(cells[0])
		j, _ := source.WholeNumber(cells[1])
		if string(cells[0]) == "0" && string(cells[1]) == "0" && string(cells[2]) == "0" && !w.skip() {
			return count, true
		}
		if min(i, j) < 1 || i > s.rows || j > s.cols {
			return -1, false
		}
	}
}

func (p *page) sms() {
	w := &words{p, p.body}
	header := w.line(nil)
	if len(header) != 3 {
		p.Fail("the first line of an SMS file is the rows, the columns and M")
	}
	p.expectLines(w.rest, math.MaxInt)
	c := p.newCoordinates(p.shapeOf(header[0], header[1]))
	for count := 0; ; count++ {
		row, column, value := w.next(), w.next(), w.next()
		if value == nil {
			p.Fail(`the file ends before the closing "0 0 0", so entries may be missing`)
		}
		if p.count(row) == 0 && p.count(column) == 0 && string(value) == "0" {
			p.end(w.rest, `the closing "0 0 0"`)
			p.checkSMSOrder(header[2], count)
			return
		}
		c.add(row, column, value)
	}
}

// checkSMSOrder takes the last word of the header. Some programs put the number of entries there.
func (p *page) checkSMSOrder(word []byte, count int) {
	switch order, ok := source.WholeNumber(word); {
	case !ok && len(word) > 1:
		p.FailAt(word, "the first line of an SMS file ends in M or a number, not in %s", source.Quote(word))
	case ok && order > 1 && order != count:
		if n, err := fieldname.Integer(string(word)); err != nil || !p.Holds(fieldname.Ring{Order: n}) {
			p.Note(word, "the header speaks of the field of order %s, and the matrix is read over %s; see --field", source.Shorten(word), p.FieldName())
		}
	}
}
