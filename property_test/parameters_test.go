package property_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/popov/popov/det"
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/kernel/tuning"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/text/writer"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/ring"
)

// The routes for parameters do not depend on the element type, so these tests name their fields as towers of working ones.
type (
	element      = arith.Element
	elementField = field.Field[element]
)

func towerOver[E any](k field.Field[E], limits tuning.Thresholds, variables ...string) elementField {
	f := route.Of(route.Tuned(k, simd.Setup{Tier: simd.Active(), Limits: &limits}))
	for _, variable := range variables {
		f = route.NewFractions(f, variable)
	}
	return arith.Public[element](f)
}

func readOver(f elementField, text string) *matrix.Dense[element] {
	return must(matrix.Read(f, strings.NewReader(text)))
}

// agreeWithFractions hides awkward entries among the pivots of a matrix of any rank, and compares the route with elimination on fractions.
func agreeWithFractions(t *testing.T, build func(limits tuning.Thresholds) elementField, awkward ...string) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		limits, plain := rapid.SampledFrom([]tuning.Thresholds{tuning.Default, tuning.Minimal}).Draw(t, "thresholds"), tuning.Default
		limits.StrassenFloor = plain.StrassenFloor
		limits.MultimodularSize, plain.MultimodularSize = 1, 1000
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		draw := func(rows, cols int, entries ...string) string {
			return writer.Rows(rows, cols, func(int, int) string { return entries[random.IntN(len(entries))] })
		}
		n, rank := 2+random.IntN(2), 1+random.IntN(3)
		left, middle, right := draw(n, rank, "0", "1", "1", "-1"), draw(rank, rank, append(awkward, "0", "0", "1")...), draw(rank, n, "0", "1", "1")
		var said [2][]string
		for i, f := range []elementField{build(limits), build(plain)} {
			say := func(values ...any) { said[i] = append(said[i], fmt.Sprintln(values...)) }
			a, b := readOver(f, left).Mul(readOver(f, middle)).Mul(readOver(f, right)), readOver(f, middle)
			say(matrix.Rank(ctx, a))
			say(matrix.ReducedEchelon(ctx, a))
			say(matrix.SolveLeft(ctx, a, readOver(f, right)))
			say(matrix.Inverse(ctx, b))
			say(f.Format(must(matrix.Determinant(ctx, b))))
			say(det.CharPoly(ctx, b))
			say(det.InvariantFactors(ctx, a))
		}
		for k, want := range said[1] {
			if said[0][k] != want {
				t.Fatalf("for %s · %s · %s, answer %d is %.400s through points, and with fractions %.400s", left, middle, right, k, said[0][k], want)
			}
		}
	})
}

// t^67 - t is zero at every point that the first probe could take.
func TestRoutesAgreeWhereEveryPointIsBad(t *testing.T) {
	agreeWithFractions(t, func(limits tuning.Thresholds) elementField { return towerOver(must(field.NewPrime(67)), limits, "t") }, "t^67 - t", "t")
}

func TestRoutesAgreeAtPoles(t *testing.T) {
	agreeWithFractions(t, func(limits tuning.Thresholds) elementField { return towerOver(must(field.NewPrime(67)), limits, "t") }, "t^11 + 1", "1/(t^11 - 1)", "t/(t^6 - 1)")
}

func TestRoutesAgreeOverBinaryFractions(t *testing.T) {
	agreeWithFractions(t, func(limits tuning.Thresholds) elementField { return towerOver(must(field.NewPrime(2)), limits, "t") }, "t^256 + t", "t", "1/(t^2 + t)")
}

func TestRoutesAgreeWhereEveryPrimeIsBad(t *testing.T) {
	unlucky := firstPrimes(simd.Active(), 0, 6).String()
	agreeWithFractions(t, func(limits tuning.Thresholds) elementField { return towerOver(field.Rationals{}, limits, "t") }, unlucky, unlucky+"*t + 1", "t/"+unlucky, "1/t", "t")
}

func TestRoutesAgreeOnThreeParameters(t *testing.T) {
	agreeWithFractions(t, func(limits tuning.Thresholds) elementField {
		return towerOver(must(field.NewPrime(5)), limits, "s", "t", "u")
	}, "s", "t*u", "1/(s + u)")
}

func TestRoutesAgreeOnAParameterOverANumberField(t *testing.T) {
	k := must(ring.NewExtension(must(ring.Parse(field.Rationals{}, "3*x^2 - 5"))))
	agreeWithFractions(t, func(limits tuning.Thresholds) elementField { return towerOver(k, limits, "t") }, "a", "a*t + 1/2", "1/(t - a)")
}

// A product of known irreducibles is factored back into those.
func TestFactorsWithParameters(t *testing.T) {
	t.Parallel()
	qq, over := field.Rationals{}, func(p uint64, variables ...string) elementField {
		return towerOver(must(field.NewPrime(p)), tuning.Default, variables...)
	}
	extend := func(f elementField, modulus, name string) elementField {
		return arith.Public[element](route.NewExtension(route.Of(f), contents.Coeffs(must(ring.Parse(f, modulus))), name))
	}
	rationals, inT := towerOver(qq, tuning.Default), towerOver(qq, tuning.Default, "t")
	for _, c := range []struct {
		f       elementField
		factors string
	}{
		{inT, "x - 1/t; x^2 - t; x^2 - t; x^3 + ((t + 1)/(2*t - 1))*x + 7"},
		{inT, "x^4 + (-4*t - 2)*x^2 + 1"},
		{towerOver(qq, tuning.Default, "s", "t"), "x - s/t; x^2 - s*t; x^2 + s*x + t"},
		{over(2, "t"), "x + t; x + t; x + t; x^2 + t; x^4 + t*x^2 + t"},
		{over(2, "t"), "x; x + 1; x + t; x^2 + x + 1; x^4 + x + t"},
		{over(3, "t"), "x + 1; x^3 + 2*x + t; x^3 + t; x^3 + t"},
		{over(101, "t"), "x^10 + (t^9 + 100); x^5 + (100*t^5 + 100)"},
		{over(2, "s", "t"), "x + s; x + t; x^2 + s; x^2 + x + s*t"},
		{extend(rationals, "x^2 + 1", "a"), "x + a; x - a; x - a; x^2 - 2; x^2 + a"},
		{extend(rationals, "x^3 - 2", "a"), "x - a; x^2 + a*x + a^2"},
		{extend(extend(rationals, "x^2 - 2", "a"), "x^2 - 3", "b"), "x + a*b; x - a*b; x^2 - 5"},
		{extend(inT, "x^2 - t", "a"), "x + a; x - a; x^2 - a"},
	} {
		product, want, got := ring.Monomial(c.f, 0), strings.Split(c.factors, "; "), []string(nil)
		for _, text := range want {
			product = product.Mul(must(ring.Parse(c.f, text)))
		}
		for _, power := range must(ring.Factor(ctx, product)) {
			got = append(got, slices.Repeat([]string{power.Base.String()}, power.Exponent)...)
		}
		if slices.Sort(got); !slices.Equal(got, slices.Sorted(slices.Values(want))) {
			t.Errorf("over %s, the factors are %q, and should be %q", c.f, got, want)
		}
	}
}

func TestFractionsAsValues(t *testing.T) {
	qq := field.Rationals{}
	f := must(ring.NewFractions(qq, "t"))
	x := must(ring.NewFraction(f, rationalPolyOf("x^3 + x"), rationalPolyOf("2*x^2")))
	if got := fmt.Sprint(x, "; ", x.Numerator(), "; ", x.Denominator(), "; ", must(x.Eval(big.NewRat(2, 1)))); got != "(t^2 + 1)/(2*t); 1/2*x^2 + 1/2; x; 5/4" {
		t.Error(got)
	}
	back := f.Zero()
	if err := json.Unmarshal(must(json.Marshal(x)), &back); err != nil || !f.Equal(back, x) {
		t.Errorf("%v came back as %v, %v", x, back, err)
	}
	_, atPole := x.Eval(new(big.Rat))
	_, byZero := ring.NewFraction(f, rationalPolyOf("1"), rationalPolyOf("0"))
	_, taken := ring.NewFractions(f, "t")
	_, foreign := ring.NewPoly(must(ring.NewFractions(qq, "s")), x)
	for k, pair := range [][2]error{
		{atPole, field.ErrNotInvertible}, {byZero, field.ErrNotInvertible}, {taken, field.ErrNotField}, {foreign, field.ErrNotElement},
		{new(ring.Fraction[*big.Rat]).UnmarshalText([]byte("1")), field.ErrNotField}, {back.UnmarshalText([]byte("1/s")), matrix.ErrSyntax},
	} {
		if !errors.Is(pair[0], pair[1]) {
			t.Errorf("case %d gave %v", k, pair[0])
		}
	}
}

func TestAnAnswerThatCannotFitIsRefusedAtOnce(t *testing.T) {
	a := readOver(towerOver(field.Rationals{}, tuning.Default, "s", "t", "u"), "[[s^9000, t^9000], [u^9000, 1]]")
	if _, err := det.CharPoly(ctx, a); !errors.Is(err, matrix.ErrLimit) || !strings.Contains(err.Error(), "the answer takes") {
		t.Errorf("got %v", err)
	}
}
