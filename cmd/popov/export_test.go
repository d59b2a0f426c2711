package main

import (
	"strings"
	"testing"
)

// The texts here were read back by GP 2.15, SageMath 9.5 and pdfLaTeX.
func TestOtherSystems(t *testing.T) {
	for _, c := range []struct{ args, input, want string }{
		{"convert --to gp", "[[1/2, t], [0, -3]]", "[1/2, t; 0, -3]"},
		{"convert --to gp --field 7", "1 -1", "Mod(1, 7)*Mat([1, 6])"},
		{"convert --to gp", "matrix(0, 3)", "matrix(0, 3)"},
		{"charpoly --to gp --field 9", "z2", "(z2 -> z2^0*(x + 2*z2))(ffgen(Mod(1, 3)*Polrev([2, 2, 1]), 'z2))"},
		{"charpoly --to gp --variable sin", "2", `(variable_ -> variable_ - 2)(varhigher("sin"))`},
		{"det --to gp", "x^300", "Polrev([" + strings.Repeat("0, ", 300) + "1], x)"},
		{"convert --to sage", "[[1/2, t]]", "matrix(QQ['t'], 1, 2, [[[1/2], [0, 1]]])"},
		{"frobenius --to sage --field 7", "1 0\n0 1", "[GF(7)['x']([6, 1]), GF(7)['x']([6, 1])]"},
		{"det --to sage --field 256 --modulus 0x11b --generator g", "3", "(lambda g: g.parent()(g + 1))(GF(2^8, 'g', modulus=[1, 1, 0, 1, 1, 0, 0, 0, 1]).gen())"},
		{"convert --to latex", "[[-1/2, λ^10]]", "\\left(\\begin{array}{*{2}{r}}\n-\\frac{1}{2} & \\lambda^{10}\n\\end{array}\\right)"},
		{"charpoly --to latex --field 7 --variable my_x", "1", `\mbox{\itshape{}my\_x} + 6 \pmod{7}`},
		{"charpoly --factor --to gp --field 7", "1 0\n0 1", "[[Mod(1, 7)*(x + 6), 2]]"},
		{"charpoly --factor --to latex", "1 0\n0 0", `(x - 1) \cdot x`},
		{"jordan --transform --to sage", "2", "[matrix(QQ, 1, 1, [[2]]), matrix(QQ, 1, 1, [[1]])]"},
		{"eigen --to csv", "-1", "eigenvalue,multiplicity,Jordan blocks\n-1,1,1 of size 1"},
		{"convert --to mtx", "0 0.5", "%%MatrixMarket matrix coordinate real general\n% over QQ\n1 2 1\n1 2 0.5"},
		{"convert --to spreadsheet", "[[-1, -x], [1/2, 1234567890123456]]", "-1,(-x)\n(1/2),(1234567890123456/1)"},
		{"eigen --to spreadsheet", "1/2", "eigenvalue,multiplicity,Jordan blocks\n(1/2),1,1 of size 1"},
		{"charpoly --to latex --variable Λ2", "1", `\Lambda_{2} - 1`},
		{"charpoly --to latex --variable Ρ", "1", `P - 1`},
		{"charpoly --to latex --variable λ_éж", "1", `\mbox{\itshape{}\(\lambda\)\_é[U+0436]} - 1`},
		{"convert --to csv", "[[-1, -x], [1/2, x]]", "-1,(-x)\n1/2,x"},
	} {
		if status, out, errs := call(t.Context(), c.args, strings.NewReader(c.input)); status != 0 || out != c.want+"\n" {
			t.Errorf("popov %s: status %d, output %q, errors %q; want %s", c.args, status, out, errs, c.want)
		}
	}
}
