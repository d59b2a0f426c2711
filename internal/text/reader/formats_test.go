package reader_test

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math/big"
	"runtime"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/popov/popov/field"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
)

var qq = field.Rationals{}

// samples lists, under each matrix as it prints, texts that stand for it.
var samples = map[string]map[string]string{
	"[[1, -2, 3], [4, 50, 6], [7, 8, 9]]": {
		"plain":             "1 -2 3\n4 50 6\n7 8 9\n",
		"plain, aligned":    "1\t -2  3\n4  50\t6\n\n7 8\t9",
		"plain, commented":  "# a matrix\n1 -2 3 # first\n4 50 6\n7 8 9\n",
		"title":             "Adjacency matrix 2\n1 -2 3\n4 50 6\n7 8 9\n",
		"semicolons after":  "1, -2, 3;\n4, 50, 6;\n7, 8, 9;\n",
		"LinBox":            "3 3\n1 -2 3 4\n50\n6 7 8 9\n",
		"SMS":               "3 3 M\n3 3 9\n1 1 1\n1 2 -2\n1 3 3\n2 1 4\n2 2 50\n2 3 6\n3 1 7\n3 2 8\n0 0 0\n",
		"FFLAS":             "3 3 101\n1 1 1\n1 2 -2\n1 3 3\n2 1 4\n2 2 50\n2 3 6\n3 1 7\n3 2 8\n3 3 9\n0 0 0\n",
		"Matrix Market":     "%%MatrixMarket matrix array real general\n% by columns\n3 3\n1.\n4\n7\n-2\n5e1\n8\n3\n6\n.9E+1\n",
		"Sage":              "sage: A\n[ 1 -2  3]\n[ 4 50  6]\n[ 7  8  9]\n",
		"Sage, subdivided":  "[ 1|-2  3]\n[--+-----]\n[ 4|50  6]\n[ 7| 8  9]\n",
		"Sage, input":       "A = matrix(QQ, [[1, -2, 3], [4, 50, 6], [7, 8, 9]])",
		"GP":                "%1 = \n[1 -2 3]\n\n[4 50 6]\n\n[7  8 9]\n\n",
		"GP, one line":      "[1, -2, 3; 4, 50, 6; 7, 8, 9]",
		"Magma, input":      "A := Matrix(Rationals(), 3, 3, [1, -2, 3,\n  4, 50, 6, 7, 8, 9]);",
		"Magma, wrapped":    "[1 -2\n    3]\n[4 5\\\n0 6]\n[7 8 9]",
		"Mathematica":       "Out[3]= {{1, -2, 3}, {4, 5.*^1, 6},\n {7, 8, 9.`}}",
		"MATLAB":            "A =\n\n     1    -2     3\n     4    50     6\n     7     8     9\n\n",
		"MATLAB, typed":     "ans =\n\n  3×3 int32 matrix\n\n    1   -2    3\n    4   50    6\n    7    8    9\n",
		"MATLAB, wide":      "A =\n\n  Columns 1 through 2\n\n 1 -2\n 4 50\n 7 8\n\n  Column 3\n\n 3\n 6\n 9\n",
		"MATLAB, input":     "A = [1 -2 3\n     4 50 6;\n     7,8,9];",
		"NumPy repr":        "array([[ 1, -2,  3],\n       [ 4, 50,  6],\n       [ 7,  8,  9]], dtype=int8)",
		"NumPy str":         "[[ 1. -2.  3.]\n [ 4. 50.\n   6.]\n [ 7.  8.  9.]]",
		"NumPy savetxt":     "# A\n1.000000000000000000e+00 -2.000000000000000000e+00 3.0e+00\n4.0e+00 5.0e+01 6.0e+00\n7.0e+00 8.0e+00 9.0e+00\n",
		"IPython":           "Out[2]: \nMatrix([\n[1, -2, 3],\n[4, 50, 6],\n[7,  8, 9]])",
		"SymPy, pretty":     "⎡1  -2  3⎤\n⎢        ⎥\n⎢4  50  6⎥\n⎢        ⎥\n⎣7  8   9⎦",
		"Julia":             "3×3 Matrix{Int64}:\n 1  -2  3\n 4  50  6\n 7   8  9",
		"Julia, show":       "Rational{Int64}[1//1 -2//1 3//1; 4//1 50//1 6//1; 7//1 8//1 9//1]",
		"NTL":               "[[1 -2 3]\n[4 50 6]\n[7 8 9]\n]",
		"JSON":              "[\n  [\n    1,\n    -2,\n    3\n  ],\n  [\"4\", \"50\", \"6\"], [7, 8, 9]\n]",
		"JSON, pandas":      `{"columns":[0,1,2],"index":[0,1,2],"data":[[1,-2,3],[4,50,6],[7,8,9]]}`,
		"CSV":               "1,-2,3\n4,50,6\n7,8,9\n",
		"CSV, with margins": "My matrix,,,,\n,,,,\n,1,-2,3,\n,4,50,6,\n,,,,\n,7,8,9,\n",
		"CSV, quoted":       "sep=,\n\"1\",\"-2\",\"3\"\n\"4\",\"50\",\"6\"\n\"7\",\"8\",\"9\"\n",
		"CSV, header":       "x,y,z\n1,-2,3\n4,50,6\n7,8,9\n",
		"CSV, labels":       "name,col 1,col 2,col 3\nrow 1,1,-2,3\nrow 2,4,50,6\nrow 3,7,8,9\n",
		"CSV, row labels":   "a,1,-2,3\nb,4,50,6\nc,7,8,9\n",
		"TSV":               "\tA\tB\tC\nA\t1\t-2\t3\nB\t4\t50\t6\nC\t7\t8\t9\n",
		"pandas":            ",0,1,2\n0,1,-2,3\n1,4,50,6\n2,7,8,9\n",
		"pandas, printed":   "   0   1  2\n0  1  -2  3\n1  4  50  6\n2  7   8  9",
		"R":                 "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,-2,3\n\"2\",4,50,6\n\"3\",7,8,9\n",
		"R, table":          "\"V1\" \"V2\" \"V3\"\n\"1\" 1 -2 3\n\"2\" 4 50 6\n\"3\" 7 8 9\n",
		"R, printed":        "     [,1] [,2]\n[1,]    1   -2\n[2,]    4   50\n[3,]    7    8\n     [,3]\n[1,]    3\n[2,]    6\n[3,]    9\n",
		"Markdown":          "| a | b | c |\n|---|---|---|\n| 1 | -2 | 3 |\n| 4 | 50 | 6 |\n| 7 | 8 | 9 |\n",
	},
	"[[3/2, -1/8], [1/1000, 2]]": {
		"decimals":         "1.5 -.125\n1e-3 2.00",
		"decimal commas":   "1,5;-0,125\n0,001;2",
		"R, csv2":          "\"\";\"V1\";\"V2\"\n\"1\";1,5;-0,125\n\"2\";1e-03;2",
		"TSV, with commas": "1,5\t-0,125\n0,001\t2",
		"GP, real":         "[1.500 -0.1250]\n[1.000 E-3 2.0]",
		"Python fractions": "[[Fraction(3, 2), Rational(-1, 8)], [1/1000, 0x2]]",
	},
	"[[0, -5], [5, 0]]": {
		"skew":          "%%MatrixMarket matrix coordinate integer skew-symmetric\n2 2 1\n2 1 5\n",
		"skew array":    "%MatrixMarket MATRIX array real skew-symmetric\n2 2\n5\n",
		"Julia, sparse": " ⋅ -5\n 5 ⋅",
	},
	"[[1, 1], [1, 0]]": {
		"pattern":         "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n1 1\n2 1 \n",
		"symmetric array": "%%MatrixMarket matrix array integer symmetric\n2 2\n1\n1\n0\n",
	},
	"[[1, 2], [3, 4]]": {"not a 1×2 under its size": "1 2\n3 4"},
	"[[5]]":            {"GP": "Mat(5)", "alone": "5", "brackets": "[5]"},
	"matrix(0, 0)":     {"Sage": "[]", "GP": "[;]", "SMS": "0 0 M\n0 0 0", "Julia": "0×0 Matrix{Int64}"},
	"matrix(0, 3)":     {"ours": "matrix(0, 3)", "Octave": "ans = [](0x3)", "SymPy": "Matrix(0, 3, [])"},
}

var polynomialSamples = map[string]map[string]string{
	"[[3*x^2 + 1, x - 1], [-x, 1/2*x]]": {
		"Sage":        "[3*t^2 + 1     t - 1]\n[       -t     1/2*t]",
		"GP":          "[3*x^2 + 1, x - 1; -x, 1/2*x]",
		"Magma":       "[3*$.1^2 + 1 $.1 - 1]\n[-$.1 1/2*$.1]",
		"Mathematica": "{{1 + 3 x^2, -1 + x}, {-x, x/2}}",
		"SymPy":       "Matrix([[3*x**2 + 1, x - 1], [-x, x/2]])",
		"MATLAB":      "A =\n \n[3*x^2 + 1, x - 1]\n[       -x,   x/2]",
		"terse":       "3x^2+1,x-1\n-x,0.5x",
		"typeset":     "3λ² + 1, λ − 1\n−λ, λ/2",
		"labelled":    ",p,q\nu,3z^2+1,z-1\nv,-z,z/2",
		"unexpanded":  "[[3(x+1)^2 - 6x - 2, -(1 - x)], [x^5 - x - x^5, (x + x)/4]]",
		"NTL":         "[[[1 0 3] [-1 1]]\n[[0 -1] [0 1/2]]\n]",
		"our JSON":    `{"field": "QQ", "result": [[["1", "0", "3"], ["-1", "1"]], [["0", "-1"], ["0", "1/2"]]]}`,
	},
	"[[x - 1, x]]":     {"two entries": "[x - 1 x]"},
	"[[x, -1, x]]":     {"three entries": "[x -1 x]"},
	"[[x], [1], [x]]":  {"a column": "x\n1\nx"},
	"[[x, 1], [x, 0]]": {"a first column like labels": "x,1\nx,0"},
	"[[x, x], [1, 2]]": {"a first row like labels": "x,x\n1,2"},
}

func wide(order binary.AppendByteOrder, text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

// savings are the ways in which the same text gets saved.
var savings = map[string]func(string) string{
	"as it is":      func(text string) string { return text },
	"CRLF":          func(text string) string { return strings.ReplaceAll(text, "\n", "\r\n") },
	"CR":            func(text string) string { return strings.ReplaceAll(text, "\n", "\r") },
	"fenced":        func(text string) string { return "```text\n" + text + "\n```\n" },
	"BOM":           func(text string) string { return "\ufeff" + text },
	"UTF-16":        func(text string) string { return wide(binary.LittleEndian, "\ufeff"+text) },
	"UTF-16BE":      func(text string) string { return wide(binary.BigEndian, "\n"+text) },
	"blank lines":   func(text string) string { return "\n\n" + text + "\n  \n\n" },
	"Unicode minus": func(text string) string { return strings.ReplaceAll(text, "-2", "−2") },
}

func oneLine(a interface{ String() string }) string {
	return strings.ReplaceAll(strings.Join(strings.Fields(a.String()), " "), "[ ", "[")
}

func TestFormats(t *testing.T) {
	for k, group := range []map[string]map[string]string{samples, polynomialSamples} {
		for want, texts := range group {
			for name, text := range texts {
				for saving, save := range savings {
					if a, err := polymatrix.Read(qq, strings.NewReader(save(text))); err != nil || oneLine(a) != want {
						t.Errorf("%s, %s: got %v, %v; want %s", name, saving, a, err, want)
						break
					}
					a, err := matrix.Read(qq, strings.NewReader(save(text)))
					if k == 0 && (err != nil || oneLine(a) != want) || k == 1 && !errors.Is(err, matrix.ErrSyntax) {
						t.Errorf("%s, %s, as constants: got %v, %v", name, saving, a, err)
						break
					}
				}
			}
		}
	}
}

// doubtful texts have two readings, of which one is [[1, 5], [3, 4]].
var doubtful = []string{"2 2\n1 5\n3 4\n", "0,1\n1,5\n3,4\n", "0,1,5\n1,3,4\n", "id,a,b\n0,1,5\n1,3,4\n"}

func TestDoubtsNeedSettling(t *testing.T) {
	for _, text := range doubtful {
		if _, err := matrix.Read(qq, strings.NewReader(text)); !errors.Is(err, matrix.ErrSyntax) || !strings.Contains(err.Error(), "ambiguous") {
			t.Errorf("%q gave %v", text, err)
		}
		if a, err := matrix.Read(qq, strings.NewReader(text), matrix.AssumeSquare()); err != nil || oneLine(a) != "[[1, 5], [3, 4]]" {
			t.Errorf("%q, assumed square, gave %v, %v", text, a, err)
		}
	}
}

const coordinates = "%%MatrixMarket matrix coordinate integer general\n"

var faults = []struct{ text, want string }{
	{"", "line 1: unreadable matrix: there is no matrix"},
	{"1 2 3\n4 5\n6 7 8", "line 2: unreadable matrix: this row has 2 entries, but the first has 3"},
	{"[[1, 2],\n [3]]", "line 2: unreadable matrix: this row has 1"},
	{"1,2,3\n4,,6\n7,8,9", "line 2: unreadable matrix: an entry is empty"},
	{"1,2,3\n4,5,\n7,8,9", "line 2: unreadable matrix: an entry is empty"},
	{",2,3\n4,5,6\n7,8,9", "line 1: unreadable matrix: an entry is empty"},
	{"1\t2\t3\n4\t\t6\n7\t8\t9", "line 2: unreadable matrix: an entry is empty"},
	{"1 2 o\n4 5 6\n7 l 9", "line 3: unreadable matrix: there are two variables"},
	{"1 2 O\n4 5 6\n7 8 9", "line 1: unreadable matrix: the entry \"O\" has O"},
	{"NA,NA\n1,2\n3,4", "missing entry"},
	{"[[1, 2, ..., 9],\n [1, 2, ..., 9]]", "left out"},
	{"array([[1, 2],\n ...,\n [3, 4]])", "line 2: unreadable matrix: the print is truncated: \"...,\" stands for entries that were left out"},
	{"9×9 Matrix{Int64}:\n 1 … 2\n 3 … 4", "left out"},
	{"3×2 Matrix{Int64}:\n 1 2\n 3 4", "declared 3×2, but is 2×2"},
	{"1 2\n3 -inf", "line 2: unreadable matrix: the entry \"-inf\" has no exact value"},
	{"A =\n 1.0e+03 *\n 0.0010 1.0\n 2.0 3.0", "line 2: unreadable matrix: the entries share the scale factor"},
	{"1,2024-01-02\n3,4", "neither a number nor a polynomial"},
	{"1,1/2/2024\n3,4", "neither a number nor a polynomial"},
	{"1,50%\n3,4", "neither a number nor a polynomial"},
	{"1,\"1,234\"\n3,4", "may separate thousands"},
	{"1,5;1.234\n3;4", "may separate thousands"},
	{"1;1.900\n3;4", "may separate thousands"},
	{"1,(2)\n3,4", "accountant"},
	{"1,2\n#DIV/0!,4\n5,6", "line 2: unreadable matrix: the entry \"#DIV/0!\" is an error of a spreadsheet"},
	{"1 2 #REF!\n3 4 #REF!", "an error of a spreadsheet"},
	{"1,n/a\n3,4", "missing entry"},
	{"A,B,C\n1,2,\n3,4,", `the cells under the label "C" are empty`},
	{"1,2;3,4", "ambiguous"},
	{"[[1, 2], [3, 4]]'", "comes after the end"},
	{"[[1, 2], [3, 4]]\n[[1, 2], [3, 4]]", "more than one matrix"},
	{"[[1, 2], [3, 4]", "never closed"},
	{"[[1/0]]", "divides by zero"},
	{"[[1/x]]", "divides by the variable"},
	{"[[x^-1]]", "not a whole number"},
	{"[[Mod(1, 7)]]", "not an element of QQ"},
	{`{"field": "GF(7)", "result": [[["1"]]]}`, "is over \"GF(7)\""},
	{"⎡ 2   ⎤\n⎣x   1⎦", "several lines"},
	{"\x1f\x8b\x08\x00", "cut short"},
	{"PK\x03\x04\x14\x00\x06\x00", "not text"},
	{"3 3\n1 2 3\n4 5 6\n7 8", "ends after 8 of the 9 entries"},
	{"2 2 M\n1 1 5\n", "before the closing"},
	{"2 2 M\n1 3 5\n0 0 0", "line 2: unreadable matrix: the index (1, 3) is out of range"},
	{coordinates + "2 2 3\n1 1 5\n2 2 5\n", "line 4: unreadable matrix: the file ends after 2 of the 3"},
	{coordinates + "2 2 1\n1 1 5\n2 2 5\n", "line 4: unreadable matrix: \"2 2 5\" comes after the last"},
	{coordinates + "2 2 2\n1 1 5\n1 1 5\n", "line 4: unreadable matrix: the entry (1, 1) is repeated"},
	{coordinates + "2 2 1\n0 1 5\n", "out of range"},
	{"%%MatrixMarket matrix coordinate complex general\n1 1 1\n1 1 1 1", `says "complex"`},
	{"%%MatrixMarket matrix coordinate real skew-symmetric\n1 1 1\n1 1 1", "diagonal"},
}

func TestFaultsAreNamed(t *testing.T) {
	for _, fault := range faults {
		a, err := polymatrix.Read(qq, strings.NewReader(fault.text))
		if !errors.Is(err, matrix.ErrSyntax) || !strings.Contains(err.Error(), fault.want) {
			t.Errorf("%q gave %v, %v; want %q", fault.text, a, err, fault.want)
		}
		if _, err := matrix.Read(qq, strings.NewReader(fault.text)); !errors.Is(err, matrix.ErrSyntax) {
			t.Errorf("%q, as constants, gave %v", fault.text, err)
		}
	}
}

func TestNumbersMeetTheField(t *testing.T) {
	seven, _ := field.NewPrime(7)
	bytes, _ := field.NewBinary[uint64](8, 0)
	bit, _ := field.NewBinary[uint64](1, 0)
	for _, c := range []struct {
		f          field.Field[uint64]
		text, want string
		cause      error
	}{
		{seven, "[[-1, 1/2, 0.1, 14/7, 100000000000000000000, Mod(3, 7)*x]]", "[[6, 4, 5, 2, 2, 3*x]]", nil},
		{seven, "1 2\n3 1/14", "line 2", field.ErrNotInvertible},
		{bit, "[[-1, 2, 1/3]]", "[[1, 0, 1]]", nil},
		{bytes, "[[255, 0x1b, 2.0, x - 3]]", "[[255, 27, 2, x + 3]]", nil},
		{bytes, "[[256]]", "256", field.ErrNotElement},
		{bytes, "[[-1]]", "-1", field.ErrNotElement},
		{bytes, "[[1.5]]", "1.5", field.ErrNotElement},
	} {
		a, err := polymatrix.Read(c.f, strings.NewReader(c.text))
		if !errors.Is(err, c.cause) || err == nil && oneLine(a) != c.want || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q over %s gave %v, %v; want %s", c.text, c.f, a, err, c.want)
		}
	}
}

func TestLimitsRefuseInLittleMemory(t *testing.T) {
	const many = 10_000_000
	for _, text := range []string{
		coordinates + "3000000000 3000000000 1\n1 1 1\n",
		coordinates + "100000 100000 1\n1 1 1\n",
		"99999999999999999999999 1 M\n0 0 0",
		"3000000000 3000000000\n1 2 3",
		"[[x^99999999999]]",
		"[[1e99999999999]]",
		"[[1e-99999999999]]",
		"[[9^99999999999]]",
		"[[((9^9999)^9999)^9999]]",
		"[[(x + 1)^10000]]",
		"[[(x^16000000 + 1)*(x + 1)]]",
		"[[" + strings.Repeat("x^16000000, ", 100) + "1]]",
		strings.Repeat("[", many),
		strings.Repeat("(", many),
		strings.Repeat("9", many),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := polymatrix.Read(qq, strings.NewReader(text))
		runtime.ReadMemStats(&after)
		if used := (after.TotalAlloc - before.TotalAlloc) >> 20; !errors.Is(err, matrix.ErrLimit) || used >= 100 {
			t.Errorf("%.40q gave %v, after allocating %d MiB", text, err, used)
		}
	}
}

func TestLinesUnderSizesAreNotRows(t *testing.T) {
	const n = 20
	var sms strings.Builder
	for at := range n * n {
		fmt.Fprintln(&sms, at/n+1, at%n+1, 7)
	}
	limits := matrix.WithLimits(matrix.Limits{Dimension: n})
	for _, text := range []string{"20 20\n" + strings.Repeat("7\n", n*n), "20 20 101\n" + sms.String() + "0 0 0"} {
		if a, err := matrix.Read(qq, strings.NewReader(text), limits); err != nil || a.Rows() != n || strings.Count(a.String(), "7") != n*n {
			t.Errorf("%.20q gave %v", text, err)
		}
	}
	if _, err := matrix.Read(qq, strings.NewReader(strings.Repeat("7\n", n*n)), limits); !errors.Is(err, matrix.ErrLimit) {
		t.Errorf("a long column gave %v", err)
	}
}

func TestLimitsAreAdjustable(t *testing.T) {
	const text = "[[1e20000, 0], [0, 1]]"
	a, err := matrix.Read(qq, strings.NewReader(text), matrix.WithLimits(matrix.Limits{Exponent: 20000}))
	if err != nil || a.At(0, 0).Num().Cmp(new(big.Int).Exp(big.NewInt(10), big.NewInt(20000), nil)) != 0 {
		t.Errorf("a raised limit gave %v", err)
	}
	for _, limits := range []matrix.Limits{{}, {Exponent: 20000, Dimension: 1}, {Exponent: 20000, Bytes: 10}, {Exponent: 20000, Coefficients: 3}} {
		if _, err := matrix.Read(qq, strings.NewReader(text), matrix.WithLimits(limits)); !errors.Is(err, matrix.ErrLimit) {
			t.Errorf("%+v gave %v", limits, err)
		}
	}
}
