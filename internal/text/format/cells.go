package format

import (
	"bytes"
	"iter"
	"regexp"

	"github.com/popov/popov/internal/text/source"
)

// isNoise reports whether a trimmed line is blank, a comment, or a prompt that waits for a command.
func isNoise(line []byte) bool {
	const longestPrompt = 12
	return len(line) == 0 || source.IsComment(line) || len(line) < longestPrompt && !source.IsDigit(line[len(line)-1]) && len(prompt.Find(line)) == len(line)
}

// contentLines yields the lines that are not noise.
func contentLines(text []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for line := range source.Lines(text) {
			if !isNoise(source.Trim(line)) && !yield(line) {
				return
			}
		}
	}
}

// spaces stands for any run of white space as a separator.
const spaces = ' '

// A splitter appends the cells of a row to an empty buffer.
type splitter = func(buffer [][]byte, row []byte) [][]byte

// splitAt returns the splitter for a separator. It stops soon after the limit on dimension.
func (p *page) splitAt(separator byte) splitter {
	return func(cells [][]byte, row []byte) [][]byte {
		for cell := range cellsOf(row, separator) {
			if cells = append(cells, cell); len(cells)-2 > p.Dimension {
				break
			}
		}
		return cells
	}
}

// firstCells returns at most so many.
func firstCells(row []byte, separator byte, most int) (cells [][]byte) {
	for cell := range cellsOf(row, separator) {
		if cells = append(cells, cell); len(cells) == most {
			break
		}
	}
	return cells
}

// cellsOf yields the trimmed cells of a row.
func cellsOf(row []byte, separator byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for rest, more := row, separator != spaces || len(source.TrimLeft(row)) > 0; more; {
			var cell []byte
			if separator == spaces {
				cell, rest = cutSpaced(source.TrimLeft(rest))
				more = len(rest) > 0
			} else {
				cell, rest, more = cutDelimited(rest, separator)
			}
			if !yield(cell) {
				return
			}
		}
	}
}

// cutDelimited cuts at the first separator that is outside the quotes that open a cell. A comma in parentheses does not count.
func cutDelimited(row []byte, separator byte) (cell, rest []byte, found bool) {
	mayClose := separator == ','
	for i := 0; i < len(row); i++ {
		switch b := row[i]; {
		case b == separator:
			return source.Trim(row[:i]), row[i+1:], true
		case b == '"' && len(bytes.TrimRight(row[:i], " \t\n")) == 0:
			i += closingQuote(row[i:])
		case b == '(' && mayClose:
			end := closingArguments(row[i:])
			i, mayClose = i+end, end > 0
		}
	}
	return source.Trim(row), row[len(row):], false
}

// closingArguments is source.Closing, unless there are more commas on the way than any entry has.
func closingArguments(text []byte) int {
	const mostCommas = 3
	for i, depth, commas := 0, 0, 0; i < len(text) && commas <= mostCommas; i++ {
		switch text[i] {
		case ',':
			if depth == 1 {
				commas++
			}
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				return i
			}
		}
	}
	return 0
}

var gpExponent = regexp.MustCompile(`^E-?\d+(?:\s|$)`)

// cutSpaced takes a cell off a row that starts with it. An operator with a space after it joins
// two words, so [x - 1 x] has two entries, and [x -1 x] three.
func cutSpaced(row []byte) (cell, rest []byte) {
	for cell, rest = source.CutWord(row); ; {
		if rest = source.TrimLeft(rest); len(rest) == 0 || !continues(cell, rest) {
			return cell, rest
		}
		word, after := source.CutWord(rest)
		cell, rest = row[:len(row)-len(rest)+len(word)], after
	}
}

func continues(cell, rest []byte) bool {
	switch cell[len(cell)-1] {
	case '+', '-', '*', '/', '^':
		return true
	}
	switch rest[0] {
	case '*', '/', '^':
		return true
	case '+', '-':
		return len(rest) == 1 || source.IsSpace(rest[1])
	case 'E':
		return source.IsDigit(cell[len(cell)-1]) && gpExponent.Match(rest) && bytes.IndexByte(cell, '.') >= 0
	}
	return false
}

// closingQuote returns the place of the quote that closes the one at the start of text, or 0. Two together stand for one.
func closingQuote(text []byte) int {
	for i := 1; ; i += 2 {
		next := bytes.IndexByte(text[i:], '"')
		if next < 0 {
			return 0
		}
		if i += next; i+1 == len(text) || text[i+1] != '"' {
			return i
		}
	}
}

// has reports whether a row has more than one cell.
func has(row []byte, separator byte) bool {
	if bytes.IndexByte(row, separator) < 0 {
		return false
	}
	_, _, found := cutDelimited(row, separator)
	return found
}

func startsWith(line []byte, start string) bool {
	return bytes.HasPrefix(source.TrimLeft(line), []byte(start))
}

// submatches returns the groups of a match as pieces of the text, or nil.
func submatches(pattern *regexp.Regexp, text []byte) (groups [][]byte) {
	at := pattern.FindSubmatchIndex(text)
	for k := 2; k < len(at); k += 2 {
		if groups = append(groups, nil); at[k] >= 0 {
			groups[k/2-1] = text[at[k]:at[k+1]]
		}
	}
	return groups
}

// withoutComment drops a comment from the end of a row. A # that follows a word and has cells after it is part of a label.
func withoutComment(row []byte) []byte {
	at := bytes.Index(row, []byte(" #"))
	if at < 1 || !source.IsComment(row[at+1:]) || bytes.IndexByte(row[:at], '"') >= 0 {
		return row
	}
	before := source.Trim(row[:at])
	if len(before) == 0 || !source.IsDigit(before[len(before)-1]) && bytes.ContainsAny(row[at:], ",;\t") {
		return row
	}
	return row[:at]
}

// allLines collects the lines of content, without their comments.
func (p *page) allLines(text []byte) (lines [][]byte) {
	for line := range contentLines(text) {
		lines = append(lines, withoutComment(line))
	}
	return lines
}
