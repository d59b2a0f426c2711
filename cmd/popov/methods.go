package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/popov/popov"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/text/export"
)

const paperMethod = "paper"

var methods = []string{"fastest", paperMethod}

func determinantFlags(flags *flag.FlagSet, r *request) {
	factorFlag(flags, r)
	flags.StringVar(&r.method, "method", methods[0], "fastest, or paper for Neiger and Pernet's algorithms with no shortcut (default: fastest)")
}

// otherWork takes the time of a job that is in no named method.
var otherWork = &trace.Method{Case: &trace.Case{Name: "other work"}}

// result computes the value for one input, as --method and --explain ask.
func (r *request) result(ctx context.Context, in *input) export.Value {
	if r.method == paperMethod {
		ctx = popov.AsPublished(ctx)
	}
	if r.explain {
		clock := r.log.NewClock()
		ctx = job.With(ctx, func(s *job.Settings) { s.Clock = clock })
		defer clock.Begin(otherWork, in.Shape().Rows).End()
	}
	return job.Must(r.compute(ctx, r, in))
}

// printExplanation writes a line for each method. A table that cannot be written is no reason to fail.
func printExplanation(w io.Writer, lines []*trace.Line) {
	if len(lines) == 0 {
		return
	}
	total := time.Nanosecond
	for _, line := range lines {
		total += line.Time
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	_, _ = fmt.Fprintln(table, "share\tcalls\tmethod\trows")
	for _, line := range append(lines[1:len(lines):len(lines)], lines[0]) { // otherWork began first
		_, _ = fmt.Fprintf(table, "%4.1f%%\t%d\t%s\t%s\n", 100*float64(line.Time)/float64(total), line.Calls, line.Method.Name, listSizes(line.Sizes))
	}
	_ = table.Flush()
}

// listSizes leaves out the middle of a long list.
func listSizes(sizes []int) string {
	const most = 8
	var texts []string
	for k, size := range sizes {
		if len(sizes) <= most || k < most-2 || k == len(sizes)-1 {
			texts = append(texts, strconv.Itoa(size))
		} else if k == most-2 {
			texts = append(texts, "...")
		}
	}
	return strings.Join(texts, ", ")
}
