package main

import (
	"errors"
	"maps"
	"math/big"
	"os/exec"
	"strings"
	"testing"

	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/matrix/sparse"
)

// listed writes a matrix by its entries.
func listed[E any](a *sparse.Matrix[E]) string {
	var text strings.Builder
	families.Must(0, a.WriteMatrixMarket(&text))
	return text.String()
}

func TestSparseFilesPrintAsDenseOnes(t *testing.T) {
	m := families.Integers()
	for _, a := range []*sparse.Matrix[*big.Rat]{m.Scattered(150, 2), m.Grid(12)} {
		for _, args := range []string{
			"rank", "det", "charpoly", "minpoly", "frobenius", "kernel", "kernel --right --json", "convert --transpose --to mtx", "eigen --field 3", "det --as signless", "rref --field 5",
		} {
			want, _ := succeed(t, args, families.Must(a.Dense()).String())
			if got, _ := succeed(t, args, listed(a)); got != want {
				t.Errorf("%s prints %.80s for the entries, and %.80s for the rows", args, got, want)
			}
		}
	}
}

func TestGraphMatrices(t *testing.T) {
	for _, c := range []struct{ args, input, want string }{
		{"convert --as laplacian", "Bg", "[[1, -1, 0], [-1, 2, -1], [0, -1, 1]]"},
		{"convert --as signless --format edges", "a b 3", "[[3, 3], [3, 3]]"},
		{"convert --as seidel", "Bg", "[[0, -1, 1], [-1, 0, -1], [1, -1, 0]]"},
		{"det --as reduced-laplacian", "Bw\nC~\nA?", "3\n16\n0"},
	} {
		if got, _ := succeed(t, c.args, c.input); got != c.want+"\n" {
			t.Errorf("%s prints %s", c.args, got)
		}
	}
	for args, want := range map[string]string{"det --as seidel": "no loops, weights or arcs", "det --as dual": "must be one of"} {
		if status, _, errs := call(t.Context(), args, strings.NewReader(constant)); status == 0 || !strings.Contains(errs, want) {
			t.Errorf("%s exits with %d, and says %s", args, status, errs)
		}
	}
}

// A checkpoint knows the matrix, however it was written.
func TestSparseJobsShareTheirCheckpoints(t *testing.T) {
	a := families.Integers().Scattered(150, 3)
	rows := families.Must(a.Dense()).String()
	for _, name := range []string{"charpoly", "det", "minpoly", "frobenius"} {
		dir := t.TempDir()
		want, _ := succeed(t, name, rows)
		succeed(t, name+" --part 1/2 --checkpoint "+dir, rows)
		succeed(t, name+" --part 2/2 --checkpoint "+dir, listed(a))
		before := filesIn(dir)
		if got, notes := succeed(t, name+" --checkpoint "+dir, listed(a)); got != want || notes != "" || !maps.Equal(before, filesIn(dir)) {
			t.Errorf("%s: the parts join as %.80s, with the notes %q", name, got, notes)
		}
	}
}

func TestFillThatCannotFitIsAnError(t *testing.T) {
	input := listed(families.Prime(65521).Scattered(60000, 12))
	for _, args := range []string{"rank", "inverse"} {
		out, err := process("avx512", args+" --field 65521 --limit memory=200000000", input).CombinedOutput()
		if exit, ok := errors.AsType[*exec.ExitError](err); !ok || exit.ExitCode() != exitBadInput || !strings.Contains(string(out), "see --limit") {
			t.Errorf("%s gives %v, and says %.200s", args, err, out)
		}
	}
}
