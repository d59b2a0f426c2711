package modp

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// eliminated is the determinant by the schoolbook method.
func eliminated(m *Modulus, n int, entry func(i, j int) uint64) uint64 {
	a, product := make([][]uint64, n), uint64(1)
	for at := range n * n {
		a[at/n] = append(a[at/n], entry(at/n, at%n))
	}
	for k := range n {
		i := slices.IndexFunc(a[k:], func(row []uint64) bool { return row[k] != 0 })
		if i < 0 {
			return 0
		} else if i > 0 {
			a[k], a[k+i], product = a[k+i], a[k], m.Neg(product)
		}
		product = m.Mul(product, a[k][k])
		for _, row := range a[k+1:] {
			for j, factor := k, m.Mul(row[k], m.Inv(a[k][k])); j < n; j++ {
				row[j] = m.Sub(row[j], m.Mul(factor, a[k][j]))
			}
		}
	}
	return product
}

func horner(m *Modulus, coeffs []uint64, x uint64) (value uint64) {
	for _, c := range slices.Backward(coeffs) {
		value = m.Add(m.Mul(value, x), c)
	}
	return value
}

// withZeros adds fillers that leave pivots missing.
func withZeros(p uint64, r *rand.Rand) []func() uint64 {
	return append(fillers(p, r), func() uint64 { return r.Uint64N(p) * (r.Uint64N(4) / 3) }, func() uint64 { return r.Uint64N(8) / 7 })
}

func TestSmallCharPolysHaveTheRightValues(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for _, p := range primes() {
		for _, n := range []int{0, 1, 2, 3, 5, 8, 9, 17, 20 + r.IntN(30)} {
			for _, fill := range withZeros(p, r) {
				a, memory := guarded(n, n, fill)
				before := slices.Clone(memory)
				for _, tier := range simd.Tiers() {
					m, chi, x := New(p, tier.Setup()), append(make([]uint64, n+1), guardWord), r.Uint64N(p)
					m.CharPoly(chi[:n+1], a)
					want := eliminated(m, n, func(i, j int) uint64 { return m.Sub(map[int]uint64{0: x}[i-j], a.At(i, j)) })
					if horner(m, chi[:n+1], x) != want || chi[n] != 1 || chi[n+1] != guardWord || !slices.Equal(memory, before) {
						t.Fatalf("%s modulo %d, size %d", tier, p, n)
					}
				}
			}
		}
	}
}

func TestProductsAtPointsMatchBigIntegers(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 6))
	for _, p := range primes() {
		for k, shape := range [][3]int{{1, 1, 1}, {1, 1100, 2}, {2, 3, 4}, {3, 17, 1}, {4, 5, 3}, {9, 2, 7}, {1, 20, 7}, {13, 40, 2}} {
			for _, fill := range fillers(p, r) {
				a, b := strided.Make[uint64](shape[0], 8*shape[1]), strided.Make[uint64](shape[1], 8*shape[2])
				for _, words := range [][]uint64{a.Data, b.Data} {
					for i := range words {
						words[i] = fill()
					}
				}
				c, memory := guarded(shape[0], b.Cols, fill)
				mode, before := []strided.Mode{strided.Set, strided.Add}[k%2], slices.Clone(memory)
				for at := range c.Rows * c.Cols {
					i, j, sum := at/c.Cols, at%c.Cols, new(big.Int)
					for l := range b.Rows {
						x := new(big.Int).SetUint64(a.At(i, 8*l+j%8))
						sum.Add(sum, x.Mul(x, new(big.Int).SetUint64(b.At(l, j))))
					}
					if mode == strided.Add {
						sum.Add(sum, new(big.Int).SetUint64(c.At(i, j)))
					}
					c.Put(i, j, sum.Mod(sum, new(big.Int).SetUint64(p)).Uint64())
				}
				want := slices.Clone(memory)
				for _, tier := range simd.Tiers() {
					if m := New(p, tier.Setup()); !m.lanesAreFloats() {
						copy(memory, before)
						if m.multiplyPoints(mode, c, a, b); !slices.Equal(memory, want) {
							t.Fatalf("%s modulo %d, shape %v", tier, p, shape)
						}
					}
				}
			}
		}
	}
}

func TestInterpolatedDeterminantsHaveTheRightValues(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	for _, p := range primes() {
		for _, shape := range [][2]int{{1, 9}, {2, 1}, {2, 300}, {3, 8}, {7, 17}, {9, 1 + r.IntN(40)}, {21, 3}} {
			n, length := shape[0], shape[1]
			for _, fill := range withZeros(p, r) {
				a, isSparse := strided.Make[view.Vec](n, n), fill() == 0
				for at := range a.Data {
					if coeffs, _ := guarded(1, length, fill); !isSparse || r.IntN(3) == 0 {
						a.Data[at] = view.Of(coeffs.Row(0))
					}
				}
				for _, tier := range simd.Tiers() {
					m, points, x := New(p, tier.Setup()), n*(length-1)+1, r.Uint64N(p)
					if math.IsInf(m.EvaluationNanoseconds(n, length, points), 1) {
						continue
					}
					got := append(make([]uint64, points), guardWord)
					m.PolyDeterminant(func(float64) {}, view.Of(got[:points]), a)
					want := eliminated(m, n, func(i, j int) uint64 { return horner(m, view.Slice[uint64](a.At(i, j)), x) })
					if horner(m, got[:points], x) != want || got[points] != guardWord {
						t.Fatalf("%s modulo %d, size %d, length %d", tier, p, n, length)
					}
				}
			}
		}
	}
}
