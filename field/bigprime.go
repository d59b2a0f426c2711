package field

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/popov/popov/internal/builtin"
)

// NewBigPrime returns GF(p) for a prime of any size. Its elements are the
// residues 0 to p-1.
//
// If p fails the Baillie-PSW test, which no composite is known to pass, the
// error wraps [ErrNotField]. Every inverse is checked besides.
func NewBigPrime(p *big.Int) (Field[*big.Int], error) {
	if p == nil || !p.ProbablyPrime(0) {
		return nil, fmt.Errorf("GF(%v) is %w: %v is not prime", p, ErrNotField, p)
	}
	p = new(big.Int).Set(p)
	return &bigPrime{builtin.NewMark(&builtin.Description{Family: builtin.BigPrime, Prime: p}), p, fmt.Sprintf("GF(%v)", p)}, nil
}

type bigPrime struct {
	builtin.Mark
	p    *big.Int
	name string
}

func (f *bigPrime) String() string         { return f.name }
func (f *bigPrime) Order() *big.Int        { return new(big.Int).Set(f.p) }
func (*bigPrime) Zero() *big.Int           { return new(big.Int) }
func (*bigPrime) One() *big.Int            { return big.NewInt(1) }
func (*bigPrime) Equal(a, b *big.Int) bool { return a.Cmp(b) == 0 }
func (*bigPrime) Format(a *big.Int) string { return a.String() }

func (f *bigPrime) reduce(x *big.Int) *big.Int { return new(big.Int).Mod(x, f.p) }
func (f *bigPrime) Mul(a, b *big.Int) *big.Int { return f.reduce(new(big.Int).Mul(a, b)) }
func (f *bigPrime) Neg(a *big.Int) *big.Int    { return f.Sub(f.Zero(), a) }

func (f *bigPrime) Add(a, b *big.Int) *big.Int {
	sum := new(big.Int).Add(a, b)
	if sum.Cmp(f.p) >= 0 {
		sum.Sub(sum, f.p)
	}
	return sum
}

func (f *bigPrime) Sub(a, b *big.Int) *big.Int {
	difference := new(big.Int).Sub(a, b)
	if difference.Sign() < 0 {
		difference.Add(difference, f.p)
	}
	return difference
}

func (f *bigPrime) Inv(a *big.Int) (*big.Int, error) {
	if inverse := new(big.Int).ModInverse(a, f.p); inverse != nil {
		return inverse, nil
	}
	return nil, fmt.Errorf("%v is %w in %s", a, ErrNotInvertible, f)
}

func (f *bigPrime) Validate(a *big.Int) error {
	if a == nil || a.Sign() < 0 || a.Cmp(f.p) >= 0 {
		return fmt.Errorf("%v is %w of %s, whose elements are the residues from 0 up", a, ErrNotElement, f)
	}
	return nil
}

func (f *bigPrime) FromRat(x *big.Rat) (*big.Int, error) { return quotient(f, x, f.reduce) }

// MulBlocks reduces once for each entry.
func (f *bigPrime) MulBlocks(mode Mode, c, a, b Block[*big.Int]) {
	var sum, term big.Int
	column := make([]*big.Int, b.Rows)
	for j := range b.Cols {
		for k := range column {
			column[k] = b.Data[k*b.Stride+j]
		}
		for i := range a.Rows {
			dot(&sum, &term, a.Data[i*a.Stride:][:a.Cols], column)
			entry := &c.Data[i*c.Stride+j]
			switch mode {
			case Set:
			case Add:
				sum.Add(*entry, &sum)
			case Subtract:
				sum.Sub(*entry, &sum)
			}
			*entry = f.reduce(&sum)
		}
	}
}

// MulPoly is Kronecker's substitution: one product of integers.
func (f *bigPrime) MulPoly(dst, a, b []*big.Int) {
	slot := 2*len(f.p.Bits()) + 1
	pack := func(coeffs []*big.Int) *big.Int {
		words := make([]big.Word, slot*len(coeffs))
		for i, x := range coeffs {
			copy(words[slot*i:], x.Bits())
		}
		return new(big.Int).SetBits(words)
	}
	words := new(big.Int).Mul(pack(a), pack(b)).Bits()
	for i := range dst {
		coeff := words[min(slot*i, len(words)):min(slot*(i+1), len(words))]
		dst[i] = f.reduce(new(big.Int).SetBits(slices.Clip(coeff)))
	}
}
