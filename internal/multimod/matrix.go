package multimod

import (
	"context"
	"math/big"
	"math/bits"
	"sync/atomic"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/parallel"
	"github.com/popov/popov/internal/scratch"
	"github.com/popov/popov/internal/strided"
)

// Matrix is a square matrix of rational polynomials, or its transpose, with the denominators of each row cleared.
//
// The determinant of the numerators has integer coefficients. None exceeds its
// largest value on the unit circle, where Hadamard's bound applies with each
// entry replaced by the sum of the magnitudes of its coefficients.
type Matrix struct {
	rows []row
	// Lengths has the number of coefficients of each entry, row by row.
	Lengths []int
	// Denominator is the product of those of the rows.
	Denominator *big.Int
	// Bits bounds the determinant: its numerators are below 2^Bits.
	Bits int
}

type row struct {
	small       []int64 // the coefficients of each entry in turn
	large       map[int]*big.Int
	denominator *big.Int
	normSquared *big.Int
}

type entries = func(i, j int) []*big.Rat

// Constant prepares the determinant of a.
func Constant(ctx context.Context, a strided.Block[*big.Rat]) *Matrix {
	return tighter(ctx, a.Rows, false, func(i, j int) []*big.Rat { return a.Row(i)[j : j+1] })
}

// Characteristic prepares the determinant of xI - a. Its residues are still those of a.
func Characteristic(ctx context.Context, a strided.Block[*big.Rat]) *Matrix {
	return tighter(ctx, a.Rows, true, func(i, j int) []*big.Rat { return a.Row(i)[j : j+1] })
}

// Polynomial prepares the determinant of the n×n matrix whose entries have these coefficients.
func Polynomial(ctx context.Context, n int, entry func(i, j int) []*big.Rat) *Matrix {
	return tighter(ctx, n, false, entry)
}

// tighter clears the denominators by rows or by columns, whichever gives the lower bound.
func tighter(ctx context.Context, n int, withX bool, entry entries) *Matrix {
	rows := byRows(ctx, n, withX, entry)
	columns := byRows(ctx, n, withX, func(i, j int) []*big.Rat { return entry(j, i) })
	if columns.Bits < rows.Bits {
		return columns
	}
	return rows
}

func byRows(ctx context.Context, n int, withX bool, entry entries) *Matrix {
	const perEntry = 50 // nanoseconds
	a := &Matrix{rows: make([]row, n), Lengths: make([]int, n*n), Denominator: big.NewInt(1)}
	parallel.For(n, perEntry*float64(n*n), func(i int) {
		job.Check(ctx)
		polys := make([][]*big.Rat, n)
		for j := range polys {
			polys[j] = entry(i, j)
			a.Lengths[i*n+j] = len(polys[j])
		}
		a.rows[i] = newRow(polys, withX, i)
	})
	boundSquared := big.NewInt(1)
	for _, r := range a.rows {
		job.Check(ctx)
		boundSquared.Mul(boundSquared, r.normSquared)
		a.Denominator.Mul(a.Denominator, r.denominator)
	}
	a.Bits = (boundSquared.BitLen() + 1) / 2
	return a
}

func newRow(polys [][]*big.Rat, withX bool, diagonal int) row {
	r := row{small: make([]int64, 0, len(polys)), denominator: big.NewInt(1), normSquared: new(big.Int)}
	for _, poly := range polys {
		CommonDenominator(r.denominator, poly)
	}
	var numerator, norm, term big.Int
	for j, poly := range polys {
		if norm.SetInt64(0); withX && j == diagonal {
			norm.Set(r.denominator)
		}
		for _, x := range poly {
			if numerator.Set(x.Num()); x.Sign() != 0 && r.denominator.BitLen() > 1 {
				numerator.Mul(x.Num(), term.Quo(r.denominator, x.Denom()))
			}
			r.push(&numerator)
			norm.Add(&norm, numerator.Abs(&numerator))
		}
		r.normSquared.Add(r.normSquared, term.Mul(&norm, &norm))
	}
	return r
}

// CommonDenominator raises multiple to its least common multiple with the denominators.
func CommonDenominator(multiple *big.Int, values []*big.Rat) {
	for _, x := range values {
		if !x.IsInt() {
			common := new(big.Int).GCD(nil, nil, multiple, x.Denom())
			multiple.Mul(multiple, common.Quo(x.Denom(), common))
		}
	}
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

// Admits reports whether p divides no denominator.
func (a *Matrix) Admits(p Prime) bool { return p.ReduceBig(a.Denominator) != 0 }

// Residues returns the coefficients of each entry in turn modulo p, in scratch memory.
func (a *Matrix) Residues(p Prime) []uint64 {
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

// Image computes the coefficients of the determinant modulo one prime, from Residues. It may leave out zeros at the top.
type Image = func(ctx context.Context, f field.Field[uint64], residues []uint64) []uint64

// Determinant returns the first count coefficients of the determinant.
func (a *Matrix) Determinant(ctx context.Context, count int, image Image) []*big.Rat {
	var primes []Prime
	for i, covered := 0, 0; covered <= a.Bits; i++ { // one bit more, for the sign
		job.Check(ctx)
		if p := Nth(i); a.Admits(p) {
			primes, covered = append(primes, p), covered+bits.Len64(p.P)-1
		}
	}
	images, quiet := make([][]uint64, len(primes)), job.Quiet(ctx)
	var finished atomic.Int64
	const perEntry = 20 // nanoseconds, at the least
	parallel.For(len(primes), perEntry*float64(len(primes))*float64(len(a.Lengths)+count), func(i int) {
		job.Check(ctx)
		p, residues := primes[i], a.Residues(primes[i])
		images[i] = make([]uint64, count)
		scale := p.ReduceBig(a.Denominator)
		for k, x := range image(quiet, p.Field, residues) {
			images[i][k] = p.Mul(x, scale)
		}
		scratch.Put(residues)
		job.Report(ctx, float64(finished.Add(1))/float64(len(primes)+1))
	})
	return Lift(ctx, primes, images, func(int) *big.Int { return a.Denominator })
}
