package main

import (
	"cmp"
	"context"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/popov/popov/det"
	"github.com/popov/popov/det/spectral"
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

type (
	maker      = families.Maker[uint64]
	polyMatrix = polymatrix.Matrix[uint64]
	dense      = matrix.Dense[uint64]
)

const searchSize = 32

var searchFields = map[string]func() maker{
	"GF(2)":         func() maker { return families.Prime(2) },
	"GF(3)":         func() maker { return families.Prime(3) },
	"GF(998244353)": func() maker { return families.Prime(transformPrime) },
	"60 bits":       func() maker { return families.Prime(largePrime) },
	"GF(2^16)": func() maker {
		return families.Over(must(field.NewBinary[uint64](16, 0)), func(r *rand.Rand) uint64 { return r.Uint64N(1 << 16) })
	},
}

var searchShapes = map[string][2]int{
	"square": {searchSize, searchSize}, "tall": {2 * searchSize, searchSize}, "wide": {searchSize, 2 * searchSize},
	"one more row": {searchSize + 1, searchSize}, "one more column": {searchSize, searchSize + 1},
	"two columns": {2 * searchSize, 2}, "two rows": {2, 2 * searchSize},
}

// A polyRoutine runs on a, with a shift of the length that it asks for. If it needs other operands, m draws them before the clock starts.
type polyRoutine struct {
	isSquare bool
	prepare  func(m maker, a *polyMatrix, degree int, shift func(n int) []int) trial
}

func sizeOf(all ...*polyMatrix) (size int) {
	for _, a := range all {
		for at := range a.Rows() * a.Cols() {
			size += a.At(at/a.Cols(), at%a.Cols()).Degree() + 2
		}
	}
	return size
}

func sized(a *polyMatrix, err error) (int, error) { return sizeOf(a), err }

type polyFunc = func(context.Context, *polyMatrix) (*polyMatrix, error)

func plain(routine polyFunc) polyRoutine {
	return polyRoutine{prepare: func(_ maker, a *polyMatrix, _ int, _ func(int) []int) trial { return on(a, routine) }}
}

func on(a *polyMatrix, routine polyFunc, others ...*polyMatrix) trial {
	return trial{sizeOf(a) + sizeOf(others...), func(ctx context.Context) (int, error) { return sized(routine(ctx, a)) }}
}

func shifted(length func(*polyMatrix) int, routine func(context.Context, *polyMatrix, []int) (*polyMatrix, error)) polyRoutine {
	return polyRoutine{prepare: func(_ maker, a *polyMatrix, _ int, shift func(int) []int) trial {
		return on(a, func(ctx context.Context, a *polyMatrix) (*polyMatrix, error) {
			return routine(ctx, a, shift(length(a)))
		})
	}}
}

func approximants(routine func(context.Context, *polyMatrix, []int, []int) (*polyMatrix, error)) polyRoutine {
	return polyRoutine{prepare: func(_ maker, a *polyMatrix, degree int, shift func(int) []int) trial {
		orders := []int{degree * max(1, a.Rows()/a.Cols())}
		return on(a, func(ctx context.Context, a *polyMatrix) (*polyMatrix, error) {
			return routine(ctx, a, orders, shift(a.Rows()))
		})
	}}
}

// withOperand gives a routine a generic b of so many rows, or of as many as a has columns if that is 0.
func withOperand(isSquare bool, rows int, routine func(ctx context.Context, a, b *polyMatrix, shift []int) (*polyMatrix, error)) polyRoutine {
	return polyRoutine{isSquare, func(m maker, a *polyMatrix, degree int, shift func(int) []int) trial {
		b := m.Uniform(cmp.Or(rows, a.Cols()), a.Cols(), 2*degree)
		return on(a, func(ctx context.Context, a *polyMatrix) (*polyMatrix, error) {
			return routine(ctx, a, b, shift(b.Rows()))
		}, b)
	}}
}

func popovForm(ctx context.Context, a *polyMatrix, shift []int) (*polyMatrix, error) {
	return normalform.Popov(ctx, a, shift)
}

func weakPopovForm(ctx context.Context, a *polyMatrix, shift []int) (*polyMatrix, error) {
	return normalform.WeakPopov(ctx, a, shift)
}

var polyRoutines = map[string]polyRoutine{
	"Rank": plain(func(ctx context.Context, a *polyMatrix) (*polyMatrix, error) {
		_, err := polymatrix.Rank(ctx, a)
		return nil, err
	}),
	"RowBasis":           plain(polymatrix.RowBasis[uint64]),
	"Smith":              plain(normalform.Smith[uint64]),
	"Hermite":            plain(func(ctx context.Context, a *polyMatrix) (*polyMatrix, error) { return normalform.Hermite(ctx, a) }),
	"Popov":              shifted((*polyMatrix).Cols, popovForm),
	"WeakPopov":          shifted((*polyMatrix).Cols, weakPopovForm),
	"WeakPopovToPopov":   shifted((*polyMatrix).Cols, normalform.WeakPopovToPopov[uint64]),
	"ReducedToWeakPopov": shifted((*polyMatrix).Cols, normalform.ReducedToWeakPopov[uint64]),
	"KernelBasis":        shifted((*polyMatrix).Rows, polymatrix.KernelBasis[uint64]),
	"Popov KernelBasis":  shifted((*polyMatrix).Rows, normalform.KernelBasis[uint64]),

	"ApproximantBasis":       approximants(polymatrix.ApproximantBasis[uint64]),
	"Popov ApproximantBasis": approximants(normalform.ApproximantBasis[uint64]),

	"Mul": withOperand(false, 0, func(ctx context.Context, a, b *polyMatrix, _ []int) (*polyMatrix, error) {
		return polymatrix.UnbalancedMultiplication(ctx, a, b)
	}),
	"RelationBasis": withOperand(true, 0, func(ctx context.Context, a, b *polyMatrix, shift []int) (*polyMatrix, error) {
		return normalform.RelationBasis(ctx, b, a, shift)
	}),
	"SolveLeft": withOperand(true, 1, func(ctx context.Context, a, b *polyMatrix, _ []int) (*polyMatrix, error) {
		x, _, err := polymatrix.SolveLeft(ctx, a, b)
		return x, err
	}),
	"DivMod": withOperand(true, 0, func(ctx context.Context, a, b *polyMatrix, _ []int) (*polyMatrix, error) {
		q, r, err := normalform.DivMod(ctx, b, a)
		if err != nil {
			return nil, err
		}
		return q.Stack(r), nil
	}),
	"Determinant": {true, plain(func(ctx context.Context, a *polyMatrix) (*polyMatrix, error) {
		_, err := det.Determinant(ctx, a)
		return nil, err
	}).prepare},
	"TruncatedInverse": {true, func(_ maker, a *polyMatrix, degree int, _ func(int) []int) trial {
		return on(a, func(ctx context.Context, a *polyMatrix) (*polyMatrix, error) {
			return polymatrix.TruncatedInverse(ctx, a, 2*degree)
		})
	}},
	"InterpolantBasis": {false, func(m maker, a *polyMatrix, degree int, shift func(int) []int) trial {
		points := m.Random(1, degree*max(1, a.Rows()/a.Cols())).Row(0)
		return on(a, func(ctx context.Context, a *polyMatrix) (*polyMatrix, error) {
			return normalform.InterpolantBasis(ctx, a, [][]uint64{points}, shift(a.Rows()))
		})
	}},
}

func ignoring[T any](routine func(context.Context, *dense) (T, error)) func(context.Context, *dense) error {
	return func(ctx context.Context, a *dense) error {
		_, err := routine(ctx, a)
		return err
	}
}

var constantRoutines = map[string]func(context.Context, *dense) error{
	"CharPoly": ignoring(det.CharPoly[uint64]), "InvariantFactors": ignoring(det.InvariantFactors[uint64]),
	"Factorize": ignoring(matrix.Factorize[uint64]), "Inverse": ignoring(matrix.Inverse[uint64]), "Eigenvalues": ignoring(spectral.Eigenvalues[uint64]),
	"Frobenius": func(ctx context.Context, a *dense) error {
		_, _, err := spectral.Frobenius(ctx, a)
		return err
	},
	"Evaluate": ignoring(func(ctx context.Context, a *dense) (*dense, error) {
		return spectral.Evaluate(ctx, ring.Monomial(a.Field(), 10*a.Rows()), a)
	}),
}

func pick[T any](r *rand.Rand, choices map[string]T) (string, T) {
	name := slices.Sorted(maps.Keys(choices))[r.IntN(len(choices))]
	return name, choices[name]
}

func drawSuspect(r *rand.Rand) suspect {
	named := func(parts ...string) string { return strings.Join(parts, ", ") }
	fieldName, newMaker := pick(r, searchFields)
	if r.IntN(8) == 0 {
		name, routine := pick(r, constantRoutines)
		of := func(family string) func(int) trial {
			return func(int) trial {
				a := newMaker().Square(family, 16*searchSize)
				return trial{1, func(ctx context.Context) (int, error) { return 0, routine(ctx, a) }}
			}
		}
		family := families.Names[r.IntN(len(families.Names))]
		return suspect{named(name, fieldName, family), named(name, fieldName), of(family), of("random"), nil}
	}
	name, routine := pick(r, polyRoutines)
	shapeName, shape := pick(r, searchShapes)
	structure, _ := pick(r, families.Structures[uint64]())
	profile, _ := pick(r, families.Profiles)
	shift, _ := pick(r, families.Shifts)
	if routine.isSquare {
		shapeName, shape = "square", searchShapes["square"]
	}
	of := func(structure, profile, shift string) func(int) trial {
		return func(degree int) trial {
			m := newMaker()
			return routine.prepare(m, m.Structured(structure, profile, shape[0], shape[1], degree), degree, func(n int) []int {
				return ints.Map(n, func(j int) int { return families.Shifts[shift](j, n, degree) })
			})
		}
	}
	least := func(degree int) trial {
		a := newMaker().Uniform(searchSize, searchSize, degree*shape[0]*shape[1]/(searchSize*searchSize))
		return polyRoutines["Determinant"].prepare(newMaker(), a, degree, nil)
	}
	return suspect{named(name, fieldName, shapeName, structure, profile, shift), named(name, fieldName, shapeName), of(structure, profile, shift), of("dense", "uniform", "no shift"), least}
}
