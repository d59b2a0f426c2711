package reader

import (
	"bytes"
	"encoding/binary"
	"io"
	"io/fs"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/popov/popov/internal/run/job"
)

// load reads everything, as UTF-8 with plain line ends and plain punctuation.
func (s *scanner) load(r io.Reader) {
	data := s.readAll(r)
	s.limit("bytes", len(data), s.Bytes)

	text := bytes.TrimRight(s.decode(data), "\x1a")
	if bytes.IndexByte(text, '\r') >= 0 {
		for _, ending := range []string{"\r\r\n", "\r\n", "\r"} {
			text = bytes.ReplaceAll(text, []byte(ending), []byte("\n"))
		}
	}
	if bytes.Contains(text, []byte("\\\n")) {
		text = joinContinuations(text)
	}
	if slices.ContainsFunc(text, func(b byte) bool { return b >= utf8.RuneSelf }) {
		text = plainPunctuation(text)
	}
	s.text = text
	if nul := bytes.IndexByte(text, 0); nul >= 0 {
		s.at(text[nul:])
		s.fail("this is not text; if it is compressed or a spreadsheet, unpack it or save it as CSV")
	}
}

// readAll stops one byte past the limit.
func (s *scanner) readAll(r io.Reader) []byte {
	limited := io.LimitReader(r, max(int64(s.Bytes), int64(s.Bytes)+1))
	if file, ok := r.(interface{ Stat() (fs.FileInfo, error) }); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			s.limit("bytes", int(min(info.Size(), math.MaxInt)), s.Bytes)
			buffer := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
			job.Must(buffer.ReadFrom(limited))
			return buffer.Bytes()
		}
	}
	return job.Must(io.ReadAll(limited))
}

// decode goes by the byte-order mark, or else by where the first character has its zero bytes.
func (s *scanner) decode(data []byte) []byte {
	for _, width := range []int{4, 2} {
		for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
			unit := func(i int) rune {
				if width == 4 {
					return rune(order.Uint32(data[4*i:]))
				}
				return rune(order.Uint16(data[2*i:]))
			}
			if len(data) < width || unit(0) != '\ufeff' && (unit(0) <= 0 || unit(0) >= utf8.RuneSelf) {
				continue
			}
			if len(data)%width != 0 {
				s.fail("the text is in UTF-%d, and stops within a character", 8*width)
			}
			text := make([]byte, 0, len(data)/width)
			for i, count := 0, len(data)/width; i < count; i++ {
				r := unit(i)
				if utf16.IsSurrogate(r) && i+1 < count {
					r, i = utf16.DecodeRune(r, unit(i+1)), i+1
				}
				text = utf8.AppendRune(text, r)
			}
			return text
		}
	}
	return data
}

// joinContinuations removes each backslash that ends a line. The line ends move down, so that later lines keep their numbers.
func joinContinuations(text []byte) []byte {
	joined, owed := make([]byte, 0, len(text)), 0
	for line := range bytes.Lines(text) {
		if start, continued := bytes.CutSuffix(line, []byte("\\\n")); continued {
			joined, owed = append(joined, start...), owed+1
		} else {
			joined, owed = append(append(joined, line...), strings.Repeat("\n", owed)...), 0
		}
	}
	return joined
}

var (
	punctuation = strings.NewReplacer(
		"\ufeff", "", "\u200b", "", "\u200e", "", "\u2212", "-", "\u2013", "-", "\u2011", "-", "·", "*",
		"\u00a0", " ", "\u2009", " ", "\u202f", " ", "\u3000", " ", "“", `"`, "”", `"`,
		"\u0085", "\n", "\u2028", "\n", "\u2029", "\n")
	superscripts = regexp.MustCompile("[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
	lowered      = strings.NewReplacer("⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9")
)

func plainPunctuation(text []byte) []byte {
	plain := punctuation.Replace(string(text))
	if strings.Contains(plain, "\xc2") || strings.Contains(plain, "\xe2\x81") {
		plain = superscripts.ReplaceAllStringFunc(plain, func(digits string) string { return "^" + lowered.Replace(digits) })
	}
	return []byte(plain)
}
