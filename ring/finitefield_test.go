package ring_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/popov/popov/field"
	"github.com/popov/popov/ring"
)

// Stored elements depend on these moduli, so they may never change.
func TestFiniteFieldModuli(t *testing.T) {
	for _, c := range []struct {
		p       uint64
		k       int
		modulus string
	}{
		{2, 1, "a + 1"},
		{2, 8, "a^8 + a^4 + a^3 + a^2 + 1"},
		{7, 1, "a + 4"},
		{3, 5, "a^5 + 2*a + 1"},
		{3, 12, "a^12 + a^6 + a^5 + a^4 + a^2 + 2"},
		{5, 6, "a^6 + a^4 + 4*a^3 + a^2 + 2"},
		{1021, 2, "a^2 + 1020*a + 10"},
		// These are beyond the Conway polynomials.
		{2, 65, "a^65 + a^4 + a^3 + a + 1"},
		{3, 13, "a^13 + a^4 + a^2 + 1"},
		{1031, 2, "a^2 + 1"},
		{2013265921, 4, "a^4 + a^2 + a + 1"},
	} {
		f, err := ring.NewFiniteField(c.p, c.k)
		if want := fmt.Sprintf("GF(%d)[a]/(%s)", c.p, c.modulus); err != nil || f.String() != want {
			t.Errorf("got %v, %v, want %s", f, err, want)
		}
	}
	for _, c := range [][2]int{{4, 2}, {1, 1}, {0, 3}, {3, 0}, {3, -1}} {
		if f, err := ring.NewFiniteField(uint64(c[0]), c[1]); !errors.Is(err, field.ErrNotField) {
			t.Errorf("GF(%d^%d) gave %v, %v", c[0], c[1], f, err)
		}
	}
}

func TestExtensionsCheckTheirModulus(t *testing.T) {
	for _, c := range []struct {
		p           uint64
		modulus     string
		irreducible bool
	}{
		{2, "x^1279 + x^216 + 1", true},
		{2, "x^1279 + x^215 + 1", false},
		{2, "(x^127 + x + 1)*(x^127 + x^7 + 1)", false},
		{2, "(x^2 + x + 1)*(x^3 + x + 1)*(x + 1)", false}, // it divides x^64 - x, as an irreducible one does
		{3, "(x^2 + 1)^2", false},
		{1<<61 - 1, "x^2 + 1", true},
	} {
		base, _ := field.NewPrime(c.p)
		modulus, err := ring.Parse(base, c.modulus)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := ring.NewExtension(modulus); c.irreducible && err != nil || !c.irreducible && !errors.Is(err, field.ErrNotField) {
			t.Errorf("%s modulo %d gave %v", c.modulus, c.p, err)
		}
	}
}
