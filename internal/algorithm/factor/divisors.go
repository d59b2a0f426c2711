package factor

import (
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/view"
)

// A Divisor is an elementary divisor: the power of an irreducible in the invariant factor of that index.
type Divisor struct {
	Power
	Factor int
}

// Divisors takes invariant factors, each dividing the next, and the irreducible factors of the last.
// It returns the divisors in the order of those, and then by falling exponent.
func Divisors(f *arith.Field, chain []view.Vec, irreducibles []Power) (divisors []Divisor) {
	drops := make([]view.Vec, len(chain))
	for i := 1; i < len(chain); i++ {
		drops[i] = f.Quo(chain[i], chain[i-1])
	}
	for _, power := range irreducibles {
		for i := len(chain) - 1; i >= 0 && power.Exponent > 0; i-- {
			divisors = append(divisors, Divisor{power, i})
			for drops[i].Len() >= power.Base.Len() {
				q, r := f.DivMod(drops[i], power.Base)
				if r.Len() > 0 {
					break
				}
				drops[i], power.Exponent = q, power.Exponent-1
			}
		}
	}
	return divisors
}

// Degree returns the degree of the whole power.
func (p Power) Degree() int { return (p.Base.Len() - 1) * p.Exponent }

// Expand multiplies it out.
func (p Power) Expand(f *arith.Field) view.Vec { return f.PolyPower(p.Base, p.Exponent) }

// Bases lists those of the powers.
func Bases(powers []Power) (bases []view.Vec) {
	for _, power := range powers {
		bases = append(bases, power.Base)
	}
	return bases
}
