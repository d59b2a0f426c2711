package fieldtest

import (
	"fmt"
	"slices"

	"github.com/popov/popov/field"
	"github.com/popov/popov/ring"
)

// guard is the number of elements kept on each side of an operand, which no method may touch.
const guard = 9

// An operand is a slice with guards, and what it should hold.
type operand[E any] struct{ memory, want []E }

func (o operand[E]) data() []E     { return o.memory[guard : len(o.memory)-guard] }
func (o operand[E]) expected() []E { return o.want[guard:] }

// operand makes n elements: all -1 if extreme, which is what overflows a sum first.
func (c *checker[E]) operand(n int, extreme bool) operand[E] {
	memory := make([]E, n+2*guard)
	for i := range memory {
		if memory[i] = c.Neg(c.One()); !extreme {
			memory[i] = c.draw()
		}
	}
	return operand[E]{memory, slices.Clone(memory)}
}

func (c *checker[E]) verify(operands ...operand[E]) {
	for k, o := range operands {
		for i, x := range o.memory {
			if !c.Equal(x, o.want[i]) {
				c.same(fmt.Sprintf("operand %d at index %d", k, i-guard), x, o.want[i])
			}
		}
	}
}

func (c *checker[E]) vectors() {
	for round, n := range []int{0, 1, 1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 33, 64, 65, 130, 257} {
		extreme := round%3 == 2
		if adder, ok := c.Field.(field.VectorAdder[E]); ok {
			for alias := range 3 {
				c.vectorMethod(fmt.Sprint("AddVec of length ", n), adder.AddVec, c.Add, n, alias, extreme)
				c.vectorMethod(fmt.Sprint("SubVec of length ", n), adder.SubVec, c.Sub, n, alias, extreme)
			}
		}
		if scaler, ok := c.Field.(field.ScaledAdder[E]); ok {
			c.testing = fmt.Sprint("AddScaled of length ", n)
			dst, v, scale := c.operand(n, extreme), c.operand(n, extreme), c.operand(1, extreme).data()[0]
			for i, x := range v.data() {
				dst.expected()[i] = c.Add(dst.data()[i], c.Mul(scale, x))
			}
			scaler.AddScaled(dst.data(), scale, v.data())
			c.verify(dst, v)
		}
	}
}

// vectorMethod writes to operand number alias, of the three.
func (c *checker[E]) vectorMethod(name string, method func(dst, a, b []E), scalar func(a, b E) E, n, alias int, extreme bool) {
	c.testing = name
	operands := []operand[E]{c.operand(n, extreme), c.operand(n, extreme), c.operand(n, extreme)}
	dst, a, b := operands[alias], operands[1].data(), operands[2].data()
	for i := range n {
		dst.expected()[i] = scalar(a[i], b[i])
	}
	method(dst.data(), a, b)
	c.verify(operands...)
}

func (c *checker[E]) blocks() {
	multiplier, ok := c.Field.(field.BlockMultiplier[E])
	if !ok {
		return
	}
	shapes := [][3]int{{1, 1, 1}, {2, 3, 5}, {1, 9, 70}, {7, 1, 33}, {5, 17, 1}, {13, 10, 27}, {3, 5, 259}, {2, 4200, 4}, {25, 8, 9}}
	for _, shape := range shapes {
		for _, mode := range []field.Mode{field.Set, field.Add, field.Subtract} {
			c.blockProduct(multiplier, mode, shape[0], shape[1], shape[2], false)
		}
		c.blockProduct(multiplier, field.Add, shape[0], shape[1], shape[2], true)
	}
}

func (c *checker[E]) blockProduct(multiplier field.BlockMultiplier[E], mode field.Mode, rows, inner, cols int, extreme bool) {
	c.testing = fmt.Sprintf("MulBlocks in mode %d, of %d×%d by %d×%d", mode, rows, inner, inner, cols)
	block := func(rows, cols int) (operand[E], field.Block[E]) {
		stride := cols + c.random.IntN(3)
		o := c.operand((rows-1)*stride+cols, extreme)
		return o, field.Block[E]{Data: o.data(), Rows: rows, Cols: cols, Stride: stride}
	}
	product, dst := block(rows, cols)
	left, a := block(rows, inner)
	right, b := block(inner, cols)
	for i := range rows {
		for j := range cols {
			sum := c.Zero()
			for k := range inner {
				sum = c.Add(sum, c.Mul(a.Data[i*a.Stride+k], b.Data[k*b.Stride+j]))
			}
			entry := &product.expected()[i*dst.Stride+j]
			*entry = []E{field.Set: sum, field.Add: c.Add(*entry, sum), field.Subtract: c.Sub(*entry, sum)}[mode]
		}
	}
	multiplier.MulBlocks(mode, dst, a, b)
	c.verify(product, left, right)
}

func (c *checker[E]) polynomials() {
	multiplier, ok := c.Field.(field.PolyMultiplier[E])
	if !ok {
		return
	}
	for round, lengths := range [][2]int{{1, 1}, {1, 5}, {4, 5}, {9, 8}, {16, 17}, {33, 33}, {70, 3}, {64, 65}, {100, 130}} {
		c.testing = fmt.Sprintf("MulPoly of lengths %d and %d", lengths[0], lengths[1])
		a, b, dst := c.operand(lengths[0], round%2 == 1), c.operand(lengths[1], round%2 == 1), c.operand(lengths[0]+lengths[1]-1, false)
		want := dst.expected()
		for i := range dst.data() {
			want[i] = c.Zero()
		}
		for i, x := range a.data() {
			for j, y := range b.data() {
				want[i+j] = c.Add(want[i+j], c.Mul(x, y))
			}
		}
		multiplier.MulPoly(dst.data(), a.data(), b.data())
		c.verify(dst, a, b)
	}
}

// model sends elements through the library's own arithmetic, which is the model's.
func (c *checker[E]) model() {
	const rounds = 100
	if _, ok := c.Field.(field.Modelled[E]); !ok {
		return
	}
	c.testing = "Model"
	constant := func(x E) ring.Poly[E] {
		p, err := ring.NewPoly(c.Field, x)
		c.require(err == nil, fmt.Sprint(err))
		return p
	}
	for range rounds {
		x, y := c.draw(), c.draw()
		c.same("from(to(x)) = x", constant(x).Coeff(0), x)
		c.same("from(to(x) + to(y)) = x + y", constant(x).Add(constant(y)).Coeff(0), c.Add(x, y))
		c.same("from(to(x)·to(y)) = xy", constant(x).Mul(constant(y)).Coeff(0), c.Mul(x, y))
	}
}
