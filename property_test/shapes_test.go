package property_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/popov/popov/det"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/internal/kernel/tuning"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

type polyMatrix = polymatrix.Matrix[uint64]

// A shaped case is too large for the naive oracles, and uneven enough to be cut. So each result is checked by a certificate.
type shaped struct {
	*rapid.T
	families.Maker[uint64]
	degree int
}

func drawName[T any](t *rapid.T, what string, choices map[string]T) string {
	return rapid.SampledFrom(slices.Sorted(maps.Keys(choices))).Draw(t, what)
}

func (c shaped) matrix(rows, cols int) *polyMatrix {
	return c.Structured(drawName(c.T, "structure", families.Structures[uint64]()), drawName(c.T, "profile", families.Profiles), rows, cols, c.degree)
}

func (c shaped) shift(n int) []int {
	shift := families.Shifts[drawName(c.T, "shift", families.Shifts)]
	return ints.Map(n, func(j int) int { return shift(j, n, c.degree) })
}

func (c shaped) require(holds bool, what string) {
	if c.Helper(); !holds {
		c.Fatal(what)
	}
}

// isPrimitive reports whether the columns of a generate every column, as those of a kernel basis or a unimodular matrix do.
func isPrimitive(a *polyMatrix) bool {
	span := must(polymatrix.RowBasis(ctx, a.Transpose()))
	return span.Rows() == a.Rows() && must(det.Determinant(ctx, span)).Degree() == 0
}

func (c shaped) kernel(a *polyMatrix) {
	shift := c.shift(a.Rows())
	k := must(normalform.KernelBasis(ctx, a, shift))
	c.require(k.IsPopov(shift) && k.Mul(a).Degree() < 0, "the rows are not a Popov form in the kernel")
	c.require(k.Rows() == a.Rows()-must(polymatrix.Rank(ctx, a.Transpose())) && isPrimitive(k), "the rows are not the whole kernel")
}

func (c shaped) forms(a *polyMatrix) {
	var u *polyMatrix
	shift := c.shift(a.Cols())
	p := must(normalform.Popov(ctx, a, shift, normalform.WithTransform(&u)))
	c.require(p.IsPopov(shift) && u.Mul(a).Equal(p) && isPrimitive(u), "this is not the Popov form")
	weak := must(normalform.WeakPopov(ctx, a, shift))
	c.require(must(normalform.WeakPopovToPopov(ctx, weak, shift)).Equal(p), "the weak form is of another module")
	smith, left, right, err := normalform.SmithWithMultipliers(ctx, a)
	c.require(err == nil && left.Mul(a).Mul(right).Equal(smith), "the multipliers do not give the Smith form")
	c.require(must(normalform.Smith(ctx, a)).Equal(smith), "the Smith forms differ")
}

// bases compares three ways to one module: the approximants of an order are the interpolants at 0, and the relations modulo x^order.
func (c shaped) bases(a *polyMatrix) {
	order, shift := 1+c.degree*a.Rows()/a.Cols(), c.shift(a.Rows())
	p := must(normalform.ApproximantBasis(ctx, a, []int{order}, shift))
	c.require(p.IsPopov(shift) && p.Mul(a).Truncate(order).Degree() < 0, "these are not approximants in Popov form")
	c.require(must(normalform.InterpolantBasis(ctx, a, [][]uint64{make([]uint64, order)}, shift)).Equal(p), "the interpolants differ")
	c.require(must(normalform.RelationBasis(ctx, a, must(polymatrix.Identity(c.Field, a.Cols())).Shift(order), shift)).Equal(p), "the relations differ")
}

func (c shaped) division(b *polyMatrix) {
	n, determinant, x := b.Rows(), must(det.Determinant(ctx, b)), c.Element()
	value := must(matrix.Determinant(ctx, c.Build(n, n, func(i, j int) uint64 { return b.At(i, j).Eval(x) })))
	c.require(determinant.Eval(x) == value && determinant.Equal(must(det.Determinant(ctx, b.Transpose()))), "the determinant is wrong")
	if determinant.IsZero() {
		return
	}
	a := c.matrix(3, n)
	q, r, err := normalform.DivMod(ctx, a, b)
	c.require(err == nil && q.Mul(b).Add(r).Equal(a), "the division does not add up")
	numerators, denominator, err := polymatrix.SolveLeft(ctx, b, r)
	c.require(err == nil && numerators.Degree() < denominator.Degree(), "the remainder is too high")
	shift := c.shift(3)
	relations := must(normalform.RelationBasis(ctx, a, b, shift))
	kernel := must(polymatrix.KernelBasis(ctx, a.Stack(b), nil)).SelectColumns(ints.Range(0, 3))
	c.require(relations.Equal(must(normalform.Popov(ctx, kernel, shift))), "the relations are not those of the kernel")
}

func TestUnevenShapes(t *testing.T) {
	low := tuning.Default
	low.MBasisOrder, low.RelationLeaf, low.MinorsSize, low.PaddingSlack = 2, 0, 1, 0
	for _, p := range []uint64{2, 3, 998244353} {
		for name, check := range map[string]func(shaped, *polyMatrix){"kernel": shaped.kernel, "forms": shaped.forms, "bases": shaped.bases, "division": shaped.division} {
			t.Run(fmt.Sprint(name, " modulo ", p), func(t *testing.T) {
				t.Parallel()
				rapid.Check(t, func(t *rapid.T) {
					for range 3 {
						limits := rapid.SampledFrom([]*tuning.Thresholds{&tuning.Default, &low}).Draw(t, "thresholds")
						c := shaped{t, families.Prime(p).With(limits), rapid.IntRange(1, 5).Draw(t, "degree")}
						shape := rapid.SampledFrom([][2]int{{14, 14}, {14, 13}, {13, 14}, {20, 10}, {9, 18}, {24, 2}, {3, 24}}).Draw(t, "shape")
						if name == "division" {
							shape = [2]int{14, 14}
						}
						check(c, c.matrix(shape[0], shape[1]))
					}
				})
			})
		}
	}
}

// Under this shift, the weak Popov bases of PM-Basis grow to m times the size of the Popov form. The example is Jeannerod, Neiger and Villard's.
func TestApproximantBasesStaySmall(t *testing.T) {
	const half, order = 16, 600
	m := families.Prime(998244353)
	rows := []ring.Poly[uint64]{m.Uniform(1, 1, order).At(0, 0)}
	for rows = append(rows, rows[0].Add(rows[0].Shift(1))); len(rows) < half; {
		rows = append(rows, rows[len(rows)-1].Shift(1))
	}
	a := must(polymatrix.FromSlice(m.Field, half, 1, rows)).Stack(m.Uniform(half, 1, order)).Truncate(order)
	shift := ints.Map(2*half, func(i int) int { return i / half * order })
	basis := must(polymatrix.ApproximantBasis(ctx, a, []int{order}, shift))
	_, degrees := basis.Pivots(shift)
	if !basis.IsWeakPopov(shift) || basis.Mul(a).Truncate(order).Degree() >= 0 || ints.Sum(degrees) != order {
		t.Fatal("this is no basis")
	}
	if size := ints.Sum(basis.ColumnDegrees(nil)); size > 4*(order+2*half) {
		t.Errorf("the degrees of the columns add up to %d", size)
	}
	if !must(normalform.InterpolantBasis(ctx, a, [][]uint64{make([]uint64, order)}, shift)).Equal(must(normalform.WeakPopovToPopov(ctx, basis, shift))) {
		t.Error("the interpolants at 0 differ")
	}
}

func TestDeterminantOfAnArrow(t *testing.T) {
	const n = 24
	m := families.Prime(998244353)
	a, x := m.Structured("dense", "arrow", n, n, 8), m.Element()
	if must(det.Determinant(ctx, a)).Eval(x) != must(matrix.Determinant(ctx, m.Build(n, n, func(i, j int) uint64 { return a.At(i, j).Eval(x) }))) {
		t.Error("the determinant is wrong")
	}
}

// Where the diagonal shares a few small factors and the rest is arbitrary, clearing a row fills its column, again and again.
func TestSmithOfSharedFactors(t *testing.T) {
	const n = 7
	m, random := families.Prime(2), rand.New(rand.NewPCG(1, 1))
	for range 500 {
		a := m.Polynomial(n, n, func(i, j int) int { return min(j-i, 1)*6 - 1 }).Map(func(i, j int, p ring.Poly[uint64]) ring.Poly[uint64] {
			if i == j {
				p = ring.Monomial(m.Field, 0)
			}
			for range random.IntN(4) {
				p = p.Mul(must(ring.NewPoly(m.Field, random.Uint64N(2), 1)))
			}
			return p
		})
		form, left, right, err := normalform.SmithWithMultipliers(ctx, a)
		if err != nil || !left.Mul(a).Mul(right).Equal(form) || !isPrimitive(left) || !isPrimitive(right) || !must(normalform.Smith(ctx, a)).Equal(form) {
			t.Fatalf("the Smith form is wrong, with the error %v, for\n%v", err, a)
		}
	}
}

// The search for the pivots of a wide matrix goes by halves, and a half may have no pivot at all.
func TestFormOfMostlyZeroColumns(t *testing.T) {
	a := families.Prime(998244353).Polynomial(2, 64, func(_, j int) int { return 3 - 4*min(1, j/3) })
	a = families.Prime(998244353).Unimodular(2, 40).Mul(a)
	var u *polyMatrix
	if p := must(normalform.Popov(ctx, a, nil, normalform.WithTransform(&u))); !p.IsPopov(nil) || !u.Mul(a).Equal(p) || !isPrimitive(u) {
		t.Error("this is not the Popov form")
	}
}

// Here the Smith form is chosen, from factors of low and high degree, and hidden by unimodular matrices.
func TestChosenInvariantFactors(t *testing.T) {
	for _, p := range []uint64{2, 3, 998244353} {
		t.Run(fmt.Sprint("modulo ", p), func(t *testing.T) {
			t.Parallel()
			rapid.Check(t, func(t *rapid.T) {
				c := shaped{t, families.Prime(p), 4}
				n, factor := rapid.IntRange(3, 20).Draw(t, "size"), ring.Monomial(c.Field, 0)
				chain := slices.Repeat([]ring.Poly[uint64]{factor}, n)
				for range rapid.IntRange(1, 5).Draw(t, "factors") {
					degree := rapid.SampledFrom([]int{1, 1, 2, 3, 12, 70}).Draw(t, "degree")
					factor = c.Uniform(1, 1, degree-1).At(0, 0).Add(ring.Monomial(c.Field, degree))
					for i := n - rapid.SampledFrom([]int{1, 2, 3, n / 2, n - 1}).Draw(t, "count"); i < n; i++ {
						chain[i] = chain[i].Mul(factor)
					}
				}
				smith := must(polymatrix.Diagonal(c.Field, chain...))
				a := c.Unimodular(n, rapid.IntRange(0, 2).Draw(t, "left")).Mul(smith).Mul(c.Unimodular(n, 2))
				c.require(must(normalform.Smith(ctx, a)).Equal(smith), "the Smith form is wrong")
				c.forms(a)
				c.division(a)
			})
		})
	}
}

// With many invariant factors of high degree, a spread shift that is not Hermite's gets its pivot degrees from the Hermite form.
func TestSpreadFormOfManyInvariantFactors(t *testing.T) {
	const n, degree = 12, 70
	m := families.Prime(998244353)
	factor := m.Uniform(1, 1, degree-1).At(0, 0).Add(ring.Monomial(m.Field, degree))
	smith := must(polymatrix.Diagonal(m.Field, slices.Repeat([]ring.Poly[uint64]{ring.Monomial(m.Field, 0), factor}, n/2)...))
	a, shift := m.Unimodular(n, 1).Mul(smith).Mul(m.Unimodular(n, 2)), ints.Map(n, func(j int) int { return 2 * degree * j })
	var u *polyMatrix
	if p := must(normalform.Popov(ctx, a, shift, normalform.WithTransform(&u))); !p.IsPopov(shift) || !u.Mul(a).Equal(p) || !isPrimitive(u) {
		t.Error("this is not the Popov form")
	}
}
