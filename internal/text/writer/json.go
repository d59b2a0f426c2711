package writer

import (
	"encoding/json"
	"strings"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/storage/view"
)

// List writes n items in brackets, on one line.
func List(n int, item func(i int) string) string {
	items := make([]string, n)
	for i := range items {
		items[i] = item(i)
	}
	return "[" + strings.Join(items, ", ") + "]"
}

// Quoted writes a JSON string.
func Quoted(text string) string {
	quoted, _ := json.Marshal(text) // a string cannot fail
	return string(quoted)
}

// PolyJSON writes the coefficients as an array of strings.
func PolyJSON(f *arith.Field, coeffs view.Vec) string {
	return List(coeffs.Len(), func(i int) string { return Quoted(f.Format(coeffs.At(i))) })
}

// MatrixJSON writes an array of rows of polynomials.
func MatrixJSON(f *arith.Field, rows, cols int, entry func(i, j int) view.Vec) string {
	return List(rows, func(i int) string {
		return List(cols, func(j int) string { return PolyJSON(f, entry(i, j)) })
	})
}
