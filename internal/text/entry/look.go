package entry

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/popov/popov/internal/text/source"
)

// A Look is what a cell may be, before it is known to be an entry or a label.
type Look struct {
	Kind Kind
	// Name is the identifier in an entry whose Kind is Name or Formula.
	Name string
}

// Kind says what the text of an entry looks like.
type Kind int

// The kinds.
const (
	Empty   Kind = iota
	Value        // a number, an element, or mathematics that the parser will refuse
	Lost         // such as NA: an entry to refuse, unless it stands among labels
	Name         // alone
	Formula      // in one name
	Prose        // anything else
)

// Mathematics that is not rational, from a call with a number in it to a multiple of π.
var irrationalFormula = regexp.MustCompile(`^-?(?:[\d./]+[-+*]?)*(?:(?:sqrt|exp|log|sin|cos|tan|E|O)[(\[]|(?:I|im|[Pp]i|π)\b|[\d.][ij]$)|^[-+]?\d+\.\d+\?`)

// Look classifies a cell.
func (p *Parser) Look(cell []byte) Look {
	cell = source.Unquote(cell)
	if digits := bytes.TrimPrefix(cell, []byte("-")); len(digits) > 0 && source.Digits(digits) == len(digits) {
		return Look{Kind: Value}
	}
	name, rest := cutName(cell)
	switch bare := len(rest) == 0; {
	case len(cell) == 0:
		return Look{Kind: Empty}
	case lostValue(cell) != "":
		return Look{Kind: Lost}
	case string(cell) == "⋅" || string(cell) == "." || bytes.IndexByte(cell, ',') >= 0 && commaNumber.Match(cell) || p.ownParses(cell):
		return Look{Kind: Value}
	case bare && !p.isValue(name):
		return Look{Name, string(name)}
	case !bare && len(bytes.TrimLeft(cell, "0123456789-/.")) > 0 && irrationalFormula.Match(cell):
		return Look{Kind: Value}
	}
	return p.lookAtFormula(cell)
}

func (p *Parser) ownParses(cell []byte) bool {
	return p.own != nil && p.own(p.f.Zeros(1), string(cell))
}

// isValue reports whether a name stands for a number or an element in every text.
func (p *Parser) isValue(name []byte) bool {
	_, isTruth := truthValue(name)
	return isTruth || p.f.IsSymbol(string(name)) || string(name) == p.generator || p.f.Constants.K > 1 && name[0] == 'z' && numbered.Match(name)
}

// lookAtFormula follows the tokens of the grammar. What has two names, or a number straight after an operand, is prose.
func (p *Parser) lookAtFormula(cell []byte) Look {
	var look Look
	depth, operands, known, afterOperand := 0, 0, false, false
	for rest := cell; len(rest) > 0; rest = source.TrimLeft(rest) {
		name, _ := cutName(rest)
		length := numberLength(rest)
		switch {
		case length > 0 && afterOperand:
			return Look{Kind: Prose}
		case length > 0:
			operands++
		case len(name) > 0:
			name = withModule(name, rest)
			length = len(name)
			switch {
			case bytes.HasPrefix(rest[length:], []byte("(")) && kindOfCall(name) != unknownCall:
				arguments := source.Closing(rest[length:])
				if arguments == 0 {
					return Look{Kind: Prose}
				}
				length, known = length+arguments+1, true
			case p.isValue(name):
				known = true
			case look.Name != "" && look.Name != string(name):
				return Look{Kind: Prose}
			default:
				look = Look{Formula, string(name)}
			}
		case bytes.HasPrefix(rest, []byte("⋅")):
			rest, afterOperand = rest[len("⋅"):], false
			continue
		case strings.IndexByte("+-*/^()", rest[0]) < 0:
			return Look{Kind: Prose}
		default:
			depth += bytes.Count(rest[:1], []byte("(")) - bytes.Count(rest[:1], []byte(")"))
			rest, afterOperand = rest[1:], rest[0] == ')'
			continue
		}
		rest, afterOperand = rest[length:], true
	}
	switch {
	case depth != 0 || !afterOperand:
		return Look{Kind: Prose}
	case look.Kind == Formula:
		return look
	case known || operands == 1 || operands == 2 && bytes.ContainsAny(cell, "/^"):
		return Look{Kind: Value}
	}
	return Look{Kind: Prose}
}

// CanBeVariable reports whether a name would be taken for the variable wherever it stood.
func (p *Parser) CanBeVariable(name string) bool {
	_, isGenerator := p.f.Named(name)
	return name != "" && name == p.Variable || isGenerator || isLetter([]byte(name))
}

// IsUsualVariable reports whether a name would be taken for the variable with no note.
func IsUsualVariable(name string) bool { return slices.Contains(usualVariables, name) }

// IsGenerator reports whether the field prints its generator with this name.
func (p *Parser) IsGenerator(name string) bool {
	_, ok := p.f.Named(name)
	return ok
}
