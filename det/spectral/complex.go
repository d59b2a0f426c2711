package spectral

import (
	"context"
	"math/big"

	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/route/enclose"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/ring"
)

// A ComplexEigenvalue is one root of the Factor of its Eigenvalue. It is real exactly if Im is zero, and rational exactly if Radius is.
type ComplexEigenvalue struct {
	ring.Enclosure
	Eigenvalue[*big.Rat]
	// Vectors is a basis of its left eigenspace, if that was asked for. The first nonzero entry of each is exactly 1, and an entry that is zero is exactly so.
	Vectors [][]ring.Enclosure
}

// ComplexEigenvalues returns the distinct eigenvalues of a rational matrix, with the discs, the order and the errors of [ring.ComplexRoots].
func ComplexEigenvalues(ctx context.Context, a *matrix.Dense[*big.Rat], digits int) ([]ComplexEigenvalue, error) {
	return complexSpectrum(ctx, a, digits, func() (spaces []Eigenspace[*big.Rat]) {
		for _, value := range job.Must(Eigenvalues(ctx, a)) {
			spaces = append(spaces, Eigenspace[*big.Rat]{Eigenvalue: value})
		}
		return spaces
	})
}

// ComplexEigenspaces also gives their Vectors, to as many digits.
func ComplexEigenspaces(ctx context.Context, a *matrix.Dense[*big.Rat], digits int) ([]ComplexEigenvalue, error) {
	return complexSpectrum(ctx, a, digits, func() []Eigenspace[*big.Rat] { return job.Must(Eigenspaces(ctx, a)) })
}

func complexSpectrum(ctx context.Context, a *matrix.Dense[*big.Rat], digits int, exact func() []Eigenspace[*big.Rat]) ([]ComplexEigenvalue, error) {
	return job.Run(ctx, func() (values []ComplexEigenvalue) {
		f := open(ctx, a).f.In(job.Quiet(ctx))
		enclose.Require(f, digits)
		spaces := exact()
		factors, bases := make([]view.Vec, len(spaces)), make([]view.Polys, len(spaces))
		for k, space := range spaces {
			factors[k], bases[k] = contents.Coeffs(space.Factor), contents.Open(space.Basis).Entries()
		}
		roots := enclose.Roots(f, factors, digits)
		for k, vectors := range enclose.Vectors(f, factors, bases, roots, digits) {
			value := ComplexEigenvalue{Enclosure: ring.Enclosure(roots[k].Disc), Eigenvalue: spaces[roots[k].Factor].Eigenvalue}
			for _, vector := range vectors {
				entries := make([]ring.Enclosure, len(vector))
				for j, disc := range vector {
					entries[j] = ring.Enclosure(disc)
				}
				value.Vectors = append(value.Vectors, entries)
			}
			values = append(values, value)
		}
		return values
	})
}
