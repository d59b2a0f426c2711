// Package writer prints polynomials and matrices, as text and as JSON.
package writer

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// Rows writes a matrix as a list of rows, one to a line, with its columns aligned.
// One with no entries is written as a call that keeps its shape.
func Rows(rows, cols int, entry func(i, j int) string) string {
	if rows == 0 || cols == 0 {
		return fmt.Sprintf("matrix(%d, %d)", rows, cols)
	}
	const widestAligned = 40
	texts, widths := make([]string, rows*cols), make([]int, cols)
	for at := range texts {
		texts[at] = entry(at/cols, at%cols)
		if width := utf8.RuneCountInString(texts[at]); width <= widestAligned {
			widths[at%cols] = max(widths[at%cols], width)
		}
	}
	var text strings.Builder
	for at, cell := range texts {
		switch {
		case at == 0:
			text.WriteString("[[")
		case at%cols == 0:
			text.WriteString("],\n [")
		default:
			text.WriteString(", ")
		}
		fmt.Fprintf(&text, "%*s", widths[at%cols], cell)
	}
	return text.String() + "]]"
}
