package main

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/popov/popov/det"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/kernel/tuning"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
)

// polyInput is a matrix of polynomials, with what a routine needs to draw its other operands before the clock starts.
type polyInput[E any] struct {
	families.Maker[E]
	a         *polymatrix.Matrix[E]
	degree    int
	shiftName string
}

func (in polyInput[E]) shift(n int) []int {
	return ints.Map(n, func(j int) int { return families.Shifts[in.shiftName](j, n, in.degree) })
}

func (in polyInput[E]) rowShift() []int    { return in.shift(in.a.Rows()) }
func (in polyInput[E]) columnShift() []int { return in.shift(in.a.Cols()) }

// order is that at which a generic basis has the degree of a.
func (in polyInput[E]) order() int { return in.degree * max(1, in.a.Rows()/in.a.Cols()) }

// operand is generic, with the columns of a.
func (in polyInput[E]) operand(rows int) *polymatrix.Matrix[E] {
	return in.Uniform(rows, in.a.Cols(), 2*in.degree)
}

// spoiled returns the Popov form, with multiples of its lower rows added to the higher. Those stay so much below their shifted degrees.
// With 1, it is a weak Popov form. With 0, it is only reduced.
func (in polyInput[E]) spoiled(shift []int, below int) *polymatrix.Matrix[E] {
	form := must(normalform.Popov(ctx, in.a, shift))
	form = form.SelectRows(contents.Open(form).NonzeroRows())
	form = form.SelectRows(ints.Order(form.RowDegrees(shift)))
	degrees := form.RowDegrees(shift)
	return form.Add(in.Polynomial(form.Rows(), form.Rows(), func(i, j int) int {
		if gap := degrees[i] - degrees[j] - below; j < i && gap <= in.degree {
			return gap
		}
		return min(0, i-j-1)
	}).Mul(form))
}

// form calls a routine that has options.
func (in polyInput[E]) form(routine func(context.Context, *polymatrix.Matrix[E], []int, ...normalform.Option[E]) (*polymatrix.Matrix[E], error), withTransform bool) call {
	return call{[]any{in.a}, func(ctx context.Context) ([]any, error) {
		if !withTransform {
			return one(routine(ctx, in.a, in.columnShift()))
		}
		var u *polymatrix.Matrix[E]
		form, err := routine(ctx, in.a, in.columnShift(), normalform.WithTransform(&u))
		return two(form, u, err)
	}}
}

type polyRoutine[E any] func(in polyInput[E]) call

// squareOnly lists the routines that take no other shape.
var squareOnly = []string{"Determinant", "DeterminantOfReduced", "DeterminantOfWeakPopov", "TruncatedInverse", "SolveLeft", "SolveRight", "DivMod", "RelationBasis"}

func basisRoutines[E any]() map[string]polyRoutine[E] {
	type input = polyInput[E]
	return map[string]polyRoutine[E]{
		"Rank":              func(in input) call { return unary(polymatrix.Rank, in.a) },
		"RowBasis":          func(in input) call { return unary(polymatrix.RowBasis, in.a) },
		"KernelBasis":       func(in input) call { return binary(polymatrix.KernelBasis, in.a, in.rowShift()) },
		"Popov KernelBasis": func(in input) call { return binary(normalform.KernelBasis, in.a, in.rowShift()) },
		"KnownDegreeKernelBasis": func(in input) call {
			basis := must(normalform.KernelBasis(ctx, in.a, in.rowShift()))
			degrees := basis.Stack(must(polymatrix.Identity(in.Field, basis.Cols()))).ColumnDegrees(nil)
			known := binary(polymatrix.KnownDegreeKernelBasis, in.a, degrees)
			known.operands = append(known.operands, coefficients(basis.Rows()*ints.Sum(degrees))) // which the degrees ask for
			return known
		},
		"ApproximantBasis": func(in input) call {
			return ternary(polymatrix.ApproximantBasis, in.a, []int{in.order()}, in.rowShift())
		},
		"Popov ApproximantBasis": func(in input) call {
			return ternary(normalform.ApproximantBasis, in.a, []int{in.order()}, in.rowShift())
		},
		"InterpolantBasis": func(in input) call {
			return ternary(normalform.InterpolantBasis, in.a, [][]E{in.Random(1, in.order()).Row(0)}, in.rowShift())
		},
		"UnbalancedMultiplication": func(in input) call { return binary(polymatrix.UnbalancedMultiplication, in.a, in.operand(in.a.Cols())) },
		"TruncatedInverse":         func(in input) call { return binary(polymatrix.TruncatedInverse, in.a, 2*in.degree) },
		"SolveLeft":                func(in input) call { return withTwoResults(polymatrix.SolveLeft, in.a, in.operand(1)) },
		"SolveRight":               func(in input) call { return withTwoResults(polymatrix.SolveRight, in.a, in.operand(1).Transpose()) },
		"DivMod":                   func(in input) call { return withTwoResults(normalform.DivMod, in.operand(in.a.Rows()), in.a) },
		"Determinant":              func(in input) call { return unary(det.Determinant, in.a) },
		"DeterminantOfReduced":     func(in input) call { return unary(det.DeterminantOfReduced, in.spoiled(nil, 0)) },
		"DeterminantOfWeakPopov":   func(in input) call { return unary(det.DeterminantOfWeakPopov, in.spoiled(nil, 1)) },
	}
}

func withTwoResults[A, S, T any](routine func(context.Context, A, A) (S, T, error), a, b A) call {
	return call{[]any{a, b}, func(ctx context.Context) ([]any, error) { return two(routine(ctx, a, b)) }}
}

func formRoutines[E any]() map[string]polyRoutine[E] {
	type input = polyInput[E]
	hermite := func(ctx context.Context, a *polymatrix.Matrix[E], _ []int, options ...normalform.Option[E]) (*polymatrix.Matrix[E], error) {
		return normalform.Hermite(ctx, a, options...)
	}
	return map[string]polyRoutine[E]{
		"WeakPopov":             func(in input) call { return in.form(normalform.WeakPopov, false) },
		"Popov":                 func(in input) call { return in.form(normalform.Popov, false) },
		"Hermite":               func(in input) call { return in.form(hermite, false) },
		"Popov WithTransform":   func(in input) call { return in.form(normalform.Popov, true) },
		"Hermite WithTransform": func(in input) call { return in.form(hermite, true) },
		"WeakPopovToPopov": func(in input) call {
			return binary(normalform.WeakPopovToPopov, in.spoiled(in.columnShift(), 1), in.columnShift())
		},
		"ReducedToWeakPopov": func(in input) call {
			return binary(normalform.ReducedToWeakPopov, in.spoiled(in.columnShift(), 0), in.columnShift())
		},
		"RelationBasis": func(in input) call {
			return ternary(normalform.RelationBasis, in.operand(in.a.Rows()), in.a, in.rowShift())
		},
		"Smith": func(in input) call { return unary(normalform.Smith, in.a) },
		"SmithWithMultipliers": func(in input) call {
			return call{[]any{in.a}, func(ctx context.Context) ([]any, error) {
				form, left, right, err := normalform.SmithWithMultipliers(ctx, in.a)
				return []any{form, left, right}, err
			}}
		},
	}
}

// polySuspect takes the routine whose generic cost is the least that a twin counts for.
func (g ground[E]) polySuspect(routines map[string]polyRoutine[E], yardstick string) func(*chooser) suspect {
	return func(c *chooser) suspect {
		n := g.size
		shapes := map[string][2]int{
			"square": {n, n}, "tall": {2 * n, n}, "wide": {n, 2 * n}, "one more row": {n + 1, n}, "one more column": {n, n + 1}, "two columns": {2 * n, 2}, "two rows": {2, 2 * n},
		}
		name, routine := choose(c, routines)
		if slices.Contains(squareOnly, name) {
			shapes = map[string][2]int{"square": {n, n}}
		}
		if strings.HasSuffix(name, "ToPopov") || strings.HasSuffix(name, "ToWeakPopov") { // whose input has independent rows
			maps.DeleteFunc(shapes, func(_ string, shape [2]int) bool { return shape[0] > shape[1] })
		}
		_, shape := choose(c, shapes)
		twinName := c.name()
		of := func(structure, profile, shift string) func(int) trial {
			return func(degree int) trial {
				m, degree := g.maker(), max(1, degree/g.shorter)
				return g.trial(routine(polyInput[E]{m, m.Structured(structure, profile, shape[0], shape[1], degree), degree, shift}))
			}
		}
		least := func(degree int) trial {
			limits := *simd.Active().Setup().Limits
			limits.EvaluationPercent = tuning.Minimal.EvaluationPercent // which few fields and routines have
			m := g.maker().With(&limits)
			return g.trial(routines[yardstick](polyInput[E]{m, m.Uniform(n, n, degree*shape[0]*shape[1]/(n*n*g.shorter)), degree, "no shift"}))
		}
		structure, _ := choose(c, families.Structures[E]())
		profile, _ := choose(c, families.Profiles)
		shift, _ := choose(c, families.Shifts)
		return suspect{c.name(), twinName, of(structure, profile, shift), of("dense", "uniform", "no shift"), least}
	}
}
