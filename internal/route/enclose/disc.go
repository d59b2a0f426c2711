package enclose

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/view"
)

// A Disc holds a number within Radius of Re + Im·i.
type Disc struct{ Re, Im, Radius *big.Rat }

func exact(scalar view.Vec) Disc {
	return Disc{view.Slice[rational.Number](scalar)[0].Rat(), new(big.Rat), new(big.Rat)}
}

// MostDigits bounds the number that may be asked for.
const MostDigits = 1_000_000

// RequireDigits stops the job unless there may be so many.
func RequireDigits(digits int) {
	if digits < 1 || digits > MostDigits {
		job.Failf("%w: the digits must be from 1 to %d, and are %d", memory.ErrLimit, MostDigits, digits)
	}
}

func powerOfTen(n int) *big.Rat {
	power := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(n, -n))), nil))
	if n < 0 {
		return power.Inv(power)
	}
	return power
}

// lastPlace is the power of ten of the last of so many digits of x, which is not zero.
func lastPlace(x *big.Rat, digits int) int {
	first := int(math.Floor(float64(x.Num().BitLen()-x.Denom().BitLen()-1) * math.Log10(2)))
	size := new(big.Rat).Abs(x)
	for size.Cmp(powerOfTen(first+1)) >= 0 {
		first++
	}
	if half := powerOfTen(first - digits + 1); digits > 0 && size.Add(size, half.Quo(half, big.NewRat(2, 1))).Cmp(powerOfTen(first+1)) >= 0 {
		first++ // it rounds up to the next power
	}
	return first - digits + 1
}

// Decimals writes the larger part with so many digits, and the other to the same place. The imaginary part has as many digits of its own, if
// the radius allows. No place is written that the radius leaves in doubt. So each is within one unit of its last place. A part that is exactly zero is "0".
func (d Disc) Decimals(digits int) (re, im string) {
	allows := func(place int) bool { return new(big.Rat).Add(d.Radius, d.Radius).Cmp(powerOfTen(place)) <= 0 }
	larger := d.Re
	if new(big.Rat).Abs(d.Im).Cmp(new(big.Rat).Abs(d.Re)) > 0 {
		larger = d.Im
	}
	if larger.Sign() == 0 && d.Radius.Sign() == 0 {
		return "0", "0"
	} else if larger.Sign() == 0 {
		larger = d.Radius
	}
	place := lastPlace(larger, digits)
	if !allows(place) {
		place = lastPlace(new(big.Rat).Add(d.Radius, d.Radius), 0)
	}
	if re = decimal(d.Re, place); d.Im.Sign() == 0 {
		return re, "0"
	} else if own := lastPlace(d.Im, digits); allows(own) {
		place = own
	}
	return re, decimal(d.Im, place)
}

// decimal rounds x to a multiple of 10^place. It takes an exponent if the last place is above the units, or the first far below. It is never "0".
func decimal(x *big.Rat, place int) string {
	const mostZeros = 5
	unit := powerOfTen(place)
	above, below := new(big.Int).Mul(x.Num(), unit.Denom()), new(big.Int).Mul(x.Denom(), unit.Num())
	n := above.Abs(above).Lsh(above, 1).Add(above, below).Quo(above, below.Lsh(below, 1))
	sign, digits := strings.Repeat("-", max(0, -x.Sign()*n.Sign())), n.String()
	switch whole := len(digits) + place; {
	case place > 0 || whole < -mostZeros || place == 0 && n.Sign() == 0:
		return fmt.Sprintf("%s%se%d", sign, strings.TrimSuffix(digits[:1]+"."+digits[1:], "."), whole-1)
	case whole <= 0:
		return sign + "0." + strings.Repeat("0", -whole) + digits
	default:
		return sign + strings.TrimSuffix(digits[:whole]+"."+digits[whole:], ".")
	}
}

// Require also stops it unless f is the rationals.
func Require(f *arith.Field, digits int) {
	if RequireDigits(digits); f.Family != builtin.Rationals {
		job.Failf("%w: digits are for the rationals, and this is over %s", errors.ErrUnsupported, f.Name)
	}
}
