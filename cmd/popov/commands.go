package main

import (
	"cmp"
	"flag"
	"strconv"
	"strings"

	"github.com/popov/popov/internal/text/entry"
)

// A command is one of the program's.
type command struct {
	name, summary, example string
	compute                operation

	want   entry.Want
	square bool
	isLong bool // it takes a checkpoint
	hasTwo bool // matrices, A and B
	flags  func(flags *flag.FlagSet, r *request)
}

var commands = []command{
	{
		name: "charpoly", summary: "Print the characteristic polynomial", compute: factored(charPoly), square: true, isLong: true, flags: determinantFlags,
		example: `  echo '[[1, 2], [3, 4]]' | popov charpoly
  echo 'IheA@GUAo' | popov charpoly --factor
  echo '[[t, 1], [1, 1/t]]' | popov charpoly
  popov charpoly --field 2^61-1 graph.mtx.gz
  popov charpoly --field 'GF(2^8)' --modulus 0x11B --json mixcolumns.txt
  popov charpoly --checkpoint saved --part 3/100 hecke.mtx
  nauty-geng 9 | popov charpoly`,
	}, {
		name: "minpoly", summary: "Print the minimal polynomial", compute: factored(minPoly), square: true, isLong: true, flags: factorFlag,
		example: `  echo '[[2, 0], [0, 2]]' | popov minpoly`,
	}, {
		name: "frobenius", summary: "Print the invariant factors, each dividing the next", compute: frobenius, square: true, isLong: true,
		example: `  echo '[[0, 1, 0], [0, 0, 0], [0, 0, 0]]' | popov frobenius
  echo '[[1, 2], [3, 4]]' | popov frobenius --transform`,
		flags: transformFlag,
	}, {
		name: "eigen", summary: "Print the eigenvalues, with their multiplicities and Jordan blocks", compute: eigen, square: true,
		example: `  echo 'IheA@GUAo' | popov eigen
  echo '[[1, 2], [3, 4]]' | popov eigen --vectors
  echo '[[1, 1], [1, 0]]' | popov eigen --field 'QQ(sqrt(5))'
  echo '[[1, 1], [1, 0]]' | popov eigen --digits 30`,
		flags: func(flags *flag.FlagSet, r *request) {
			digitsFlag(flags, r)
			flags.BoolVar(&r.vectors, "vectors", false, "print a basis of each eigenspace: rows v with v·A = x·v, where x is the eigenvalue")
			flags.BoolVar(&r.right, "right", false, "take A·v = x·v; each vector is still printed as a row")
		},
	}, {
		name: "jordan", summary: "Print the Jordan form, or the primary rational form", compute: jordan, square: true,
		example: `  echo '[[3, 1], [-1, 1]]' | popov jordan --transform
  echo '[[0, 1], [-1, 0]]' | popov jordan --primary
  echo '[[0, 1], [-1, 0]]' | popov jordan --split --field 7`,
		flags: func(flags *flag.FlagSet, r *request) {
			transformFlag(flags, r)
			flags.BoolVar(&r.primary, "primary", false, "print the primary rational form, which exists over every field")
			flags.BoolVar(&r.split, "split", false, "over a finite field, work in the least extension that has every eigenvalue")
		},
	}, {
		name: "power", summary: "Print a power", compute: power, square: true,
		example: `  echo '[[1, 1], [1, 0]]' | popov power --exponent 10^18 --field 1000000007`,
		flags: func(flags *flag.FlagSet, r *request) {
			flags.StringVar(&r.exponentText, "exponent", "", "an integer of either sign, or an expression such as 2^128-1 (required)")
		},
	}, {
		name: "order", summary: "Print the multiplicative order, over QQ or a finite field", compute: order, square: true, flags: factorsFlag,
		example: `  echo '[[1, 1], [1, 0]]' | popov order --field 1000000007
  echo '[[0, 1], [-1, 1]]' | popov order`,
	}, {
		name: "log", summary: "Print the least k with A^k = B, over a finite field", compute: logarithm, square: true, hasTwo: true, flags: factorsFlag,
		example: `  popov log --field 1000000007 a.csv b.csv`,
	}, {
		name: "factor", summary: "Print the irreducible factors of one polynomial, or its roots", compute: factorOne, want: entry.Polynomials, flags: digitsFlag,
		example: `  echo 'x^4 - 1' | popov factor --field 5
  echo 'x^2 - t^2' | popov factor
  echo 'x^5 - x - 1' | popov factor --digits 20`,
	}, {
		name: "det", summary: "Print the determinant of a constant or polynomial matrix", compute: factored(determinant), want: entry.Either, square: true, isLong: true, flags: determinantFlags,
		example: `  echo '[[x, 1], [1, x]]' | popov det
  echo 'IheA@GUAo' | popov det --as reduced-laplacian`,
	}, {
		name: "rank", summary: "Print the rank of a constant or polynomial matrix", compute: rank, want: entry.Either,
		example: `  echo '[[x, 1], [x^2, x]]' | popov rank --field 7`,
	}, {
		name: "solve", summary: "Print a solution X of A·X = B", compute: solve, hasTwo: true,
		example: `  popov solve a.csv b.csv
  popov solve --left --field 7 a.mtx b.mtx`,
		flags: func(flags *flag.FlagSet, r *request) {
			flags.BoolVar(&r.left, "left", false, "solve X·A = B")
		},
	}, {
		name: "mul", summary: "Print the product A·B of constant or polynomial matrices", compute: product, want: entry.Either, hasTwo: true,
		example: `  popov mul a.csv b.csv
  popov inverse a.csv | popov mul a.csv`,
	}, {
		name: "inverse", summary: "Print the inverse", compute: inverse, square: true,
		example: `  echo '[[1, 2], [3, 4]]' | popov inverse --to latex
  echo '[[s, -1], [2, s + 3]]' | popov inverse
  echo '[[3, 3], [2, 5]]' | popov inverse --ring Z/26`,
	}, {
		name: "rref", summary: "Print the reduced row echelon form", compute: reducedEchelon, flags: transformFlag,
		example: `  echo '[[1, 2, 3], [2, 4, 7]]' | popov rref`,
	}, {
		name: "kernel", summary: "Print the left or right kernel basis in Popov form", compute: kernel, want: entry.Either,
		example: `  echo '[[1], [x], [x^2]]' | popov kernel
  echo '[[1, 2, 3], [4, 5, 6]]' | popov kernel --right`,
		flags: func(flags *flag.FlagSet, r *request) {
			flags.BoolVar(&r.right, "right", false, "print K with A·K = 0, whose columns are the basis")
			flags.Func("shift", "an integer for each row, or with --right each column (default: zeros)", appendTo(&r.shift, strconv.Atoi))
		},
	}, {
		name: "form", summary: "Print a normal form of a polynomial or an integer matrix", compute: form, want: entry.Polynomials,
		example: `  echo '[[x^2, 1], [x^3, x + 1]]' | popov form --shift=0,3
  echo '[[x^2, 1], [x^3, x + 1]]' | popov form --kind smith
  echo '[[1/s, 1/s^2], [0, 1/(s + 1)]]' | popov form --kind smith
  echo '[[2, 4], [6, 8]]' | popov form --ring ZZ --kind hermite`,
		flags: func(flags *flag.FlagSet, r *request) {
			transformFlag(flags, r)
			flags.StringVar(&r.kind, "kind", kinds[0], strings.Join(kinds, ", ")+" (default: popov, or over ZZ hermite)")
			flags.Func("shift", "an integer for each column (default: zeros)", appendTo(&r.shift, strconv.Atoi))
		},
	}, {
		name: "cokernel", summary: "Print the abelian group of the integer rows modulo those of the matrix", compute: cokernel,
		example: `  echo '[[2, 0, 0], [0, 6, 0]]' | popov cokernel
  echo 'IheA@GUAo' | popov cokernel --as reduced-laplacian`,
	}, {
		name: "approximant", summary: "Print the left approximant basis in Popov form", compute: approximant, want: entry.Polynomials,
		example: `  echo '[[1 + x + 2x^2 + 3x^3 + 5x^4], [-1]]' | popov approximant --order=5`,
		flags: func(flags *flag.FlagSet, r *request) {
			flags.Func("order", "one order, or one for each column (required)", appendTo(&r.orders, strconv.Atoi))
			flags.Func("shift", "an integer for each row (default: zeros)", appendTo(&r.shift, strconv.Atoi))
		},
	}, {
		name: "convert", summary: "Print the matrix as it was read", compute: convert, want: entry.Either,
		example: `  echo 'Bw' | popov convert --to gp
  popov convert --labels both --to mtx table.csv
  echo '[[1, 2, 3]]' | popov convert --transpose`,
		flags: func(flags *flag.FlagSet, r *request) {
			flags.BoolVar(&r.transpose, "transpose", false, "print its transpose")
		},
	},
}

func factorFlag(flags *flag.FlagSet, r *request) {
	flags.BoolVar(&r.factor, "factor", false, "print its irreducible factors")
}

func factorsFlag(flags *flag.FlagSet, r *request) {
	flags.Func("factors", "known factors of q^d - 1, if popov says that it needs them", r.addFactors)
}

func transformFlag(flags *flag.FlagSet, r *request) {
	equation := cmp.Or(map[string]string{"form": "P·A = F; for smith, P·A·V = F", "rref": "P·A = F"}[r.name], "P·A = F·P")
	flags.BoolVar(&r.transform, "transform", false, "print the form F with a transformation P: "+equation)
}

var kinds = []string{"popov", "weak-popov", "hermite", "smith"}
