package main

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/popov/popov"
)

func call(ctx context.Context, args string, stdin io.Reader) (status int, stdout, stderr string) {
	var out, errs strings.Builder
	status = run(ctx, strings.Fields(args), stdin, &out, &errs)
	return status, out.String(), errs.String()
}

const (
	constant  = "1 2\n3 4"
	ofDegree3 = "[[x^2, 1], [x^3, x + 1]]"
	p25519    = "57896044618658097711785492504343953926634992332820282019728792003956564819949"
)

func TestResults(t *testing.T) {
	for _, c := range []struct{ args, input, want string }{
		{"charpoly -", constant, "x^2 - 5*x - 2"},
		{"charpoly --field 7 -", constant, "x^2 + 2*x + 5"},
		{"charpoly --field GF(2) -", constant, "x^2 + x"},
		{"charpoly --field GF(2^8) --modulus 0x11B -", "128 0\n0 2", "x^2 + 130*x + 27"},
		{"charpoly --field GF(256) -", "128 0\n0 2", "x^2 + 130*x + 29"},
		{"det --field GF(2^64) --modulus 0x1000000000000001b -", "9223372036854775808 0\n0 2", "27"},
		{"det --field " + p25519 + " -", constant, strings.TrimSuffix(p25519, "9") + "7"},
		{"charpoly --json -", "[[0.75]]", `{"field": "QQ", "result": ["-3/4", "1"]}`},
		{"charpoly -", "[]", "1"},
		{"charpoly --threads 64 -", "2 2\n1 2\n3 4", "x^2 - 5*x - 2"},
		{"charpoly ../../docs/petersen.mtx", "", "x^10 - 15*x^8 + 75*x^6 - 24*x^5 - 165*x^4 + 120*x^3 + 120*x^2 - 160*x + 48"},
		{"minpoly -", "0 0\n0 0", "x"},
		{"frobenius -", "0 1 0\n0 0 0\n0 0 0", "[x, x^2]"},
		{"frobenius --json --field 3 -", "1 0\n0 1", `{"field": "GF(3)", "result": [["2", "1"], ["2", "1"]]}`},
		{"det -", ofDegree3, "x^2"},
		{"det --json -", "1 2\n2 4", `{"field": "QQ", "result": []}`},
		{"rank --json -", "x, 1\nx^2, x", `{"field": "QQ", "result": 1}`},
		{"rank -", "1 2 3\n2 4 6", "1"},
		{"form -", ofDegree3, "[[x^2, 0], [0, 1]]"},
		{"form --shift=0,3 -", "[[x, 1]]", "[[x, 1]]"},
		{"form --kind weak-popov -", "[[0, 0], [0, x], [1, 0]]", "[[1, 0], [0, x], [0, 0]]"},
		{"form --kind hermite -", "[[1, x], [x, 1]]", "[[1, x], [0, x^2 - 1]]"},
		{"form --kind smith -", ofDegree3, "[[1, 0], [0, x^2]]"},
		{"kernel -", "1\nt\nt^2", "[[x, -1, 0], [0, x, -1]]"},
		{"kernel --shift=-5,0 --json -", "[[1], [x]]", `{"field": "QQ", "result": [[["0", "-1"], ["1"]]]}`},
		{"kernel -", constant, "matrix(0, 2)"},
		{"charpoly", constant, "x^2 - 5*x - 2"},
		{"det --field 2^61-1", constant, "2305843009213693949"},
		{"det --field 15*2**27+1", constant, "2013265919"},
		{"det --field 9 --json", "z2 0\n0 z2", `{"field": "GF(3^2)", "result": ["4"]}`},
		{"det --field GF(3^2) --modulus x^2+1 --json", "3 0\n0 3", `{"field": "GF(3^2) with modulus 10", "result": ["2"]}`},
		{"det --field GF(2^65) --modulus x^65+x^18+1", "2 0\n0 18446744073709551615", "36893488147419103230"},
		{"det --field 256 --generator a --variable t", "[[a*t, 0], [0, a]]", "4*t"},
		{"convert", "Bw", "[[0, 1, 1], [1, 0, 1], [1, 1, 0]]"},
		{"convert --labels both", "0 1\n2 3", "[[3]]"},
		{"convert --format sized", "1 2\n3 4", "[[3, 4]]"},
		{"inverse", constant, "[[-2, 1], [3/2, -1/2]]"},
		{"rref", "1 2 3\n2 4 7", "[[1, 2, 0], [0, 0, 1]]"},
		{"kernel", "1 2\n2 4\n3 6", "[[-2, 1, 0], [-3, 0, 1]]"},
		{"kernel --right", "1 2 3\n4 5 6", "[[1], [-2], [1]]"},
		{"kernel --right", "[[1, x]]", "[[x], [-1]]"},
		{"solve testdata/a.csv", "5\n11", "[[1], [2]]"},
		{"solve --left - testdata/a.csv", "2 0\n0 1", "[[1/2, 2], [3/2, 4]]"},
		{"charpoly --factor ../../docs/petersen.mtx", "", "(x - 3) * (x - 1)^5 * (x + 2)^4"},
		{"det --factor", "[[2x^2 - 2, 0], [0, x]]", "2 * (x - 1) * x * (x + 1)"},
		{"det --factor --json", "[[-x^2]]", `{"field": "QQ", "result": [{"base": ["-1"], "exponent": 1}, {"base": ["0", "1"], "exponent": 2}]}`},
		{"det --factor --json", "0", `{"field": "QQ", "result": [{"base": [], "exponent": 1}]}`},
		{"det --factor --json", "1", `{"field": "QQ", "result": []}`},
		{"minpoly --factor --field 4", "0 1\n1 1", "(x + 2) * (x + 3)"},
		{"frobenius --transform", constant, "form = [[0, 1], [2, 5]]\ntransform = [[1, 0], [1, 2]]"},
		{"jordan --transform --json", "3 1\n-1 1", `{"field": "QQ", "result": {"form": [[["2"], ["1"]], [[], ["2"]]], "transform": [[["1"], []], [["1"], ["1"]]]}}`},
		{"jordan --primary", "0 -1\n1 0", "[[0, 1], [-1, 0]]"},
		{"eigen", "2 1 0\n0 2 0\n0 0 2", "eigenvalue  multiplicity  Jordan blocks\n2           3             1 of size 2, 1 of size 1"},
		{"eigen --vectors --json", "5", `{"field": "QQ", "result": [{"factor": ["-5", "1"], "multiplicity": 1, "blocks": [1], "vectors": [[["1"]]]}]}`},
		{"eigen", "Bw\nA_", "2 (1 of size 1); -1 (2 of size 1)\n1 (1 of size 1); -1 (1 of size 1)"},
		{"eigen --digits 3 --json", "0 1\n-2 0", `{"field": "QQ", "result": [{"factor": ["2", "0", "1"], "multiplicity": 1, "blocks": [1], "roots": [{"re": "0.00", "im": "1.41"}, {"re": "0.00", "im": "-1.41"}]}]}`},
		{"eigen --digits 2", "Bw\nBg", "2.0 (1 of size 1); -1.0 (2 of size 1)\n1.4 (1 of size 1); 0 (1 of size 1); -1.4 (1 of size 1)"},
		{"factor --digits 2 --to gp", "2x^2 - 4", "[[2, 1, []], [x^2 - 2, 1, [1.4, -1.4]]]"},
		{"factor --json --field 2", "x^2 + 1", `{"field": "GF(2)", "result": [{"base": ["1", "1"], "exponent": 2}]}`},
		{"order --json", "1 1\n0 1", `{"field": "QQ", "result": "infinity"}`},
		{"order --to gp", "2", "+oo"},
		{"log --field 101 testdata/a.csv", "37 54\n81 17", "3"},
		{"rref --transform", "1 2\n2 4", "form = [[1, 2], [0, 0]]\ntransform = [[0, 1/2], [1, -1/2]]"},
		{"power --exponent 10", "1 1\n1 0", "[[89, 55], [55, 34]]"},
		{"power --exponent -10^30", "1 1\n0 1", "[[1, -1000000000000000000000000000000], [0, 1]]"},
		{"power --exponent 2^200+1", "0 -1\n1 0", "[[0, -1], [1, 0]]"},
		{"order --field 1000000007 --json", "1 1\n1 0", `{"field": "GF(1000000007)", "result": "2000000016"}`},
		{"form --kind smith --transform", "[[x, 1]]", "form = [[1, 0]]\ntransform = [[1]]\nright = [[0, -1], [1, x]]"},
		{"form --kind hermite --transform", "[[2x]]", "form = [[x]]\ntransform = [[1/2]]"},
		{"--field 7 det --json=false --limit nesting=5,degree=9 -- -", constant, "5"},
		{"convert --transpose", "[[1, x, 3]]", "[[1], [x], [3]]"},
		{"convert --transpose", "matrix(0, 3)", "matrix(3, 0)"},
		{"mul testdata/a.csv", "[1; 1]", "[[3], [7]]"},
		{"mul --to gp - testdata/a.csv", "[[t, 1]]", "Mat([t + 3, 2*t + 4])"},
		{"charpoly --format edges", "a b\nb c\nc a", "x^3 - 3*x - 2"},
		{"charpoly", ">>graph6<<\nA_\nA?", "x^2 - 1\nx^2"},
		{"power --exponent 10^10000", "1 1\n0 1", "[[1, 1" + strings.Repeat("0", 10000) + "], [0, 1]]"},
		{"rank", strings.Repeat(strings.Repeat(strings.Repeat("9", 200)+" ", 3)+"\n", 3), "1"},
		{"approximant --order=2,1 -", "[[1, 0], [0, 1]]", "[[x^2, 0], [0, x]]"},
	} {
		if status, out, errs := call(t.Context(), c.args, strings.NewReader(c.input)); status != 0 || out != c.want+"\n" || errs != "" {
			t.Errorf("popov %s: status %d, output %q, errors %q; want %s", c.args, status, out, errs, c.want)
		}
	}
}

func TestFailures(t *testing.T) {
	// Two collections empty the pools. Memory that earlier tests left there would be reused, and not weighed against a limit.
	runtime.GC()
	runtime.GC()
	for _, c := range []struct {
		args, input string
		status      int
		want        string
	}{
		{"", "", 2, "a command is needed"},
		{"eigenvalues -", "", 2, "unknown command"},
		{"help nosuch", "", 2, "unknown command"},
		{"completion nosuch", "", 2, "takes one of bash"},
		{"det --field", "", 2, "--field needs a value"},
		{"form --shift 1,x", "", 2, "not an integer"},
		{"mul", "", 2, "two files"},
		{"mul - testdata/a.csv", "1 2 3", 1, "cannot multiply a 1×3 and a 2×2"},
		{"power --exponent 9", "1 2\n3 4\n5 6", 1, "not square"},
		{"power --exponent 10^10000", "{{1,1,0,0,0,0,0,0,0,0,0,0}" + shiftedRows(12) + "}", 1, "the digits limit is 100000"},
		{"charpoly", "1 2\n2 3\n3 1\n3 4", 1, "it is 4×2; if this is a graph, pass --format edges"},
		{"charpoly", "ann bob 2\nbob cy 1\ncy ann 1\ncy dan 5", 1, "pass --format edges"},
		{"charpoly", "a: b c\nb: a\nc: a", 1, "pass --format adjacency"},
		{"det", "0 1 2 3\n1 2\n2\n3", 1, "pass --format adjacency"},
		{"inverse --field 131071 --limit memory=40000000", "2100 2100 M\n" + diagonalEntries(2100) + "0 0 0", 1, "out of memory"},
		{"charpoly a b", "", 2, "one FILE"},
		{"charpoly --shift=1 -", "", 2, "unknown flag"},
		{"charpoly --field 91 -", "", 2, "91 is not prime"},
		{"charpoly --field RR -", "", 2, "it must be QQ"},
		{"charpoly --field GF(6^2) -", "", 2, "nor a power of a prime"},
		{"charpoly --field GF(2^8) --modulus 0x100 -", "", 2, "reducible"},
		{"charpoly --field GF(2^64) --modulus 0x10000000000000000 -", "", 2, "reducible"},
		{"charpoly --field 7 --modulus 3 -", "", 2, "only for GF(2^k)"},
		{"charpoly --limit height=3 -", "", 2, "the name one of"},
		{"form --kind jordan -", "", 2, "must be one of"},
		{"form --kind smith --shift=1 -", "", 2, "takes no --shift"},
		{"approximant -", "", 2, "--order is required"},
		{"charpoly --field 2^(2^99) -", "", 2, "more than 65536 bits"},
		{"charpoly --field 9 --modulus x^2-1 -", "", 2, "reducible"},
		{"charpoly --field 7 --generator a -", "", 2, "only for GF(p^k)"},
		{"charpoly --format xlsx -", "", 2, "must be one of"},
		{"charpoly --json --to gp -", "", 2, "cannot go together"},
		{"charpoly --variable x);system(x -", "", 2, "must be a letter"},
		{"solve - -", "", 2, "only one of A and B"},
		{"solve - testdata/a.csv", "1 1\n1 1", 1, "no solution"},
		{"inverse", "1 1\n1 1", 1, "singular"},
		{"inverse --to mtx", "3", 1, "cannot hold entry (0, 0), which is 1/3"},
		{"det --field 9", "[[9]]", 1, "digit patterns"},
		{"inverse --limit memory=1500000000", "16000 16000 M\n0 0 0", 1, "a dense matrix of 16000×16000 takes"},
		{"power -", "", 2, "--exponent is required"},
		{"power --exponent 1.5 -", "", 2, "not an integer"},
		{"order --field QQ(t) -", "", 2, "needs QQ or a finite field"},
		{"log - testdata/a.csv", "", 2, "log needs a finite field"},
		{"jordan --split", "", 2, "--split needs a finite field"},
		{"eigen --digits 5 --field 7", "", 2, "only for QQ"},
		{"eigen --digits 0", "", 2, "must be from 1"},
		{"factor", constant, 1, "one polynomial"},
		{"factor --digits 3", "0", 1, "every number is a root"},
		{"log --field 7 testdata/a.csv", "1 0\n0 2", 1, "no power"},
		{"order --field 2 --factors 0 -", "", 2, "not a positive integer"},
		{"power --exponent 10^9", constant, 1, "the digits limit is 100000"},
		{"power --exponent 10^9", "1/2", 1, "the digits limit is 100000"},
		{"power --exponent 2^5000", "0 2 0\n0 0 2\n2 0 0", 1, "the digits limit is 100000"},
		{"power --exponent -2^99 --field 7", "1 1\n1 1", 1, "singular"},
		{"order --field 7", "1 1\n1 1", 1, "singular"},
		{"jordan", constant, 1, "the irreducible factor x^2 - 5*x - 2; the primary rational form"},
		{"jordan --transform --to csv", "1", 1, "holds one matrix"},
		{"charpoly missing.mtx", "", 1, "missing.mtx"},
		{"charpoly -", "1 2 3\n4 5 6", 1, "not square: it is 2×3"},
		{"charpoly --field 7 -", ofDegree3, 1, "is not a number"},
		{"det --field 7 -", "1 2\n3 1/7", 1, "line 2"},
		{"det --field GF(2^3) -", "[[8]]", 1, "bit patterns"},
		{"det --limit degree=2 -", ofDegree3, 1, "the degree limit is 2 (see --limit)"},
		{"kernel -", "100000 1 M\n1 1 x\n0 0 0", 1, "needs a basis of 1e+10 coefficients"},
		{"kernel --limit memory=1000000000 -", "100000 1 M\n0 0 0", 1, "a result of 99999×100000 takes"},
		{"form --shift=1,2,3 -", ofDegree3, 1, "its length is 3, and must be 2"},
	} {
		if status, out, errs := call(t.Context(), c.args, strings.NewReader(c.input)); status != c.status || out != "" || !strings.Contains(errs, c.want) {
			t.Errorf("popov %s: status %d, output %q, errors %q; want %d and %q", c.args, status, out, errs, c.status, c.want)
		}
	}
}

// shiftedRows completes a Jordan block in braces.
func shiftedRows(n int) (text string) {
	for i := 1; i < n; i++ {
		text += ",{" + (strings.Repeat("0,", i) + "1,1," + strings.Repeat("0,", n))[:2*n-1] + "}"
	}
	return text
}

func diagonalEntries(n int) (text string) {
	for i := range n {
		text += fmt.Sprintln(i+1, i+1, 2)
	}
	return text
}

func TestNotesGoToStandardError(t *testing.T) {
	for _, c := range []struct{ args, input, want, note string }{
		{"form --kind smith", constant, "[[1, 0], [0, 1]]", "pass --ring ZZ"},
		{"eigen --vectors --right", "0 1\n2 0", "eigenvalue       multiplicity  Jordan blocks  vectors\nroot of x^2 - 2  1             1 of size 1    [[x, 2]]", "pass --digits"},
		{"jordan --split --field 4", "0 1\n2 1", "[[2, 0], [0, 3]]", "the splitting field GF(2^4), with the modulus x^4 + x + 1, where the generator of GF(2^2) is 6"},
		{"factor", "x^2 - t^2", "(x + t) * (x - t)", "over QQ(t)"},
		{"rank", "0,1,2\n4,5,6", "2", "popov: standard input: note: line 1: the first row"},
		{"det --field 3^13", "1", "1", "the modulus is x^13 + x^4 + x^2 + 1"},
		{"det --field 2^2047", "1", "1", "searching for the first irreducible polynomial of degree 2047"},
		{"det --field 2^4253-1", "1", "1", "testing that the characteristic, of 4253 bits, is prime"},
		{"convert --to csv", "1/2", "1/2", "pass --to spreadsheet"},
		{"det --to mtx", "9223372036854775808", "%%MatrixMarket matrix coordinate integer general\n% over QQ\n1 1 1\n1 1 9223372036854775808", "SciPy"},
		{"det", "# over GF(7)\n5", "5", "see --field"},
	} {
		if status, out, errs := call(t.Context(), c.args, strings.NewReader(c.input)); status != 0 || out != c.want+"\n" || !strings.Contains(errs, c.note) {
			t.Errorf("popov %s: status %d, output %q, errors %q", c.args, status, out, errs)
		}
	}
}

func TestHelpExamplesRun(t *testing.T) {
	for _, c := range commands {
		if _, help, _ := call(t.Context(), c.name+" --help", nil); !strings.Contains(help, c.example) {
			t.Errorf("the help for %s has no example", c.name)
		}
		for example := range strings.Lines(c.example) {
			if input, args, ok := strings.Cut(strings.TrimPrefix(example, "  echo '"), "' | popov "); ok {
				if status, _, errs := call(t.Context(), strings.ReplaceAll(args, "'", ""), strings.NewReader(input)); status != 0 {
					t.Errorf("%s: %s", example, errs)
				}
			}
		}
	}
}

func TestVersionAndCompletion(t *testing.T) {
	for args, want := range map[string]string{
		"--version": "SIMD tier " + popov.SIMD(), "completion bash": "complete -F _popov", "help det": "--checkpoint",
		"__complete form --kind h": "hermite\n:4", "__completeNoDesc cha": "charpoly\n:4", "__complete det --to=s": "sage", "__complete det --fa": "--factor\t",
	} {
		if status, out, _ := call(t.Context(), args, nil); status != 0 || !strings.Contains(out, want) {
			t.Errorf("popov %s: status %d, output %.80q", args, status, out)
		}
	}
}

func TestInterruptWhileWaitingForInput(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	stdin, never := io.Pipe()
	defer func() { _ = never.Close() }()
	if status, out, errs := call(ctx, "charpoly -", stdin); status != exitInterrupted || out != "" || errs != "popov: interrupted\n" {
		t.Errorf("status %d, output %q, errors %q", status, out, errs)
	}
}
