package rational

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/rns"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// multiply clears the rows of a and the columns of b, and multiplies integers.
func (s rationals) multiply(step func(float64), mode strided.Mode, c, a, b view.Block) {
	z, entries := bigint.Ring{Setup: s.setup, Step: step}, view.Typed[Number](c)
	left := Constants(a).clearInto(z, ByRows, scratch.Get[int64](a.Rows*a.Cols))
	right := Constants(b).clearInto(z, ByColumns, scratch.Get[int64](b.Rows*b.Cols))
	f, scaled := numbers{z}, left.HasScales() || right.HasScales()
	multiplyIntegers(z, left, right, true, func(i int, sums rns.Ints) {
		if mode == strided.Set && !scaled {
			putIntegers(entries.Row(i), sums)
			return
		}
		for j, row := 0, entries.Row(i); j < len(row); j++ {
			x := integer(sums, j)
			if scaled && !x.IsZero() {
				z.Step(0)
				x = Quotient(z, sums.At(j), z.Mul(left.Scales[i], right.Scales[j]))
			}
			switch mode {
			case strided.Set:
				row[j] = x
			case strided.Add:
				row[j] = f.Add(row[j], x)
			case strided.Subtract:
				row[j] = f.Sub(row[j], x)
			}
		}
	})
	scratch.Put(left.Ints.Small)
	scratch.Put(right.Ints.Small)
}

var (
	heavyEntries    = trace.Declare("integer product: a few long entries apart")
	bySchoolbook    = trace.Declare("integer product: by the schoolbook")
	byResidueFields = trace.Declare("integer product: through primes")
)

// multiplyIntegers gives each row of ab to put, perhaps in parallel.
func multiplyIntegers(z bigint.Ring, a, b Cleared, maySplit bool, put func(i int, sums rns.Ints)) {
	// A few long entries would make every other pay for their primes.
	if lightA, heavyA := splitHeavy(a); maySplit {
		if lightB, heavyB := splitHeavy(b); heavyEntries.If(heavyA != nil || heavyB != nil) {
			rows := make([]rns.Ints, a.Rows)
			multiplyIntegers(z, lightA, lightB, false, func(i int, sums rns.Ints) { rows[i] = rns.Concat(sums) })
			add := func(i int, sums rns.Ints) {
				for j := range sums.Len() {
					if !sums.IsZero(j) {
						rows[i].Set(j, new(big.Int).Add(rows[i].At(j), sums.At(j)))
					}
				}
			}
			if heavyA != nil {
				multiplyIntegers(z, *heavyA, b, false, add)
			}
			if heavyB != nil {
				multiplyIntegers(z, lightA, *heavyB, false, add)
			}
			for i, sums := range rows {
				put(i, sums)
			}
			return
		}
	}
	bound := productBound(z, a.Ints, b.Ints, a.Cols)
	if bySchoolbook.If(schoolbookBeats(a, b, residueCost(z, a, b, bound))) {
		schoolbook(z, a, b, put)
		return
	}
	byResidueFields.Visit()
	throughPrimes(z, a.Ints, b.Ints, bound, Shape{Rows: a.Rows, Cols: b.Cols}, put, func(f *arith.Field, c, x, y view.Vec) {
		f.Multiply(strided.Set, c.Block(a.Rows, b.Cols), x.Block(a.Rows, a.Cols), y.Block(b.Rows, b.Cols))
	})
}

// splitHeavy writes a as the sum of two matrices, of which the second has the entries far longer than the average, or is nil.
func splitHeavy(a Cleared) (light Cleared, heavy *Cleared) {
	const factor, slack = 4, 2 // in words
	total, count, longest := 0, 1, 0
	for at := range a.Ints.Large {
		words := a.Ints.Words(at)
		total, count, longest = total+words, count+min(words, 1), max(longest, words)
	}
	most := factor*total/count + slack
	if light = a; longest <= most {
		return light, nil
	}
	light.Ints, heavy = rns.Concat(a.Ints), &Cleared{Shape: a.Shape, Ints: rns.NewInts(a.Ints.Len())}
	for at, x := range a.Ints.Large {
		if a.Ints.Words(at) > most {
			light.Ints.Large[at] = nil
			heavy.Ints.Set(at, x)
		}
	}
	return light, heavy
}

// productBound bounds a sum of so many products of an integer of a and one of b.
func productBound(z bigint.Ring, a, b rns.Ints, terms int) *big.Int {
	return z.Mul(z.Mul(a.Largest(), b.Largest()), big.NewInt(int64(terms)))
}

// throughPrimes gives each row of a product to put. Its integers are within the bound, so enough primes find them.
func throughPrimes(z bigint.Ring, a, b rns.Ints, bound *big.Int, result Shape, put func(i int, sums rns.Ints), multiply func(f *arith.Field, c, a, b view.Vec)) {
	list := primes.Covering(z.Setup, bound, z.Step)
	basis := rns.NewBasis(z, primes.Moduli(list))
	left, right, images := rns.Residues(z, a, basis.Primes), rns.Residues(z, b, basis.Primes), scratch.Block[uint64](len(list), result.Len())
	work := float64(len(list)) * float64(a.Len()+b.Len()+result.Len())
	z.Limits.Threads.For(len(list), work, func(i int) {
		multiply(list[i].Field.Under(z.Step), view.Of(images.Row(i)), view.Of(left.Row(i)), view.Of(right.Row(i)))
	})
	scratch.Put(left.Data)
	scratch.Put(right.Data)
	z.Limits.Threads.For(result.Rows, work, func(i int) {
		put(i, basis.Lift(images.ColRange(result.Start(i, 0), result.Start(i+1, 0)), nil))
	})
	scratch.Put(images.Data)
}

// schoolbook passes over zeros.
func schoolbook(z bigint.Ring, a, b Cleared, put func(i int, sums rns.Ints)) {
	nonzero := make([][]int, b.Rows)
	b.EachEntry(func(k, j, at, _ int) {
		if !b.Ints.IsZero(at) {
			nonzero[k] = append(nonzero[k], j)
		}
	})
	for i := range a.Rows {
		sums, row := make([]big.Int, b.Cols), rns.NewInts(b.Cols)
		for k, columns := range nonzero {
			if len(columns) == 0 || a.Ints.IsZero(a.Start(i, k)) {
				continue
			}
			x := a.Ints.At(a.Start(i, k))
			for _, j := range columns {
				z.Step(0)
				sums[j].Add(&sums[j], z.Mul(x, b.Ints.At(b.Start(k, j))))
			}
		}
		for j := range sums {
			row.Set(j, &sums[j])
		}
		put(i, row)
	}
}

// schoolbookBeats adds up the products of nonzero entries, and only if those are few enough reads their lengths.
func schoolbookBeats(a, b Cleared, nanoseconds float64) bool {
	const perTerm, perWordPair, karatsubaWords, plainlyLarge = 60, 0.5, 40, 1 << 16
	if a.Ints.Large == nil && b.Ints.Large == nil && a.Rows*b.Cols > plainlyLarge {
		return false
	}
	work := perTerm * sumOverTerms(a, b, func(rns.Ints, int) float64 { return 1 })
	return work < nanoseconds && work+perWordPair*sumOverTerms(a, b, func(v rns.Ints, at int) float64 {
		words := float64(v.Words(at))
		if words > karatsubaWords {
			return karatsubaWords * math.Pow(words/karatsubaWords, 0.75)
		}
		return words
	}) < nanoseconds
}

// sumOverTerms adds up, over the nonzero terms of ab, the products of the weights of their factors.
func sumOverTerms(a, b Cleared, weight func(v rns.Ints, at int) float64) (sum float64) {
	weigh := func(m Cleared, side Side) []float64 {
		lines := make([]float64, a.Cols)
		for i := range m.Rows {
			for j := range m.Cols {
				if at := i*m.Cols + j; !m.Ints.IsZero(at) {
					lines[side.Line(i, j)] += weight(m.Ints, at)
				}
			}
		}
		return lines
	}
	rows := weigh(b, ByRows)
	for k, column := range weigh(a, ByColumns) {
		sum += column * rows[k]
	}
	return sum
}

func residueCost(z bigint.Ring, a, b Cleared, bound *big.Int) float64 {
	const perPrime, perTerm, perLimb, perWord, directPrimes = 2000, 0.1, 0.05, 0.7, 64
	k := float64(bound.BitLen()/primes.Nth(z.Setup, 0).Bits() + 1)
	inputs, outputs := float64(a.Len()+b.Len()), float64(a.Rows*b.Cols)
	lifting := perWord * min(k, directPrimes) * float64(1+bits.Len(uint(k/directPrimes)))
	work := k * (perPrime + 4*min(k, directPrimes)*perWord + perTerm*outputs*float64(a.Cols) + inputs*(2+perLimb*min(k, 8000)) + outputs*(2+lifting))
	return work * float64(z.Limits.ResiduePercent) / 100
}
