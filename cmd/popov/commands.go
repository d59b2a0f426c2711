package main

import (
	"errors"
	"fmt"
	"maps"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/popov/popov"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/matrix"
)

// A request is a command with its flags.
type request struct {
	command, path string
	field         string
	modulus       string
	json          bool
	threads       int
	limits        map[string]int
	bounds        matrix.Limits // the defaults, changed by limits
	kind          string
	shift, orders []int
}

var kinds = []string{"popov", "weak-popov", "hermite", "smith"}

const overview = `popov does exact linear algebra over the rationals, GF(p) and GF(2^k).

FILE holds one matrix, and - is standard input. Its format is detected: Matrix
Market, SMS, plain rows, CSV, JSON, or as Sage, GP, Magma, Mathematica, MATLAB,
NumPy, SymPy, Julia or NTL print it. Polynomial entries may use any one variable.

The environment variable POPOV_SIMD (portable, avx2 or avx512) caps the kernels.`

var commands = []struct{ name, summary, example string }{
	{"charpoly", "Print the characteristic polynomial", `  echo '[[1, 2], [3, 4]]' | popov charpoly -
  popov charpoly --field 131071 graph.mtx
  popov charpoly --field 'GF(2^8)' --modulus 0x11B --json mixcolumns.txt`},
	{"minpoly", "Print the minimal polynomial", `  echo '[[2, 0], [0, 2]]' | popov minpoly -`},
	{"frobenius", "Print the invariant factors, each dividing the next", `  echo '[[0, 1, 0], [0, 0, 0], [0, 0, 0]]' | popov frobenius -`},
	{"det", "Print the determinant of a constant or polynomial matrix", `  echo '[[x, 1], [1, x]]' | popov det -`},
	{"rank", "Print the rank of a constant or polynomial matrix", `  echo '[[x, 1], [x^2, x]]' | popov rank --field 7 -`},
	{"form", "Print a normal form of a polynomial matrix", `  echo '[[x^2, 1], [x^3, x + 1]]' | popov form --shift=0,3 -
  echo '[[x^2, 1], [x^3, x + 1]]' | popov form --kind smith -`},
	{"kernel", "Print the left kernel basis in Popov form", `  echo '[[1], [x], [x^2]]' | popov kernel -`},
	{"approximant", "Print the left approximant basis in Popov form", `  echo '[[1 + x + 2x^2 + 3x^3 + 5x^4], [-1]]' | popov approximant --order=5 -`},
}

func newRoot() *cobra.Command {
	r := &request{}
	root := &cobra.Command{
		Use: "popov", Long: overview, Version: version(), SilenceErrors: true, SilenceUsage: true,
		Example: commands[0].example,
		RunE:    func(*cobra.Command, []string) error { return errors.New("a command is needed") },
	}
	flags := root.PersistentFlags()
	flags.StringVar(&r.field, "field", "QQ", "QQ, a prime, GF(p) or GF(2^k)")
	flags.StringVar(&r.modulus, "modulus", "", "of GF(2^k), decimal or 0x, with or without its x^k bit (default: the Conway polynomial)")
	flags.BoolVar(&r.json, "json", false, "print JSON")
	flags.IntVar(&r.threads, "threads", 0, "the most threads to use (default: all)")
	flags.StringToIntVar(&r.limits, "limit", nil, "change limits on the input, as name=value: "+strings.Join(limitNames(), ", "))
	complete(root, "field", "QQ", "2", "GF(2^8)")

	for _, c := range commands {
		command := &cobra.Command{Use: c.name + " [flags] FILE", Short: c.summary, Example: c.example, Args: oneFile}
		command.RunE = func(command *cobra.Command, args []string) error {
			r.command, r.path = c.name, args[0]
			return r.run(command)
		}
		switch flags := command.Flags(); c.name {
		case "form":
			flags.StringVar(&r.kind, "kind", kinds[0], strings.Join(kinds, ", "))
			flags.IntSliceVar(&r.shift, "shift", nil, "an integer for each column (default: zeros)")
			complete(command, "kind", kinds...)
		case "approximant":
			flags.IntSliceVar(&r.orders, "order", nil, "one order, or one for each column (required)")
			fallthrough
		case "kernel":
			flags.IntSliceVar(&r.shift, "shift", nil, "an integer for each row (default: zeros)")
		}
		root.AddCommand(command)
	}
	return root
}

func complete(command *cobra.Command, flag string, choices ...string) {
	cobra.CheckErr(command.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)))
}

func oneFile(_ *cobra.Command, args []string) error {
	if len(args) != 1 {
		return fmt.Errorf("one FILE is needed, or - for standard input, and there are %d", len(args))
	}
	return nil
}

func version() string {
	number := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		number = info.Main.Version
	}
	return fmt.Sprintf("%s, %s, SIMD tier %s", number, runtime.Version(), popov.SIMD())
}

func limitsByName(limits *matrix.Limits) map[string]*int {
	return map[string]*int{
		"bytes": &limits.Bytes, "dimension": &limits.Dimension, "coefficients": &limits.Coefficients, "degree": &limits.Degree,
		"digits": &limits.Digits, "exponent": &limits.Exponent, "nesting": &limits.Nesting,
	}
}

func limitNames() []string { return slices.Sorted(maps.Keys(limitsByName(new(matrix.Limits)))) }

// check looks over the flags, and sets the bounds.
func (r *request) check() error {
	r.bounds = matrix.DefaultLimits()
	for name, value := range r.limits {
		limit := limitsByName(&r.bounds)[name]
		if limit == nil || value < 1 {
			return fmt.Errorf("--limit %s=%d: the value must be positive, and the name one of %s", name, value, strings.Join(limitNames(), ", "))
		}
		*limit = value
	}
	_, err := simd.Limit()
	switch {
	case r.threads < 0:
		err = errors.New("--threads cannot be negative")
	case r.command == "form" && !slices.Contains(kinds, r.kind):
		err = fmt.Errorf("--kind is %q; it must be one of %s", r.kind, strings.Join(kinds, ", "))
	case r.command == "form" && r.shift != nil && !strings.HasSuffix(r.kind, "popov"):
		err = fmt.Errorf("the %s form takes no --shift", r.kind)
	case r.command == "approximant" && len(r.orders) == 0:
		err = errors.New("--order is required")
	case r.command == "approximant" && (slices.Min(r.orders) < 0 || slices.Max(r.orders) > r.bounds.Degree):
		err = fmt.Errorf("--order must be from 0 to the degree limit, %d", r.bounds.Degree)
	}
	return err
}
