package reader

import (
	"bytes"
	"math/big"
	"regexp"
	"slices"
	"strings"
)

var (
	hexadecimal = regexp.MustCompile(`^0x[0-9a-fA-F]+`)
	// The exponent of a decimal, as C, Fortran, Julia, GP or Mathematica writes it.
	exponentPart = regexp.MustCompile("^(?:`[\\d.]*)?(?:(?:[eEdDf]| E|\\*\\^)([-+]?\\d+))?")
	thousands    = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(?:[.,]\d{3})+$`)
	// A point that cannot be one between thousands.
	surePoint        = regexp.MustCompile(`\d\.(?:\d{1,2}\b|\d{4})|\b0\.\d`)
	accounting       = regexp.MustCompile(`^\(\s*[\d.,]+\s*\)$`)
	spreadsheetError = regexp.MustCompile(`^#(?:[A-Z/0]+[!?]|N/A|NV\b|##+[,;\t])`)
	commaNumber      = regexp.MustCompile(`^[-+]?\d*,\d+(?:[eE][-+]?\d+)?$`)
)

// mantissaLength is the length of the digits and decimal point at the start of text, or 0.
func mantissaLength(text []byte) int {
	n := digits(text)
	if n < len(text) && text[n] == '.' && (n > 0 || digits(text[1:]) > 0) {
		n += 1 + digits(text[n+1:])
	}
	return n
}

// cutNumber returns the parts of the unsigned number at the start of text, and its length.
func cutNumber(text []byte) (mantissa, exponent []byte, length int) {
	if bytes.HasPrefix(text, []byte("0x")) && hexadecimal.Match(start(text)) {
		mantissa = hexadecimal.Find(text)
		return mantissa, nil, len(mantissa)
	}
	n := mantissaLength(text)
	if n == 0 || n == len(text) || !strings.ContainsRune("`eEdDf *", rune(text[n])) || text[n] == '*' && !bytes.HasPrefix(text[n:], []byte("*^")) {
		return text[:n], nil, n
	}
	if tail := text[n+1:]; text[n]|0x20 == 'e' && len(tail) > 1 && 1+digits(tail[1:]) == len(tail) && (tail[0] == '+' || tail[0] == '-') {
		return text[:n], tail, len(text) // as NumPy saves every entry, so it is worth sparing the pattern
	}
	match := exponentPart.FindSubmatch(start(text[n:]))
	return text[:n], match[1], n + len(match[0])
}

func numberLength(text []byte) int {
	_, _, length := cutNumber(text)
	return length
}

// number sets x to the exact value of the number at the start of text, and returns the rest.
func (s *scanner) number(x *big.Rat, text []byte) (rest []byte) {
	mantissa, exponent, length := cutNumber(text)
	s.limit("digits", len(mantissa), s.Digits)
	if bytes.HasPrefix(mantissa, []byte("0x")) {
		x.SetString(string(mantissa))
		return text[length:]
	}
	power := 0
	if len(exponent) > 0 {
		power, _ = smallCount(bytes.TrimLeft(exponent, "+-"))
		if s.limit("exponent", power, s.Exponent); exponent[0] == '-' {
			power = -power
		}
	}
	whole, fraction, _ := bytes.Cut(mantissa, []byte("."))
	fraction = bytes.TrimRight(fraction, "0")
	power -= len(fraction)

	const wordDigits = 19
	if len(whole)+len(fraction)+power <= wordDigits && power >= 0 {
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
		return text[length:]
	}
	numerator, _ := new(big.Int).SetString("0"+string(whole)+string(fraction), 10)
	scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(power, -power))), nil)
	if power >= 0 {
		x.SetInt(numerator.Mul(numerator, scale))
	} else {
		x.SetFrac(numerator, scale)
	}
	return text[length:]
}

// withDecimalPoint returns a cell with its decimal comma, if it has one, made a point.
func (s *scanner) withDecimalPoint(cell []byte) []byte {
	comma := bytes.IndexByte(cell, ',')
	if cell[0] == '(' && accounting.Match(cell) {
		s.fail("ambiguous: %s may be an accountant's negative number", quote(cell))
	}
	if (comma >= 0 && !s.decimalComma || s.decimalComma && bytes.IndexByte(cell, '.') >= 0) && thousands.Match(cell) {
		s.fail("ambiguous: in %s, the mark may be a decimal point or may separate thousands", quote(cell))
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
	switch word := strings.ToLower(strings.TrimLeft(string(cell), "+-")); word {
	case "inf", "infinity", "∞", "nan", "indeterminate":
		return "has no exact value"
	case "na", "n/a", "#n/a", "null", "none", "missing", "<na>":
		return "stands for a missing entry"
	}
	if spreadsheetError.Match(cell) {
		return "is an error of a spreadsheet"
	}
	return ""
}

// failOnOmission fails if the text has the dots that stand for entries left out of a print.
func (s *scanner) failOnOmission(text []byte) {
	if bytes.Contains(text, []byte("..")) || bytes.ContainsAny(text, "…⋮⋯⋱") || bytes.Contains(text, []byte("<<")) {
		s.fail("%s stands for entries that were left out; print the whole matrix", quote(text))
	}
}
