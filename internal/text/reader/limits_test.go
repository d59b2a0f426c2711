package reader_test

import (
	"errors"
	"fmt"
	"math/big"
	"runtime"
	"strings"
	"testing"

	"github.com/popov/popov/field"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
)

func TestLimitsRefuseInLittleMemory(t *testing.T) {
	const many = 10_000_000
	for _, text := range []string{
		coordinates + "3000000000 3000000000 1\n1 1 1\n",
		coordinates + "100000 100000 1\n1 1 1\n",
		"99999999999999999999999 1 M\n0 0 0",
		"3000000000 3000000000\n1 2 3",
		"[[x^99999999999]]",
		"[[1e99999999999]]",
		"[[1e-99999999999]]",
		"[[9^99999999999]]",
		"[[((9^9999)^9999)^9999]]",
		"[[(x + 1)^10000]]",
		"[[(x^16000000 + 1)*(x + 1)]]",
		"[[" + strings.Repeat("x^16000000, ", 100) + "1]]",
		strings.Repeat("[", many),
		strings.Repeat("(", many),
		strings.Repeat("9", many),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := polymatrix.Read(qq, strings.NewReader(text))
		runtime.ReadMemStats(&after)
		if used := (after.TotalAlloc - before.TotalAlloc) >> 20; !errors.Is(err, matrix.ErrLimit) || used >= 100 {
			t.Errorf("%.40q gave %v, after allocating %d MiB", text, err, used)
		}
	}
}

func TestLinesUnderSizesAreNotRows(t *testing.T) {
	const n = 20
	var sms strings.Builder
	for at := range n * n {
		fmt.Fprintln(&sms, at/n+1, at%n+1, 7)
	}
	limits := matrix.WithLimits(matrix.Limits{Dimension: n})
	for _, text := range []string{"20 20\n" + strings.Repeat("7\n", n*n), "20 20 101\n" + sms.String() + "0 0 0"} {
		if a, err := matrix.Read(qq, strings.NewReader(text), limits); err != nil || a.Rows() != n || strings.Count(a.String(), "7") != n*n {
			t.Errorf("%.20q gave %v", text, err)
		}
	}
	if _, err := matrix.Read(qq, strings.NewReader(strings.Repeat("7\n", n*n)), limits); !errors.Is(err, matrix.ErrLimit) {
		t.Errorf("a long column gave %v", err)
	}
}

func TestLimitsAreAdjustable(t *testing.T) {
	const text = "[[1e20000, 0], [0, 1]]"
	a, err := matrix.Read(qq, strings.NewReader(text), matrix.WithLimits(matrix.Limits{Exponent: 20000}))
	if err != nil || a.At(0, 0).Num().Cmp(new(big.Int).Exp(big.NewInt(10), big.NewInt(20000), nil)) != 0 {
		t.Errorf("a raised limit gave %v", err)
	}
	for _, limits := range []matrix.Limits{{}, {Exponent: 20000, Dimension: 1}, {Exponent: 20000, Bytes: 10}, {Exponent: 20000, Coefficients: 3}} {
		if _, err := matrix.Read(qq, strings.NewReader(text), matrix.WithLimits(limits)); !errors.Is(err, matrix.ErrLimit) {
			t.Errorf("%+v gave %v", limits, err)
		}
	}
}

func TestBytesAreCountedUnpacked(t *testing.T) {
	text := gzipped(strings.Repeat(" ", 1<<20) + "5")
	if _, err := matrix.Read(qq, strings.NewReader(text), matrix.WithLimits(matrix.Limits{Bytes: 10 * len(text)})); !errors.Is(err, matrix.ErrLimit) {
		t.Errorf("got %v", err)
	}
}

func TestMemoryIsWeighedByTheField(t *testing.T) {
	const text, room = "19937 19937 M\n1 2 1\n0 0 0", 200 << 20
	two, _ := field.NewPrime(2)
	if a, err := matrix.Read(two, strings.NewReader(text), matrix.WithMemory(room)); err != nil || a.Rows() != 19937 || a.At(0, 1) != 1 {
		t.Errorf("over GF(2): %v", err)
	}
	three, _ := field.NewPrime(3)
	if _, err := matrix.Read(three, strings.NewReader(text), matrix.WithMemory(room)); !errors.Is(err, matrix.ErrLimit) || !strings.Contains(err.Error(), "379 MiB") {
		t.Errorf("over GF(3): %v", err)
	}
}

func TestPowersOfSumsAreWeighedByTheirTrueLength(t *testing.T) {
	a, err := polymatrix.Read(qq, strings.NewReader("[[(x-1)^360-1, (x/2+1/3)^1000]]"))
	if err != nil || a.At(0, 0).Coeff(180).Num().Cmp(new(big.Int).Binomial(360, 180)) != 0 || a.At(0, 0).Coeff(0).Sign() != 0 || a.Degree() != 1000 {
		t.Errorf("over QQ: %v", err)
	}
	seven, _ := field.NewPrime(7)
	if a, err := polymatrix.Read(seven, strings.NewReader("(x+1)^2401")); err != nil || oneLine(a) != "[[x^2401 + 1]]" {
		t.Errorf("over GF(7): %v, %v", a, err)
	}
}
