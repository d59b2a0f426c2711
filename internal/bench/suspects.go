package main

import (
	"context"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/popov/popov/det/spectral"
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// A trial is a routine with its input at one scale. It returns a way to measure its output, once the clock has stopped.
type trial struct {
	size int // of the input: its entries, and the lengths of their coefficients
	run  func(ctx context.Context) (size func() int, err error)
}

// A suspect is a case that may be slow, with its generic twin: the same routine, field and shape, with dense entries of one degree and no shift.
type suspect struct {
	name, twinName string
	build, twin    func(degree int) trial
	// least is other generic work of that size. A twin that is faster has been answered from a part of its input, such as the leading terms.
	least func(degree int) trial
}

// A chooser draws the traits of a case, except those that it was given by name.
type chooser struct {
	*rand.Rand
	given, chosen []string
}

func choose[T any](c *chooser, choices map[string]T) (string, T) {
	names := slices.Sorted(maps.Keys(choices))
	name := names[c.IntN(len(names))]
	if at := slices.IndexFunc(names, func(name string) bool { return slices.Contains(c.given, name) }); at >= 0 {
		name = names[at]
	}
	c.chosen = append(c.chosen, name)
	return name, choices[name]
}

func (c *chooser) name() string { return strings.Join(c.chosen, ", ") }

// A ground is a field, with the scale of the cases over it.
type ground[E any] struct {
	maker  func() families.Maker[E]
	length func(x E) int // in words, or for a rational in bytes
	// size is the dimension of a polynomial matrix. The degrees are divided by shorter.
	size, shorter int
}

func wordPrime(p uint64) ground[uint64] {
	return wordField(func() families.Maker[uint64] { return families.Prime(p) })
}

func wordField(maker func() families.Maker[uint64]) ground[uint64] {
	return ground[uint64]{maker, func(uint64) int { return 1 }, 32, 1}
}

var searchFields = map[string]func(*chooser) suspect{
	"GF(2)": wordPrime(2).draw, "GF(3)": wordPrime(3).draw, "GF(998244353)": wordPrime(transformPrime).draw, "60 bits": wordPrime(largePrime).draw,
	"GF(2^16)": wordField(func() families.Maker[uint64] {
		return families.Over(must(field.NewBinary[uint64](16, 0)), func(r *rand.Rand) uint64 { return r.Uint64N(1 << 16) })
	}).draw,
	"QQ": ground[*big.Rat]{families.Integers, func(x *big.Rat) int { return (x.Num().BitLen() + x.Denom().BitLen() + 7) / 8 }, 8, 8}.draw,
}

func (g ground[E]) draw(c *chooser) suspect {
	_, draw := choose(c, map[string]func(*chooser) suspect{
		"bases": g.polySuspect(basisRoutines[E](), "Determinant"), "forms": g.polySuspect(formRoutines[E](), "Hermite"),
		"constants": g.constantSuspect, "polynomials": g.ringSuspect,
	})
	return draw(c)
}

// drawSuspect returns case number k, if it has all the given traits.
func drawSuspect(k int, given []string) (s suspect, hasAll bool) {
	c := &chooser{Rand: rand.New(rand.NewPCG(*seed, uint64(k))), given: given}
	_, draw := choose(c, searchFields)
	s = draw(c)
	return s, !slices.ContainsFunc(given, func(name string) bool { return !slices.Contains(c.chosen, name) })
}

// coefficients stands for an operand of that size.
type coefficients int

// sizeOf measures polynomials, matrices of either kind and lists of them. Anything else is too small to count.
func (g ground[E]) sizeOf(values ...any) (size int) {
	for _, value := range values {
		switch value := value.(type) {
		case coefficients:
			size += int(value)
		case ring.Poly[E]:
			for _, x := range value.Coeffs() {
				size += g.length(x)
			}
			size++
		case []ring.Poly[E]:
			for _, p := range value {
				size += g.sizeOf(p)
			}
		case *polymatrix.Matrix[E]:
			for i := range value.Rows() {
				size += g.sizeOf(value.Row(i))
			}
		case *matrix.Dense[E]:
			for at := range value.Rows() * value.Cols() {
				size += g.length(value.At(at/value.Cols(), at%value.Cols()))
			}
		case []spectral.Eigenspace[E]:
			for _, space := range value {
				size += g.sizeOf(space.Basis)
			}
		}
	}
	return size
}

// A call is a routine with its operands. It returns its results.
type call struct {
	operands []any
	run      func(ctx context.Context) ([]any, error)
}

func (g ground[E]) trial(c call) trial {
	return trial{g.sizeOf(c.operands...), func(ctx context.Context) (func() int, error) {
		results, err := c.run(ctx)
		return func() int { return g.sizeOf(results...) }, err
	}}
}

func one[T any](result T, err error) ([]any, error)             { return []any{result}, err }
func two[S, T any](first S, second T, err error) ([]any, error) { return []any{first, second}, err }

func unary[A, T any](routine func(context.Context, A) (T, error), a A) call {
	return call{[]any{a}, func(ctx context.Context) ([]any, error) { return one(routine(ctx, a)) }}
}

func binary[A, B, T any](routine func(context.Context, A, B) (T, error), a A, b B) call {
	return call{[]any{a, b}, func(ctx context.Context) ([]any, error) { return one(routine(ctx, a, b)) }}
}

func ternary[A, B, C, T any](routine func(context.Context, A, B, C) (T, error), a A, b B, c C) call {
	return call{[]any{a, b, c}, func(ctx context.Context) ([]any, error) { return one(routine(ctx, a, b, c)) }}
}
