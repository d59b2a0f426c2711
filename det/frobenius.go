package det

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/multimod"
	"github.com/popov/popov/internal/strided"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/ring"
)

// InvariantFactors returns the invariant factors of m other than 1, each dividing
// the next. Their companion matrices are the blocks of its Frobenius form.
func InvariantFactors[E any](ctx context.Context, m *matrix.Dense[E]) ([]ring.Poly[E], error) {
	return job.Run(ctx, func() []ring.Poly[E] {
		entries := squareEntries(m)
		if multimod.Suits(m.Field(), m.Rows()) {
			return any(rationalInvariantFactors(ctx, any(entries).(strided.Block[*big.Rat]))).([]ring.Poly[E])
		}
		return invariantFactors(ctx, m.Field(), entries)
	})
}

// MinPoly returns the minimal polynomial of m. That of the 0×0 matrix is 1.
func MinPoly[E any](ctx context.Context, m *matrix.Dense[E]) (ring.Poly[E], error) {
	return job.Run(ctx, func() ring.Poly[E] {
		if factors := job.Must(InvariantFactors(ctx, m)); len(factors) > 0 {
			return factors[len(factors)-1]
		}
		return ring.Monomial(m.Field(), 0)
	})
}

// Similar reports whether b = p·a·p⁻¹ for some p. Square matrices of different sizes are not similar.
func Similar[E any](ctx context.Context, a, b *matrix.Dense[E]) (bool, error) {
	return job.Run(ctx, func() bool {
		job.Require(arith.SameField(a.Field(), b.Field()))
		return squareEntries(a).Rows == squareEntries(b).Rows && slices.EqualFunc(
			job.Must(InvariantFactors(job.Part(ctx, 0, 0.5), a)),
			job.Must(InvariantFactors(job.Part(ctx, 0.5, 1), b)), ring.Poly[E].Equal)
	})
}

// invariantFactors takes the Smith form of a small presentation of the module of xI - m.
func invariantFactors[E any](ctx context.Context, f field.Field[E], m strided.Block[E]) []ring.Poly[E] {
	const fewGenerators = 16
	a := characteristic(arith.New(ctx, f), m)
	// A step that leaves no quotient presents the same module with half the generators.
	for done := 0.0; a.size() > fewGenerators && methodFor(a.Ops, a.size(), a.degree()) != byKrylov; done = (0.7 + done) / 2 {
		b, quotient := a.step(job.Part(ctx, done, (0.7+done)/2))
		if quotient.release(); quotient.size() > 0 {
			b.release()
			break
		}
		a.release()
		a = b
	}
	defer a.release()
	smith := job.Must(normalform.Smith(job.Part(ctx, 0.7, 1), a.spin(scatteredVectors(f)).hermite()))
	var factors []ring.Poly[E]
	for i := range smith.Rows() {
		if factor := smith.At(i, i); factor.Degree() > 0 {
			factors = append(factors, factor)
		}
	}
	return factors
}

// scatteredVectors proposes a fixed sequence of dense vectors. Any vectors give the same
// result; these tend to have the invariant factors for their orders, and so leave the Smith form little to do.
func scatteredVectors[E any](f field.Field[E]) func(v []E) {
	source, values := rand.New(rand.NewPCG(0, 0)), int64(1)<<32
	if finite, ok := f.(field.Finite); !ok {
		values = 16 // small numbers keep the entries short
	} else if order := finite.Order(); order.IsInt64() {
		values = min(values, order.Int64())
	}
	return func(v []E) {
		var number big.Rat
		for i := range v {
			x, err := field.FromRat(f, number.SetInt64(source.Int64N(values)))
			if v[i] = x; err != nil {
				v[i] = f.One()
			}
		}
	}
}
