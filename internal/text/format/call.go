package format

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/popov/popov/internal/text/entry"
	"github.com/popov/popov/internal/text/fieldname"
	"github.com/popov/popov/internal/text/source"
)

// A call of a constructor:
//
//	name([ring,] [rows, [cols,]] [entries in brackets] [, keyword=value]...)
//
// Only constructors that take their entries as they stand are known. With sizes, the entries may be one flat list.

var (
	callStart    = regexp.MustCompile(`^((?:\w+\.)*)([A-Za-z]\w*) ?\(`)
	nextCell     = regexp.MustCompile(`^ *[,;\t ] *[^\s;#%/]`)
	keyword      = regexp.MustCompile(`^(\w+) ?= ?`)
	pair         = regexp.MustCompile(`^\((\d+), ?(\d+)\)$`)
	constructors = strings.Fields(`matrix Matrix Mat mat array Array asarray asmatrix tensor Tensor
		ImmutableMatrix ImmutableDenseMatrix ImmutableSparseMatrix MutableDenseMatrix MutableSparseMatrix DomainMatrix
		fmpz_mat fmpq_mat sym full sparse double single logical int8 int16 int32 int64 uint8 uint16 uint32 uint64`)
	// Keywords that say only how the entries are stored.
	storageKeywords = strings.Fields("dtype datatype device requires_grad copy sparse immutable implementation storage")
)

// announcesCall takes any name before brackets, so that an unknown constructor is refused as one.
func announcesCall(p *page, line []byte) bool {
	line = source.TrimLeft(line)
	if !source.StartsWithLetter(line) {
		return false
	}
	name := submatches(callStart, line)
	if name == nil || modFactor.Match(line) {
		return false
	}
	arguments := source.TrimLeft(line[len(name[0])+len(name[1]):])
	if end := source.Closing(arguments); end > 0 && nextCell.Match(arguments[end+1:]) {
		return false // a label
	} else if end > 0 {
		arguments = arguments[:end]
	}
	return slices.Contains(constructors, string(name[1])) || bytes.ContainsAny(arguments, "[{")
}

// The arguments of a call.
type arguments struct {
	sizes      [][]byte
	rows, cols []byte // by keyword
	entries    []group
	single     []byte // GP's Mat(5)
	hasRing    bool
}

func (p *page) call() {
	text := source.TrimLeft(p.body)
	parts := submatches(callStart, text)
	if parts == nil {
		p.FailAt(text, "expected a call such as matrix(...), but found %s", source.Quote(text))
	}
	name := string(parts[1])
	if !slices.Contains(constructors, name) {
		p.FailAt(text, "%s is not a constructor that popov knows, and may not take its entries as they stand; print the matrix itself", name)
	}
	a, rest := p.arguments(name, source.TrimLeft(p.After(parts[1]))[1:])
	p.endStatement(rest)
	isFlat := len(a.entries) == 1 && a.entries[0].inner == nil && len(statementRows(a.entries[0].text)) <= 1
	if len(a.sizes) == 2 {
		a.rows, a.cols = a.sizes[0], a.sizes[1]
	} else if len(a.sizes) == 1 {
		a.rows = a.sizes[0]
	}
	switch {
	case a.single != nil:
		p.Shape(1, 1)
		p.Put(0, 0, a.single)
	case a.entries == nil && a.cols != nil && a.rows != nil:
		s := p.shapeOf(a.rows, a.cols)
		p.Shape(s.rows, s.cols)
	case a.entries == nil:
		p.FailAt(text, "this call of %s has no entries in brackets", name)
	case isFlat && (a.rows != nil || a.cols != nil):
		p.flatList(name, a)
	default:
		if isFlat && name == "Matrix" && !a.hasRing && has(a.entries[0].text, ',') {
			p.doubt(text, "this is read as a row, as in SageMath, but is a column in SymPy; add a second pair of brackets")
		}
		p.readGroups(a.entries, p.NamesAreSettled() && a.hasRing)
		if rows, cols := p.Size(); a.rows != nil && p.count(a.rows) != rows || a.cols != nil && p.count(a.cols) != cols {
			p.FailAt(text, "the matrix is declared with other sizes, but is %v", shape{rows, cols})
		}
	}
}

// arguments reads up to the closing parenthesis.
func (p *page) arguments(name string, text []byte) (a arguments, rest []byte) {
	for first := true; ; first = false {
		var argument []byte
		if text = skipSeparators(text); len(text) > 0 && (text[0] == '[' || text[0] == '{') && a.entries == nil {
			a.entries, text = p.groups(text, 1)
			continue
		}
		if argument, text = p.cutArgument(text); len(argument) == 0 && text[0] == ')' {
			return a, text[1:]
		}
		key := submatches(keyword, argument)
		_, isSize := source.WholeNumber(argument)
		_, isRing := fieldname.ParseRing(string(argument))
		switch sizes := submatches(pair, argument); {
		case first && name == "Mat" && text[0] == ')':
			a.single = argument
		case key != nil:
			p.keywordArgument(&a, string(key[0]), argument[len(keyword.Find(argument)):])
		case sizes != nil && name == "DomainMatrix":
			a.sizes = sizes
		case isSize && a.entries == nil && len(a.sizes) < 2 && strings.Contains(strings.ToLower(name), "mat"):
			a.sizes = append(a.sizes, argument)
		case !a.hasRing && (isRing || first && entry.IsName(string(argument))):
			p.declareRing(string(argument), argument)
			a.hasRing = true
		default:
			p.FailAt(argument, "the argument %s of %s is not understood; print the matrix itself", source.Quote(argument), name)
		}
	}
}

// cutArgument cuts before the next comma or closing parenthesis that is outside all brackets.
func (p *page) cutArgument(text []byte) (argument, rest []byte) {
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case ',', ')':
			return source.Trim(text[:i]), text[i:]
		case '(', '[', '{':
			end := source.Closing(text[i:])
			if end == 0 {
				p.FailAt(text[i:], "this bracket is never closed")
			}
			i += end
		}
	}
	p.FailAt(p.body, "the parenthesis of this call is never closed")
	return nil, nil
}

func (p *page) keywordArgument(a *arguments, key string, value []byte) {
	switch sizes := submatches(pair, value); {
	case key == "nrows":
		a.rows = value
	case key == "ncols":
		a.cols = value
	case (key == "shape" || key == "size") && sizes != nil:
		a.sizes = sizes
	case key == "ring" || key == "base_ring":
		p.declareRing(string(value), value)
	case !slices.Contains(storageKeywords, key):
		p.FailAt(value, "the keyword %s is not understood; print the matrix itself", key)
	}
}

// flatList reads the entries row by row. One size alone is the rows in SageMath, but the columns in Magma.
func (p *page) flatList(name string, a arguments) {
	list, separator := bytes.TrimSuffix(source.Trim(a.entries[0].text), []byte(",")), byte(spaces)
	if has(list, ',') || a.entries[0].curly && len(list) > 0 {
		separator = ','
	}
	count := 0
	for range cellsOf(list, separator) {
		count++
	}
	var s shape
	switch {
	case a.cols == nil:
		s.rows = p.count(a.rows)
		if s.cols = count / max(s.rows, 1); name == "Matrix" && len(a.sizes) == 1 && s.rows != s.cols {
			p.FailAt(a.rows, "ambiguous: %s is the number of rows in SageMath, and of columns in Magma; give both", a.rows)
		}
	case a.rows == nil:
		s.cols = p.count(a.cols)
		s.rows = count / max(s.cols, 1)
	default:
		s = p.shapeOf(a.rows, a.cols)
	}
	if p.CheckShape(s.rows, s.cols); s.rows*s.cols != count {
		p.FailAt(list, "the matrix is declared %v, but has %d entries", s, count)
	}
	p.Shape(s.rows, s.cols)
	k := 0
	for cell := range cellsOf(list, separator) {
		p.Put(k/s.cols, k%s.cols, cell)
		k++
	}
}
