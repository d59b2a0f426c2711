package lowdegree_test

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/popov/popov/det/internal/lowdegree"
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/internal/check/oracle"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/kernel/tuning"
	"github.com/popov/popov/matrix"
)

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil { // the command line is parsed later, and may give another
		panic(err)
	}
	m.Run()
}

func staircaseOf[E any](m *matrix.Dense[E], width int, isTransposed bool) (b, quotient *lowdegree.Matrix, isDone bool) {
	f := contents.OpenDense(m).Field().In(context.Background())
	f.StreamsLeft = isTransposed
	return lowdegree.Characteristic(f, contents.OpenDense(m).Entries()).Staircase(width)
}

// This is the case that docs/staircase.md works by hand.
func TestWorkedLeap(t *testing.T) {
	m := families.Must(matrix.Read(field.Rationals{}, strings.NewReader("[1 2 1 1; 0 1 2 2; 1 0 0 1; 0 1 2 1]")))
	b, quotient, _ := staircaseOf(m, 2, false)
	if got := strings.Join(strings.Fields(fmt.Sprint(b.PolyMatrix(), quotient.PolyMatrix())), " "); got != "[[x^2 - 7*x + 7, -2*x + 3], [ 8, x + 3]] [[x + 1]]" {
		t.Errorf("got %s", got)
	}
}

// A cycle takes each of its first unit rows to the next, so that only one sequence goes on.
func TestLeapFromACycle(t *testing.T) {
	const n, width = 200, 20
	m := families.Prime(131071)
	cycle := m.Build(n, n, func(i, j int) uint64 { return 1 - min(1, uint64((n+j-i-1)%n)) })
	if b, _, isDone := staircaseOf(cycle, width, false); !isDone || b.PolyMatrix().Degree() != n/width {
		t.Error("the sequences of scattered rows are uneven")
	}
}

// The corners look generic, and the rows between them are a chain with only one way in.
func TestLeapGivesUpOnOneLongSequence(t *testing.T) {
	const n, width = 400, 16
	m := families.Prime(131071)
	a := m.Build(n, n, func(i, j int) uint64 {
		switch isOuter := func(k int) bool { return k < width || k >= n-width }; {
		case isOuter(i) && isOuter(j):
			return m.Element()
		case j == i+1:
			return 1
		}
		return 0
	})
	if _, _, isDone := staircaseOf(a, width, false); isDone {
		t.Errorf("it climbed %d stairs of one row", n-2*width)
	}
}

func checkLeaps[E any](t *testing.T, m families.Maker[E]) {
	rapid.Check(t, func(t *rapid.T) {
		limits := rapid.SampledFrom([]tuning.Thresholds{tuning.Minimal, tuning.Default}).Draw(t, "thresholds")
		limits.PackRows, limits.MostStairs = 1, 1000
		n, random := rapid.IntRange(2, 18).Draw(t, "n"), rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		m, density := m.With(&limits), rapid.SampledFrom([]int{1, 2, 3, n}).Draw(t, "entries in a row")
		a := m.Build(n, n, func(int, int) E {
			if random.IntN(n) < density {
				return m.Sample(random)
			}
			return m.Field.Zero()
		})
		b, quotient, isDone := staircaseOf(a, rapid.IntRange(1, n/2).Draw(t, "width"), rapid.Bool().Draw(t, "transposed"))
		if !isDone {
			t.Fatal("it gave up")
		}
		naive := oracle.Naive[E]{F: m.Field}
		determinant := func(layered *lowdegree.Matrix) []E {
			p := contents.Open(layered.PolyMatrix())
			return naive.Determinant(oracle.Build(layered.Size(), layered.Size(), func(i, j int) []E {
				return arith.Unpack[E](p.Field(), p.Entries().At(i, j))
			}))
		}
		want := naive.CharPoly(oracle.Build(n, n, func(i, j int) []E { return naive.Term(a.At(i, j), 0) }))
		if got := naive.Mul(determinant(b), determinant(quotient)); !naive.Equal(got, want) {
			t.Fatalf("got %v, want %v, for\n%v", got, want, a)
		}
	})
}

func TestLeapKeepsTheDeterminant(t *testing.T) {
	for _, p := range []uint64{2, 3, 131071, 1<<61 - 1} {
		checkLeaps(t, families.Prime(p))
	}
	checkLeaps(t, families.Over(families.Must(field.NewBinary[uint8](8, 0)), func(r *rand.Rand) uint8 { return uint8(r.Uint32()) }))
}
