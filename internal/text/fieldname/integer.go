package fieldname

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strings"
)

// MostBits bounds the order of a named field, and every integer on the way to it.
const MostBits = 1 << 16

var (
	errTooLarge = fmt.Errorf("it has more than %d bits", MostBits)
	errSyntax   = errors.New("it is not an integer, or an expression in + - * ^ and parentheses")
	literal     = regexp.MustCompile(`^(?:0[xX][0-9a-fA-F]+|\d+)`)
)

// Integer evaluates an expression such as 2^61 - 1 or 15*2**27 + 1.
func Integer(text string) (*big.Int, error) {
	if len(text) > MostBits {
		return nil, errTooLarge
	}
	e := &expression{rest: strings.ReplaceAll(strings.ReplaceAll(text, " ", ""), "**", "^")}
	n := e.sum()
	if e.rest != "" {
		e.fail(errSyntax)
	}
	return n, e.err
}

// An expression is evaluated as it is read. After a failure there is nothing left to read.
type expression struct {
	rest string
	err  error
}

func (e *expression) fail(err error) *big.Int {
	if e.rest = ""; e.err == nil {
		e.err = err
	}
	return new(big.Int)
}

func (e *expression) take(token string) (ok bool) {
	e.rest, ok = strings.CutPrefix(e.rest, token)
	return ok
}

func (e *expression) sum() *big.Int {
	for n := e.product(); ; {
		switch {
		case e.take("+"):
			n.Add(n, e.product())
		case e.take("-"):
			n.Sub(n, e.product())
		default:
			return n
		}
	}
}

func (e *expression) product() *big.Int {
	n := e.power()
	for e.take("*") {
		if n.Mul(n, e.power()).BitLen() > MostBits+1 {
			return e.fail(errTooLarge)
		}
	}
	return n
}

func (e *expression) power() *big.Int {
	base := e.atom()
	if !e.take("^") {
		return base
	}
	switch exponent := e.power(); {
	case exponent.Sign() < 0:
		return e.fail(errSyntax)
	case exponent.BitLen() > 31 || int64(base.BitLen()-1)*exponent.Int64() > MostBits:
		return e.fail(errTooLarge)
	default:
		return base.Exp(base, exponent, nil)
	}
}

func (e *expression) atom() *big.Int {
	if e.take("(") {
		if n := e.sum(); e.take(")") {
			return n
		}
		return e.fail(errSyntax)
	}
	digits, base := literal.FindString(e.rest), 10
	if !e.take(digits) || digits == "" {
		return e.fail(errSyntax)
	}
	if hex, ok := strings.CutPrefix(strings.ToLower(digits), "0x"); ok {
		digits, base = hex, 16
	}
	n, _ := new(big.Int).SetString(digits, base)
	return n
}
