package entry

import (
	"bytes"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/popov/popov/internal/text/source"
)

var (
	hexadecimal = regexp.MustCompile(`^0x[0-9a-fA-F]+`)
	// The exponent of a decimal, as C, Fortran, Julia, GP or Mathematica writes it.
	exponentPart = regexp.MustCompile("^(?:`[\\d.]*)?(?:(?:[eEdDf]| E|\\*\\^)([-+]?\\d+))?")
	thousands    = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(?:[.,]\d{3})+$`)
	accounting   = regexp.MustCompile(`^\(\s*[\d.,]+\s*\)$`)
	commaNumber  = regexp.MustCompile(`^[-+]?\d*,\d+(?:[eE][-+]?\d+)?$`)
)

// smallDigits is the most that an int64 always holds.
const smallDigits = 18

// smallInteger reads the commonest kind of entry.
func smallInteger(cell []byte) (n int64, ok bool) {
	negative := len(cell) > 1 && cell[0] == '-'
	if negative {
		cell = cell[1:]
	}
	if len(cell) == 0 || len(cell) > smallDigits {
		return 0, false
	}
	for _, b := range cell {
		if !source.IsDigit(b) {
			return 0, false
		}
		n = 10*n + int64(b-'0')
	}
	if negative {
		n = -n
	}
	return n, true
}

// mantissaLength is the length of the digits and decimal point at the start of text, or 0.
func mantissaLength(text []byte) int {
	n := source.Digits(text)
	if n < len(text) && text[n] == '.' && (n > 0 || source.Digits(text[1:]) > 0) {
		n += 1 + source.Digits(text[n+1:])
	}
	return n
}

// cutNumber returns the parts of the unsigned number at the start of text, and its length.
func cutNumber(text []byte) (mantissa, exponent []byte, length int) {
	if bytes.HasPrefix(text, []byte("0x")) && hexadecimal.Match(text) {
		mantissa = hexadecimal.Find(text)
		return mantissa, nil, len(mantissa)
	}
	n := mantissaLength(text)
	tail := text[n:]
	switch {
	case n == 0 || len(tail) == 0:
	case len(tail) > 2 && tail[0]|0x20 == 'e' && (tail[1] == '+' || tail[1] == '-') && 2+source.Digits(tail[2:]) == len(tail):
		return text[:n], tail[1:], len(text) // as NumPy saves every entry, so it is worth sparing the pattern
	case strings.IndexByte("`eEdDf", tail[0]) >= 0 || bytes.HasPrefix(tail, []byte(" E")) || bytes.HasPrefix(tail, []byte("*^")):
		match := exponentPart.FindSubmatch(tail)
		return text[:n], match[1], n + len(match[0])
	}
	return text[:n], nil, n
}

func numberLength(text []byte) int {
	_, _, length := cutNumber(text)
	return length
}

// number sets x to the exact value of the number that comes next.
func (p *Parser) number(x *big.Rat) {
	mantissa, exponent, length := cutNumber(p.rest)
	p.rest = p.rest[length:]
	if p.Limit("digits", len(mantissa), p.Digits); bytes.HasPrefix(mantissa, []byte("0x")) {
		if mantissa = slices.Clone(mantissa); p.LowDigitsFirst {
			slices.Reverse(mantissa[len("0x"):])
		}
		x.SetString(string(mantissa))
		return
	}
	power := 0
	if len(exponent) > 0 {
		power, _ = source.WholeNumber(bytes.TrimLeft(exponent, "+-"))
		if p.Limit("exponent", power, p.Exponent); exponent[0] == '-' {
			power = -power
		}
	}
	whole, fraction, _ := bytes.Cut(mantissa, []byte("."))
	if shown := len(fraction); (shown == 4 || shown == 6) && power > shown && exponent[0] == '+' && !bytes.HasSuffix(fraction, []byte("000")) {
		p.noteRounding()
	}
	fraction = bytes.TrimRight(fraction, "0")
	power -= len(fraction)

	const wordDigits = 19
	if 0 <= power && power <= wordDigits-len(whole)-len(fraction) {
		var n uint64
		for _, part := range [][]byte{whole, fraction} {
			for _, digit := range part {
				n = 10*n + uint64(digit-'0')
			}
		}
		for range power {
			n *= 10
		}
		x.SetUint64(n)
		return
	}
	numerator, _ := new(big.Int).SetString("0"+string(whole)+string(fraction), 10)
	scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(power, -power))), nil)
	if power >= 0 {
		x.SetInt(numerator.Mul(numerator, scale))
	} else {
		x.SetFrac(numerator, scale)
	}
}

// noteRounding is for a number such as 1.2346e+08, which is how MATLAB, Octave and R shorten a long integer.
func (p *Parser) noteRounding() {
	if p.Format == "" {
		p.Note(p.cell, "numbers are read as they stand, but some seem to have lost digits in print; print more, or name the --format if they have not")
	}
}

// withDecimalPoint returns a cell with its decimal comma, if it has one, made a point.
func (p *Parser) withDecimalPoint(cell []byte) []byte {
	comma := bytes.IndexByte(cell, ',')
	if cell[0] == '(' && accounting.Match(cell) {
		p.Fail("ambiguous: %s may be an accountant's negative number", source.Quote(cell))
	}
	if (comma >= 0 && !p.DecimalComma || p.DecimalComma && bytes.IndexByte(cell, '.') >= 0) && thousands.Match(cell) {
		p.Fail("ambiguous: in %s, the mark may be a decimal point or may separate thousands", source.Quote(cell))
	}
	if comma >= 0 && commaNumber.Match(cell) {
		cell = slices.Clone(cell)
		cell[comma] = '.'
	}
	return cell
}

// lostValue says why a cell stands for no value, or returns "".
func lostValue(cell []byte) string {
	const longest = 16
	if len(cell) > longest {
		return ""
	}
	switch strings.ToLower(strings.TrimLeft(string(cell), "+-")) {
	case "inf", "infinity", "∞", "nan", "indeterminate", "oo", "zoo", "undefined", "#undef":
		return "has no exact value"
	case "na", "n/a", "#n/a", "null", "none", "nil", "nothing", "missing", "<na>", "nat":
		return "stands for a missing entry"
	}
	if source.SpreadsheetError.Match(cell) {
		return "is an error of a spreadsheet"
	}
	return ""
}
