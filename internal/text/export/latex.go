package export

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/popov/popov/internal/block/view"
	"github.com/popov/popov/internal/text/entry"
	"github.com/popov/popov/internal/text/writer"
)

// LaTeX gets what goes between dollars, and needs no package. A finite field is written as what the entries are taken modulo.

var (
	latexNotation = writer.Notation{Times: `\,`, BeforeExponent: "^{", AfterExponent: "}"}
	withSubscript = regexp.MustCompile(`^(\pL+)_?(\d+)$`)
)

// latexName writes a name, which has only letters, digits and underscores.
func latexName(name string) string {
	if parts := withSubscript.FindStringSubmatch(name); parts != nil {
		return latexName(parts[1]) + "_{" + parts[2] + "}"
	}
	if r, size := utf8.DecodeRuneInString(name); size == len(name) && 'α' <= r && r <= 'ω' {
		name = entry.GreekLetters[r-'α']
	}
	switch {
	case name == "omicron":
		return "o"
	case slices.Contains(entry.GreekLetters, name):
		return `\` + name
	case len(name) == 1 && name != "_":
		return name
	}
	return `\mbox{\itshape{}` + strings.ReplaceAll(name, "_", `\_`) + "}"
}

func (p Printer) latexElement(x view.Vec) string {
	if p.Field.K > 1 {
		return inGenerator(latexNotation, p.Field.Coefficients(x), latexName(p.Generator))
	}
	text, negative := strings.CutPrefix(p.Field.Number(x), "-")
	if above, below, isFraction := strings.Cut(text, "/"); isFraction {
		text = `\frac{` + above + "}{" + below + "}"
	}
	if negative {
		return "-" + text
	}
	return text
}

func (p Printer) latex(v Value) {
	// TeX's buffer holds one line of its input, so long ones are broken.
	const longestLine = 1000
	column, variable := 0, latexName(p.Variable)
	entry := func(coeffs view.Vec) {
		for word := range strings.SplitAfterSeq(p.sum(latexNotation, coeffs, variable, p.latexElement), " ") {
			if column += len(word) + len(" & "); column > longestLine && !p.OneLine {
				p.put("\n")
				column = 0
			}
			p.put(word)
		}
	}
	switch v := v.(type) {
	case Count:
		p.put(strconv.Itoa(int(v)))
		return
	case Scalar:
		entry(view.Vec(v))
	case Polynomial:
		entry(view.Vec(v))
	case List:
		p.join(`\left[`, `,\ `, `\right]`, len(v), func(i int) { entry(v[i]) })
	case Matrix:
		newLine := "\n"
		if p.OneLine {
			newLine = " "
		}
		p.join(fmt.Sprintf(`\left(\begin{array}{*{%d}{r}}`, max(v.Cols, 1))+newLine, ` \\`+newLine, newLine+`\end{array}\right)`, v.Rows, func(i int) {
			column = 0
			p.join("", " & ", "", v.Cols, func(j int) { entry(v.At(i, j)) })
		})
	}
	if p.Field.K > 1 {
		p.put(` \pmod{`, p.Field.P.String(), `,\ `, inGenerator(latexNotation, p.Field.Modulus(), latexName(p.Generator)), "}")
	} else if p.Field.P != nil {
		p.put(` \pmod{`, p.Field.P.String(), "}")
	}
}
