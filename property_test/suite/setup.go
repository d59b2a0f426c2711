package suite

import (
	"math/rand/v2"
	"reflect"
	"strings"

	"pgregory.net/rapid"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/kernel/tuning"
	"github.com/popov/popov/internal/route"
)

func defaultSetup(t *rapid.T) simd.Setup {
	// The draw is the same on every machine, so that a seed gives the same cases.
	return min(rapid.SampledFrom([]simd.Tier{simd.Portable, simd.Vector, simd.AVX512F, simd.AVX512}).Draw(t, "tier"), simd.Active()).Setup()
}

// loweredSetup draws the minimal thresholds, or a mixture of those and the defaults.
func loweredSetup(t *rapid.T) simd.Setup {
	limits := tuning.Minimal
	switch rapid.SampledFrom([]string{"minimal", "linear steps", "mixed"}).Draw(t, "thresholds") {
	case "linear steps":
		limits.LinearStepDegree, limits.KrylovBatch, limits.EliminationLeaf, limits.MBasisOrder = 1000, 5, 3, 3
		limits.MostStairs = 0
	case "mixed":
		mixed, usual := reflect.ValueOf(&limits).Elem(), reflect.ValueOf(tuning.Default)
		for _, threshold := range reflect.VisibleFields(mixed.Type()) {
			if !threshold.Anonymous && rapid.Bool().Draw(t, threshold.Name) {
				mixed.FieldByIndex(threshold.Index).Set(usual.FieldByIndex(threshold.Index))
			}
		}
	}
	if rapid.IntRange(0, 3).Draw(t, "no modular route") == 3 {
		limits.MultimodularSize, limits.ModularPolySize = 1000, 1000
	}
	limits.LiftingPercent = rapid.SampledFrom([]int{0, 100, 1e9}).Draw(t, "LiftingPercent")
	limits.ResiduePercent = rapid.SampledFrom([]int{0, 100, 1e9}).Draw(t, "ResiduePercent")
	limits.VandermondePercent = rapid.SampledFrom([]int{0, 100}).Draw(t, "VandermondePercent")
	return simd.Setup{Tier: defaultSetup(t).Tier, Limits: &limits}
}

// A pace scales the sizes to what the oracles can do over a field.
type pace int

const (
	fast    pace = 4
	slow    pace = 2
	slowest pace = 1
)

// hasParameters reports whether f is made from a field of fractions. There the oracles take a gcd for each operation, so the sizes are halved again.
func hasParameters[E any](f field.Field[E]) bool {
	return strings.Contains(route.Of(f).Layout, "fractions")
}

// paceOf judges a field by how long its elements print after a few squarings, which is the same on every machine.
func paceOf[E any](f field.Field[E], sample func(*rand.Rand) E) pace {
	const samples, squarings, word, fewWords = 16, 8, 20, 100
	if hasParameters(f) {
		return slowest
	}
	random, longest := rand.New(rand.NewPCG(0, 0)), 0
	for range samples {
		x := sample(random)
		for range squarings {
			x = f.Mul(x, x)
		}
		longest = max(longest, len(f.Format(x)))
	}
	switch kind := reflect.TypeFor[E]().Kind(); {
	case longest <= word && reflect.Bool <= kind && kind <= reflect.Uintptr:
		return fast
	case longest <= fewWords:
		return slow
	}
	return slowest
}

// diluted draws a small integer in place of most samples, and of more for each parameter.
func diluted[E any](f field.Field[E], sample func(*rand.Rand) E) func(*rand.Rand) E {
	odds := 3 << len(route.Of(f).Names)
	return func(r *rand.Rand) E {
		if r.IntN(odds) == 0 {
			return sample(r)
		}
		return field.FromInt(f, r.Int64N(5)-2)
	}
}
