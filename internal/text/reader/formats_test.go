package reader_test

import (
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/samples"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
)

var qq = field.Rationals{}

func wide(order binary.AppendByteOrder, text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func gzipped(text string) string {
	var packed strings.Builder
	w := gzip.NewWriter(&packed)
	_, _ = io.WriteString(w, text) // a Builder cannot fail
	_ = w.Close()
	return packed.String()
}

// savings are the ways in which the same text gets saved.
var savings = map[string]func(string) string{
	"as it is":    func(text string) string { return text },
	"CRLF":        func(text string) string { return strings.ReplaceAll(text, "\n", "\r\n") },
	"CR":          func(text string) string { return strings.ReplaceAll(text, "\n", "\r") },
	"fenced":      func(text string) string { return "```text\n" + text + "\n```\n" },
	"BOM":         func(text string) string { return "\ufeff" + text },
	"UTF-16":      func(text string) string { return wide(binary.LittleEndian, "\ufeff"+text) },
	"UTF-16BE":    func(text string) string { return wide(binary.BigEndian, "\n"+text) },
	"blank lines": func(text string) string { return "\n\n" + text + "\n  \n\n" },
	"gzip":        gzipped,
	"gzip, padded": func(text string) string {
		return gzipped(text[:1]) + "\x00" + gzipped(text[1:]) + strings.Repeat("\x00", 5000)
	},
	"Unicode minus": func(text string) string { return strings.ReplaceAll(text, "-2", "−2") },
}

func oneLine(a interface{ String() string }) string {
	return strings.ReplaceAll(strings.Join(strings.Fields(a.String()), " "), "[ ", "[")
}

func TestFormats(t *testing.T) {
	for k, group := range []map[string]map[string]string{samples.Constant, samples.Polynomial} {
		for want, texts := range group {
			for name, text := range texts {
				for saving, save := range savings {
					if a, err := polymatrix.Read(qq, strings.NewReader(save(text))); err != nil || oneLine(a) != want {
						t.Errorf("%s, %s: got %v, %v; want %s", name, saving, a, err, want)
						break
					}
					a, err := matrix.Read(qq, strings.NewReader(save(text)))
					if k == 0 && (err != nil || oneLine(a) != want) || k == 1 && !errors.Is(err, matrix.ErrSyntax) {
						t.Errorf("%s, %s, as constants: got %v, %v", name, saving, a, err)
						break
					}
				}
			}
		}
	}
}

// doubtful texts have two readings, of which one is [[1, 5], [3, 4]].
var doubtful = []string{"2 2\n1 5\n3 4\n", "0,1\n1,5\n3,4\n", "0,1,5\n1,3,4\n", "id,a,b\n0,1,5\n1,3,4\n"}

func TestDoubtsNeedSettling(t *testing.T) {
	for _, text := range doubtful {
		if _, err := matrix.Read(qq, strings.NewReader(text)); !errors.Is(err, matrix.ErrSyntax) || !strings.Contains(err.Error(), "ambiguous") {
			t.Errorf("%q gave %v", text, err)
		}
		if a, err := matrix.Read(qq, strings.NewReader(text), matrix.AssumeSquare()); err != nil || oneLine(a) != "[[1, 5], [3, 4]]" {
			t.Errorf("%q, assumed square, gave %v, %v", text, a, err)
		}
	}
}

func TestNumbersMeetTheField(t *testing.T) {
	seven, _ := field.NewPrime(7)
	bytes, _ := field.NewBinary[uint64](8, 0)
	bit, _ := field.NewBinary[uint64](1, 0)
	for _, c := range []struct {
		f          field.Field[uint64]
		text, want string
		cause      error
	}{
		{seven, "[[-1, 1/2, 0.1, 14/7, 100000000000000000000, Mod(3, 7)*x]]", "[[6, 4, 5, 2, 2, 3*x]]", nil},
		{seven, "1 2\n3 1/14", "line 2", field.ErrNotInvertible},
		{bit, "[[-1, 2, 1/3]]", "[[1, 0, 1]]", nil},
		{bytes, "[[255, 0x1b, 2.0, x - 3]]", "[[255, 27, 2, x + 3]]", nil},
		{bytes, "[[256]]", "256", field.ErrNotElement},
		{bytes, "[[-1]]", "-1", field.ErrNotElement},
		{bytes, "[[1.5]]", "1.5", field.ErrNotElement},
	} {
		a, err := polymatrix.Read(c.f, strings.NewReader(c.text))
		if !errors.Is(err, c.cause) || err == nil && oneLine(a) != c.want || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q over %s gave %v, %v; want %s", c.text, c.f, a, err, c.want)
		}
	}
}
