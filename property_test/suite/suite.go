// Package suite tests the whole library over a field of yours:
//
//	func TestField(t *testing.T) {
//		suite.Run(t, Fermat{}, func(r *rand.Rand) int { return r.IntN(257) })
//	}
//
// Each property is drawn by rapid, and checked against naive oracles that use only the
// field's required methods. Rapid's flags apply: -rapid.checks sets the number of cases,
// and -rapid.seed repeats a run. No other package of the library imports rapid.
package suite

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/popov/popov/field"
	"github.com/popov/popov/field/fieldtest"
	"github.com/popov/popov/internal/check/oracle"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/route"
)

// Run checks f with [fieldtest.Check], in the subtest Field, and then runs every property of the library over it.
// It fails if f has a fast method that the library cannot reach. sample returns an element drawn with r.
//
// Each property is a subtest, such as CharPoly, with two of its own: "default" has the library's
// thresholds, and "lowered" has some or all so low that small cases reach the methods for large ones.
// Run changes nothing global, so it is safe beside parallel tests.
func Run[E any](t *testing.T, f field.Field[E], sample func(r *rand.Rand) E) {
	t.Helper()
	if f == nil || sample == nil {
		t.Fatal("suite.Run needs a field and a way to sample it, and one is nil")
	}
	isField := t.Run("Field", func(t *testing.T) {
		methods := fieldtest.FindMethods(f)
		if t.Log(methods); len(methods.Lost) > 0 {
			t.Error("the library cannot reach every method that was meant for it")
		}
		if err := fieldtest.Check(f, sample); err != nil {
			t.Error(err)
		}
	})
	if !isField {
		return // the oracles need a field too, and may not end without one
	}
	pace, order := paceOf(f, sample), (*big.Int)(nil)
	if finite := route.Of(f).Finite; finite != nil {
		order = finite.Order()
	}
	for _, property := range properties[E]() {
		if property.name == "Approximants" && hasParameters(f) { // from here on, the bases and forms would swell
			sample = diluted(f, sample)
		}
		check := func(draw func(*rapid.T) simd.Setup) func(*testing.T) {
			return rapid.MakeCheck(func(t *rapid.T) {
				c := trial[E]{t: t, f: route.Tuned(f, draw(t)), sample: sample, naive: oracle.Naive[E]{F: f}, pace: pace, order: order}
				c.random = rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
				property.check(&c)
				c.checkInputs()
			})
		}
		t.Run(property.name, func(t *testing.T) {
			t.Run("default", check(defaultSetup))
			t.Run("lowered", check(loweredSetup))
		})
	}
}

type property[E any] struct {
	name  string
	check func(*trial[E])
}

func properties[E any]() []property[E] {
	return []property[E]{
		{"PolyArithmetic", (*trial[E]).polyArithmetic},
		{"PolyGCD", (*trial[E]).polyGCD},
		{"PolyTools", (*trial[E]).polyTools},
		{"Factors", (*trial[E]).factors},
		{"MatrixParts", (*trial[E]).matrixParts},
		{"MatrixProduct", (*trial[E]).matrixProduct},
		{"LongSums", (*trial[E]).longSums},
		{"PLUQ", (*trial[E]).pluq},
		{"LinearSystems", (*trial[E]).linearSystems},
		{"Triangular", (*trial[E]).triangular},
		{"CharPoly", (*trial[E]).charPoly},
		{"InvariantFactors", (*trial[E]).invariantFactors},
		{"Frobenius", (*trial[E]).frobenius},
		{"Eigen", (*trial[E]).eigen},
		{"Powers", (*trial[E]).powers},
		{"Orders", (*trial[E]).orders},
		{"Logarithms", (*trial[E]).logarithms},
		{"Splitting", (*trial[E]).splitting},
		{"SparseParts", (*trial[E]).sparseParts},
		{"SparseElimination", (*trial[E]).sparseElimination},
		{"SparseSpectra", (*trial[E]).sparseSpectra},
		{"PolyMatrixParts", (*trial[E]).polyMatrixParts},
		{"PolyMatrixMul", (*trial[E]).polyMatrixProduct},
		{"Predicates", (*trial[E]).predicates},
		{"Approximants", (*trial[E]).approximants},
		{"Kernels", (*trial[E]).kernels},
		{"RowBasis", (*trial[E]).rowBasis},
		{"PolySystems", (*trial[E]).polySystems},
		{"PaperForms", (*trial[E]).paperForms},
		{"Forms", (*trial[E]).forms},
		{"Smith", (*trial[E]).smith},
		{"Division", (*trial[E]).division},
		{"Relations", (*trial[E]).relations},
		{"Determinants", (*trial[E]).determinants},
		{"AsPublished", (*trial[E]).published},
	}
}
