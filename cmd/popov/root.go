package main

import (
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"github.com/popov/popov"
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

The environment variable POPOV_SIMD (portable, neon, avx2 or avx512) caps the kernels.`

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
		if c.isLong {
			checkpointFlags(sub, r)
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
