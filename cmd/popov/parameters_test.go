package main

import (
	"strings"
	"testing"
)

func TestParameters(t *testing.T) {
	for _, c := range []struct{ args, input, want string }{
		{"charpoly", "[[t,1],[1,1/t]]", "x^2 + ((-t^2 - 1)/t)*x"},
		{"charpoly", "[[x, 1], [1, 0]]", "y^2 - x*y - 1"},
		{"charpoly --json --field QQ(t)", "[[-(t^2 + 1)/(2*t)]]", `{"field": "QQ(t)", "result": ["(t^2 + 1)/(2*t)", "1"]}`},
		{"charpoly --variable s", "k,1\n1,k", "s^2 - 2*k*s + (k^2 - 1)"},
		{"det", "[[a,b,c],[d,e,f],[g,h,i]]", "a*e*i - a*f*h - b*d*i + b*f*g + c*d*h - c*e*g"},
		{"det", "[[t, 0], [0, t]]", "x^2"},
		{"det --field QQ(t)", "[[x - t, 1], [1/t, x]]", "x^2 - t*x - 1/t"},
		{"det --field QQ(t)", "Matrix([[t**(-2), 0], [0, t^-1]])", "1/t^3"},
		{"det --field QQ(s,t)", "| s2t (s+1)/(s2+2) |\n| 0 st |", "s^3*t^2"},
		{"det --field GF(7)(t)", "[(Mod(1, 7)*t^3 + Mod(2, 7)*t^2 + Mod(3, 7)*t + Mod(4, 7))/(Mod(2, 7)*t), 0; 0, 2]", "(t^3 + 2*t^2 + 3*t + 4)/t"},
		{"det --field GF(9)(t) --json", "[[z2*t, 0], [0, 3]]", `{"field": "GF(3^2)(t)", "result": ["4*t"]}`},
		{"det --field GF(3)[g]/(g^2+1)", "[[g, 0], [0, g]]", "2"},
		{"det --field QQ[a]/(a^2-5)", "[Mod(a + 1, a^2 - 5), 0; 0, sqrt(20)]", "2*a + 10"},
		{"det --field QQ(sqrt(5))", "{{(1 + Sqrt[5])/2, 0}, {0, 5^(-1/2)}}", "1/10*sqrt5 + 1/2"},
		{"det --field QQ(i)", "[[I, 1], [ii, 2*i]]", "-i - 2"},
		{"det --field QQ(sqrt(-2),sqrt(-3))", "[[sqrt(6)]]", "-a*b"},
		{"det --field QQ(zeta12)", "[[I, 0], [0, E(3)*zeta12^5]]", "1"},
		{"inverse --field 7", "[[s, 1], [0, 2]]", "[[1/s, 3/s], [0, 4]]"},
		{"solve testdata/a.csv", "t\n0", "[[-2*t], [3/2*t]]"},
		{"mul testdata/a.csv", `{"field": "QQ(u)", "result": [[["1/u"]], [[]]]}`, "[[1/u], [3/u]]"},
		{"kernel", "[[1/t], [s]]", "[[-s*t, 1]]"},
		{"form --kind smith", "[[1/s, 1/s^2], [0, 1/(s + 1)]]", "[[1/(s^3 + s^2), 0], [0, s]]"},
		{"form --kind smith --field QQ(t)", "[[x, t], [0, x]]", "[[1, 0], [0, x^2]]"},
		{"charpoly --factor --field GF(2)(t)", "[[0,t,0,0],[1,0,0,0],[0,0,0,t^2],[0,0,1,0]]", "(x + t)^2 * (x^2 + t)"},
		{"jordan", "[[t, 1, 0], [0, t, 0], [1, 0, s]]", "[[s, 0, 0], [0, t, 1], [0, 0, t]]"},
		{"jordan --field QQ(i)", "[[0, 1], [-1, 0]]", "[[-i, 0], [0, i]]"},
		{"power --exponent -2", "[[t, 1], [0, t]]", "[[1/t^2, -2/t^3], [0, 1/t^2]]"},
		{"rank", "[[1, 2], [3, 4]]\n[[1/t, 1], [1, t]]", "2\n1"},
		{"convert --to csv", "[[-1/t, 1/t]]", "(-1/t),1/t"},
		{"det --to latex --field QQ(i,λ)", "[[-1/(λ + i)]]", `-\frac{1}{\lambda + i} \pmod{i^{2} + 1}`},
	} {
		if status, out, errs := call(t.Context(), c.args, strings.NewReader(c.input)); status != 0 || out != c.want+"\n" {
			t.Errorf("popov %s: status %d, output %q, errors %q; want %s", c.args, status, out, errs, c.want)
		}
	}
}

func TestMessagesAboutParameters(t *testing.T) {
	for _, c := range []struct {
		args, input string
		status      int
		want        string
	}{
		{"charpoly", "[[x, t], [1, 0]]", 0, "read over QQ(t,x); pass --field 'QQ(t,x)' if that is meant; the variable of a polynomial in the result is y"},
		{"charpoly --field 7", "[[t]]", 1, "pass --field 'GF(7)(t)'"},
		{"charpoly", "[[total]]", 1, "is not a number"},
		{"charpoly", "[[sqrt(2)]]", 1, "pass --field 'QQ(sqrt(2))'"},
		{"charpoly", "[[t, I], [0, 1]]", 1, "pass --field 'QQ(i,t)'"},
		{"charpoly --field QQ(sqrt(5))", "[[sqrt(2)]]", 1, "add sqrt(2) to --field"},
		{"det", "[[1/(t - t)]]", 1, "divides by zero"},
		{"det --field GF(2)(t)", "[[t/(t + t)]]", 1, "divides by zero"},
		{"det", "[[(s + t + u)^1000]]", 1, "digits limit"},
		{"det --limit memory=50000000", "[[s^900, t^900], [u^900, 1]]", 1, "the answer takes about"},
		{"power --exponent 10^15", "[[t, 1], [1, 0]]", 1, "one entry of this power takes"},
		{"power --exponent 10^15 --field QQ(sqrt(2))", "[[1 + sqrt(2)]]", 1, "digits limit"},
		{"convert --to mtx", "[[1/t]]", 1, "cannot hold"},
		{"det --field QQ[a]/(a^2-4)", "1", 2, "reducible over QQ, where it has the factor a - 2"},
		{"det --field QQ[t]", "1", 2, "no field"},
		{"det --field QQ(t,t)", "1", 2, "taken"},
		{"det --field QQ(t", "1", 2, "not understood"},
		{"det --field QQ(t) --variable t", "1", 2, "--field has taken"},
		{"det --field QQ(t) --checkpoint saved", "1", 2, "only for QQ"},
	} {
		if status, _, errs := call(t.Context(), c.args, strings.NewReader(c.input)); status != c.status || !strings.Contains(errs, c.want) {
			t.Errorf("popov %s on %s: status %d, errors %q; want %d, %s", c.args, c.input, status, errs, c.status, c.want)
		}
	}
}
