package main

import (
	"maps"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/matrix/sparse"
	"github.com/popov/popov/normalform/integer"
)

// An integerMaker draws the kinds of integer matrices, with about so many rows.
type integerMaker struct {
	n      int
	random *rand.Rand
}

func (m integerMaker) build(rows, cols int, entry func(i, j int) *big.Int) *integer.Matrix {
	return must(matrix.FromFunc(field.Rationals{}, rows, cols, func(i, j int) *big.Rat { return new(big.Rat).SetInt(entry(i, j)) }))
}

func (m integerMaker) number(bits int) *big.Int {
	x := new(big.Int)
	for range bits {
		x.SetBit(x.Lsh(x, 1), 0, m.random.UintN(2))
	}
	return x.Mul(x, big.NewInt(1-2*m.random.Int64N(2)))
}

// where has drawn entries in some places.
func (m integerMaker) where(rows, cols, bits int, keep func(i, j int) bool) *integer.Matrix {
	return m.build(rows, cols, func(i, j int) *big.Int {
		if keep(i, j) {
			return m.number(bits)
		}
		return new(big.Int)
	})
}

func (m integerMaker) dense(rows, cols, bits int) *integer.Matrix {
	return m.where(rows, cols, bits, func(_, _ int) bool { return true })
}

func (m integerMaker) diagonal(entry func(i int) *big.Int) *integer.Matrix {
	return m.build(m.n, m.n, func(i, j int) *big.Int { return map[bool]*big.Int{true: entry(i), false: {}}[i == j] })
}

func (m integerMaker) unimodular() *integer.Matrix {
	one := must(matrix.Identity(field.Rationals{}, m.n))
	return one.Add(m.where(m.n, m.n, 1, func(i, j int) bool { return i > j })).Mul(one.Add(m.where(m.n, m.n, 1, func(i, j int) bool { return i < j })))
}

// withFactors hides a diagonal between unimodular matrices.
func (m integerMaker) withFactors(entry func(i int) *big.Int) *integer.Matrix {
	return m.unimodular().Mul(m.diagonal(entry)).Mul(m.unimodular())
}

func (m integerMaker) kinds() map[string]func() *integer.Matrix {
	n, long := m.n, m.number(100)
	power := func(base, exponent int, modulus *big.Int) *big.Int {
		return new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(exponent)), modulus)
	}
	some := func(every int) *integer.Matrix {
		return m.diagonal(func(i int) *big.Int { return map[bool]*big.Int{true: long, false: big.NewInt(1)}[i%every == 0] })
	}
	prime := big.NewInt(int64(n))
	for !prime.ProbablyPrime(0) {
		prime.Sub(prime, big.NewInt(1))
	}
	p, side := int(prime.Int64()), int(math.Sqrt(float64(n)))
	type result = *integer.Matrix
	return map[string]func() result{
		"unimodular":               m.unimodular,
		"factors 1 to n":           func() result { return m.withFactors(func(i int) *big.Int { return big.NewInt(int64(i + 1)) }) },
		"factors 2^i":              func() result { return m.withFactors(func(i int) *big.Int { return power(2, i, nil) }) },
		"half the factors long":    func() result { return m.dense(n, n, 2).Mul(some(2)).Mul(m.dense(n, n, 2)) },
		"a tenth of them long":     func() result { return m.dense(n, n, 2).Mul(some(10)).Mul(m.dense(n, n, 2)) },
		"tall, with long factors":  func() result { return m.dense(3*n/2, n, 2).Mul(some(2)).Mul(m.dense(n, n, 2)) },
		"tall, with a large index": func() result { return m.dense(3*n/2, n, 2).Mul(m.dense(n, n, 8)) },
		"a multiple":               func() result { return m.dense(n, n, 8).Scale(big.NewRat(720720, 1)) },
		"a long multiple":          func() result { return m.dense(n, n, 8).Scale(new(big.Rat).SetInt(long)) },
		"a Kronecker square":       func() result { return kronecker(m.dense(side, side, 8)) },
		"half rank":                func() result { return m.dense(n, n/2, 4).Mul(m.dense(n/2, n, 4)) },
		"rank n - 1":               func() result { return m.dense(n, n-1, 4).Mul(m.dense(n-1, n, 4)) },
		"triangular":               func() result { return m.where(n, n, 8, func(i, j int) bool { return i >= j }) },
		"banded":                   func() result { return m.where(n, n, 8, func(i, j int) bool { return max(i-j, j-i) <= 2 }) },
		"diagonal":                 func() result { return m.diagonal(func(int) *big.Int { return m.number(20) }) },
		"sparse":                   func() result { return m.where(n, n, 2, func(_, _ int) bool { return m.random.IntN(n) < 6 }) },
		"powers modulo a prime":    func() result { return m.build(p, p, func(i, j int) *big.Int { return power(i, j, prime) }) },
		"Vandermonde":              func() result { return m.build(n/3, n/3, func(i, j int) *big.Int { return power(i, j, nil) }) },
		"Hadamard": func() result {
			return m.build(128, 128, func(i, j int) *big.Int { return power(-1, bits.OnesCount(uint(i&j)), nil) })
		},
		"the Laplacian of a grid": func() result { return must(families.Integers().Grid(side).Dense()) },
		"the multiples of a prime": func() result {
			return m.dense(n/2, n, 30).Stack(m.diagonal(func(int) *big.Int { return big.NewInt(1<<31 - 1) }))
		},
	}
}

func kronecker(a *integer.Matrix) *integer.Matrix {
	n := a.Rows()
	return must(matrix.FromFunc(a.Field(), n*n, n*n, func(i, j int) *big.Rat { return new(big.Rat).Mul(a.At(i/n, j/n), a.At(i%n, j%n)) }))
}

// integerKinds sets each kind beside a dense random twin of its shape, whose entries have the average length of its nonzero ones.
func integerKinds() {
	m := integerMaker{200, rand.New(rand.NewPCG(*seed, 0))}
	header("Matrix", "Hermite, s", "over its twin's", "Smith, s", "over its twin's", "with multipliers, s", "over its twin's")
	kinds := m.kinds()
	for _, name := range slices.Sorted(maps.Keys(kinds)) {
		if !wanted(name) {
			continue
		}
		a, total, count := kinds[name](), 0, 0
		for e := range must(sparse.FromDense(a)).Entries() {
			total, count = total+e.Value.Num().BitLen(), count+1
		}
		twin, figures := m.dense(a.Rows(), a.Cols(), total/count+1), []float64(nil)
		for _, work := range []func(a *integer.Matrix){
			func(a *integer.Matrix) { must(integer.Hermite(ctx, a)) },
			func(a *integer.Matrix) { must(integer.Smith(ctx, a)) },
			func(a *integer.Matrix) { _, _, _, err := integer.SmithWithMultipliers(ctx, a); must(0, err) },
		} {
			time := best(0.1, func() { work(a) })
			figures = append(figures, time, time/best(0.1, func() { work(twin) }))
		}
		row(name, figures...)
	}
}
