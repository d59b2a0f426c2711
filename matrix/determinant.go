package matrix

import (
	"context"
	"math/big"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/multimod"
	"github.com/popov/popov/internal/strided"
)

// Determinant returns the determinant of a square matrix. That of the 0×0 matrix is 1.
func Determinant[E any](ctx context.Context, a *Dense[E]) (E, error) {
	return job.Run(ctx, func() E {
		a.requireSquare()
		if multimod.Suits(a.Field(), a.Rows()) {
			return any(rationalDeterminant(ctx, any(a).(*Dense[*big.Rat]))).(E)
		}
		return determinant(ctx, a)
	})
}

func determinant[E any](ctx context.Context, a *Dense[E]) E {
	e := eliminate(ctx, a, blockFactors)
	defer e.Release()
	if e.Rank < a.Rows() {
		return e.Zero()
	}
	return e.Determinant()
}

func rationalDeterminant(ctx context.Context, a *Dense[*big.Rat]) *big.Rat {
	n := a.Rows()
	return multimod.Constant(ctx, a.block()).Determinant(ctx, 1, func(ctx context.Context, f field.Field[uint64], residues []uint64) []uint64 {
		return []uint64{determinant(ctx, wrap(f, strided.Over(residues, n, n)))}
	})[0]
}
