package entry

import (
	"github.com/popov/popov/internal/storage/view"
)

// Polynomial reads one entry into new coefficients, with no zeros at the top.
func (p *Parser) Polynomial(cell []byte) view.Vec {
	coeffs := p.f.Trim(p.dense(p.entry(cell)))
	p.finishNames()
	return coeffs
}

// Constant reads one entry into the scalar dst, which is zero.
func (p *Parser) Constant(dst view.Vec, cell []byte) {
	if p.putSmall(dst, cell) {
		return
	}
	v := p.entry(cell)
	p.requireConstant()
	p.addTerms(dst, v.terms)
}

func (p *Parser) requireConstant() {
	if p.hasVariable {
		p.wanting(p.mayBeParameters(p.variable), func() { p.bad("is not a number" + p.generatorHint(p.variable)) })
	}
}

// putSmall reads a short integer into a zero scalar, and reports whether it could.
func (p *Parser) putSmall(dst view.Vec, cell []byte) bool {
	n, ok := smallInteger(cell)
	switch {
	case !ok || p.own != nil || len(cell) > p.Digits:
		return false
	case n == 0 && p.f.IsBuiltin || p.f.PutSmall(dst, n, p.meaning, &p.word):
		return true
	}
	const remembered = 256
	if 0 <= n && n < int64(len(p.images)) && p.images[n].Len() > 0 {
		p.f.Copy(dst, p.images[n])
		return true
	}
	p.At(cell)
	p.cell = cell
	p.failOn(p.f.Put(dst, p.rat.SetInt64(n), p.meaning))
	if 0 <= n && n < remembered {
		p.images = append(p.images, make([]view.Vec, max(0, int(n)+1-len(p.images)))...)
		p.images[n] = p.f.Clone(dst)
	}
	return true
}
