package format

import (
	"bytes"
	"math"
	"regexp"
	"strconv"

	"github.com/popov/popov/internal/text/source"
)

var totalLabel = regexp.MustCompile(`(?i)^(?:(?:grand |row |col(?:umn)? |sub)?(?:totals?|sums?)|all|Σ|summe|gesamt|somme|totale?|totaal|suma|итого|合計|合计)[:.]?$`)

// checkTotals refuses a last row or column that is labelled as a total and is one. If the numbers do not bear the label out, it notes it.
// With no rows, the label stands among entries. The whole width is at hand only if isWhole is set.
func (p *page) checkTotals(labels [][]byte, rows part, lastColumn []byte, isWhole bool) {
	isTotal := func(label []byte) bool { return p.Labels == "" && totalLabel.Match(source.Unquote(label)) }
	const refusal = "the last %s, %s, is a %[1]s of totals; delete it, or pass --labels to read it as entries"
	const note = "the last %s, %s, is read as entries, but may be a %[1]s of totals; pass --labels if it is entries"
	if n := len(labels); n > 0 && (isTotal(labels[n-1]) || n > 2 && len(source.Unquote(labels[n-1])) == 0 && len(source.Unquote(labels[0])) > 0 && p.Labels == "") {
		if rows.rows == nil || addsUp(rows, false) {
			p.FailAt(labels[n-1], refusal, "row", source.Quote(labels[n-1]))
		} else if len(labels[n-1]) > 0 {
			p.Note(labels[n-1], note, "row", source.Quote(labels[n-1]))
		}
	}
	if rows.rows != nil && isTotal(lastColumn) {
		if isWhole && addsUp(rows, true) {
			p.FailAt(lastColumn, refusal, "column", source.Quote(lastColumn))
		}
		p.Note(lastColumn, note, "column", source.Quote(lastColumn))
	}
}

// addsUp reports whether the last row, or the last column, is about the sum of the others.
func addsUp(rows part, byColumns bool) bool {
	var cells [][]byte
	excess, size := map[int]float64{}, 0.0
	for i, row := range rows.rows {
		cells = rows.split(cells[:0], row)
		for j, cell := range cells {
			x, _ := strconv.ParseFloat(string(bytes.Replace(source.Unquote(cell), []byte(","), []byte("."), 1)), 64)
			line, isLast := j, i == len(rows.rows)-1
			if byColumns {
				line, isLast = i, j == len(cells)-1
			}
			if size = max(size, math.Abs(x)); isLast {
				x = -x
			}
			excess[line] += x
		}
	}
	for _, x := range excess {
		if !(math.Abs(x) <= size/1000) {
			return false
		}
	}
	return size > 0
}
