package property_test

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/popov/popov"
	"github.com/popov/popov/det"
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
)

type measuredJob = func(ctx context.Context) error

func jobsOver[E any](m families.Maker[E], n, size, degree int) map[string]measuredJob {
	a, repeated := m.Random(n, n), m.Square("repeated", n)
	reduced, tall := m.Uniform(size, size, degree), m.Uniform(size, size/2, degree)
	general, spread := m.Unimodular(size, degree/2).Mul(m.Uniform(size, size, degree/2)), ints.Map(size, func(j int) int { return j * degree })
	var u *polymatrix.Matrix[E]
	return map[string]measuredJob{
		"Rank":               func(ctx context.Context) error { return errorOf(matrix.Rank(ctx, a)) },
		"Factorize":          func(ctx context.Context) error { return errorOf(matrix.Factorize(ctx, a)) },
		"SolveRight":         func(ctx context.Context) error { return errorOf(matrix.SolveRight(ctx, a, a)) },
		"CharPoly":           func(ctx context.Context) error { return errorOf(det.CharPoly(ctx, a)) },
		"CharPoly, repeated": func(ctx context.Context) error { return errorOf(det.CharPoly(ctx, repeated)) },
		"MinPoly":            func(ctx context.Context) error { return errorOf(det.MinPoly(ctx, a)) },
		"Similar":            func(ctx context.Context) error { return errorOf(det.Similar(ctx, a, repeated)) },
		"Determinant":        func(ctx context.Context) error { return errorOf(det.DeterminantOfReduced(ctx, reduced)) },
		"Determinant, any":   func(ctx context.Context) error { return errorOf(det.Determinant(ctx, general)) },
		"KernelBasis":        func(ctx context.Context) error { return errorOf(normalform.KernelBasis(ctx, tall, nil)) },
		"ApproximantBasis": func(ctx context.Context) error {
			return errorOf(normalform.ApproximantBasis(ctx, tall, []int{2 * degree}, nil))
		},
		"TruncatedInverse": func(ctx context.Context) error { return errorOf(polymatrix.TruncatedInverse(ctx, reduced, 4*degree)) },
		"SolveLeft": func(ctx context.Context) error {
			return errorOf2(polymatrix.SolveLeft(ctx, reduced, reduced.SelectRows([]int{0}).Shift(-1)))
		},
		"Popov": func(ctx context.Context) error { return errorOf(normalform.Popov(ctx, general, nil)) },
		"Popov, transform": func(ctx context.Context) error {
			return errorOf(normalform.Popov(ctx, general, nil, normalform.WithTransform(&u)))
		},
		"Popov, spread shift": func(ctx context.Context) error { return errorOf(normalform.Popov(ctx, general, spread)) },
		"Hermite":             func(ctx context.Context) error { return errorOf(normalform.Hermite(ctx, reduced)) },
		"Smith":               func(ctx context.Context) error { return errorOf(normalform.Smith(ctx, general)) },
		"RelationBasis":       func(ctx context.Context) error { return errorOf(normalform.RelationBasis(ctx, general, reduced, nil)) },
	}
}

// The work is counted, not timed, so the fractions do not depend on the load of the machine.
func TestProgressIsSteady(t *testing.T) {
	check := func(name string, work measuredJob) {
		var reached, longestStep float64
		err := work(popov.WithProgress(ctx, func(done float64) { reached, longestStep = done, max(longestStep, done-reached) }))
		t.Logf("%s ends at %.2f, with steps up to %.2f", name, reached, longestStep)
		// The fraction is 0.99 once the work is three times its estimate.
		if err != nil || reached < 0.3 || reached > 0.99 || longestStep > 0.35 {
			t.Errorf("%s ends at %.3f, with steps up to %.2f, and gives %v", name, reached, longestStep, err)
		}
	}
	for name, work := range jobsOver(families.Prime(998244353), 600, 32, 64) {
		check(name+" modulo a prime", work)
	}
	for name, work := range jobsOver(families.Over(must(field.NewBinary[uint16](16, 0)), func(r *rand.Rand) uint16 { return uint16(r.Uint32()) }), 500, 16, 32) {
		check(name+" over GF(2^16)", work)
	}
	for name, work := range sparseJobs(families.Prime(65521), 3000) {
		check(name+" modulo a prime", work)
	}
	for _, name := range []string{"sparse.Determinant", "sparse.CharPoly"} { // the short solution is found long before its bound
		check(name+" over QQ", sparseJobs(families.Integers(), 200)[name])
	}
	integers := families.Integers()
	for _, a := range []*matrix.Dense[*big.Rat]{integers.Random(60, 60), integers.Square("repeated", 60)} {
		check("CharPoly over QQ", func(ctx context.Context) error { return errorOf(det.CharPoly(ctx, a)) })
		check("MinPoly over QQ", func(ctx context.Context) error { return errorOf(det.MinPoly(ctx, a)) })
	}
}
