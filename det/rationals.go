package det

import (
	"context"
	"math/big"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/ints"
	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/multimod"
	"github.com/popov/popov/internal/polyjob"
	"github.com/popov/popov/internal/raw"
	"github.com/popov/popov/internal/strided"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

type rationalPoly = ring.Poly[*big.Rat]

func newRationalPoly(coeffs []*big.Rat) rationalPoly {
	return job.Must(ring.NewPoly(field.Rationals{}, coeffs...))
}

func rationalCharPoly(ctx context.Context, m strided.Block[*big.Rat]) rationalPoly {
	image := func(ctx context.Context, f field.Field[uint64], residues []uint64) []uint64 {
		return charPoly(ctx, f, strided.Over(residues, m.Rows, m.Rows)).Coeffs()
	}
	return newRationalPoly(multimod.Characteristic(ctx, m).Determinant(ctx, m.Rows+1, image))
}

// viaPrimes returns the determinant of a: through prime fields if it is over the rationals, and else by direct.
func viaPrimes[E any](ctx context.Context, a *polymatrix.Matrix[E], direct func(context.Context, *polymatrix.Matrix[E]) ring.Poly[E]) ring.Poly[E] {
	if multimod.Suits(a.Field(), a.Rows()) {
		return any(rationalDeterminant(ctx, any(a).(*polymatrix.Matrix[*big.Rat]))).(ring.Poly[E])
	}
	return direct(ctx, a)
}

func rationalDeterminant(ctx context.Context, a *polymatrix.Matrix[*big.Rat]) rationalPoly {
	n := a.Rows()
	cleared := multimod.Polynomial(ctx, n, func(i, j int) []*big.Rat { return raw.Poly[*big.Rat](a.At(i, j)).Coeffs() })
	// A prime may lower degrees or spoil a form, so each takes the general determinant.
	image := func(ctx context.Context, f field.Field[uint64], residues []uint64) []uint64 {
		return determinant(ctx, polyjob.Build(f, n, n, func(i, j int) ring.Poly[uint64] {
			coeffs := residues[:cleared.Lengths[i*n+j]]
			residues = residues[len(coeffs):]
			return job.Must(ring.NewPoly(f, coeffs...))
		})).Coeffs()
	}
	degree := min(ints.Sum(a.RowDegrees(nil)), ints.Sum(a.ColumnDegrees(nil)))
	return newRationalPoly(cleared.Determinant(ctx, max(degree, 0)+1, image))
}
