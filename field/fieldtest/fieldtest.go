// Package fieldtest checks an implementation of [field.Field] by itself.
// Package property_test/suite goes on to test the whole library over it.
package fieldtest

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"

	"github.com/popov/popov/field"
)

// Check tests f against the axioms of a field, and each optional method that it
// has against the same result made from the required ones. It returns the first fault it finds, or nil.
//
// sample returns an element drawn with r. Check mixes in 0, 1 and -1 itself, and is deterministic.
// [FindMethods] says which optional methods there are to check.
func Check[E any](f field.Field[E], sample func(r *rand.Rand) E) (err error) {
	c := &checker[E]{Field: f, sample: sample, random: rand.New(rand.NewPCG(1, 2))}
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("fieldtest: %s: %v", c.testing, cause)
		}
	}()
	c.axioms()
	c.descriptions()
	c.model()
	c.vectors()
	c.blocks()
	c.polynomials()
	return nil
}

// A checker panics at the first fault, as the field under test may.
type checker[E any] struct {
	field.Field[E]
	sample  func(r *rand.Rand) E
	random  *rand.Rand
	testing string
}

func (c *checker[E]) draw() E {
	switch c.random.IntN(8) {
	case 0:
		return c.Zero()
	case 1:
		return c.One()
	case 2:
		return c.Neg(c.One())
	}
	return c.sample(c.random)
}

func (c *checker[E]) require(holds bool, complaint string) {
	if !holds {
		panic(complaint)
	}
}

func (c *checker[E]) same(law string, got, want E) {
	if !c.Equal(got, want) {
		panic(fmt.Sprintf("%s fails: got %s, want %s", law, c.Format(got), c.Format(want)))
	}
}

func (c *checker[E]) axioms() {
	c.testing = "the constants"
	zero, one := c.Zero(), c.One()
	c.require(c.String() != "", "String is empty")
	c.require(!c.Equal(zero, one), "0 equals 1")
	c.same("-0 = 0", c.Neg(zero), zero)
	_, err := c.Inv(zero)
	c.require(errors.Is(err, field.ErrNotInvertible), "Inv(0) must return an error that wraps field.ErrNotInvertible")

	const rounds = 300
	for range rounds {
		x, y, z := c.draw(), c.draw(), c.draw()
		describe := func() string { return fmt.Sprintf("x = %s, y = %s, z = %s", c.Format(x), c.Format(y), c.Format(z)) }
		c.testing = describe()
		sum, product := c.Add(x, y), c.Mul(x, y)
		c.require(c.testing == describe(), "Add or Mul modified an operand")
		c.same("x + 0 = x", c.Add(x, zero), x)
		c.same("x·1 = x", c.Mul(x, one), x)
		c.same("x + y = y + x", sum, c.Add(y, x))
		c.same("xy = yx", product, c.Mul(y, x))
		c.same("(x + y) + z = x + (y + z)", c.Add(sum, z), c.Add(x, c.Add(y, z)))
		c.same("(xy)z = x(yz)", c.Mul(product, z), c.Mul(x, c.Mul(y, z)))
		c.same("(x + y)z = xz + yz", c.Mul(sum, z), c.Add(c.Mul(x, z), c.Mul(y, z)))
		c.same("x + -x = 0", c.Add(x, c.Neg(x)), zero)
		c.same("-x = 0 - x", c.Neg(x), c.Sub(zero, x))
		c.same("(x + y) - y = x", c.Sub(sum, y), x)
		c.require(c.Equal(x, y) == c.Equal(c.Sub(x, y), zero), "Equal(x, y) disagrees with x - y = 0")
		c.require(c.Equal(x, y) == (c.Format(x) == c.Format(y)), "Format must tell unequal elements apart, and no others")
		if !c.Equal(x, zero) {
			inverse, err := c.Inv(x)
			c.require(err == nil, fmt.Sprintf("%s has no inverse: %v", c.Format(x), err))
			c.same("x·(1/x) = 1", c.Mul(x, inverse), one)
		}
		c.require(c.testing == describe(), "an operation modified an operand")
	}
}

func (c *checker[E]) descriptions() {
	const rounds = 8
	for range rounds {
		x := c.draw()
		if finite, ok := c.Field.(field.Finite); ok {
			c.testing = "Order"
			power, order := c.One(), finite.Order()
			for i := order.BitLen() - 1; i >= 0; i-- {
				if power = c.Mul(power, power); order.Bit(i) == 1 {
					power = c.Mul(power, x)
				}
			}
			c.same("x^order = x", power, x)
		}
		if parser, ok := c.Field.(field.Parser[E]); ok {
			c.testing = "Parse of " + c.Format(x)
			got, err := parser.Parse(c.Format(x))
			c.require(err == nil, fmt.Sprint(err))
			c.same("Parse(Format(x)) = x", got, x)
		}
		if validator, ok := c.Field.(field.Validator[E]); ok {
			c.testing = "Validate"
			c.require(validator.Validate(c.Mul(x, c.draw())) == nil, "it refuses an element")
		}
	}
	c.testing = "FromRat"
	for n, want := range []E{c.Zero(), c.One()} {
		got, err := field.FromRat(c.Field, big.NewRat(int64(n), 1))
		c.require(err == nil, fmt.Sprintf("it refuses %d: %v", n, err))
		c.same(fmt.Sprintf("FromRat(%d) = %d", n, n), got, want)
	}
}
