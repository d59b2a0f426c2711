package format

import (
	"bytes"

	"github.com/popov/popov/internal/text/source"
)

// Bits: rows of 0 and 1 with nothing between them, as nauty's showg -a prints. There may be a size line.

func isBits(row []byte) bool { return len(row) > 0 && len(bytes.Trim(row, "01")) == 0 }

// announcesBits needs a heading or a size line. Without either, such rows are a column of numbers.
func announcesBits(p *page, line []byte) bool {
	line = source.Trim(line)
	if len(line) > 1 && isBits(line) && p.declared != nil {
		return p.declared.cols == len(line)
	}
	sizes, areNumbers := wholeNumbers(firstCells(line, spaces, 3))
	next := source.Trim(p.nextLine(line))
	if !areNumbers || len(sizes) == 0 || len(sizes) > 2 || len(next) < 2 || !isBits(next) {
		return false
	}
	rows := 0
	for row := range contentLines(p.After(line)) {
		if rows++; !isBits(source.Trim(row)) || len(source.Trim(row)) != len(next) {
			return false
		}
	}
	if isBits(line) && len(line) == len(next) {
		p.doubt(line, "each line is read as one number, but may be a row of bits; pass --format rows or bits")
		return false
	}
	return sizes[0] == rows && sizes[len(sizes)-1] == len(next)
}

func (p *page) bits() {
	var rows [][]byte
	for line := range contentLines(p.body) {
		rows = append(rows, source.Trim(line))
		p.Limit("dimension", len(rows)-1, p.Dimension)
	}
	if sizes := firstCells(rows[0], spaces, 3); len(rows) > 1 && (len(sizes) == 2 || len(rows[0]) != len(rows[1])) {
		if len(sizes) != 2 {
			sizes = [][]byte{rows[0], rows[0]}
		}
		p.declareShape(sizes[0], sizes[1])
		rows = rows[1:]
	}
	for _, row := range rows {
		if !isBits(row) || len(row) != len(rows[0]) {
			p.FailAt(row, "%s is not a row of %d bits", source.Quote(row), len(rows[0]))
		}
	}
	p.Shape(len(rows), len(rows[0]))
	bits := make([]uint64, len(rows[0]))
	for i, row := range rows {
		for j, digit := range row {
			bits[j] = uint64(digit - '0')
		}
		p.PutBits(i, bits)
	}
}
