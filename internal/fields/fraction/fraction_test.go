package fraction_test

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/seeded"
	"github.com/popov/popov/internal/check/unit"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/ring"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestStore(t *testing.T) {
	inner := job.Must(ring.NewFractions(field.Rationals{}, "s"))
	f := job.Must(ring.NewFractions(inner, "t"))
	texts := strings.Split("0; 1; -3/2; s; t; 1/t; (s + 1)/(2*s*t - 3); 1/2*s*t^2 - t; -s/(s - t)", "; ")
	parser := f.(field.Parser[ring.Fraction[ring.Fraction[*big.Rat]]])
	for _, text := range texts {
		if got := job.Must(parser.Parse(text)).String(); got != text {
			t.Errorf("%s prints as %s", text, got)
		}
	}
	unit.CheckStore(t, f, func(r *rand.Rand) ring.Fraction[ring.Fraction[*big.Rat]] {
		return job.Must(parser.Parse(texts[r.IntN(1+r.IntN(len(texts)))]))
	})
}
