package main

import (
	"cmp"
	"context"
	"math/big"

	"github.com/popov/popov/det"
	"github.com/popov/popov/det/spectral"
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/matrix"
)

func constantRoutines[E any]() map[string]func(m families.Maker[E], a *matrix.Dense[E]) call {
	type maker = families.Maker[E]
	type dense = *matrix.Dense[E]
	form := func(routine func(context.Context, dense) (dense, dense, error)) func(maker, dense) call {
		return func(_ maker, a dense) call {
			return call{[]any{a}, func(ctx context.Context) ([]any, error) { return two(routine(ctx, a)) }}
		}
	}
	lower := func(m maker, a dense) dense {
		return a.Map(func(i, j int, x E) E { return []E{x, m.Field.One(), m.Field.Zero()}[1+cmp.Compare(j, i)] })
	}
	corner := func(m maker, a dense) dense { // so small that the time is not all in factoring integers
		first := ints.Range(0, 2)
		if finite, ok := m.Field.(field.Finite); ok {
			first = ints.Range(0, 128/finite.Order().BitLen())
		}
		return a.Submatrix(first, first).Add(must(matrix.Identity(m.Field, len(first))))
	}
	return map[string]func(maker, dense) call{
		"Determinant":        func(_ maker, a dense) call { return unary(matrix.Determinant, a) },
		"Rank":               func(_ maker, a dense) call { return unary(matrix.Rank, a) },
		"Factorize":          func(_ maker, a dense) call { return unary(matrix.Factorize, a) },
		"Inverse":            func(_ maker, a dense) call { return unary(matrix.Inverse, a) },
		"LeftKernel":         func(_ maker, a dense) call { return unary(matrix.LeftKernel, a) },
		"RightKernel":        func(_ maker, a dense) call { return unary(matrix.RightKernel, a) },
		"ReducedEchelon":     func(_ maker, a dense) call { return unary(matrix.ReducedEchelon, a) },
		"WeakPopovTransform": func(_ maker, a dense) call { return unary(matrix.WeakPopovTransform, a) },
		"SolveLeft":          func(m maker, a dense) call { return binary(matrix.SolveLeft, a, m.Random(8, a.Rows())) },
		"SolveRight":         func(m maker, a dense) call { return binary(matrix.SolveRight, a, m.Random(a.Rows(), 8)) },
		"SolveLower":         func(m maker, a dense) call { return binary(matrix.SolveLower, lower(m, a), a) },
		"SolveUpper":         func(m maker, a dense) call { return binary(matrix.SolveUpper, lower(m, a).Transpose(), a) },
		"CharPoly":           func(_ maker, a dense) call { return unary(det.CharPoly, a) },
		"MinPoly":            func(_ maker, a dense) call { return unary(det.MinPoly, a) },
		"InvariantFactors":   func(_ maker, a dense) call { return unary(det.InvariantFactors, a) },
		"Similar":            func(_ maker, a dense) call { return binary(det.Similar, a, a.Transpose()) },
		"Conjugator":         func(_ maker, a dense) call { return binary(spectral.Conjugator, a, a.Transpose()) },
		"Eigenvalues":        func(_ maker, a dense) call { return unary(spectral.Eigenvalues, a) },
		"Eigenspaces":        func(_ maker, a dense) call { return unary(spectral.Eigenspaces, a) },
		"Frobenius":          form(spectral.Frobenius),
		"Primary":            form(spectral.Primary),
		"Jordan":             form(spectral.Jordan),
		"Power":              func(_ maker, a dense) call { return binary(spectral.Power, a, big.NewInt(int64(a.Rows()-1))) },
		"Evaluate":           func(m maker, a dense) call { return binary(spectral.Evaluate, m.Uniform(1, 1, a.Rows()).At(0, 0), a) },
		"Order": func(m maker, a dense) call {
			return unary(func(ctx context.Context, a dense) (*big.Int, error) { return spectral.Order(ctx, a) }, corner(m, a))
		},
		"IsPrimitive": func(m maker, a dense) call {
			return unary(func(ctx context.Context, a dense) (bool, error) { return spectral.IsPrimitive(ctx, a) }, corner(m, a))
		},
		"Krylov": func(m maker, a dense) call {
			return ternary(spectral.Krylov, a, m.Random(3, a.Rows()), []int{1, a.Rows() / 4, a.Rows() / 2})
		},
	}
}

// constantSuspect has one size, whatever the degree.
func (g ground[E]) constantSuspect(c *chooser) suspect {
	n := 8 * g.size * max(1, 2/g.shorter)
	_, routine := choose(c, constantRoutines[E]())
	twinName, choices := c.name(), map[string]func(int) trial{}
	for _, family := range families.Names {
		choices[family] = func(int) trial {
			m := g.maker()
			return g.trial(routine(m, m.Square(family, n)))
		}
	}
	_, build := choose(c, choices)
	return suspect{c.name(), twinName, build, choices["random"], func(int) trial { return g.trial(unary(det.CharPoly, g.maker().Random(n, n))) }}
}
