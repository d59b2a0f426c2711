package format

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/popov/popov/internal/text/fieldname"
	"github.com/popov/popov/internal/text/source"
)

// Brackets, square or curly, in one of three layouts:
//
//	[[1, 2], [3, 4]]   a list of rows; an entry may be a list of coefficients
//	[1 2] [3 4]        rows one after another
//	[1 2; 3 4]         one pair, in which a semicolon or a line ends a row
//
// Julia's element type may come before them, and GP's factor Mod(1, p) before or after.

var (
	bracketPrefix = regexp.MustCompile(`^(?:(?:U?Int|Float)\d*|BigInt|BigFloat|Bool|Any|Real|Rational(?:\{\w+\})?|matrix ?)`)
	modFactor     = regexp.MustCompile(`^\*? ?Mod\(1, ?(\d+)\) ?\*? ?`)
	emptyInOctave = regexp.MustCompile(`^\[\]\((\d+)x(\d+)\)`)
	// What follows a label in brackets, up to the next cell of a table.
	afterLabel = regexp.MustCompile(`^[\]}][^\[\]{},;\t]*[,;\t] *[^\s\[{#%]`)
)

// afterPrefix returns text from its first bracket on, and the modulus before that, if any.
func afterPrefix(text []byte) (rest, modulus []byte) {
	if text = source.TrimLeft(text); len(text) == 0 || text[0] == '[' || text[0] == '{' {
		return text, nil
	}
	if factor := modFactor.Find(text); factor != nil {
		return text[len(factor):], submatches(modFactor, text)[0]
	}
	return text[len(bracketPrefix.Find(text)):], nil
}

func announcesBrackets(p *page, line []byte) bool {
	line, _ = afterPrefix(line)
	if len(line) == 0 || line[0] != '[' && line[0] != '{' {
		return false
	}
	if source.StartsWithLetter(line[1:]) && source.Closing(line) > 0 && endsInEntry(p.nextLine(line)) {
		return false // a header
	}
	closer := line[1+firstBracket(line[1:]):]
	return !afterLabel.Match(closer) || len(bytes.TrimLeft(closer[1:], statementEnds)) == 0
}

func (p *page) brackets() {
	text, modulus := afterPrefix(p.body)
	if sizes := submatches(emptyInOctave, text); sizes != nil {
		p.declareShape(sizes[0], sizes[1])
		p.endStatement(p.After(sizes[1])[1:])
		p.noEntries()
		return
	}
	groups, rest := p.groups(text, 1)
	if len(groups) == 0 {
		p.FailAt(text, "expected a bracket, but found %s", source.Quote(text))
	}
	if factor := modFactor.Find(source.TrimLeft(rest)); modulus == nil && factor != nil && factor[0] == '*' {
		modulus, rest = submatches(modFactor, source.TrimLeft(rest))[0], source.TrimLeft(rest)[len(factor):]
	}
	if modulus != nil {
		p.declareModulus(modulus)
	}
	p.endStatement(rest)
	p.doubtNTL(groups)
	p.readGroups(groups, true)
}

func (p *page) declareModulus(digits []byte) {
	written := p.From(digits)[:len(digits)]
	if ring, ok := fieldname.ParseRing("Zmod(" + string(digits) + ")"); !ok || !p.Holds(ring) {
		p.FailAt(written, "the text is modulo %s, and is being read over %s; see --field", digits, p.FieldName())
	} else {
		p.Declare(ring, written)
	}
}

const statementEnds = ";,:$ \t\n"

// endStatement allows only the marks that end a statement.
func (p *page) endStatement(rest []byte) {
	if rest = bytes.TrimLeft(rest, statementEnds); startsWith(rest, "[") || assignment.Match(rest) || callStart.Match(rest) {
		p.FailAt(rest, "there is more than one matrix")
	}
	p.end(rest, "the end of the matrix")
}

// A group is what a pair of brackets holds: either text or more groups.
type group struct {
	text  []byte
	inner []group
	curly bool
}

// groups reads the groups that follow one another at the start of text.
func (p *page) groups(text []byte, depth int) (groups []group, rest []byte) {
	const deepest = 3 // rows of entries of coefficients
	for {
		after := skipSeparators(text)
		if len(after) == 0 || after[0] != '[' && after[0] != '{' {
			return groups, text
		}
		if p.At(after); depth > deepest {
			p.FailWith(source.ErrLimit, "the nesting of brackets is more than %d deep", deepest)
		}
		p.Limit("dimension", len(groups)+1, p.Dimension)
		g := group{text: after[1:], curly: after[0] == '{'}
		if g.inner, rest = p.groups(g.text, depth+1); g.inner != nil {
			rest = skipSeparators(rest)
		} else {
			rest = rest[firstBracket(rest):]
		}
		if len(rest) == 0 {
			p.FailAt(after, "this bracket is never closed")
		}
		if rest[0] != after[0]+2 { // ASCII has each closing bracket two places on
			line, _ := source.CutLine(rest)
			p.FailAt(rest, "expected %c, but found %s", after[0]+2, source.Quote(line))
		}
		g.text = g.text[:len(g.text)-len(rest)]
		groups, text = append(groups, g), rest[1:]
	}
}

func firstBracket(text []byte) int {
	for i, b := range text {
		if b|0x20 == '{' || b|0x20 == '}' { // square brackets too
			return i
		}
	}
	return len(text)
}

func skipSeparators(text []byte) []byte {
	for len(text) > 0 {
		switch b := text[0]; {
		case b == '#' && source.IsComment(text):
			_, text = source.CutLine(text)
		case source.IsSpace(b) || b == ',' || b == ';':
			text = text[1:]
		default:
			return text
		}
	}
	return text
}

// rowSplitter splits at commas if a row has or must have them, and else at spaces and at SageMath's bars between blocks.
func (p *page) rowSplitter(commas bool) splitter {
	atCommas, atSpaces := p.splitAt(','), p.splitAt(spaces)
	return func(cells [][]byte, row []byte) [][]byte {
		if row = source.Trim(row); len(row) > 0 && (commas || has(row, ',')) {
			return atCommas(cells, bytes.TrimSuffix(row, []byte(",")))
		}
		for more := true; more; {
			var block []byte
			block, row, more = bytes.Cut(row, []byte("|"))
			cells = atSpaces(cells, block)
		}
		return cells
	}
}

func (p *page) readGroups(groups []group, mayHaveCoefficients bool) {
	isList := len(groups) == 1
	if isList && groups[0].inner == nil {
		p.grid(part{statementRows(groups[0].text), p.rowSplitter(groups[0].curly)})
		return
	}
	if isList {
		groups = groups[0].inner
	}
	if slices.ContainsFunc(groups, func(g group) bool { return g.inner != nil }) {
		if !isList || !mayHaveCoefficients {
			p.FailAt(groups[len(groups)-1].text, "there are more than two levels of brackets, or more than one matrix")
		}
		p.coefficientLists(groups)
		return
	}
	rows := make([][]byte, 0, len(groups))
	for _, g := range groups {
		if isList || len(g.text) < 2 || len(bytes.Trim(g.text, "-+")) > 0 {
			rows = append(rows, g.text) // else it is SageMath's line between blocks
		}
	}
	p.checkOneMatrix(rows, isList)
	p.grid(part{rows, p.rowSplitter(groups[0].curly)})
}

// checkOneMatrix refuses the rows of several that SageMath prints side by side, or that each have semicolons.
func (p *page) checkOneMatrix(rows [][]byte, isList bool) {
	sameLine, newLine := 0, 0
	for i := 1; i < len(rows); i++ {
		if between := p.After(rows[i-1]); bytes.IndexByte(between[:len(between)-len(p.From(rows[i]))], '\n') < 0 {
			sameLine++
		} else {
			newLine++
		}
	}
	if len(rows) > 1 && (sameLine > 0 && newLine > 0 && !has(rows[0], ',') && len(firstCells(rows[0], spaces, 2)) > 1 || bytes.IndexByte(rows[0], ';') >= 0) {
		p.FailAt(rows[1], "there is more than one matrix")
	}
	if !isList {
		p.noteGaps(rows)
	}
}

// statementRows divides the inside of one pair of brackets. A semicolon ends a row, and so does a line, unless it ends in a comma.
func statementRows(text []byte) (rows [][]byte) {
	from, last := 0, byte(0) // the last character that is not a space
	for i := 0; i <= len(text); i++ {
		if i < len(text) && text[i] != ';' && (text[i] != '\n' || last == ',') {
			if !source.IsSpace(text[i]) {
				last = text[i]
			}
			continue
		}
		if row := source.Trim(text[from:i]); len(row) > 0 {
			rows = append(rows, row)
		}
		from, last = i+1, 0
	}
	return rows
}

// coefficientLists reads rows whose entries are lists of coefficients, from degree 0 up.
func (p *page) coefficientLists(rows []group) {
	cols := len(rows[0].inner)
	for _, row := range rows {
		if len(row.inner) != cols {
			p.FailAt(row.text, "this row has %d lists of coefficients, but the first has %d", len(row.inner), cols)
		}
	}
	p.Shape(len(rows), cols)
	var cells [][]byte
	settled, shortest, longest := p.NamesAreSettled(), len(p.All), 0
	for i, row := range rows {
		for j, list := range row.inner {
			separator := byte(spaces)
			if has(list.text, ',') {
				separator = ','
			}
			p.At(list.text)
			cells = slices.AppendSeq(cells[:0], cellsOf(list.text, separator))
			p.PutCoefficients(i, j, cells)
			settled = settled || len(cells) > 0 && source.IsQuoted(cells[0]) // as in popov's JSON
			shortest, longest = min(shortest, len(cells)), max(longest, len(cells))
		}
	}
	switch {
	case settled || longest == 0:
	case p.MayBeElements() && longest > 1:
		p.Note(rows[0].text, "each list of coefficients is read as a polynomial; pass --variable x if it is, or --generator a if it is an element of the field")
	case shortest == longest:
		p.Note(rows[0].text, "this is read as one matrix of lists of coefficients, but may be a list of matrices; pass --variable x if it is one")
	}
}
