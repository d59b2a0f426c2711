package export

import (
	"slices"
	"strconv"
	"strings"
)

// A Decimal is a complex number, by the digits of its parts. It is real just if Im is "0".
type Decimal struct{ Re, Im string }

// A Root is a number with the index of its factor. It may have vectors.
type Root struct {
	Decimal
	Factor  int
	Vectors [][]Decimal
}

// A Solved value is a Spectrum or a Product, with the roots of its factors in order.
type Solved struct {
	Exact Value
	Roots []Root
}

// Infinity is an order.
type Infinity struct{}

func (Decimal) isValue()  {}
func (Solved) isValue()   {}
func (Infinity) isValue() {}

// write joins the parts, with this text after the imaginary one.
func (d Decimal) write(part func(digits string) string, unit string) string {
	if d.Im == "0" {
		return part(d.Re)
	} else if digits, isNegative := strings.CutPrefix(d.Im, "-"); isNegative {
		return part(d.Re) + " - " + part(digits) + unit
	}
	return part(d.Re) + " + " + part(d.Im) + unit
}

func (d Decimal) String() string { return d.write(func(digits string) string { return digits }, "*I") }

func (d Decimal) latex() string {
	return d.write(func(digits string) string {
		if mantissa, exponent, ok := strings.Cut(digits, "e"); ok {
			return mantissa + ` \cdot 10^{` + exponent + "}"
		}
		return digits
	}, `\,i`)
}

func listOf[T any](things []T, value func(T) Value) List {
	list := List{}
	for _, thing := range things {
		list = append(list, value(thing))
	}
	return list
}

func (r Root) vectors() List {
	return listOf(r.Vectors, func(vector []Decimal) Value { return listOf(vector, func(d Decimal) Value { return d }) })
}

// records adds to that of each factor its roots, and for each of those its vectors.
func (s Solved) records() List {
	records := items(s.Exact)
	for k, record := range records {
		own := slices.DeleteFunc(slices.Clone(s.Roots), func(r Root) bool { return r.Factor != k })
		members := append(record.(Record), Member{"roots", listOf(own, func(r Root) Value { return r.Decimal })})
		if len(own) > 0 && own[0].Vectors != nil {
			members = append(members, Member{"eigenvectors", listOf(own, func(r Root) Value { return r.vectors() })})
		}
		records[k] = members
	}
	return records
}

// solvedRows returns a header, and then the cells of each root.
func (p Printer) solvedRows(s Solved) [][]string {
	rows := [][]string{{"root", "multiplicity"}}
	spectrum, isSpectrum := s.Exact.(Spectrum)
	if isSpectrum {
		rows[0] = slices.Clone(spectrumHeader)
	}
	for _, root := range s.Roots {
		row := []string{root.String()}
		if p.isCSV() && root.Im != "0" {
			row[0] = p.csvCell(row[0])
		} else if p.isCSV() && len(root.Re) > keptDigits {
			row[0] = p.csvDecimal(root.Re)
		}
		if isSpectrum {
			row = append(row, spectrum[root.Factor].blockCells()...)
		} else {
			row = append(row, strconv.Itoa(s.Exact.(Product)[root.Factor].Exponent))
		}
		if root.Vectors != nil {
			rows[0], row = append(rows[0][:3], "vectors"), append(row, p.cell(root.vectors()))
		}
		rows = append(rows, row)
	}
	return rows
}

// csvDecimal is csvNumber for one of more digits than a spreadsheet keeps.
func (p Printer) csvDecimal(text string) string {
	if p.Syntax == "spreadsheet" {
		return "(" + text + "/1)"
	}
	p.Warn("a spreadsheet rounds a number of over 15 digits; pass --to spreadsheet to keep it as text")
	return text
}
