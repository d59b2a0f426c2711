package main

import (
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"github.com/popov/popov"
	"github.com/popov/popov/internal/text/entry"
	"github.com/popov/popov/internal/text/export"
	"github.com/popov/popov/internal/text/format"
)

const overview = `popov does exact linear algebra over the rationals and the finite fields.

FILE holds one matrix. With no FILE, or with -, it is read from standard input.
Its format is detected: Matrix Market, SMS, plain rows, CSV, JSON, graph6, or as
Sage, GP, GAP, Magma, Mathematica, MATLAB, Octave, R, NumPy, SymPy, Julia or NTL
print it, perhaps compressed by gzip. "popov convert" shows how it is read.
A stream of graphs, or JSON Lines, gives one line of result for each matrix.

Over GF(p^k), an integer stands for the element whose coefficients are its digits
in base p. SageMath's name for the generator, such as z8, is understood.

The environment variable POPOV_SIMD (portable, avx2 or avx512) caps the kernels.`

// A command is one of the program's.
type command struct {
	name, summary, example string
	compute                operation

	want   entry.Want
	square bool
	copies int // of the matrix that the work takes, in all
	flags  func(c *cobra.Command, r *request)
}

var commands = []command{
	{
		name: "charpoly", summary: "Print the characteristic polynomial", compute: charPoly, square: true, copies: 5,
		example: `  echo '[[1, 2], [3, 4]]' | popov charpoly
  popov charpoly --field 2^61-1 graph.mtx.gz
  popov charpoly --field 'GF(2^8)' --modulus 0x11B --json mixcolumns.txt
  nauty-geng 9 | popov charpoly`,
	}, {
		name: "minpoly", summary: "Print the minimal polynomial", compute: minPoly, square: true, copies: 5,
		example: `  echo '[[2, 0], [0, 2]]' | popov minpoly`,
	}, {
		name: "frobenius", summary: "Print the invariant factors, each dividing the next", compute: frobenius, square: true, copies: 5,
		example: `  echo '[[0, 1, 0], [0, 0, 0], [0, 0, 0]]' | popov frobenius`,
	}, {
		name: "det", summary: "Print the determinant of a constant or polynomial matrix", compute: determinant, want: entry.Either, square: true, copies: 3,
		example: `  echo '[[x, 1], [1, x]]' | popov det`,
	}, {
		name: "rank", summary: "Print the rank of a constant or polynomial matrix", compute: rank, want: entry.Either, copies: 3,
		example: `  echo '[[x, 1], [x^2, x]]' | popov rank --field 7`,
	}, {
		name: "solve", summary: "Print a solution X of A·X = B", compute: solve, copies: 4,
		example: `  popov solve a.csv b.csv
  popov solve --left --field 7 a.mtx b.mtx`,
		flags: func(c *cobra.Command, r *request) {
			c.Use, c.Args = "solve [flags] A [B]", files(1, 2)
			c.Flags().BoolVar(&r.left, "left", false, "solve X·A = B")
		},
	}, {
		name: "inverse", summary: "Print the inverse", compute: inverse, square: true, copies: 5,
		example: `  echo '[[1, 2], [3, 4]]' | popov inverse --to latex`,
	}, {
		name: "rref", summary: "Print the reduced row echelon form", compute: reducedEchelon, copies: 5,
		example: `  echo '[[1, 2, 3], [2, 4, 7]]' | popov rref`,
	}, {
		name: "kernel", summary: "Print the left or right kernel basis in Popov form", compute: kernel, want: entry.Either, copies: 4,
		example: `  echo '[[1], [x], [x^2]]' | popov kernel
  echo '[[1, 2, 3], [4, 5, 6]]' | popov kernel --right`,
		flags: func(c *cobra.Command, r *request) {
			c.Flags().BoolVar(&r.right, "right", false, "print K with A·K = 0, whose columns are the basis")
			c.Flags().IntSliceVar(&r.shift, "shift", nil, "an integer for each row, or with --right each column (default: zeros)")
		},
	}, {
		name: "form", summary: "Print a normal form of a polynomial matrix", compute: form, want: entry.Polynomials, copies: 4,
		example: `  echo '[[x^2, 1], [x^3, x + 1]]' | popov form --shift=0,3
  echo '[[x^2, 1], [x^3, x + 1]]' | popov form --kind smith`,
		flags: func(c *cobra.Command, r *request) {
			c.Flags().StringVar(&r.kind, "kind", kinds[0], strings.Join(kinds, ", "))
			c.Flags().IntSliceVar(&r.shift, "shift", nil, "an integer for each column (default: zeros)")
			complete(c, "kind", kinds...)
		},
	}, {
		name: "approximant", summary: "Print the left approximant basis in Popov form", compute: approximant, want: entry.Polynomials, copies: 4,
		example: `  echo '[[1 + x + 2x^2 + 3x^3 + 5x^4], [-1]]' | popov approximant --order=5`,
		flags: func(c *cobra.Command, r *request) {
			c.Flags().IntSliceVar(&r.orders, "order", nil, "one order, or one for each column (required)")
			c.Flags().IntSliceVar(&r.shift, "shift", nil, "an integer for each row (default: zeros)")
		},
	}, {
		name: "convert", summary: "Print the matrix as it was read", compute: convert, want: entry.Either, copies: 1,
		example: `  echo 'Bw' | popov convert --to gp
  popov convert --labels both --to mtx table.csv`,
	},
}

var kinds = []string{"popov", "weak-popov", "hermite", "smith"}

func newRoot() *cobra.Command {
	r := &request{}
	root := &cobra.Command{
		Use: "popov", Long: overview, Version: version(), SilenceErrors: true, SilenceUsage: true,
		Example: commands[0].example,
		RunE:    func(*cobra.Command, []string) error { return errors.New("a command is needed") },
	}
	flags := root.PersistentFlags()
	flags.StringVar(&r.fieldName, "field", "QQ", "QQ, or a prime or a power of one, such as 7, 2^61-1, 9 or GF(2^8)")
	flags.StringVar(&r.modulus, "modulus", "", "of GF(p^k): a polynomial, or its digit pattern in decimal or 0x (default: the Conway polynomial)")
	flags.StringVar(&r.format, "format", "", "read the input as one of "+strings.Join(formatNames(), ", "))
	flags.StringVar(&r.labels, "labels", "", "where a table has labels: "+strings.Join(format.LabelNames, ", "))
	flags.StringVar(&r.variable, "variable", "", "the name of the variable, in the input and the output")
	flags.StringVar(&r.generator, "generator", "", "the name of the generator of GF(p^k), in the input and with --to")
	flags.BoolVar(&r.json, "json", false, "print JSON")
	flags.StringVar(&r.to, "to", "", "print for another system: "+strings.Join(export.Systems, ", "))
	flags.IntVar(&r.threads, "threads", 0, "the most threads to use (default: all)")
	flags.StringToInt64Var(&r.limits, "limit", nil, "change limits on the input, as name=value: "+strings.Join(limitNames(), ", "))
	complete(root, "field", "QQ", "2", "GF(2^8)")
	complete(root, "format", formatNames()...)
	complete(root, "labels", format.LabelNames...)
	complete(root, "to", export.Systems...)

	for _, c := range commands {
		sub := &cobra.Command{Use: c.name + " [flags] [FILE]", Short: c.summary, Example: c.example, Args: files(0, 1)}
		sub.RunE = func(sub *cobra.Command, paths []string) error {
			r.command = c
			return r.run(sub, paths)
		}
		if c.flags != nil {
			c.flags(sub, r)
		}
		root.AddCommand(sub)
	}
	return root
}

func complete(c *cobra.Command, flag string, choices ...string) {
	cobra.CheckErr(c.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)))
}

func files(least, most int) cobra.PositionalArgs {
	return func(c *cobra.Command, paths []string) error {
		if len(paths) < least || len(paths) > most {
			return fmt.Errorf("%s takes %s, and there are %d", c.Name(), []string{"one FILE", "two files"}[most-1], len(paths))
		}
		return nil
	}
}

func version() string {
	number := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		number = info.Main.Version
	}
	return fmt.Sprintf("%s, %s, SIMD tier %s", number, runtime.Version(), popov.SIMD())
}
