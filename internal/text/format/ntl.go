package format

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/popov/popov/internal/text/source"
)

// NTL: rows in brackets, with spaces between the entries. With HexOutput, it prints an element of GF(2^k) in
// hexadecimal with the lowest digit first: x^7 is 0x08. Others mean x^3 by that, so only the format's name reverses it.

func (p *page) ntl() {
	p.LowDigitsFirst = true
	p.DeclareDigitPatterns()
	p.brackets()
}

// doubtNTL notes rows that are laid out as NTL's, if an entry would differ backwards.
func (p *page) doubtNTL(groups []group) {
	if !p.IsBinaryExtension() || groups[0].curly || bytes.IndexByte(groups[0].text, ',') >= 0 {
		return
	}
	for _, at := range hexDigits.FindAllIndex(groups[0].text, -1) {
		number := groups[0].text[at[0]:at[1]]
		backwards := slices.Clone(number)
		if slices.Reverse(backwards[len("0x"):]); !bytes.Equal(number, backwards) {
			p.doubt(number, "%s is read with its highest digit first, but NTL prints the lowest first, and would mean %s; pass --format brackets or ntl",
				source.Shorten(number), source.Shorten(backwards))
			return
		}
	}
}

var hexDigits = regexp.MustCompile(`0x[0-9a-fA-F]+`)
