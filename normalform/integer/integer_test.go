package integer_test

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/matrix/sparse"
	"github.com/popov/popov/normalform/integer"
)

var ctx = context.Background()

func TestMain(m *testing.M) { seeded.Main(m) }

// A trial draws its structure from rapid, and its entries from a seed.
type trial struct {
	*rapid.T
	random *rand.Rand
}

func check(t *testing.T, property func(c trial)) {
	t.Helper()
	rapid.Check(t, func(t *rapid.T) {
		for random, round := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)), 0; round < 4; round++ {
			property(trial{t, random})
		}
	})
}

func (c trial) same(what string, got, want table) {
	if c.Helper(); got.String() != want.String() {
		c.Fatalf("%s is %v, and should be %v", what, got, want)
	}
}

func (c trial) number(bits int) *big.Int {
	x := big.NewInt(c.random.Int64N(5) - 2)
	for range bits / 8 {
		x.Add(x.Lsh(x, 8), big.NewInt(c.random.Int64N(256)))
	}
	return x
}

func (c trial) filled(rows, cols, bits int) table {
	return build(rows, cols, func(_, _ int) *big.Int { return c.number(bits) })
}

// table draws one of any rank. Half have many invariant factors, of one word or of more.
func (c trial) table(most int) table {
	rows, cols := c.random.IntN(most+1), c.random.IntN(most+1)
	if rapid.Bool().Draw(c.T, "square") {
		cols = rows
	}
	bits := rapid.SampledFrom([]int{0, 0, 8, 72}).Draw(c.T, "bits")
	if rapid.Bool().Draw(c.T, "generic") {
		return c.filled(rows, cols, bits)
	}
	inner, factor := min(rows, cols)-c.random.IntN(2)*c.random.IntN(min(rows, cols)+1), big.NewInt(1)
	middle := scalar(inner, factor)
	for i := range inner {
		if c.random.IntN(4) == 0 {
			factor = new(big.Int).Mul(factor, new(big.Int).Or(c.number(bits), big.NewInt(2)))
		}
		middle.rows[i][i] = factor
	}
	return c.filled(rows, inner, 0).times(middle).times(c.filled(inner, cols, 0))
}

func (c trial) requireUnimodular(what string, u table) {
	c.Helper()
	c.same("the Hermite form of "+what, u.hermite(), scalar(u.cols, big.NewInt(1)))
}

func TestHermite(t *testing.T) {
	check(t, func(c trial) {
		a := c.table(9)
		want := a.hermite()
		c.same("the form", tableOf(integer.Hermite(ctx, a.matrix())), want)
		form, transform, err := integer.HermiteWithTransform(ctx, a.matrix())
		c.same("the form with a transformation", tableOf(form, err), want)
		c.same("u·a", tableOf(transform, err).times(a), want)
		c.requireUnimodular("u", tableOf(transform, err))
	})
}

func TestSmith(t *testing.T) {
	check(t, func(c trial) {
		a := c.table(5)
		c.same("the form", tableOf(integer.Smith(ctx, a.matrix())), a.smith())
		c.checkMultipliers(c.table(9))
	})
}

// checkMultipliers proves the form by them, and compares the other ways to it.
func (c trial) checkMultipliers(a table) {
	form, left, right, err := integer.SmithWithMultipliers(ctx, a.matrix())
	s, u, v := tableOf(form, err), tableOf(left, err), tableOf(right, err)
	c.same("u·a·v", u.times(a).times(v), s)
	most := 16 // four times Hadamard's bound, in bits
	for _, row := range a.times(a.transposed()).rows {
		most += 2 * slices.MaxFunc(row, (*big.Int).CmpAbs).BitLen()
	}
	for _, x := range slices.Concat(slices.Concat(u.rows...), slices.Concat(v.rows...)) {
		if x.BitLen() > most {
			c.Fatalf("a multiplier of %v has an entry of %d bits", a, x.BitLen())
		}
	}
	for _, m := range []*integer.Matrix{left, right} {
		if d := families.Must(matrix.Determinant(ctx, m)); d.Abs(d).RatString() != "1" {
			c.Fatalf("a multiplier has the determinant %v", d)
		}
	}
	c.same("the form alone", tableOf(integer.Smith(ctx, a.matrix())), s)
	want := integer.Group{Rank: a.cols}
	for i := 0; i < min(len(a.rows), a.cols) && s.at(i, i).Sign() != 0; i++ {
		if i > 0 && new(big.Int).Rem(s.at(i, i), s.at(i-1, i-1)).Sign() != 0 {
			c.Fatalf("%v is no Smith form", s)
		} else if want.Rank--; s.at(i, i).BitLen() > 1 {
			want.Torsion = append(want.Torsion, s.at(i, i))
		}
	}
	for _, got := range []integer.Group{families.Must(integer.Cokernel(ctx, a.matrix())), families.Must(integer.SparseCokernel(ctx, families.Must(sparse.FromDense(a.matrix()))))} {
		if got.String() != want.String() {
			c.Fatalf("the cokernel of %v is %v, and should be %v", a, got, want)
		}
	}
}

func TestSparseMatrices(t *testing.T) {
	check(t, func(c trial) {
		cols, bits := 1+c.random.IntN(25), rapid.SampledFrom([]int{0, 0, 16}).Draw(c.T, "bits")
		c.checkMultipliers(build(c.random.IntN(25), cols, func(_, _ int) *big.Int {
			if c.random.IntN(cols) > 1 {
				return new(big.Int)
			}
			return c.number(bits * c.random.IntN(2))
		}))
	})
}

// A few long invariant factors take a wider projection, and with more rows a second minor.
func TestManyLongFactors(t *testing.T) {
	c := trial{random: rand.New(rand.NewPCG(1, 1))}
	const n = 40
	middle, long := scalar(n, big.NewInt(1)), c.number(80)
	for i := range 10 {
		middle.rows[4*i][4*i] = long
	}
	for _, rows := range []int{n, n + 3} {
		a := c.filled(rows, n, 0).times(middle).times(c.filled(n, n, 0))
		if got := tableOf(integer.Hermite(ctx, a.matrix())); got.String() != a.hermite().String() {
			t.Errorf("the form of %d rows is wrong", rows)
		}
	}
	if missed := slices.DeleteFunc(trace.Unvisited(), func(name string) bool { return !strings.HasPrefix(name, "integer Hermite") }); len(missed) > 0 {
		t.Errorf("these cases were not reached: %q", missed)
	}
}

func TestKernelsAndSolutions(t *testing.T) {
	check(t, func(c trial) {
		a := c.table(8)
		c.same("the kernel", tableOf(integer.LeftKernel(ctx, a.matrix())), a.kernel(table{cols: a.cols}))
		b := c.rightSide(a)
		x, err := integer.SolveLeft(ctx, a.matrix(), b.matrix())
		if a.above(b).basis().String() == a.basis().String() {
			c.same("x·a", tableOf(x, err).times(a), b)
		} else if !errors.Is(err, matrix.ErrNoSolution) {
			c.Fatalf("a system with no solution gives %v", err)
		}
	})
}

func (c trial) rightSide(a table) table {
	if rapid.Bool().Draw(c.T, "solvable") {
		return c.filled(c.random.IntN(3), len(a.rows), 8).times(a)
	}
	return c.filled(1, a.cols, 0)
}

func TestResidues(t *testing.T) {
	check(t, func(c trial) {
		n, _ := new(big.Int).SetString(rapid.SampledFrom(strings.Fields("1 2 12 26 243 1024 4294967296 1000000016000000063 2305843009213693952 18446744073709551616 "+
			"340282366920938463463374607431768211455")).Draw(c.T, "modulus"), 10)
		z, a := families.Must(integer.Modulo(n)), c.table(5)
		m, multiples := len(a.rows), scalar(a.cols, n)
		kernel := tableOf(z.LeftKernel(ctx, a.matrix()))
		c.same("the kernel", kernel.above(scalar(m, n)).basis(), a.kernel(multiples))
		b := c.rightSide(a)
		x, err := z.SolveLeft(ctx, a.matrix(), b.matrix())
		if a.above(multiples).above(b).basis().String() == a.above(multiples).basis().String() {
			c.same("x·a", tableOf(x, err).times(a).modulo(n), b.modulo(n))
		} else if !errors.Is(err, matrix.ErrNoSolution) {
			c.Fatalf("a system with no solution gives %v", err)
		}
		if m != a.cols {
			return
		}
		d := a.minor(1<<m-1, 1<<m-1)
		c.same("the determinant", scalar(1, families.Must(z.Determinant(ctx, a.matrix()))), scalar(1, d).modulo(n))
		c.same("the cube", tableOf(z.Power(ctx, a.matrix(), big.NewInt(3))), a.times(a).times(a).modulo(n))
		value := families.Must(z.CharPoly(ctx, a.matrix())).Eval(big.NewRat(7, 1)).Num()
		shifted := build(m, m, func(i, j int) *big.Int { return new(big.Int).Sub(scalar(m, big.NewInt(7)).at(i, j), a.at(i, j)) })
		c.same("the characteristic polynomial at 7", scalar(1, value).modulo(n), scalar(1, shifted.minor(1<<m-1, 1<<m-1)).modulo(n))
		inverse, err := z.Power(ctx, a.matrix(), big.NewInt(-1))
		if common := new(big.Int).GCD(nil, nil, d, n); common.BitLen() == 1 {
			c.same("a⁻¹·a", tableOf(inverse, err).times(a).modulo(n), scalar(m, common).modulo(n))
		} else if !errors.Is(err, matrix.ErrSingular) || !strings.HasSuffix(err.Error(), " "+common.String()) {
			c.Fatalf("a matrix whose determinant shares %v with the modulus gives %v", common, err)
		}
	})
}

func TestFaults(t *testing.T) {
	half := families.Must(matrix.FromRows(field.Rationals{}, [][]*big.Rat{{big.NewRat(1, 1), big.NewRat(1, 2)}}))
	_, fraction := integer.Hermite(ctx, half)
	_, sparseFraction := integer.SparseCokernel(ctx, families.Must(sparse.FromDense(half)))
	_, noField := integer.Smith(ctx, nil)
	_, noModulus := integer.Residues{}.Inverse(ctx, half)
	_, negative := integer.Modulo(big.NewInt(-5))
	_, misfit := integer.SolveLeft(ctx, scalar(2, big.NewInt(1)).matrix(), scalar(3, big.NewInt(1)).matrix())
	for _, c := range [][2]error{
		{fraction, integer.ErrNotInteger}, {sparseFraction, integer.ErrNotInteger}, {noField, field.ErrNotField},
		{noModulus, integer.ErrModulus}, {negative, integer.ErrModulus}, {misfit, matrix.ErrShape},
	} {
		if !errors.Is(c[0], c[1]) {
			t.Errorf("the error is %v, and should be %v", c[0], c[1])
		}
	}
}
