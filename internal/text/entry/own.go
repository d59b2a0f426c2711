package entry

import (
	"bytes"
	"encoding/json"

	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/numeral"
	"github.com/popov/popov/internal/text/source"
)

// ownParser returns that of a user's field, which may be the constants of a symbolic one. It is nil if there is none.
func ownParser(f *numeral.Field) func(dst view.Vec, text string) bool {
	if f.Constants.IsBuiltin {
		return nil
	}
	parse := f.Constants.OwnParser()
	if parse == nil || f.Below == nil {
		return parse
	}
	return func(dst view.Vec, text string) bool {
		x := f.Constants.Zeros(1)
		ok := parse(x, text)
		f.Copy(dst, f.Embed(x))
		return ok
	}
}

// parsed gives text to the field's own parser.
func (p *Parser) parsed(text []byte) (v value, ok bool) {
	if x := p.scalar(); len(text) > 0 && p.own(x, string(text)) {
		return p.element(x), true
	}
	return v, false
}

// parsedCell is parsed for a whole cell, which may be a JSON string with escapes.
func (p *Parser) parsedCell(cell []byte) (v value, ok bool) {
	if p.own == nil {
		return v, false
	}
	var unescaped string
	if bytes.IndexByte(cell, '\\') >= 0 && json.Unmarshal(cell, &unescaped) == nil {
		return p.parsed([]byte(unescaped))
	}
	return p.parsed(source.Unquote(cell))
}

// ownCoefficient reads a coefficient as a polynomial prints it: in parentheses,
// or else up to the next space, less the power of the variable that follows it.
func (p *Parser) ownCoefficient() (v value, ok bool) {
	if p.own == nil {
		return v, false
	}
	word, _ := source.CutWord(p.rest)
	if end := source.Closing(word); end > 0 {
		if v, ok = p.parsed(word[1:end]); ok {
			p.rest = p.rest[end+1:]
			return v, true
		}
	}
	if v, ok = p.parsed(word); ok {
		p.rest = p.rest[len(word):]
	} else if star := bytes.LastIndexByte(word, '*'); star > 0 {
		if v, ok = p.parsed(word[:star]); ok {
			p.rest = p.rest[star:]
		}
	}
	if end := bytes.IndexAny(word, "*/)"); !ok && end > 0 && p.f.Below != nil {
		if v, ok = p.parsed(word[:end]); ok {
			p.rest = p.rest[end:]
		}
	}
	return v, ok
}
