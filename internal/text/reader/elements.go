package reader

import (
	"bytes"
	"encoding/json"

	"github.com/popov/popov/internal/block"
)

// Generated is a field whose elements are written as polynomials in named generators.
type Generated[E any] interface {
	Generator(name string) (E, bool)
}

// Element reads one element.
func Element[E any](f *block.Field, text []byte) E {
	p := newParser[E](newScanner(bytes.NewReader(text), f.Name, ForMarshalled(text)), f)
	return p.constantEntry(trim(p.text))
}

func (p *parser[E]) elementValue(x E) value[E] {
	p.hasElement = true
	return value[E]{[]term[E]{{0, x}}, 1}
}

func (p *parser[E]) generator(name []byte) (v value[E], ok bool) {
	if p.generated != nil {
		if x, ok := p.generated.Generator(string(name)); ok {
			return p.elementValue(x), true
		}
	}
	return v, false
}

// parsed gives text to the field's own parser, if it has one.
func (p *parser[E]) parsed(text []byte) (v value[E], ok bool) {
	if p.own != nil && len(text) > 0 {
		if x, err := p.own.Parse(string(text)); err == nil {
			return p.elementValue(x), true
		}
	}
	return v, false
}

// parsedCell is parsed for a whole cell, which may be a JSON string with escapes.
func (p *parser[E]) parsedCell(cell []byte) (v value[E], ok bool) {
	if p.own != nil && bytes.IndexByte(cell, '\\') >= 0 {
		var unescaped string
		if json.Unmarshal(cell, &unescaped) == nil {
			return p.parsed([]byte(unescaped))
		}
	}
	return p.parsed(unquote(cell))
}

// ownCoefficient reads a coefficient as a polynomial prints it: in parentheses,
// or else up to the next space, less the power of the variable that follows it.
func (p *parser[E]) ownCoefficient() (v value[E], ok bool) {
	if p.own == nil {
		return v, false
	}
	word, _, _ := next(p.rest, spaces)
	if end := closingParenthesis(word); end > 0 {
		if v, ok = p.parsed(word[1:end]); ok {
			p.rest = p.rest[end+1:]
			return v, true
		}
	}
	if star := bytes.LastIndexByte(word, '*'); star > 0 {
		if v, ok = p.parsed(word[:star]); ok && !p.parses(word) {
			p.rest = p.rest[star:]
			return v, true
		}
	}
	if v, ok = p.parsed(word); ok {
		p.rest = p.rest[len(word):]
	}
	return v, ok
}

func (p *parser[E]) parses(text []byte) bool {
	_, ok := p.parsed(text)
	return ok
}

// closingParenthesis returns the place of the one that closes the start of text, or 0.
func closingParenthesis(text []byte) int {
	for i, depth := 0, 0; i < len(text) && text[0] == '('; i++ {
		switch text[i] {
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
