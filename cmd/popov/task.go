package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/popov/popov"
	"github.com/popov/popov/det"
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/block/ints"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/normalform"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

// A task carries out a request over one field, and returns what to print.
type task func(ctx context.Context, r *request, in source, out style) (string, error)

func (r *request) run(command *cobra.Command) error {
	if err := r.check(); err != nil {
		return err
	}
	work, err := taskOver(r.field, r.modulus)
	if err != nil {
		return err
	}
	if r.threads > 0 {
		runtime.GOMAXPROCS(min(r.threads, runtime.NumCPU()))
	}

	in, name := source{command.InOrStdin(), []matrix.ReadOption{matrix.WithLimits(r.bounds)}}, "standard input"
	if r.path != "-" {
		file, err := os.Open(r.path)
		if err != nil {
			return inputError{err}
		}
		defer func() { _ = file.Close() }()
		in.Reader, name = file, r.path
	}
	bar := newProgressBar(command.ErrOrStderr(), r.command)
	ctx := popov.WithProgress(command.Context(), bar.report)
	text, err := await(ctx, bar, func() (string, error) { return work(ctx, r, in, style{r.json, isTerminal(command.OutOrStdout())}) })
	if errors.Is(err, matrix.ErrLimit) {
		err = fmt.Errorf("%w (see --limit)", err)
	}
	if err != nil {
		return inputError{fmt.Errorf("%s: %w", name, err)}
	}
	if _, err := fmt.Fprintln(command.OutOrStdout(), text); err != nil {
		return inputError{err}
	}
	return nil
}

// await runs work beside the progress bar. It returns at once when ctx is done, even if work is waiting for input.
func await(ctx context.Context, bar *progressBar, work func() (string, error)) (string, error) {
	type outcome struct {
		text string
		err  error
	}
	finished := make(chan outcome, 1)
	go func() {
		var o outcome
		defer func() {
			if cause := recover(); cause != nil {
				o.err = fmt.Errorf("internal error, please report it with the input: %v", cause)
			}
			finished <- o
		}()
		o.text, o.err = work()
	}()
	defer bar.close()
	for {
		select {
		case o := <-finished:
			return o.text, o.err
		case <-ctx.Done():
			return "", ctx.Err()
		case <-bar.ticks():
			bar.draw()
		}
	}
}

// A source is the input, with how to read it.
type source struct {
	io.Reader
	options []matrix.ReadOption
}

func (s source) square() source { return source{s.Reader, append(s.options, matrix.AssumeSquare())} }

func over[E any](f field.Field[E], err error) (task, error) {
	return func(ctx context.Context, r *request, in source, out style) (string, error) {
		p := printer[E]{f, out}
		switch r.command {
		case "charpoly":
			return ofConstant(ctx, f, in.square(), det.CharPoly, p.polynomial)
		case "minpoly":
			return ofConstant(ctx, f, in.square(), det.MinPoly, p.polynomial)
		case "frobenius":
			return ofConstant(ctx, f, in.square(), det.InvariantFactors, p.polynomials)
		case "det":
			return ofEither(ctx, f, in.square(), constantDeterminant, det.Determinant, p.polynomial)
		case "rank":
			return ofEither(ctx, f, in, matrix.Rank, polymatrix.Rank, p.number)
		}
		return ofPolynomial(ctx, f, in, basisOrForm[E](r), p.matrix)
	}, err
}

type operation[M, R any] = func(context.Context, M) (R, error)

func apply[M, R any](ctx context.Context, a M, err error, compute operation[M, R], show func(R) string) (string, error) {
	if err != nil {
		return "", err
	}
	result, err := compute(ctx, a)
	if err != nil {
		return "", err
	}
	return show(result), nil
}

func ofConstant[E, R any](ctx context.Context, f field.Field[E], in source, compute operation[*matrix.Dense[E], R], show func(R) string) (string, error) {
	a, err := matrix.Read(f, in.Reader, in.options...)
	return apply(ctx, a, err, compute, show)
}

func ofPolynomial[E, R any](ctx context.Context, f field.Field[E], in source, compute operation[*polymatrix.Matrix[E], R], show func(R) string) (string, error) {
	a, err := polymatrix.Read(f, in.Reader, in.options...)
	return apply(ctx, a, err, compute, show)
}

// ofEither reads the input as constant if it can, which takes far less memory.
func ofEither[E, R any](ctx context.Context, f field.Field[E], in source,
	constant operation[*matrix.Dense[E], R], polynomial operation[*polymatrix.Matrix[E], R], show func(R) string,
) (string, error) {
	first, again := twice(in.Reader)
	a, err := matrix.Read(f, first, in.options...)
	if errors.Is(err, matrix.ErrSyntax) {
		return ofPolynomial(ctx, f, source{again, in.options}, polynomial, show)
	}
	return apply(ctx, a, err, constant, show)
}

// twice returns r, and a reader of the same text for when that has been read to its end.
func twice(r io.Reader) (first, again io.Reader) {
	if file, ok := r.(*os.File); ok {
		info, statErr := file.Stat()
		if start, err := file.Seek(0, io.SeekCurrent); statErr == nil && err == nil && info.Mode().IsRegular() {
			return file, io.NewSectionReader(file, start, info.Size()-start)
		}
	}
	var text bytes.Buffer
	return io.TeeReader(r, &text), &text
}

func constantDeterminant[E any](ctx context.Context, a *matrix.Dense[E]) (ring.Poly[E], error) {
	value, err := matrix.Determinant(ctx, a)
	if err != nil {
		return ring.Poly[E]{}, err
	}
	return ring.NewPoly(a.Field(), value)
}

// basisSize is about the least that a command builds. A thin matrix has a large basis, and running out of memory cannot be caught.
func (r *request) basisSize(rows, cols int) float64 {
	if r.command == "form" {
		return float64(cols) * float64(cols)
	}
	orders := float64(ints.Sum(r.orders))
	if len(r.orders) == 1 {
		orders *= float64(min(rows, cols))
	}
	return float64(rows) * (float64(rows) + orders)
}

func basisOrForm[E any](r *request) operation[*polymatrix.Matrix[E], *polymatrix.Matrix[E]] {
	return func(ctx context.Context, a *polymatrix.Matrix[E]) (*polymatrix.Matrix[E], error) {
		switch size := r.basisSize(a.Rows(), a.Cols()); {
		case size > float64(r.bounds.Coefficients):
			return nil, fmt.Errorf("%w: this needs a basis of %.3g coefficients, and the coefficients limit is %d", matrix.ErrLimit, size, r.bounds.Coefficients)
		case r.command == "kernel":
			return normalform.KernelBasis(ctx, a, r.shift)
		case r.command == "approximant":
			return normalform.ApproximantBasis(ctx, a, r.orders, r.shift)
		case r.kind == "weak-popov":
			return normalform.WeakPopov(ctx, a, r.shift)
		case r.kind == "hermite":
			return normalform.Hermite(ctx, a)
		case r.kind == "smith":
			return normalform.Smith(ctx, a)
		}
		return normalform.Popov(ctx, a, r.shift)
	}
}
