package modular

import (
	"math/big"

	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/rns"
	"github.com/popov/popov/internal/run/trace"
)

// An approximation is a list of rational numbers, known modulo something.
type approximation interface {
	modulus() *big.Int
	// times returns the numbers from up to but excluding to, times factor, as the integers nearest zero.
	times(factor *big.Int, from, to int) rns.Ints
}

// A commonRow is some numbers as numerators over one positive denominator, not always the least.
type commonRow struct {
	numerators  rns.Ints
	denominator *big.Int
}

// plausibleBits is how far below the modulus a numerator must be before it is worth a proof.
const plausibleBits = 24

var freshDenominator = trace.Declare("reconstruction: a row that does not suit the denominator before it")

// reconstruct guesses the rows that start at the given places, with numerators and denominators more than spare+2 bits
// below the modulus. They are congruent to their denominators times the numbers. It returns nil if it finds none.
func reconstruct(z bigint.Ring, x approximation, starts []int, spare int) []commonRow {
	rows, most := make([]commonRow, len(starts)-1), x.modulus().BitLen()-spare-plausibleBits
	denominator, total := bigint.One, starts[len(rows)]
	// Most attempts come too early, and a few numbers show it.
	for _, at := range []int{total / 2, total - 1, total / 3} {
		if _, ok := reconstructRow(z, x, max(at, 0), min(at+1, total), denominator, most); !ok {
			return nil
		}
	}
	for i := range rows {
		var ok bool
		if rows[i], ok = reconstructRow(z, x, starts[i], starts[i+1], denominator, most); freshDenominator.If(!ok && !bigint.IsOne(denominator)) {
			rows[i], ok = reconstructRow(z, x, starts[i], starts[i+1], bigint.One, most)
		}
		if !ok {
			return nil
		}
		denominator = rows[i].denominator
	}
	return rows
}

// reconstructRow multiplies the denominator until the numerators have at most so many bits. Each round at least doubles it, so the loop ends.
//
// It succeeds once the modulus m is large enough, even with false residues. Let the numbers be a[j]/D, and let B be the product of the primes
// whose residues are false. Then B·D·x[j] ≡ B·a[j] modulo m. Suppose that the denominator divides B·D, with the quotient e.
// For any small combination y of the numerators, e·y is then congruent to a number n of bounded size. When n and e are far below √m,
// Fraction finds (n, e) up to a common factor, so its d divides e, and the test of size passes. And d = 1 only if y is short,
// which the first long numerator is not. So neither early exit is taken, and the denominator goes on dividing B·D.
func reconstructRow(z bigint.Ring, x approximation, from, to int, denominator *big.Int, most int) (row commonRow, ok bool) {
	m := x.modulus()
	for round := int64(0); denominator.BitLen() <= most; round++ {
		// The denominator of a weighted sum is nearly always that of all its terms.
		numerators, mixture, first := x.times(denominator, from, to), new(big.Int), -1
		for j := numerators.Len() - 1; j >= 0; j-- {
			if numerators.Bits(j) > most {
				first = j
				mixture.Add(mixture, z.Mul(numerators.At(j), big.NewInt(1+(int64(j)*int64(j)+round)%61)))
			}
		}
		if first < 0 {
			return commonRow{numerators, denominator}, true
		}
		n, d := z.Fraction(mixture, m, m.BitLen()/2)
		if bigint.IsOne(d) {
			n, d = z.Fraction(numerators.At(first), m, m.BitLen()/2)
		}
		if bigint.IsOne(d) || n.BitLen()+d.BitLen() > m.BitLen()-plausibleBits {
			break
		}
		denominator = z.Mul(denominator, d)
	}
	return row, false
}

// grown is the number of bits at which to try again.
func grown(bits int) int { return bits + bits/4 + 1 }
