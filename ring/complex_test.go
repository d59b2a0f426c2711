package ring_test

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/ring"
)

// A gaussian is a complex number with rational parts.
type gaussian struct{ re, im *big.Rat }

func rat(text string) *big.Rat {
	x, ok := new(big.Rat).SetString(text)
	if !ok {
		panic("no number: " + text)
	}
	return x
}

func (z gaussian) times(w gaussian) gaussian {
	mul := func(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
	return gaussian{new(big.Rat).Sub(mul(z.re, w.re), mul(z.im, w.im)), new(big.Rat).Add(mul(z.re, w.im), mul(z.im, w.re))}
}

func (z gaussian) norm() *big.Rat { return z.times(gaussian{z.re, new(big.Rat).Neg(z.im)}).re }

func (z gaussian) in(p ring.Poly[*big.Rat]) gaussian {
	value := gaussian{new(big.Rat), new(big.Rat)}
	for _, c := range slices.Backward(p.Coeffs()) {
		value = value.times(z)
		value.re.Add(value.re, c)
	}
	return value
}

// checkRoots checks the discs in exact arithmetic. Newton's step from each centre must be at most two radii, as it is near a simple root.
func checkRoots(t interface{ Errorf(string, ...any) }, p ring.Poly[*big.Rat], digits int) []ring.ComplexRoot {
	roots, total := families.Must(ring.ComplexRoots(context.Background(), p, digits)), 0
	for k, root := range roots {
		z, d := gaussian{root.Re, root.Im}, int64(root.Factor.Degree())
		total += root.Multiplicity
		reach := new(big.Rat).Mul(z.in(root.Factor.Derivative()).norm(), gaussian{root.Radius, new(big.Rat)}.norm())
		if z.in(root.Factor).norm().Cmp(reach.Mul(reach, big.NewRat(4, 1))) > 0 || (root.Radius.Sign() == 0) != (d == 1) {
			t.Errorf("root %d of %v is not in its disc", k, p)
		}
		for _, other := range roots[:k] {
			if gap := new(big.Rat).Add(root.Radius, other.Radius); (gaussian{new(big.Rat).Sub(z.re, other.Re), new(big.Rat).Sub(z.im, other.Im)}).norm().Cmp(gap.Mul(gap, gap)) <= 0 {
				t.Errorf("the discs of %v meet", p)
			}
		}
		re, im := root.Decimals(digits)
		for _, part := range []struct {
			text   string
			centre *big.Rat
		}{{re, root.Re}, {im, root.Im}} {
			mantissa, exponent, _ := strings.Cut(part.text, "e")
			_, decimals, _ := strings.Cut(mantissa, ".")
			unit := new(big.Rat).Mul(rat("1e"+cmp.Or(exponent, "0")), rat(fmt.Sprintf("1e-%d", len(decimals))))
			if gap := new(big.Rat).Sub(rat(part.text), part.centre); gap.Add(gap.Abs(gap), root.Radius).Cmp(unit) > 0 && part.text != "0" {
				t.Errorf("%s is not within its last place", part.text)
			}
		}
		if (im == "0") != (root.Im.Sign() == 0) {
			t.Errorf("%s + %s·i is not as real as its root", re, im)
		}
	}
	if total != p.Degree() {
		t.Errorf("%v has %d roots", p, total)
	}
	return roots
}

func TestComplexRootsOfDrawnPolynomials(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := ring.Monomial(field.Rationals{}, 0)
		for _, coeffs := range rapid.SliceOfN(rapid.SliceOfN(rapid.Int64(), 0, 5), 1, 3).Draw(t, "factors") {
			rats := []*big.Rat{}
			for _, c := range append(coeffs, rapid.Int64Range(1, 1000).Draw(t, "lead")) {
				rats = append(rats, big.NewRat(c, 1))
			}
			p = p.Mul(families.Must(ring.NewPoly(field.Rationals{}, rats...)))
		}
		checkRoots(t, p, rapid.IntRange(1, 60).Draw(t, "digits"))
	})
}

// Wilkinson's, Mignotte's, that of a perturbed Jordan block, and some with roots far apart or close together.
func TestComplexRootsOfHardPolynomials(t *testing.T) {
	wilkinson := "-x^19/2^23 + 1"
	for k := range 20 {
		wilkinson += fmt.Sprintf("*(x - %d)", k+1)
	}
	for _, c := range []struct {
		p           string
		reals       int
		first, last string
	}{
		{wilkinson, 10, "20.84690810 0", "1.000000000 0"},
		{"x^20 - 2*(10^10*x - 1)^2", 4, "13.42254905 0", "-13.42254905 0"},
		{"(x - 1)^12 - 2/10^120", 2, "1.000000000 0", "0.9999999999 0"},
		{"(10^200*x^2 + 1)*(x^2 - 10^400*x + 1)", 2, "1.000000000e400 0", "0e-109 -1.000000000e-100"},
		{"(x^2 + 1)^3*(x^2 + 4)*x", 1, "0e-9 2.000000000", "0e-9 -2.000000000"},
		{"(x^2 - 2)*(x^2 - 2 - 1/10^90)", 4, "1.414213562 0", "-1.414213562 0"},
	} {
		roots, reals := checkRoots(t, families.Must(ring.Parse(field.Rationals{}, c.p)), 10), 0
		for _, root := range roots {
			reals += 1 - root.Im.Sign()*root.Im.Sign()
		}
		text := func(root ring.ComplexRoot) string { re, im := root.Decimals(10); return re + " " + im }
		if first, last := text(roots[0]), text(roots[len(roots)-1]); reals != c.reals || first != c.first || last != c.last {
			t.Errorf("%s has %d real roots, and they run from %s to %s", c.p, reals, first, last)
		}
	}
}

func ExampleComplexRoots() {
	p, _ := ring.Parse(field.Rationals{}, "x^3 - 2")
	roots, _ := ring.ComplexRoots(context.Background(), p, 12)
	for _, root := range roots {
		fmt.Println(root.Decimals(12))
	}
	// Output:
	// 1.25992104989 0
	// -0.62996052495 1.09112363597
	// -0.62996052495 -1.09112363597
}
