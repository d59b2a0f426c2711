package main

import (
	"cmp"
	"encoding/csv"
	"flag"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/popov/popov/internal/text/export"
	"github.com/popov/popov/internal/text/fieldname"
	"github.com/popov/popov/internal/text/format"
)

// The flags are those of the standard library, in the GNU style. The usual packages for that import net,
// which links the C library, whose threads take addresses that a limit on a cluster may not leave.

// newFlags returns the flags of r's command, which may be none yet. They are bound to r.
func (r *request) newFlags() *flag.FlagSet {
	flags := flag.NewFlagSet(r.name, flag.ContinueOnError)
	flags.StringVar(&r.fieldName, "field", "QQ", "QQ; a prime or a power of one, such as 7, 2^61-1, 9 or GF(2^8); "+
		"or such as QQ(s,t), GF(7)(t), QQ[a]/(a^2-5), QQ(sqrt(5)), QQ(i) and QQ(zeta5) (default: QQ, with the names in the entries as parameters)")
	flags.StringVar(&r.modulus, "modulus", "", "of GF(p^k): a polynomial, or its digit pattern in decimal or 0x "+
		"(default: Conway's up to order 2^20 and for GF(2^k) up to k = 64, and else one that a note names)")
	flags.StringVar(&r.format, "format", "", "read the input as one of "+strings.Join(formatNames(), ", "))
	flags.StringVar(&r.as, "as", "", "take the input for a graph, and use this matrix of it: "+strings.Join(graphMatrices, ", "))
	flags.StringVar(&r.labels, "labels", "", "where a table has labels: "+strings.Join(format.LabelNames, ", "))
	flags.StringVar(&r.variable, "variable", "", "the name of the variable, in the input and the output")
	flags.StringVar(&r.generator, "generator", "", "the name of the generator of GF(p^k), in the input and with --to")
	flags.BoolVar(&r.json, "json", false, "print JSON")
	flags.StringVar(&r.to, "to", "", "print for another system: "+strings.Join(export.Systems, ", "))
	flags.IntVar(&r.threads, "threads", 0, "the most threads to use (default: all)")
	flags.Func("limit", "change limits, as name=value: "+strings.Join(limitNames(), ", "), r.setLimits)
	flags.BoolVar(&r.explain, "explain", false, "print to standard error the methods taken, with their sizes and shares of the time")
	flags.BoolVar(&r.help, "help", false, "print the help")
	if r.name == "" {
		flags.BoolVar(&r.version, "version", false, "print the version, and the SIMD tier in use")
	}
	if ringFlag(flags, r); r.flags != nil {
		r.flags(flags, r)
	}
	if r.isLong {
		checkpointFlags(flags, r)
	}
	return flags
}

var shortFlags = map[string]string{"-h": "--help", "-v": "--version"}

func isSwitch(f *flag.Flag) bool {
	value, ok := f.Value.(interface{ IsBoolFlag() bool })
	return ok && value.IsBoolFlag()
}

// parseFlags sets those among the arguments, wherever they stand, and returns the others. After -- there are no flags.
func (r *request) parseFlags(args []string) (operands []string, err error) {
	flags := r.newFlags()
	for r.given = map[string]bool{}; len(args) > 0; args = args[1:] {
		arg := cmp.Or(shortFlags[args[0]], args[0])
		if arg == "--" {
			return append(operands, args[1:]...), nil
		} else if arg == "-" || !strings.HasPrefix(arg, "-") {
			operands = append(operands, arg)
			continue
		}
		written, value, hasValue := strings.Cut(arg, "=")
		f := flags.Lookup(strings.TrimPrefix(written, "--"))
		switch {
		case f == nil:
			return nil, fmt.Errorf("unknown flag: %s", written)
		case hasValue:
		case isSwitch(f):
			value = "true"
		case len(args) == 1:
			return nil, fmt.Errorf("%s needs a value", written)
		default:
			args, value = args[1:], args[1]
		}
		if err := f.Value.Set(value); err != nil {
			return nil, fmt.Errorf("%s cannot be %q: %w", written, value, err)
		}
		r.given[f.Name] = true
	}
	return operands, nil
}

// cutCommand takes out the first argument that is neither a flag nor the value of one. It returns "" if there is none.
func cutCommand(args []string) (name string, rest []string) {
	common := new(request).newFlags()
	for k := 0; k < len(args) && args[k] != "--"; k++ {
		arg := cmp.Or(shortFlags[args[k]], args[k])
		if !strings.HasPrefix(arg, "-") {
			return arg, slices.Delete(slices.Clone(args), k, k+1)
		}
		if f := common.Lookup(strings.TrimPrefix(arg, "--")); arg != "-" && !strings.Contains(arg, "=") && (f == nil || !isSwitch(f)) {
			k++
		}
	}
	return "", args
}

// appendTo returns the setter of a flag that takes a list, with commas or by being repeated.
func appendTo[T any](list *[]T, parse func(text string) (T, error)) func(value string) error {
	return func(value string) error {
		for text := range strings.SplitSeq(value, ",") {
			item, err := parse(text)
			if err != nil {
				return fmt.Errorf("%q is not an integer of a usable size", text)
			}
			*list = append(*list, item)
		}
		return nil
	}
}

// items splits a list as a line of CSV.
func items(value string) ([]string, error) {
	if value == "" {
		return nil, nil
	}
	return csv.NewReader(strings.NewReader(value)).Read()
}

func (r *request) addFactors(value string) error {
	texts, err := items(value)
	for _, text := range texts {
		n, err := fieldname.Integer(text)
		if err != nil || n.Sign() <= 0 {
			return fmt.Errorf("%q is not a positive integer of at most %d bits", text, fieldname.MostBits)
		}
		r.factors = append(r.factors, n)
	}
	return err
}

func (r *request) setLimits(value string) error {
	settings, err := items(value)
	for _, setting := range settings {
		name, text, _ := strings.Cut(setting, "=")
		limit, err := strconv.ParseInt(text, 10, 64)
		if err != nil || limit < 1 || !slices.Contains(limitNames(), name) {
			return fmt.Errorf("each value must be a positive integer, and the name one of %s", strings.Join(limitNames(), ", "))
		}
		r.limits[name] = limit
	}
	return err
}
