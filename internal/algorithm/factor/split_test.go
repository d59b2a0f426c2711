package factor_test

import (
	"math/rand/v2"
	"testing"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/algorithm/factor"
	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/internal/fields/extension"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/ring"
)

// Over GF(2^k), a trial parts the roots 0 and r if the trace of w·r is 1, for a w that it draws. That is linear in r.
// So with k large, there is an r that any 300 fixed trials do not part from 0.
func TestRootsThatWereBuiltAgainstTheTrials(t *testing.T) {
	const k, trials = 310, 300
	seeded.SkipUnlessLong(t)
	public := job.Must(ring.NewFiniteField(2, k))
	f, source := route.Of(public), rand.New(rand.NewPCG(0, 0))
	bits := f.Store.(*extension.Store).Base
	draw := func(length int) view.Vec { // as the splitter does, for a quadratic
		drawn := f.New(2*length + 3)
		f.Draw(drawn, source)
		return drawn.At(length - 1)
	}
	// The traces of the powers of the generator are the coefficients of m'/m at infinity, for the modulus m.
	m := f.Store.(*extension.Store).Modulus.Poly
	traces := bits.Reversed(bits.Quo(bits.Shifted(bits.Derivative(m), 2*k), m), 2*k)
	conditions := bits.NewBlock(trials, k)
	var slope view.Vec
	for trial := range trials {
		if trial == 0 || trial%3 == 2 {
			slope = draw(2)
		}
		w := f.Scaled(draw(1), slope).Parts(k)
		bits.Copy(conditions.Row(trial), bits.MulWindow(bits.Reversed(w, k), traces, k-1, 2*k-1))
	}
	root := bits.Clone(echelon.Kernel(bits, echelon.Dependencies(bits, bits.Transposed(conditions)), k).Row(0)).Grouped(k)

	factors, err := job.Try(func() []factor.Power { return factor.Finite(f, f.MulPolys(f.X(), f.AddPolys(f.X(), root))) })
	if err != nil || len(factors) != 2 || !f.Equal(f.AddPolys(factors[0].Base, factors[1].Base), root) {
		t.Errorf("got %d factors, and %v", len(factors), err)
	}
}
