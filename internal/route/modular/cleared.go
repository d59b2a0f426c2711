package modular

import (
	"math/big"

	"github.com/popov/popov/internal/block/strided"
	"github.com/popov/popov/internal/route/fractions"
	"github.com/popov/popov/internal/run/scratch"
)

// cleared is a square matrix of rational polynomials, or its transpose, with the denominators of each row cleared.
//
// The determinant of the numerators has integer coefficients. None exceeds its
// largest value on the unit circle, where Hadamard's bound applies with each
// entry replaced by the sum of the magnitudes of its coefficients.
type cleared struct {
	rows []row
	// lengths has the number of coefficients of each entry, row by row.
	lengths []int
	// denominator is the product of those of the rows.
	denominator *big.Int
	// bits bounds the determinant: its numerators are below 2^bits.
	bits int
}

type row struct {
	small       []int64 // the coefficients of each entry in turn
	large       map[int]*big.Int
	denominator *big.Int
	normSquared *big.Int
}

type entries = func(i, j int) []*big.Rat

// clear clears the denominators by rows or by columns, whichever gives the lower bound.
// With withX, the bound is for xI less the matrix.
func (r Rationals) clear(n int, withX bool, entry entries) *cleared {
	rows := r.byRows(n, withX, entry)
	columns := r.byRows(n, withX, func(i, j int) []*big.Rat { return entry(j, i) })
	if columns.bits < rows.bits {
		return columns
	}
	return rows
}

func (r Rationals) byRows(n int, withX bool, entry entries) *cleared {
	const perEntry = 50 // nanoseconds
	a := &cleared{rows: make([]row, n), lengths: make([]int, n*n), denominator: big.NewInt(1)}
	r.Limits.Threads.For(n, perEntry*float64(n*n), func(i int) {
		r.Check()
		polys := make([][]*big.Rat, n)
		for j := range polys {
			polys[j] = entry(i, j)
			a.lengths[i*n+j] = len(polys[j])
		}
		a.rows[i] = newRow(polys, withX, i)
	})
	boundSquared := big.NewInt(1)
	for _, row := range a.rows {
		r.Check()
		boundSquared.Mul(boundSquared, row.normSquared)
		a.denominator.Mul(a.denominator, row.denominator)
	}
	a.bits = (boundSquared.BitLen() + 1) / 2
	return a
}

func newRow(polys [][]*big.Rat, withX bool, diagonal int) row {
	r := row{small: make([]int64, 0, len(polys)), denominator: big.NewInt(1), normSquared: new(big.Int)}
	for _, poly := range polys {
		for _, x := range poly {
			fractions.IncludeDenominator(r.denominator, x)
		}
	}
	var norm, term big.Int
	for j, poly := range polys {
		if norm.SetInt64(0); withX && j == diagonal {
			norm.Set(r.denominator)
		}
		for _, x := range poly {
			numerator := fractions.Numerator(x, r.denominator)
			r.push(numerator)
			norm.Add(&norm, term.Abs(numerator))
		}
		r.normSquared.Add(r.normSquared, term.Mul(&norm, &norm))
	}
	return r
}

func (r *row) push(x *big.Int) {
	if x.IsInt64() {
		r.small = append(r.small, x.Int64())
		return
	}
	if r.large == nil {
		r.large = map[int]*big.Int{}
	}
	r.large[len(r.small)] = new(big.Int).Set(x)
	r.small = append(r.small, 0)
}

// residues returns the coefficients of each entry in turn modulo p, in scratch memory.
func (a *cleared) residues(p prime) []uint64 {
	count := 0
	for _, r := range a.rows {
		count += len(r.small)
	}
	residues := scratch.Get[uint64](count)
	rest := residues
	for _, r := range a.rows {
		dst := rest[:len(r.small)]
		for k, x := range r.small {
			if dst[k] = uint64(x) + p.P&uint64(x>>63); dst[k] >= p.P {
				dst[k] = p.ReduceBig(big.NewInt(x))
			}
		}
		for k, x := range r.large {
			dst[k] = p.ReduceBig(x)
		}
		if r.denominator.BitLen() > 1 && len(dst) > 0 {
			p.Multiply(strided.Set, strided.Vector(dst), strided.Vector([]uint64{p.Inv(p.ReduceBig(r.denominator))}), strided.Vector(dst))
		}
		rest = rest[len(dst):]
	}
	return residues
}
