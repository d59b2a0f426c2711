package normalform

import (
	"context"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// The algorithms are written for these types, which serve every field, and so are compiled once.
type (
	poly       = ring.Poly[arith.Element]
	polyMatrix = polymatrix.Matrix[arith.Element]
	dense      = matrix.Dense[arith.Element]
)

func over(f *arith.Field, entries view.Polys) *polyMatrix {
	return contents.NewPolyMatrix[polyMatrix](f, entries)
}
func entriesOf(a *polyMatrix) view.Polys { return contents.Open(a).Entries() }
func fieldOf(a *polyMatrix) *arith.Field { return contents.Open(a).Field() }

// jobOf returns the context of the job that a is bound to. No function here takes one as an argument, but the exported ones.
func jobOf(a *polyMatrix) context.Context { return fieldOf(a).Ctx }

// The rest are the functions of package polymatrix, within the job of their matrix.

func kernelBasis(a *polyMatrix, shift []int) *polyMatrix {
	return job.Must(polymatrix.KernelBasis(jobOf(a), a, shift))
}

func approximantBasis(a *polyMatrix, orders, shift []int) *polyMatrix {
	return job.Must(polymatrix.ApproximantBasis(jobOf(a), a, orders, shift))
}

func truncatedInverse(a *polyMatrix, order int) *polyMatrix {
	return job.Must(polymatrix.TruncatedInverse(jobOf(a), a, order))
}

func rowBasis(a *polyMatrix) *polyMatrix { return job.Must(polymatrix.RowBasis(jobOf(a), a)) }
func rankOf(a *polyMatrix) int           { return job.Must(polymatrix.Rank(jobOf(a), a)) }
