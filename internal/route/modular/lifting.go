package modular

import (
	"math/big"
	"math/bits"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/algorithm/schur"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/modp"
	"github.com/popov/popov/internal/kernel/rns"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// byLifting is Dixon's method. After k steps, with digits X[i] from 0 to p-1,
//
//	B = (X[0] + X[1]·p + ... + X[k-1]·p^(k-1))·A + p^k·R.
//
// The next digit is R·A⁻¹ modulo p, and the next R is (R - X[k]·A)/p. So the entries of R never
// pass the larger of those of B and the column sums of A, and R is kept modulo a few other primes.
//
// No digit is false, so with enough of them reconstruct finds X, over a divisor of det A, and the certificate holds. That ends the loop.
func (s system) byLifting(p primes.Prime) []commonRow {
	defer s.f.Begin(byLifting, s.n).End()
	f := quietly(s.f)
	z, size := f.Integers(), s.ints.Len()-s.m*s.n
	p.Field = p.Field.In(f.Ctx)
	enough := 2*s.bits + s.normBits + 2*plausibleBits
	expectBits(s.f, enough)

	var others []primes.Prime
	for i, bits := 0, max(s.normBits, s.rightBits)+rns.SpareBits; bits > 0; i++ {
		if q := primes.Nth(f.Setup, i); q.P != p.P {
			q.Field = q.Field.In(f.Ctx)
			others, bits = append(others, q), bits-q.Bits()
		}
	}
	basis := rns.NewBasis(z, primes.Moduli(others))
	both, modP := rns.Residues(z, s.ints, basis.Primes), rns.Residues(z, s.ints, []*modp.Modulus{p.Modulus})
	defer scratch.Put(both.Data)
	defer scratch.Put(modP.Data)
	divide := s.divider(p, view.Of(modP.Data[:size]))
	var subtract []func(b, x view.Block)
	for i, q := range others {
		subtract = append(subtract, s.subtracter(q, view.Of(both.Row(i)[:size])))
	}
	residual, reduced := modP.Data[size:], memory.Make[uint64](s.m*s.n)
	asBlock := func(v []uint64) view.Block { return view.Of(v).Block(s.m, s.n) }

	x := &expansion{z: z, prime: new(big.Int).SetUint64(p.P)}
	for goal := s.normBits + 2*plausibleBits; ; {
		digit := memory.Make[uint64](s.m * s.n)
		divide(asBlock(digit), asBlock(residual))
		x.digits = append(x.digits, digit)
		if s.f.Did(perPrime); len(x.digits)*p.Bits() > goal {
			if rows := s.certified(x.ready()); rows != nil {
				return rows
			}
			if goal = len(x.digits) * p.Bits(); goal < enough {
				goal = min(2*goal, enough)
			} else {
				goal = grown(goal)
			}
		}
		for i, q := range others {
			copy(reduced, digit)
			q.ReduceVec(reduced)
			r := both.Row(i)[size:]
			subtract[i](asBlock(r), asBlock(reduced))
			q.Multiply(strided.Set, strided.Vector(r), strided.Vector([]uint64{q.Inv(q.Reduce(p.P))}), strided.Vector(r))
		}
		source := rns.NewSource(z, basis.Lift(both.ColRange(size, both.Cols), nil), p.Bits())
		source.Residues(strided.Vector(residual), p.Modulus)
		source.Release()
	}
}

// divider returns the function that sets x to b·A⁻¹. It takes over the entries of A modulo p.
func (s system) divider(p primes.Prime, entries view.Vec) func(x, b view.Block) {
	f := p.Field
	if s.transposed != nil {
		factors := schur.Of(f, f.SparseOn(s.transposed, entries))
		return func(x, b view.Block) { f.CopyBlock(x, factors.Solve(b)) }
	}
	a := entries.Block(s.n, s.n)
	f.CopyBlock(a, echelon.SolveIdentity(f, a).X)
	inverse := inStrips(p, entries, s.n, s.m)
	return func(x, b view.Block) { inverse.multiply(strided.Set, x, b) }
}

// subtracter returns the function that takes x·A from b. It takes over the entries of A modulo p.
func (s system) subtracter(p primes.Prime, entries view.Vec) func(b, x view.Block) {
	if f := p.Field; s.transposed != nil {
		transposed := arith.Sparse{Pattern: s.transposed, Values: entries}
		return func(b, x view.Block) { f.SubBlocks(b, b, f.Transposed(f.SparseProduct(transposed, f.Transposed(x)))) }
	}
	a := inStrips(p, entries, s.n, s.m)
	return func(b, x view.Block) { a.multiply(strided.Subtract, b, x) }
}

// An expansion is a list of numbers in base p.
type expansion struct {
	z      bigint.Ring
	prime  *big.Int
	digits [][]uint64 // digit k of each number

	powers  map[int]*big.Int
	divisor bigint.Divisor // p to the number of digits
	values  []*big.Int     // those that have been asked for
}

// ready prepares for the digits so far.
func (x *expansion) ready() *expansion {
	x.powers, x.values = map[int]*big.Int{1: x.prime}, memory.Make[*big.Int](len(x.digits[0]))
	x.divisor = x.z.Divisor(x.modulus(), x.modulus().BitLen())
	return x
}

func (x *expansion) modulus() *big.Int { return x.power(len(x.digits)) }

// power returns p^k. Once p to the number of digits has been found, so has every power that value needs.
func (x *expansion) power(k int) *big.Int {
	if x.powers[k] == nil {
		x.powers[k] = x.z.Mul(x.power(k/2), x.power(k-k/2))
	}
	return x.powers[k]
}

// value adds up the digits of number j, from up to but excluding to.
func (x *expansion) value(j, from, to int) *big.Int {
	const hornerDigits = 32
	if half := (to - from) / 2; to-from > hornerDigits {
		low, high := x.value(j, from, from+half), x.value(j, from+half, to)
		return low.Add(low, x.z.Mul(high, x.power(half)))
	}
	words, p := make([]uint64, 0, to-from), x.prime.Uint64()
	for k := to - 1; k >= from; k-- {
		carry := x.digits[k][j]
		for i, word := range words {
			high, low := bits.Mul64(word, p)
			words[i], carry = bits.Add64(low, carry, 0)
			carry += high
		}
		if carry > 0 {
			words = append(words, carry)
		}
	}
	return bigint.SetWords(new(big.Int), words)
}

func (x *expansion) times(factor *big.Int, from, to int) rns.Ints {
	m, products := x.modulus(), rns.NewInts(to-from)
	half := new(big.Int).Rsh(m, 1)
	products.Widen()
	x.z.Limits.Threads.For(to-from, float64(to-from)*float64(m.BitLen()), func(k int) {
		x.z.Step(0)
		value := &x.values[from+k]
		if *value == nil {
			*value = x.value(from+k, 0, len(x.digits))
		}
		product := x.divisor.Mod(x.z.Mul(*value, factor))
		if product.Cmp(half) > 0 {
			product.Sub(product, m)
		}
		products.Set(k, product)
	})
	return products
}
