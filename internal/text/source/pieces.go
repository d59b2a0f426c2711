package source

import (
	"bytes"
	"iter"
	"math"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The functions here keep the capacity of the pieces that they cut, which bytes.Fields and bytes.Split do not.

// IsSpace reports whether b is white space in ASCII.
func IsSpace(b byte) bool { return b == ' ' || '\t' <= b && b <= '\r' }

// IsDigit reports whether b is a decimal digit.
func IsDigit(b byte) bool { return '0' <= b && b <= '9' }

// Digits counts those at the start of text.
func Digits(text []byte) int {
	n := 0
	for n < len(text) && IsDigit(text[n]) {
		n++
	}
	return n
}

// WholeNumber reads a text that is only digits. A number too large for an int becomes the largest int.
func WholeNumber(text []byte) (n int, ok bool) {
	for _, b := range text {
		switch {
		case !IsDigit(b):
			return 0, false
		case n > (math.MaxInt-9)/10:
			n = math.MaxInt
		default:
			n = 10*n + int(b-'0')
		}
	}
	return n, len(text) > 0
}

// StartsWithLetter counts an underscore as one.
func StartsWithLetter(text []byte) bool {
	r, _ := utf8.DecodeRune(text)
	return unicode.IsLetter(r) || r == '_'
}

// TrimLeft drops the white space at the start.
func TrimLeft(text []byte) []byte {
	for len(text) > 0 && IsSpace(text[0]) {
		text = text[1:]
	}
	return text
}

// Trim drops the white space at both ends.
func Trim(text []byte) []byte {
	for len(text) > 0 && IsSpace(text[len(text)-1]) {
		text = text[:len(text)-1]
	}
	return TrimLeft(text)
}

// IsQuoted reports whether text is in single or double quotes.
func IsQuoted(text []byte) bool {
	n := len(text)
	return n >= 2 && text[0] == text[n-1] && (text[0] == '"' || text[0] == '\'')
}

// Unquote drops the quotes, if there are any.
func Unquote(text []byte) []byte {
	if IsQuoted(text) {
		return Trim(text[1 : len(text)-1])
	}
	return text
}

// CutLine returns the first line, without its end, and what follows.
func CutLine(text []byte) (line, rest []byte) {
	if end := bytes.IndexByte(text, '\n'); end >= 0 {
		return text[:end], text[end+1:]
	}
	return text, text[len(text):]
}

// Lines yields each line, without its end.
func Lines(text []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for rest := text; len(rest) > 0; {
			var line []byte
			if line, rest = CutLine(rest); !yield(line) {
				return
			}
		}
	}
}

// SpreadsheetError matches what a spreadsheet shows in place of a value.
var SpreadsheetError = regexp.MustCompile(`^#(?:[A-Z/0]+[!?]|N/A|NV\b|##+(?:[,;\t]))`)

// IsComment reports whether a trimmed line is a comment, or the fence of a block of code.
func IsComment(line []byte) bool {
	switch {
	case len(line) == 0:
		return false
	case line[0] == '#':
		return !SpreadsheetError.Match(line)
	}
	return line[0] == '%' || bytes.HasPrefix(line, []byte("//")) || bytes.HasPrefix(line, []byte(`\\`)) || bytes.HasPrefix(line, []byte("```"))
}

// CutWord cuts text at the first white space that is outside double quotes and parentheses.
func CutWord(text []byte) (word, rest []byte) {
	depth, quoted := 0, false
	for i, b := range text {
		switch {
		case b > ')':
		case b == '"':
			quoted = !quoted
		case quoted:
		case b == '(':
			depth++
		case b == ')':
			depth--
		case depth <= 0 && IsSpace(b):
			return text[:i], text[i+1:]
		}
	}
	return text, text[len(text):]
}

// Closing returns the place of the bracket that closes the one at the start of text, or 0.
func Closing(text []byte) int {
	if len(text) == 0 || strings.IndexByte("([{", text[0]) < 0 {
		return 0
	}
	opener, closer := text[0], ")]}"[strings.IndexByte("([{", text[0])]
	for i, depth := 0, 0; i < len(text); i++ {
		switch text[i] {
		case opener:
			depth++
		case closer:
			if depth--; depth == 0 {
				return i
			}
		}
	}
	return 0
}
