package format

import (
	"bytes"
	"regexp"
	"strings"

	"github.com/popov/popov/internal/text/fieldname"
	"github.com/popov/popov/internal/text/source"
)

// What may stand above a matrix: blank lines, comments, prompts with their commands, an assignment, headings and titles.

var (
	prompt     = regexp.MustCompile(`^\s*(?:sage:|julia>|gap>|gp ?>|octave:\d+>|i\d+ :|\(%i\d+\)|In ?\[\d+\]:=?|>>>|>>|>|\?)(?:\s+|$)`)
	assignment = regexp.MustCompile(`^\s*(?:Out ?\[\d+\](?://\w+)?[:=]+|\(%o\d+\)|(?:%\d+|[\pL_][\pL\w.]*)\s*(?::=|=|<-))\s*`)
	// Maxima assigns with a colon, which also ends a title. So only its constructor may follow.
	maximaAssignment = regexp.MustCompile(`^\s*\pL\w*\s*: ?(matrix ?\()`)
	// A field that a comment, a command or a title speaks of.
	mention = regexp.MustCompile(`\bGF\(([\d^]+)|\b(?i:mod(?:ulo)?|field of size) ([\d^]+)`)
)

// mostTitles bounds the lines of prose above a matrix.
const mostTitles = 100

// preamble sets the body, and returns its grammar.
func (p *page) preamble() grammar {
	var titles [][]byte // unless they turn out to start a table
	skipTitles := func() {
		for _, title := range titles {
			p.skipTitle(title)
		}
		titles = nil
	}
	var comments []byte
	for line := range source.Lines(p.All) {
		if p.At(line); len(source.Trim(line)) == 0 {
			continue
		}
		rest, isCommand := p.afterLead(line)
		if len(rest) < len(line) {
			skipTitles()
		}
		trimmed := source.Trim(rest)
		isComment := source.IsComment(trimmed)
		if isNoise(trimmed) && !isComment {
			continue
		}
		if p.heading(trimmed) {
			skipTitles()
			continue
		}
		if titles != nil && isOnlyNumbers(trimmed) { // a row under a header
			break
		}
		if g, ok := p.announced(rest); ok {
			skipTitles()
			p.body = p.From(rest)
			return g
		}
		if isComment && comments == nil {
			comments = line
		}
		if isComment || isCommand && source.StartsWithLetter(trimmed) {
			p.checkMention(trimmed)
			continue
		}
		if titles = append(titles, rest); len(titles) == 1 {
			p.comments = p.From(firstOf(comments, rest))
		}
		if !isProse(trimmed) || len(titles) > mostTitles {
			break
		}
	}
	if titles == nil {
		return grammar{read: (*page).noEntries}
	}
	p.body = p.From(titles[0])
	return p.fallback()
}

func firstOf(a, b []byte) []byte {
	if a != nil {
		return a
	}
	return b
}

func isOnlyNumbers(line []byte) bool { return len(bytes.Trim(line, "0123456789 \t")) == 0 }

// endsInEntry reports whether the last cell of a line is a plain number, after a separator other than a space.
func endsInEntry(line []byte) bool {
	const separators = ",;\t|"
	cell := bytes.TrimSuffix(bytes.TrimRight(line, separators+" \f\r\n"), []byte(`"`))
	before := bytes.TrimRight(cell, "0123456789.")
	if len(before) == len(cell) {
		return false
	}
	before = bytes.TrimRight(bytes.TrimSuffix(bytes.TrimSuffix(before, []byte("-")), []byte(`"`)), " \f\r\n")
	return len(before) > 0 && strings.IndexByte(separators, before[len(before)-1]) >= 0
}

// isProse reports whether a line could be a title above a matrix in another format than a table.
func isProse(line []byte) bool {
	start := bytes.TrimLeft(line, `"<(`)
	return len(start) > 0 && !source.IsDigit(start[0]) && source.StartsWithLetter(start) && !endsInEntry(line)
}

// afterLead returns a line without its prompt and its assignment.
func (p *page) afterLead(line []byte) (rest []byte, isCommand bool) {
	if first := source.TrimLeft(line)[0]; source.IsDigit(first) || first == '[' || first == '{' {
		return line, false
	}
	rest = line[len(prompt.Find(line)):]
	isCommand = len(rest) < len(line)
	if at := maximaAssignment.FindSubmatchIndex(rest); at != nil {
		return rest[at[2]:], isCommand
	}
	value := rest[len(assignment.Find(rest)):]
	if len(value) == len(rest) || separatorLine.Match(source.Trim(rest)) {
		return rest, isCommand
	}
	// In a table, a label may have = in it. Then so do its neighbours.
	if _, isBracketed := p.announced(value); !isCommand && !isBracketed && len(value) > 0 {
		if bytes.IndexByte(value, '=') >= 0 || assignment.Match(p.nextLine(line)) && endsInEntry(value) {
			return line, false
		}
	}
	if isCommand && !startsBracketed(value) {
		return rest, true
	}
	return value, isCommand
}

func startsBracketed(text []byte) bool {
	return len(text) > 0 && (text[0] == '[' || text[0] == '{' || callStart.Match(text))
}

// nextLine returns the next line of content, or nil. It looks only so far.
func (p *page) nextLine(line []byte) []byte {
	skipped := 0
	for next := range source.Lines(p.After(line)) {
		if skipped++; !isNoise(source.Trim(next)) {
			return next
		} else if skipped > mostTitles {
			break
		}
	}
	return nil
}

func (p *page) skipTitle(line []byte) {
	line = source.Trim(line)
	p.checkMention(line)
	p.Note(line, "%s is skipped as a title; start it with # to make it a comment", source.Quote(line))
}

// checkMention notes a field that a skipped line names, if the matrix is not being read over it.
func (p *page) checkMention(line []byte) {
	match := mention.FindSubmatch(line)
	if match == nil {
		return
	}
	if ring, ok := fieldname.ParseRing("GF(" + string(match[1]) + string(match[2]) + ")"); ok && !p.Holds(ring) {
		p.Note(line, "the text speaks of %s, and is read over %s; see --field", source.Quote(source.Trim(match[0])), p.FieldName())
	}
}

// noEntries reads a text that is all preamble.
func (p *page) noEntries() {
	if p.declared == nil || p.declared.rows > 0 && p.declared.cols > 0 {
		p.Fail("there is no matrix here")
	}
	p.Shape(p.declared.rows, p.declared.cols)
}
