package property_test

import (
	"encoding"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/polymatrix"
	"github.com/popov/popov/ring"
)

func TestJSONIsTheCommands(t *testing.T) {
	a := parse(field.Rationals{}, "[[x^2 - 3/4, 0]]")
	got := string(must(json.Marshal([]any{a.At(0, 0), a, *a, a.Coeff(0), *a.Coeff(0), ring.Poly[int]{}, matrix.Dense[int]{}, (*polymatrix.Matrix[int])(nil)})))
	if want := `[["-3/4","0","1"],[[["-3/4","0","1"],[]]],[[["-3/4","0","1"],[]]],[[["-3/4"],[]]],[[["-3/4"],[]]],[],[],null]`; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}

	p, m := must(ring.NewPoly(gf7)), must(matrix.Zero(gf7, 0, 0))
	for text, into := range map[string]any{`{"field": "GF(7)", "result": ["6", 2]}`: &p, `{"field": "GF(7)", "result": [[["1"], []]]}`: m, `null`: &p} {
		if err := json.Unmarshal([]byte(text), into); err != nil {
			t.Errorf("%s gave %v", text, err)
		}
	}
	for text, into := range map[string]any{
		`{"field": "GF(5)", "result": ["1"]}`: &p, `{"field": "GF(5)", "result": [[["1"]]]}`: m, `{}`: &p, `{"field": "GF(7)", "other": []}`: &p,
		`["1", "x"]`: &p, `["1", null]`: &p, `[["1"]]`: &p, `"x"`: &p, `[[["1", "2"]]]`: m, `[[["1"]], []]`: m,
	} {
		if err := json.Unmarshal([]byte(text), into); !errors.Is(err, matrix.ErrSyntax) {
			t.Errorf("%s gave %v", text, err)
		}
	}
	if err := p.UnmarshalText([]byte("y + 1")); !errors.Is(err, matrix.ErrSyntax) {
		t.Errorf("another variable gave %v", err)
	}
	if got := fmt.Sprint(p, m); got != "2*x + 6 [[1, 0]]" {
		t.Errorf("what was read is %s", got)
	}
}

type marshalled interface {
	encoding.TextMarshaler
	encoding.TextUnmarshaler
	fmt.Stringer
}

func readsBack[E any](build source[E]) func(*testing.T) {
	f, sample := build()
	return rapid.MakeCheck(func(t *rapid.T) {
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		maker := families.Over(f, func(*rand.Rand) E { return sample(r) })
		a := maker.Polynomial(rapid.IntRange(0, 3).Draw(t, "rows"), rapid.IntRange(0, 3).Draw(t, "columns"), func(int, int) int { return r.IntN(4) - 1 })
		for _, c := range []struct {
			value marshalled
			blank func() marshalled
		}{
			{new(maker.Uniform(1, 1, r.IntN(5)-1).At(0, 0)), func() marshalled { return new(must(ring.NewPoly(f))) }},
			{a.Coeff(0), func() marshalled { return must(matrix.Zero(f, 1, 1)) }},
			{a, func() marshalled { return must(polymatrix.Zero(f, 1, 1)) }},
		} {
			fromText, fromJSON := c.blank(), c.blank()
			if err := errors.Join(fromText.UnmarshalText(must(c.value.MarshalText())), json.Unmarshal(must(json.MarshalIndent(c.value, "", " ")), fromJSON)); err != nil {
				t.Fatalf("%v: %v", c.value, err)
			}
			want, wantFromJSON := c.value.String(), c.value.String()
			if strings.HasPrefix(want, "matrix(0") {
				wantFromJSON = "matrix(0, 0)"
			}
			if fromText.String() != want || fromJSON.String() != wantFromJSON {
				t.Fatalf("%v reads back as %v and %v", c.value, fromText, fromJSON)
			}
		}
	})
}

func TestTextAndJSONReadBack(t *testing.T) {
	t.Run("GF(p)", readsBack(prime(1<<64-59)))
	t.Run("GF(2^k)", readsBack(binary[uint16](16, 0)))
	t.Run("QQ", readsBack(rationals))
	t.Run("a big prime", readsBack(bigPrime("18446744073709551629")))
	t.Run("GF(p^k)", readsBack(finite(5, 3)))
	t.Run("a number field", readsBack(extension(rationals, 0, 2)))
	t.Run("a tower", readsBack(extension(extension(prime(2), 0, 1, 2), 0, 1, 3)))
	t.Run("a user's", readsBack(outsider))
	t.Run("a user's with a parser", readsBack(modelled))

	long := must(ring.NewPoly(field.Rationals{}, new(big.Rat).SetInt(power(10, 150_000))))
	if back := must(ring.Parse(field.Rationals{}, long.String())); !back.Equal(long) {
		t.Error("a number beyond the default limit does not read back")
	}
}

func TestParse(t *testing.T) {
	for text, want := range map[string]string{"3x^2+1": "3*x^2 + 1", " (t - 1/2)**2\n": "x^2 - x + 1/4", "0": "0", "x - x": "0", "−x²": "-x^2"} {
		if got, err := ring.Parse(field.Rationals{}, text); err != nil || got.String() != want {
			t.Errorf("%q gave %v, %v", text, got, err)
		}
	}
	for text, cause := range map[string]error{"": matrix.ErrSyntax, "x + y": matrix.ErrSyntax, "1, 2": matrix.ErrSyntax, "x +": matrix.ErrSyntax, "x^99999999999": matrix.ErrLimit} {
		if got, err := ring.Parse(field.Rationals{}, text); !errors.Is(err, cause) {
			t.Errorf("%q gave %v, %v", text, got, err)
		}
	}
}
