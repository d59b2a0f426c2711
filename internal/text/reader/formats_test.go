package reader_test

import (
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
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
		"plain":               "1 -2 3\n4 50 6\n7 8 9\n",
		"plain, aligned":      "1\t -2  3\n4  50\t6\n\n7 8\t9",
		"plain, commented":    "# a matrix\n1 -2 3 # first\n4 50 6\n7 8 9\n",
		"title":               "Adjacency matrix 2\n1 -2 3\n4 50 6\n7 8 9\n",
		"semicolons after":    "1, -2, 3;\n4, 50, 6;\n7, 8, 9;\n",
		"LinBox":              "3 3\n1 -2 3 4\n50\n6 7 8 9\n",
		"SMS":                 "3 3 M\n3 3 9\n1 1 1\n1 2 -2\n1 3 3\n2 1 4\n2 2 50\n2 3 6\n3 1 7\n3 2 8\n0 0 0\n",
		"FFLAS":               "3 3 101\n1 1 1\n1 2 -2\n1 3 3\n2 1 4\n2 2 50\n2 3 6\n3 1 7\n3 2 8\n3 3 9\n0 0 0\n",
		"Matrix Market":       "%%MatrixMarket matrix array real general\n% by columns\n3 3\n1.\n4\n7\n-2\n5e1\n8\n3\n6\n.9E+1\n",
		"Sage":                "sage: A\n[ 1 -2  3]\n[ 4 50  6]\n[ 7  8  9]\n",
		"Sage, subdivided":    "[ 1|-2  3]\n[--+-----]\n[ 4|50  6]\n[ 7| 8  9]\n",
		"Sage, input":         "A = matrix(QQ, [[1, -2, 3], [4, 50, 6], [7, 8, 9]])",
		"GP":                  "%1 = \n[1 -2 3]\n\n[4 50 6]\n\n[7  8 9]\n\n",
		"GP, one line":        "[1, -2, 3; 4, 50, 6; 7, 8, 9]",
		"Magma, input":        "A := Matrix(Rationals(), 3, 3, [1, -2, 3,\n  4, 50, 6, 7, 8, 9]);",
		"Magma, wrapped":      "[1 -2\n    3]\n[4 5\\\n0 6]\n[7 8 9]",
		"Mathematica":         "Out[3]= {{1, -2, 3}, {4, 5.*^1, 6},\n {7, 8, 9.`}}",
		"MATLAB":              "A =\n\n     1    -2     3\n     4    50     6\n     7     8     9\n\n",
		"MATLAB, typed":       "ans =\n\n  3×3 int32 matrix\n\n    1   -2    3\n    4   50    6\n    7    8    9\n",
		"MATLAB, wide":        "A =\n\n  Columns 1 through 2\n\n 1 -2\n 4 50\n 7 8\n\n  Column 3\n\n 3\n 6\n 9\n",
		"MATLAB, input":       "A = [1 -2 3\n     4 50 6;\n     7,8,9];",
		"NumPy repr":          "array([[ 1, -2,  3],\n       [ 4, 50,  6],\n       [ 7,  8,  9]], dtype=int8)",
		"NumPy str":           "[[ 1. -2.  3.]\n [ 4. 50.\n   6.]\n [ 7.  8.  9.]]",
		"NumPy savetxt":       "# A\n1.000000000000000000e+00 -2.000000000000000000e+00 3.0e+00\n4.0e+00 5.0e+01 6.0e+00\n7.0e+00 8.0e+00 9.0e+00\n",
		"IPython":             "Out[2]: \nMatrix([\n[1, -2, 3],\n[4, 50, 6],\n[7,  8, 9]])",
		"SymPy, pretty":       "⎡1  -2  3⎤\n⎢        ⎥\n⎢4  50  6⎥\n⎢        ⎥\n⎣7  8   9⎦",
		"Julia":               "3×3 Matrix{Int64}:\n 1  -2  3\n 4  50  6\n 7   8  9",
		"Julia, show":         "Rational{Int64}[1//1 -2//1 3//1; 4//1 50//1 6//1; 7//1 8//1 9//1]",
		"NTL":                 "[[1 -2 3]\n[4 50 6]\n[7 8 9]\n]",
		"JSON":                "[\n  [\n    1,\n    -2,\n    3\n  ],\n  [\"4\", \"50\", \"6\"], [7, 8, 9]\n]",
		"JSON, pandas":        `{"columns":[0,1,2],"index":[0,1,2],"data":[[1,-2,3],[4,50,6],[7,8,9]]}`,
		"CSV":                 "1,-2,3\n4,50,6\n7,8,9\n",
		"CSV, with margins":   "My matrix,,,,\n,,,,\n,1,-2,3,\n,4,50,6,\n,,,,\n,7,8,9,\n",
		"CSV, quoted":         "sep=,\n\"1\",\"-2\",\"3\"\n\"4\",\"50\",\"6\"\n\"7\",\"8\",\"9\"\n",
		"CSV, header":         "x,y,z\n1,-2,3\n4,50,6\n7,8,9\n",
		"CSV, labels":         "name,col 1,col 2,col 3\nrow 1,1,-2,3\nrow 2,4,50,6\nrow 3,7,8,9\n",
		"CSV, row labels":     "a,1,-2,3\nb,4,50,6\nc,7,8,9\n",
		"TSV":                 "\tA\tB\tC\nA\t1\t-2\t3\nB\t4\t50\t6\nC\t7\t8\t9\n",
		"pandas":              ",0,1,2\n0,1,-2,3\n1,4,50,6\n2,7,8,9\n",
		"pandas, printed":     "   0   1  2\n0  1  -2  3\n1  4  50  6\n2  7   8  9",
		"R":                   "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,-2,3\n\"2\",4,50,6\n\"3\",7,8,9\n",
		"R, table":            "\"V1\" \"V2\" \"V3\"\n\"1\" 1 -2 3\n\"2\" 4 50 6\n\"3\" 7 8 9\n",
		"R, printed":          "     [,1] [,2]\n[1,]    1   -2\n[2,]    4   50\n[3,]    7    8\n     [,3]\n[1,]    3\n[2,]    6\n[3,]    9\n",
		"size line":           "3\n1 -2 3\n4 50 6\n7 8 9\n",
		"CSV, size line":      "3,3\n1,-2,3\n4,50,6\n7,8,9\n",
		"CSV, any labels":     "\"\",\"a, \"\"b\"\"\",[c] #%,d-1\n\"two\nlines\",1,-2,3\n#7,4,50,6\n2020-01-01,7,8,9\n",
		"CSV, hyphens":        "p-1,p-2,p-3\n1,-2,3\n4,50,6\n7,8,9\n",
		"R, data frame":       "  V1 V2 V3\n1  1 -2  3\n2  4 50  6\n3  7  8  9\n",
		"R, numbered":         "  1  2 3\n1 1 -2 3\n2 4 50 6\n3 7  8 9\n",
		"R, spaced names":     "    col 1 col 2 col 3\nr 1     1    -2     3\nr 2     4    50     6\nr 3     7     8     9\n",
		"pandas, named index": "      a   b  c\nname          \nu     1  -2  3\nv     4  50  6\nw     7   8  9",
		"Octave, saved":       "# Created by Octave\n# name: A\n# type: matrix\n# rows: 3\n# columns: 3\n 1 -2 3\n 4 50 6\n 7 8 9\n",
		"Octave, integers":    "# name: A\n# type: int32 matrix\n# ndims: 2\n 3 3\n 1\n 4\n 7\n -2\n 50\n 8\n 3\n 6\n 9\n",
		"Macaulay2":           "o1 = | 1 -2 3 |\n     | 4 50 6 |\n     | 7 8  9 |\n\n              3        3\no1 : Matrix ZZ  <--- ZZ\n",
		"Maxima":              "[ 1  -2  3 ]\n[          ]\n[ 4  50  6 ]\n[          ]\n[ 7  8   9 ]\n",
		"Sage, flat":          "matrix(QQ, 3, [1, -2, 3, 4, 50, 6, 7, 8, 9])",
		"Sage, Unicode":       "⎛ 1 -2  3⎞\n⎜ 4 50  6⎟\n⎝ 7  8  9⎠",
		"Python, wrapped":     "[[mpz(1), Integer(-2), np.int64(3)], [4, 50, 6], [7, 8, 9]]",
		"Markdown":            "| a | b | c |\n|---|---|---|\n| 1 | -2 | 3 |\n| 4 | 50 | 6 |\n| 7 | 8 | 9 |\n",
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
		"skew":           "%%MatrixMarket matrix coordinate integer skew-symmetric\n2 2 1\n2 1 5\n",
		"skew array":     "%MatrixMarket MATRIX array real skew-symmetric\n2 2\n5\n",
		"Octave, sparse": "Compressed Column Sparse (rows = 2, cols = 2, nnz = 2 [50%])\n\n  (2, 1) -> 5\n  (1, 2) -> -5\n",
		"Octave, saved":  "# name: A\n# type: sparse matrix\n# nnz: 2\n# rows: 2\n# columns: 2\n2 1 5\n1 2 -5\n",
		"R, sparse":      "2 x 2 sparse Matrix of class \"dgCMatrix\"\n         \n[1,] . -5\n[2,] 5  .\n",
		"R, summary":     "2 x 2 sparse Matrix of class \"dgCMatrix\", with 2 entries \n  i j  x\n1 2 1  5\n2 1 2 -5\n",
		"Julia, sparse":  " ⋅ -5\n 5 ⋅",
	},
	"[[1, 1], [1, 0]]": {
		"pattern":         "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n1 1\n2 1 \n",
		"truth values":    "[[ True  True]\n [ True False]]",
		"bits":            "2\n11\n10\n",
		"symmetric array": "%%MatrixMarket matrix array integer symmetric\n2 2\n1\n1\n0\n",
	},
	"[[2, 2], [1, 5], [3, 4]]": {"under a header": " V1 V2\n  2  2\n  1  5\n  3  4\n"},
	"[[5], [7]]":               {"numbered": "\t0\n0\t5\n1\t7\n", "under a label": "\"col 1\"\n5\n7\n"},
	"[[2, 0], [0, 3]]":         {"Octave": "# name: A\n# type: diagonal matrix\n# rows: 2\n# columns: 2\n2\n3\n"},
	"[[1, 2], [3, 4]]":         {"not a 1×2 under its size": "1 2\n3 4"},
	"[[5]]":                    {"GP": "Mat(5)", "alone": "5", "brackets": "[5]"},
	"matrix(0, 0)":             {"Sage": "[]", "GP": "[;]", "SMS": "0 0 M\n0 0 0", "Julia": "0×0 Matrix{Int64}"},
	"matrix(0, 3)":             {"ours": "matrix(0, 3)", "Octave": "ans = [](0x3)", "SymPy": "Matrix(0, 3, [])"},
}

var polynomialSamples = map[string]map[string]string{
	"[[3*x^2 + 1, x - 1], [-x, 1/2*x]]": {
		"Sage":        "[3*t^2 + 1     t - 1]\n[       -t     1/2*t]",
		"GP":          "[3*x^2 + 1, x - 1; -x, 1/2*x]",
		"Magma":       "[3*$.1^2 + 1 $.1 - 1]\n[-$.1 1/2*$.1]",
		"Mathematica": "{{1 + 3 x^2, -1 + x}, {-x, x/2}}",
		"SymPy":       "Matrix([[3*x**2 + 1, x - 1], [-x, x/2]])",
		"MATLAB":      "A =\n \n[3*x^2 + 1, x - 1]\n[       -x,   x/2]",
		"Macaulay2":   "| 3x2+1 x-1  |\n| -x    1/2x |",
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

func gzipped(text string) string {
	var packed strings.Builder
	w := gzip.NewWriter(&packed)
	_, _ = io.WriteString(w, text) // a Builder cannot fail
	_ = w.Close()
	return packed.String()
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
	"gzip":          gzipped,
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
