package main

import (
	"cmp"
	"flag"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/popov/popov"
)

const overview = `popov does exact linear algebra over the rationals, the finite fields, number
fields, and fields with parameters.

FILE holds one matrix. With no FILE, or with -, it is read from standard input.
Its format is detected: Matrix Market, SMS, plain rows, CSV, JSON, .npy, alist,
MeatAxe, graph6, DIMACS, or as Sage, GP, GAP, Magma, Mathematica, MATLAB, Octave,
R, NumPy, SymPy, Julia or NTL print it, perhaps compressed by gzip. For a graph
as a list, pass --format edges or adjacency. "popov convert" shows how it is read.
A stream of graphs, or JSON Lines, gives one line of result for each matrix.

Over GF(p^k), an integer stands for the element whose coefficients are its digits
in base p. SageMath's name for the generator, such as z8, is understood.

The environment variable POPOV_SIMD (portable, neon, avx2, avx512f or avx512) caps the kernels.`

// These two commands are about the program, and compute nothing.
var (
	helpCommand       = command{name: "help", summary: "Print the help for a command", example: "  popov help charpoly"}
	completionCommand = command{
		name: "completion", summary: "Print a script that completes commands in a shell", example: "  source <(popov completion bash)",
		flags: func(flags *flag.FlagSet, r *request) {
			flags.BoolVar(&r.noDescriptions, "no-descriptions", false, "offer the words alone")
		},
	}
)

func allCommands() []command { return append(slices.Clone(commands), completionCommand, helpCommand) }

// commandNamed returns the zero command, which stands for the whole program, for "".
func commandNamed(name string) (command, error) {
	var near []string
	for _, c := range allCommands() {
		if c.name == name {
			return c, nil
		} else if strings.HasPrefix(c.name, name[:min(3, len(name))]) {
			near = append(near, c.name)
		}
	}
	switch {
	case name == "":
		return command{}, nil
	case near != nil:
		return command{}, fmt.Errorf("unknown command %q; did you mean %s?", name, strings.Join(near, " or "))
	}
	return command{}, fmt.Errorf("unknown command %q", name)
}

// operands is their part in the line of usage.
func (c command) operands() string {
	switch {
	case c.name == helpCommand.name:
		return "[COMMAND]"
	case c.name == completionCommand.name:
		return strings.Join(shells(), "|")
	case c.hasTwo:
		return "A [B]"
	}
	return "[FILE]"
}

func helpFor(c command) string {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	line := func(format string, args ...any) { _, _ = fmt.Fprintf(table, format+"\n", args...) } // a Builder cannot fail
	line("%s\n\nUsage:\n  popov %s [flags] %s", cmp.Or(c.summary, overview), cmp.Or(c.name, "COMMAND"), c.operands())
	line("\nExamples:\n%s", cmp.Or(c.example, commands[0].example))
	if c.name == "" {
		line("\nCommands:")
		for _, c := range allCommands() {
			line("  %s\t%s", c.name, c.summary)
		}
	}
	common := new(request).newFlags()
	for _, isCommon := range []bool{false, true} {
		heading := map[bool]string{false: "\nFlags:", true: "\nCommon flags:"}[isCommon]
		(&request{command: c}).newFlags().VisitAll(func(f *flag.Flag) {
			if isCommon != (common.Lookup(f.Name) != nil) {
				return
			}
			if heading != "" {
				line("%s", heading)
			}
			heading = ""
			line("  --%s%s\t%s", f.Name, map[bool]string{false: " VALUE"}[isSwitch(f)], f.Usage)
		})
	}
	_ = table.Flush()
	return text.String()
}

func version() string {
	number := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		number = info.Main.Version
	}
	return fmt.Sprintf("popov version %s, %s, SIMD tier %s\n", number, runtime.Version(), popov.SIMD())
}
