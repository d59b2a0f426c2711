package lowdegree_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/popov/popov/det/internal/lowdegree"
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/matrix"
)

// These are the cases that docs/low-degree.md works by hand.
func TestWorkedCases(t *testing.T) {
	for text, want := range map[string]string{
		"[1 2 1 1; 0 1 0 1; 1 0 0 1; 0 1 2 3]": "[[x^2 - 3*x + 1, -4*x + 5], [ -2*x + 2, x^2 - 2*x + 4]] matrix(0, 0)",
		"[1 2 1 1; 0 1 2 2; 1 0 0 1; 0 1 2 1]": "[[x^2 - 7*x + 7, -2*x + 3], [ 8, x + 3]] [[x + 1]]",
	} {
		m, err := matrix.Read(field.Rationals{}, strings.NewReader(text))
		if err != nil {
			t.Fatal(err)
		}
		b, quotient := lowdegree.Characteristic(contents.OpenDense(m).Field(), contents.OpenDense(m).Entries()).Step()
		if got := strings.Join(strings.Fields(fmt.Sprint(b.PolyMatrix(), quotient.PolyMatrix())), " "); got != want {
			t.Errorf("%s gave %s", text, got)
		}
	}
}
