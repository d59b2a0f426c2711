package modular

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/algorithm/krylov"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/view"
)

// The matrix has 7 eigenvalues. Each of the 4 single candidates, and of the drawn combinations, misses one of them.
// So none is a cyclic vector, modulo any prime.
func TestNoMatrixDefeatsTheDrawnCombinations(t *testing.T) {
	const n, singles, missedByEach = 7, 4, 5
	r, source := newRationals(), rand.New(rand.NewPCG(0, 0))
	f, tried := r.f, r.f.ZeroBlock(n*missedByEach, n)
	for k := range singles + drawnCombinations {
		if row := tried.Row(k%n*missedByEach + k/n); k < singles {
			f.Copy(row.At(k), f.One())
		} else {
			f.Copy(row, r.weights(k-singles, n, source))
		}
	}
	eigenvectors, diagonal, minimal := f.NewBlock(n, n), f.ZeroBlock(n, n), f.One()
	for k := range n {
		columns := f.Transposed(tried.RowRange(k*missedByEach, (k+1)*missedByEach))
		kernel := echelon.Kernel(f, echelon.Dependencies(f, columns), n)
		f.Add(eigenvectors.Row(k), kernel.Row(0), kernel.Row(1))
		job.Require(f.PutRat(diagonal.At(k, k), big.NewRat(int64(k), 1)))
		minimal = f.MulPolys(minimal, f.SubPolys(f.X(), diagonal.At(k, k)))
	}
	a := f.Transposed(f.Product(echelon.SolveIdentity(f, eigenvectors).X, f.Product(diagonal, eigenvectors)))

	basis := f.NewBlock(n, n)
	krylov.Of(f, a).Iterates(basis, r.PickVectors(a, []view.Block{f.Identity(n)}, []int{n}, []int{0}), []int{n})
	if echelon.Rank(f, basis) != n || !f.EqualBlocks(f.Product(basis, a), f.Product(f.Companions([]view.Vec{minimal}), basis)) {
		t.Error("the basis does not give the Frobenius form")
	}
	if slices.Contains(trace.Unvisited(), curveVector.Name) {
		t.Error("the matrix did not defeat the drawn combinations")
	}
}
