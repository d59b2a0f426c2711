package reader_test

import (
	"bytes"
	"errors"
	"flag"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/samples"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
)

var forced = flag.String("format", "", "the one grammar to fuzz")

// FuzzRead checks that an error has its line, that what is read prints as text that reads the same, and that the readers agree.
func FuzzRead(f *testing.F) {
	small := matrix.Limits{Dimension: 40, Coefficients: 2000, Degree: 200, Digits: 200, Exponent: 50, Bytes: 1 << 16}
	options := []matrix.ReadOption{matrix.WithLimits(small), matrix.WithFormat(*forced)}
	texts := slices.Collect(maps.Keys(graphs))
	for _, group := range []map[string]map[string]string{samples.Constant, samples.Polynomial} {
		for _, named := range group {
			texts = slices.AppendSeq(texts, maps.Values(named))
		}
	}
	for _, fault := range faults {
		texts = append(texts, fault.text)
	}
	for _, text := range slices.Sorted(slices.Values(texts)) {
		if _, err := polymatrix.Read(qq, strings.NewReader(text), options...); err == nil || *forced == "" {
			f.Add([]byte(text))
		}
	}
	prime, _ := field.NewPrime(131071)
	binary, _ := field.NewBinary[uint64](8, 0)
	f.Fuzz(func(t *testing.T, text []byte) {
		checkConstants(t, text, append(options[:2:2], matrix.AssumeSquare()))
		checkPolynomials(t, []field.Field[uint64]{prime, binary}[len(text)%2], text, options)
	})
}

func hasFailed(t *testing.T, err error) bool {
	t.Helper()
	if err != nil && !strings.HasPrefix(err.Error(), "line ") {
		t.Fatalf("an error without a line: %v", err)
	}
	return err != nil
}

func checkConstants(t *testing.T, text []byte, options []matrix.ReadOption) {
	a, err := matrix.Read(qq, bytes.NewReader(text), options...)
	if hasFailed(t, err) {
		return
	}
	var market bytes.Buffer
	printed := []string{a.String()}
	if err := a.WriteMatrixMarket(&market); err == nil {
		printed = append(printed, market.String())
	} else if !errors.Is(err, errors.ErrUnsupported) || market.Len() > 0 {
		t.Fatalf("writing gave %v, after %d bytes", err, market.Len())
	}
	for _, again := range printed {
		if b, err := matrix.Read(qq, strings.NewReader(again)); err != nil || !a.Equal(b) {
			t.Fatalf("%s\nreads as\n%v, %v", again, b, err)
		}
	}
}

func checkPolynomials(t *testing.T, f field.Field[uint64], text []byte, options []matrix.ReadOption) {
	a, err := polymatrix.Read(f, bytes.NewReader(text), options...)
	if hasFailed(t, err) {
		return
	}
	if b, err := polymatrix.Read(f, strings.NewReader(a.String())); err != nil || !a.Equal(b) {
		t.Fatalf("%v\nreads as\n%v, %v", a, b, err)
	}
	if c, err := matrix.Read(f, bytes.NewReader(text), options...); err == nil && (a.Degree() > 0 || !c.Equal(a.Coeff(0))) {
		t.Fatalf("%v\nreads as the constants\n%v", a, c)
	}
}
