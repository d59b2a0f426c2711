package source

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// MakePlain gives the text plain line ends and plain punctuation, and joins the lines that a backslash continues.
func (t *Text) MakePlain() {
	text := bytes.TrimRight(t.All, "\x1a")
	if bytes.IndexByte(text, '\r') >= 0 {
		for _, ending := range []string{"\r\r\n", "\r\n", "\r"} {
			if bytes.Contains(text, []byte(ending)) {
				text = bytes.ReplaceAll(text, []byte(ending), []byte("\n"))
			}
		}
	}
	if slices.ContainsFunc(text, func(b byte) bool { return b >= utf8.RuneSelf }) {
		text = plainPunctuation(text)
	}
	if bytes.Contains(text, []byte("Sqrt[")) {
		text = bracketedRoot.ReplaceAll(text, []byte("Sqrt($1)"))
	}
	if bytes.Contains(text, []byte("\\\n")) {
		text = joinContinuations(text)
	}
	t.All, t.place = text, nil
	if nul := bytes.IndexByte(text, 0); nul >= 0 {
		t.FailAt(text[nul:], "this is not text; unpack it, or if it is a spreadsheet, save it as CSV")
	}
}

// joinContinuations moves the line ends down, so that later lines keep their numbers.
func joinContinuations(text []byte) []byte {
	joined, owed, inBrackets := make([]byte, 0, len(text)), 0, false
	for line := range bytes.Lines(text) {
		start, continued := bytes.CutSuffix(line, []byte("\\\n"))
		comment := owed == 0 && IsComment(Trim(line))
		inBrackets = inBrackets || !comment && bytes.ContainsAny(line, "[{")
		// Outside brackets, only a long number or polynomial is broken. A backslash after anything else belongs to a label.
		if continued && !comment && (inBrackets || brokenEntry.Match(start[max(0, len(start)-2):])) {
			joined, owed = append(joined, start...), owed+1
		} else {
			joined, owed = append(append(joined, line...), strings.Repeat("\n", owed)...), 0
		}
	}
	return joined
}

var (
	bracketedRoot = regexp.MustCompile(`Sqrt\[([-/\d]+)\]`) // Mathematica's, whose brackets are no row
	brokenEntry   = regexp.MustCompile(`(?:[-+*/^.,\d]|\S |\b[a-z])$`)
	punctuation   = strings.NewReplacer(
		"\ufeff", "", "\u200b", "", "\u200e", "", "\u2212", "-", "\u2013", "-", "\u2011", "-", "·", "*",
		"\u00a0", " ", "\u2009", " ", "\u202f", " ", "\u3000", " ", "\u0085", "\n", "\u2028", "\n", "\u2029", "\n")
	curlyQuotes  = strings.NewReplacer("“", `"`, "”", `"`)
	superscripts = regexp.MustCompile("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
	lowered      = strings.NewReplacer("⁻", "-", "⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9")
)

func plainPunctuation(text []byte) []byte {
	plain := punctuation.Replace(string(text))
	if !strings.Contains(plain, `"`) { // else the curly ones are part of a label
		plain = curlyQuotes.Replace(plain)
	}
	if strings.Contains(plain, "\xc2") || strings.Contains(plain, "\xe2\x81") {
		plain = superscripts.ReplaceAllStringFunc(plain, func(digits string) string { return "^" + lowered.Replace(digits) })
	}
	return []byte(plain)
}
