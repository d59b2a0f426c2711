package reader_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/popov/popov/internal/text/format"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
)

const coordinates = "%%MatrixMarket matrix coordinate integer general\n"

var faults = []struct{ text, want string }{
	{"", "line 1: unreadable matrix: there is no matrix"},
	{"1 3 2 2\n12\n01", "the text is over \"1 3 2 2\", and is being read over QQ"},
	{"matrix field=2 rows=2 cols=2\n10\n01", "is being read over QQ"},
	{"permutation degree=3\n2 3", "ends after 2 of the 3"},
	{"3 2\n2 2\n1 2 1\n2 2\n1\n1 2\n2\n1 3\n2 3\n", "line 8: unreadable matrix: row 1 lists column 3, but"},
	{"3 2\n2 2\n1 2 1\n2 2\n1\n1 2\n2\n1 2\n", "ends after 6 of the 8"},
	{"p edge 3 2\ne 1 2\n", "declares 2 edges, and has 1"},
	{"p edge 3 2\ne 1 2\ne 1 2\n", "line 3: unreadable matrix: the edge in \"e 1 2\" is repeated"},
	{"p edge 3 1\ne 1 4\n", "the index 4 is out of range"},
	{"p cnf 3 1\n1 2 0\n", "a graph in DIMACS starts"},
	{">>graph6<<", "a header here, and no graph"},
	{"sage: A = matrix([[1, 2], [3, 4]])\nsage: A.transpose()\n[1 3]\n[2 4]", "line 3: unreadable matrix: there is more than one matrix"},
	{"sage: A = matrix([[1, 2], [3, 4]])\nsage: A[0, 0] = 5\n", "line 2"},
	{"sage: A = matrix([[1, 2], [3, 4]])\nsage: A = A.inverse()\n", "line 2"},
	{"> [1 2]\n> [1 2]\n", "more than one matrix"},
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
	{"[[sqrt(2), 1], [1, 2]]", "pass --field 'QQ(sqrt(2))'"},
	{"[[I, 1], [1, 2]]", "has I, which is no element of QQ"},
	{"[[1+1j 2]\n [3 4]]", "has j"},
	{"[1 + x + O(x^2), 1; 1, 2]", `calls "O"`},
	{"[ [ Z(7)^2, 0*Z(7) ] ]", "not an element of QQ"},
	{"[z8 1]\n[1 0]", "SageMath's generator"},
	{"[[1, 2], [3, four]]", "is not a number"},
	{"[[--]]", "neither a number nor a polynomial"},
	{"-1,\n-2 \n", "neither a number nor a polynomial"},
	{"diagonal_matrix([1, 2, 3])", "not a constructor that popov knows"},
	{"matrix(GF(7), [[1, 2], [3, 4]])", `the text is over "GF(7)"`},
	{"matrix(QQ, 2, [1, 2, 3])", "declared"},
	{"array([[1, 2], [3, 4]], order='F')", "keyword order"},
	{"Matrix(2, [1, 2, 3, 4, 5, 6])", "columns in Magma"},
	{"A =\n 1 2\n 3 4\nB =\n 5 6\n 7 8\n", "line 4: unreadable matrix: there is more than one matrix"},
	{"     [,1]\n[1,]    1\n     [,1]\n[1,]    2\n", "more than one matrix"},
	{"Bw\nBw\n", "line 2: unreadable matrix: there is more than one matrix"},
	{"&Bw", "its length does not fit"},
	{"# name: A\n# type: complex matrix\n# rows: 1\n# columns: 1\n (1,2)\n", `saved this as "complex matrix"`},
	{",a,b\nu,1,2\nv,3,4\nTotal,4,6\n", "line 4: unreadable matrix: the last row, \"Total\", is a row of totals"},
	{"a,b,Sum\n1,2,3\n3,4,7\n", "is a column of totals"},
	{"  (0, 0)\t5\n  (1, 1)\t7", "does not give the whole matrix"},
	{"25 x 2 dense matrix over Rational Field", "the print is truncated"},
	{"Columns 1 and 2:\n 1 2\nColumn 4:\n 3\n", "column 3 should come next"},
	{"[[1, 2], [3, 4]]'", "comes after the end"},
	{"[[1, 2], [3, 4]]\n[[1, 2], [3, 4]]", "more than one matrix"},
	{"[[1, 2], [3, 4]", "never closed"},
	{"[[1/0]]", "divides by zero"},
	{"[[1/x]]", "divides by the variable"},
	{"[[x^-1]]", "divides by the variable"},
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

// Fuzzing found that a prompt after a prompt left several grammars with no line to read.
func TestOnlyPrompts(t *testing.T) {
	for _, name := range format.Names() {
		if slices.Contains([]string{"edges", "arcs", "adjacency", "successors"}, name) {
			continue // where any word names a vertex
		}
		for _, text := range []string{">  >", "? ?", "\v?\n>"} {
			if a, err := matrix.Read(qq, strings.NewReader(text), matrix.WithFormat(name)); !errors.Is(err, matrix.ErrSyntax) {
				t.Errorf("as %s, %q gave %v, %v", name, text, a, err)
			}
		}
	}
}
