package reader_test

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"github.com/popov/popov/field"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
)

// Small limits keep each case quick.
var small = matrix.WithLimits(matrix.Limits{Dimension: 40, Coefficients: 2000, Degree: 200, Digits: 200, Exponent: 50})

func seed(f *testing.F) {
	for _, group := range []map[string]map[string]string{samples, polynomialSamples} {
		for _, texts := range group {
			for _, text := range texts {
				f.Add([]byte(text))
			}
		}
	}
	for _, fault := range faults {
		f.Add([]byte(fault.text))
	}
}

func requireLine(t *testing.T, err error) {
	t.Helper()
	if !strings.HasPrefix(err.Error(), "line ") {
		t.Fatalf("an error without a line: %v", err)
	}
}

// FuzzConstants checks that what is read prints, in both formats, as text that reads the same.
func FuzzConstants(f *testing.F) {
	seed(f)
	f.Fuzz(func(t *testing.T, text []byte) {
		a, err := matrix.Read(qq, bytes.NewReader(text), small, matrix.AssumeSquare())
		if err != nil {
			requireLine(t, err)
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
	})
}

// FuzzPolynomials checks the same, and that the reader of constants agrees wherever it succeeds.
func FuzzPolynomials(f *testing.F) {
	seed(f)
	gf, _ := field.NewPrime(131071)
	f.Fuzz(func(t *testing.T, text []byte) {
		a, err := polymatrix.Read(gf, bytes.NewReader(text), small)
		if err != nil {
			requireLine(t, err)
			return
		}
		if b, err := polymatrix.Read(gf, strings.NewReader(a.String())); err != nil || !a.Equal(b) {
			t.Fatalf("%v\nreads as\n%v, %v", a, b, err)
		}
		if c, err := matrix.Read(gf, bytes.NewReader(text), small); err == nil && (a.Degree() > 0 || !c.Equal(a.Coeff(0))) {
			t.Fatalf("%v\nreads as the constants\n%v", a, c)
		}
	})
}
