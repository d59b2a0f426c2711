package property_test

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/popov/popov/field"
	"github.com/popov/popov/field/fieldtest"
	"github.com/popov/popov/internal/oracle"
	"github.com/popov/popov/internal/simd"
	"github.com/popov/popov/internal/trace"
	"github.com/popov/popov/internal/tuning"
)

var (
	long = flag.Bool("long", false, "run twenty times the cases, from a fresh seed")
	ctx  = context.Background()
)

func TestMain(m *testing.M) {
	flag.Parse()
	defaults := map[string]string{"rapid.checks": "50", "rapid.seed": "1", "rapid.nofailfile": "true"}
	if *long {
		defaults["rapid.checks"], defaults["rapid.seed"] = "1000", "0"
	}
	flag.Visit(func(given *flag.Flag) { delete(defaults, given.Name) })
	for name, value := range defaults {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	status := m.Run()
	everything := flag.Lookup("test.run").Value.String()+flag.Lookup("test.skip").Value.String()+flag.Lookup("test.list").Value.String() == ""
	if missed := trace.Unvisited(); status == 0 && everything && !testing.Short() && len(missed) > 0 {
		fmt.Printf("FAIL: no test reached these cases: %q\n", missed)
		status = 1
	}
	os.Exit(status)
}

func TestProperties(t *testing.T) {
	for _, s := range suites {
		t.Run(s.name, s.run)
	}
}

type suite struct {
	name string
	run  func(t *testing.T)
}

// A pace scales the sizes to what the oracles can do over a field.
type pace int

const (
	fast    pace = 4
	slow    pace = 2
	slowest pace = 1
)

// properties lists the methods that are run for every field.
func properties[E any]() map[string]func(*trial[E]) {
	return map[string]func(*trial[E]){
		"PolyArithmetic":   (*trial[E]).polyArithmetic,
		"PolyGCD":          (*trial[E]).polyGCD,
		"MatrixProduct":    (*trial[E]).matrixProduct,
		"PLUQ":             (*trial[E]).pluq,
		"LinearSystems":    (*trial[E]).linearSystems,
		"Triangular":       (*trial[E]).triangular,
		"CharPoly":         (*trial[E]).charPoly,
		"InvariantFactors": (*trial[E]).invariantFactors,
		"PolyMatrixMul":    (*trial[E]).polyMatrixProduct,
		"Predicates":       (*trial[E]).predicates,
		"Approximants":     (*trial[E]).approximants,
		"Kernels":          (*trial[E]).kernels,
		"RowBasis":         (*trial[E]).rowBasis,
		"PolySystems":      (*trial[E]).polySystems,
		"PaperForms":       (*trial[E]).paperForms,
		"Forms":            (*trial[E]).forms,
		"Smith":            (*trial[E]).smith,
		"Division":         (*trial[E]).division,
		"Relations":        (*trial[E]).relations,
		"Determinants":     (*trial[E]).determinants,
	}
}

func over[E any](p pace, build source[E]) suite {
	f, _ := build()
	name := fmt.Sprintf("%s in %T", f, f.Zero())
	return suite{name, func(t *testing.T) {
		var trials []trial[E]
		for _, tier := range simd.Tiers() {
			restore := simd.Use(tier)
			f, sample := build()
			restore()
			trials = append(trials, trial[E]{f: f, sample: sample, naive: oracle.Naive[E]{F: f}, pace: p})
			if p == fast || tier == simd.Active() {
				if err := fieldtest.Check(f, sample); err != nil {
					t.Fatalf("%s: %v", tier, err)
				}
			}
		}
		for name, property := range properties[E]() {
			t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
				tier := rapid.SampledFrom(simd.Tiers()).Draw(t, "tier")
				defer simd.Use(tier)()
				defer tuning.Use(thresholds(t))()
				c := trials[tier]
				c.T, c.random = t, rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
				property(&c)
				c.checkInputs()
			}))
		}
	}}
}

// thresholds draws the defaults, the minimal ones, or a mixture.
func thresholds(t *rapid.T) tuning.Thresholds {
	limits := tuning.Minimal
	switch rapid.SampledFrom([]string{"minimal", "default", "linear steps", "mixed"}).Draw(t, "thresholds") {
	case "default":
		return tuning.Default
	case "linear steps":
		limits.LinearStepDegree, limits.KrylovBatch, limits.EliminationLeaf, limits.MBasisOrder = 1000, 5, 3, 3
		limits.RepairDefect = 1000
	case "mixed":
		mixed, usual := reflect.ValueOf(&limits).Elem(), reflect.ValueOf(tuning.Default)
		for i := range mixed.NumField() {
			if rapid.Bool().Draw(t, mixed.Type().Field(i).Name) {
				mixed.Field(i).Set(usual.Field(i))
			}
		}
	}
	if rapid.Bool().Draw(t, "generic rationals") {
		limits.MultimodularSize = 1000
	}
	return limits
}

// A trial is one case of one property.
type trial[E any] struct {
	*rapid.T
	f      field.Field[E]
	sample func(*rand.Rand) E
	naive  oracle.Naive[E]
	pace   pace
	random *rand.Rand // fills in the entries, once rapid has chosen the structure
	inputs []func()   // each checks that an input is as it was
}

func (c *trial[E]) checkInputs() {
	for _, check := range c.inputs {
		check()
	}
}

func (c *trial[E]) require(holds bool, format string, args ...any) {
	c.Helper()
	if !holds {
		c.Fatalf(format, args...)
	}
}
