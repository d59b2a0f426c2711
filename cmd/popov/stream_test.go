package main

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestStreams(t *testing.T) {
	for _, c := range []struct{ args, input, want, failure string }{
		{"charpoly", "Bw\n\n:An\n&BP?\n", "x^3 - 3*x - 2\nx^2 - 1\nx^3\n", ""},
		{"rank --json --field 2", "[[1, 1], [1, 3]]\r\n{\"data\": [[1]]}\r\n", `{"field": "GF(2)", "result": 1}` + "\n" + `{"field": "GF(2)", "result": 1}` + "\n", ""},
		{"charpoly --format graph6", "", "", ""},
		{"charpoly", "Bw\nBw\nB\nBw\n", "x^3 - 3*x - 2\nx^3 - 3*x - 2\n", "line 3: unreadable matrix"},
		{"inverse", "[[2]]\n[[0]]\n[[4]]\n", "[[1/2]]\n", "line 2: the matrix is singular"},
		{"convert --to csv", "Bw\nBw\n", "", "would not be one line"},
	} {
		status, out, errs := call(t.Context(), c.args, strings.NewReader(c.input))
		if out != c.want || (status == 0) != (c.failure == "") || !strings.Contains(errs, c.failure) {
			t.Errorf("popov %s on %q: status %d, output %q, errors %q", c.args, c.input, status, out, errs)
		}
	}
}

func TestALongStreamKeepsItsOrder(t *testing.T) {
	var input, want strings.Builder
	for k := range 20_000 {
		fmt.Fprintf(&input, "[[%d, 0], [5, 2]]\n", k)
		fmt.Fprintln(&want, 2*k)
	}
	status, out, errs := call(t.Context(), "det", strings.NewReader(input.String()+"[[1]\n"+input.String()))
	if status != exitBadInput || out != want.String() || !strings.Contains(errs, "line 20001:") {
		t.Errorf("status %d, %d bytes of output, errors %q", status, len(out), errs)
	}
}

func TestResultsComeBeforeTheStreamEnds(t *testing.T) {
	stdin, feed := io.Pipe()
	results, stdout := io.Pipe()
	finished := make(chan int)
	go func() { finished <- run(t.Context(), []string{"rank", "--format", "jsonl"}, stdin, stdout, io.Discard) }()
	for input, want := range map[string]string{"[[0]]\n": "0\n", "[[7]]\n": "1\n"} {
		_, _ = io.WriteString(feed, input)
		if got, err := bufio.NewReader(results).ReadString('\n'); got != want {
			t.Fatalf("%q gave %q, %v", input, got, err)
		}
	}
	if _ = feed.Close(); <-finished != 0 {
		t.Error("the stream failed")
	}
}

// BenchmarkGraphs takes the characteristic polynomials of a stream of random graphs on nine vertices.
func BenchmarkGraphs(b *testing.B) {
	var graphs []byte
	for r, k := rand.New(rand.NewPCG(1, 1)), 0; k < b.N; k++ {
		graphs = append(graphs, '?'+9)
		for range 6 {
			graphs = append(graphs, '?'+byte(r.IntN(64)))
		}
		graphs = append(graphs, '\n')
	}
	b.ResetTimer()
	if status := run(b.Context(), []string{"charpoly"}, bytes.NewReader(graphs), io.Discard, io.Discard); status != 0 {
		b.Fatalf("status %d", status)
	}
}

func TestStreamsWithNoGraphToRead(t *testing.T) {
	for _, header := range []string{">>graph6<<", ">>sparse6<<\n"} {
		if status, out, errs := call(t.Context(), "charpoly", strings.NewReader(header)); status != 0 || out+errs != "" {
			t.Errorf("%q: status %d, output %q, errors %q", header, status, out, errs)
		}
	}
	// As nauty's copyg -i writes them.
	if status, out, errs := call(t.Context(), "rank", strings.NewReader(":C\n;w\n;x\n")); status != 1 || out != "0\n" || !strings.Contains(errs, "line 2: unreadable matrix: \";w\" is not a graph in sparse6: it is incremental") {
		t.Errorf("status %d, output %q, errors %q", status, out, errs)
	}
}
