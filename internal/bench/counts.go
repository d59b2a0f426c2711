package main

import (
	"fmt"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/matrix"
)

// counting has only the required methods, and counts its arithmetic. It suits one thread only.
type counting struct {
	field.Field[uint64]
	operations *float64
}

func (f counting) Add(a, b uint64) uint64       { *f.operations++; return f.Field.Add(a, b) }
func (f counting) Sub(a, b uint64) uint64       { *f.operations++; return f.Field.Sub(a, b) }
func (f counting) Mul(a, b uint64) uint64       { *f.operations++; return f.Field.Mul(a, b) }
func (f counting) Neg(a uint64) uint64          { *f.operations++; return f.Field.Neg(a) }
func (f counting) Inv(a uint64) (uint64, error) { *f.operations++; return f.Field.Inv(a) }

// counts is the paper's theorem, in field operations: as the library runs, and as published.
// Then it counts the Frobenius form with its transformation.
func counts() {
	for _, variant := range []struct {
		name    string
		largest int
		work    func(*matrix.Dense[uint64]) func()
	}{{"default", 1024, charPoly[uint64]}, {"paper", 512, publishedCharPoly[uint64]}, {"frobenius", 1024, frobenius[uint64]}} {
		if wanted(variant.name) {
			countTable(variant.largest, variant.work)
		}
	}
}

func countTable(largest int, work func(*matrix.Dense[uint64]) func()) {
	names, maker := families.Names[:4], families.Prime(131071)
	header(append([]string{"n", "product / n³"}, names...)...)
	for n := 64; n <= largest; n *= 2 {
		var operations float64
		counter := families.Over[uint64](counting{maker.Field, &operations}, maker.Sample)
		a := counter.Random(n, n)
		a.Mul(a)
		product := operations
		values := []float64{product / float64(n*n*n)}
		for _, family := range names {
			a, operations = counter.Build(n, n, maker.Square(family, n).At), 0
			work(a)()
			values = append(values, operations/product)
		}
		row(fmt.Sprint(n), values...)
	}
}
