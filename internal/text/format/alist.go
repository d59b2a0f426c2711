package format

import (
	"slices"

	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/text/source"
)

// MacKay's alist, for parity-check matrices. Four lines give the numbers of columns and of rows; the largest weights
// of a column and of a row; the weight of each column; and that of each row. Then each column lists the rows of
// its ones, from 1, and each row lists their columns. Zeros may pad the lists.

// alistWeights returns those of the columns and of the rows, and the text after them. It fails unless the four lines agree.
func (p *page) alistWeights(text []byte) (cols, rows []int, rest []byte, ok bool) {
	var lines [][]int
	for line := range contentLines(text) {
		most := 3
		if len(lines) >= 2 {
			most = min(lines[0][len(lines)-2], len(line)) + 1
		}
		numbers, ok := wholeNumbers(firstCells(line, spaces, most))
		if !ok || len(lines) < 2 && len(numbers) != 2 {
			break
		}
		if lines, rest = append(lines, numbers), p.After(line); len(lines) == 4 {
			cols, rows = lines[2], lines[3]
			return cols, rows, rest, len(cols) == lines[0][0] && len(rows) == lines[0][1] && ints.Sum(cols) == ints.Sum(rows) &&
				slices.Max(cols) <= min(lines[1][0], len(rows)) && slices.Max(rows) <= min(lines[1][1], len(cols))
		}
	}
	return nil, nil, nil, false
}

// announcesAlist leaves a text that is also whole as two columns, or as the entries under a size line.
func announcesAlist(p *page, line []byte) bool {
	cols, rows, rest, ok := p.alistWeights(p.From(line))
	if !ok || p.Format != "" {
		return ok
	}
	isTable, count, nonzero := len(cols) == 2 && len(rows) == 2, 2+len(cols)+len(rows), 0
	for list := range contentLines(rest) {
		cells := p.splitAt(spaces)(nil, list)
		isTable, count = isTable && len(cells) == 2, count+len(cells)
		nonzero += len(slices.DeleteFunc(cells, isZero))
	}
	isWhole := nonzero == 2*ints.Sum(cols)
	if isTable && isWhole {
		p.doubt(line, "this is read as two columns, but may be an alist; pass --format rows or alist")
	}
	return !isTable && (isWhole || count != len(cols)*len(rows))
}

func isZero(word []byte) bool { return string(word) == "0" }

func (p *page) alist() {
	cols, rows, rest, ok := p.alistWeights(p.body)
	if !ok {
		p.FailAt(p.body, "an alist starts with four lines that agree: the columns and the rows, their largest weights, and the weight of each")
	}
	p.Expect(min(ints.Sum(cols), len(rest)))
	p.Shape(len(rows), len(cols))
	w, got := &words{p, rest}, 0
	next := func(count int) int {
		word := w.next()
		for isZero(word) {
			word = w.next()
		}
		if word == nil {
			w.failOnEnd(got, 2*ints.Sum(cols))
		}
		got++
		return p.index(word, count)
	}
	ones := map[[2]int]bool{} // that only a column has listed
	for j, weight := range cols {
		for range weight {
			i := next(len(rows))
			if ones[[2]int{i, j}] {
				p.Fail("column %d lists row %d twice", j+1, i+1)
			}
			ones[[2]int{i, j}] = true
			p.PutOne(i, j)
		}
	}
	for i, weight := range rows {
		for range weight {
			j := next(len(cols))
			if !ones[[2]int{i, j}] {
				p.Fail("row %d lists column %d, but that column does not list the row as often", i+1, j+1)
			}
			delete(ones, [2]int{i, j})
		}
	}
	for word := w.next(); word != nil; word = w.next() {
		if !isZero(word) {
			p.FailAt(word, "%s comes after %s", source.Quote(word), lastDeclared)
		}
	}
}
