package normalform

import (
	"github.com/popov/popov/internal/normalise"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/polymatrix"
)

// popovOfDegrees returns the Popov basis that has these pivot degrees.
//
// It cuts each column into pieces of about the average degree, so that the relations among the pieces are balanced.
func (p presentation) popovOfDegrees(degrees []int) *polyMatrix {
	f, n := p.matrix.Field(), len(degrees)
	step := max(1, ints.CeilDiv(ints.Sum(degrees), max(n, 1)))
	counts := ints.Map(n, func(j int) int { return max(1, (degrees[j]+step/2)/step) })
	residues, pieces := p.powers(step, counts)
	shift := ints.Repeat(residues.Rows(), -step)
	lasts := ints.Map(n, func(j int) int { return pieces[j][counts[j]-1] })
	for j, last := range lasts {
		shift[last] = (counts[j]-1)*step - degrees[j]
	}
	relations := relationsOfProper(residues, p.matrix, shift)
	basis := job.Must(polymatrix.FromFunc(f, n, n, func(i, j int) poly { return joinPieces(relations, lasts[i], pieces[j], step) }))
	return normalise.ByConstant(basis, ints.Range(0, len(degrees)), degrees)
}

// powers returns the remainders of x^(k·step) times generator j, for each k below counts[j]. That one is row pieces[j][k].
func (p presentation) powers(step int, counts []int) (residues *polyMatrix, pieces [][]int) {
	residues = p.generators
	for j := range counts {
		pieces = append(pieces, []int{j})
	}
	// Each round doubles the pieces, by multiplying with power = x^(have·step).
	var power *polyMatrix
	for have := 1; have < ints.Max(0, counts); have *= 2 {
		if have == 1 {
			power = p.remainder(identityLike(p.matrix).Shift(step))
		} else {
			power = p.remainder(power.Mul(power))
		}
		var sources []int
		for j, count := range counts {
			for k := have; k < min(2*have, count); k++ {
				sources, pieces[j] = append(sources, pieces[j][k-have]), append(pieces[j], residues.Rows()+len(sources))
			}
		}
		residues = residues.Stack(p.remainder(residues.SelectRows(sources).Mul(power)))
	}
	return residues, pieces
}

// joinPieces returns the sum of x^(k·step) times the entry of row i in column pieces[k].
func joinPieces(a *polyMatrix, i int, pieces []int, step int) poly {
	if len(pieces) == 1 {
		return a.At(i, pieces[0])
	}
	half := len(pieces) / 2
	return joinPieces(a, i, pieces[:half], step).Add(joinPieces(a, i, pieces[half:], step).Shift(half * step))
}
