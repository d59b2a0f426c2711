package det

import (
	"context"
	"math/big"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/multimod"
	"github.com/popov/popov/internal/polyjob"
	"github.com/popov/popov/internal/raw"
	"github.com/popov/popov/internal/strided"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/ring"
)

// CharPoly returns det(xI - m), in the time of a few products of matrices of that size.
func CharPoly[E any](ctx context.Context, m *matrix.Dense[E]) (ring.Poly[E], error) {
	return job.Run(ctx, func() ring.Poly[E] {
		entries := squareEntries(m)
		if multimod.Suits(m.Field(), m.Rows()) {
			return any(rationalCharPoly(ctx, any(entries).(strided.Block[*big.Rat]))).(ring.Poly[E])
		}
		return charPoly(ctx, m.Field(), entries)
	})
}

func squareEntries[E any](m *matrix.Dense[E]) strided.Block[E] {
	polyjob.RequireSquare(m.Rows(), m.Cols())
	return (*raw.Dense[E])(m).Block()
}

func charPoly[E any](ctx context.Context, f field.Field[E], m strided.Block[E]) ring.Poly[E] {
	return characteristic(arith.New(ctx, f), m).determinant(ctx)
}
