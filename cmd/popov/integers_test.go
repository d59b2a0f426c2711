package main

import (
	"strings"
	"testing"
)

func TestRings(t *testing.T) {
	const diagonal = "[[2, 0], [0, 6]]"
	for _, c := range []struct{ args, input, want string }{
		{"form --ring ZZ --transform", "[[4], [6]]", "form = [[2], [0]]\ntransform = [[2, -1], [3, -2]]"},
		{"form --ring ZZ --kind smith --json", "[[2, 0], [0, 3]]", `{"field": "ZZ", "result": [[["1"], []], [[], ["6"]]]}`},
		{"solve --ring ZZ testdata/a.csv", "5\n11", "[[1], [2]]"},
		{"solve --ring Z/5 --left testdata/a.csv", "[[1, 0]]", "[[3, 1]]"},
		{"inverse --ring ZZ", "[[2, 1], [1, 1]]", "[[1, -1], [-1, 2]]"},
		{"cokernel", "[[1]]", "0"},
		{"cokernel", "matrix(0, 3)", "Z^3"},
		{"cokernel --json", "[[2, 0, 0]]", `{"field": "ZZ", "result": {"rank": 2, "torsion": ["2"]}}`},
		{"cokernel --to latex", "[[2, 0, 0]]", `\mathbf{Z}^{2} \times \mathbf{Z}/2`},
		{"cokernel --to csv", "[[2, 0], [0, 2]]", "order,copies\n0,0\n2,2"},
		{"cokernel --as laplacian", "Bw\nC~", "Z x Z/3\nZ x Z/4 x Z/4"},
		{"det --ring Z/7Z --to gp", diagonal, "Mod(1, 7)*(5)"},
		{"charpoly --ring Zmod(10) --to sage", diagonal, "Zmod(10)['x']([2, 2, 1])"},
		{"power --ring Z/10^9 --exponent 10^18", "[[1, 1], [0, 1]]", "[[1, 0], [0, 1]]"},
		{"kernel --right --ring Z/13", "matrix(Zmod(26), [[1, 2]])", "[[1], [6]]"},
	} {
		if got, notes := succeed(t, c.args, c.input); got != c.want+"\n" || notes != "" {
			t.Errorf("%s prints %s, with the notes %q", c.args, got, notes)
		}
	}
	for _, c := range []struct{ args, input, want string }{
		{"det --field 26", diagonal, "pass --ring Z/26"},
		{"form --field ZZ", diagonal, "pass --ring 'ZZ'"},
		{"det --ring Z/0", diagonal, "must be positive"},
		{"det --ring QQ", diagonal, "it must be ZZ"},
		{"det --ring ZZ --field 7", diagonal, "--field has no use"},
		{"form --ring Z/4", diagonal, "only over ZZ"},
		{"form --ring ZZ --kind popov", diagonal, "hermite or smith"},
		{"det --ring ZZ", "[[1, 0.5], [1, 1]]", "entry (0, 1) is 1/2"},
		{"kernel --ring ZZ", "[[x]]", "the entries are integers"},
		{"solve --ring ZZ testdata/a.csv", "0\n1", "no solution"},
		{"inverse --ring ZZ", diagonal, "its determinant is 12"},
		{"inverse --ring Z/26", diagonal, "the common factor 2"},
	} {
		if status, out, errs := call(t.Context(), c.args, strings.NewReader(c.input)); status == 0 || out != "" || !strings.Contains(errs, c.want) {
			t.Errorf("%s exits with %d, and says %s", c.args, status, errs)
		}
	}
}
