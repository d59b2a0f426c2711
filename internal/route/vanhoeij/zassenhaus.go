package vanhoeij

import (
	"iter"
	"slices"

	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
)

// factorBits is such that candidate finds every true factor, once the modulus has more bits.
//
// Scale a factor of a to have the leading coefficient of a. By Mignotte's bound, its coefficients
// are then at most 2^degree times the 2-norm of a. That norm is below 2^degree times the largest coefficient.
func factorBits(a Poly) int {
	longest := 0
	for _, c := range a {
		longest = max(longest, c.BitLen())
	}
	return longest + 2*len(a)
}

// zassenhaus returns the irreducible factors, by trying every union of the classes, the smallest first. That takes
// exponential time, but it ends. The modulus must pass factorBits, and each true factor must be a union of classes.
//
// A union that divides is irreducible, since no smaller one did. So is what is left when none of up to half of its classes divides.
func (l *lifting) zassenhaus(classes [][]int) (factors []Poly) {
	rest, local := l.a, l.tree.Factors()
	for size := 1; 2*size <= len(classes); {
		isFound := false
		for chosen := range subsets(len(classes), size) {
			found := l.candidate(l.MulAll(strided.Pick(local, slices.Concat(strided.Pick(classes, chosen)...))))
			cofactor := exactQuotient(l.Field, rest, found)
			if isFound = cofactor != nil; isFound {
				factors, rest, classes = append(factors, found), cofactor, strided.Pick(classes, ints.Others(len(classes), chosen))
				break
			}
		}
		if !isFound {
			size++
		}
	}
	return append(factors, rest)
}

// subsets yields each rising list of size indices below n. It reuses the list.
func subsets(n, size int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		for chosen := ints.Range(0, size); yield(chosen); {
			k := size - 1
			for k >= 0 && chosen[k] == n-size+k {
				k--
			}
			if k < 0 {
				return
			}
			copy(chosen[k:], ints.Range(chosen[k]+1, chosen[k]+1+size-k))
		}
	}
}
