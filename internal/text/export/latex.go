package export

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/popov/popov/internal/arith/notation"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/entry"
	"github.com/popov/popov/internal/text/numeral"
)

// LaTeX gets what goes between dollars, and needs no package. A finite field or an extension is written as what the entries are taken modulo.

var (
	latexNotation = notation.Notation{Times: `\,`, BeforeExponent: "^{", AfterExponent: "}", Over: latexQuotient}
	withSubscript = regexp.MustCompile(`^(\pL+)_?(\d+)$`)
)

// latexName writes a name, which has only letters, digits and underscores.
func latexName(name string) string {
	if parts := withSubscript.FindStringSubmatch(name); parts != nil {
		return latexName(parts[1]) + "_{" + parts[2] + "}"
	}
	r, size := utf8.DecodeRuneInString(name)
	switch k := slices.Index(entry.GreekLetters, name); {
	case k >= 0:
		return greekInLatex('α' + rune(k))
	case size == len(name) && greekInLatex(r) != "":
		return greekInLatex(r)
	case len(name) == 1 && name != "_":
		return name
	}
	text := `\mbox{\itshape{}`
	for _, r := range name {
		switch {
		case r == '_':
			text += `\_`
		case r < utf8.RuneSelf || strings.ContainsRune(latinInLatex, r):
			text += string(r)
		case greekInLatex(r) != "":
			text += `\(` + greekInLatex(r) + `\)`
		default:
			text += fmt.Sprintf("[%U]", r)
		}
	}
	return text + "}"
}

// latinInLatex has the letters beyond ASCII that pdfLaTeX sets with no package.
const latinInLatex = "ªµºÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĀāĂăĆćĈĉĊċČčĎďĒēĔĕĖėĚěĜĝĞğĠġĢģĤĥĨĩĪīĬĭİıĲĳĴĵĶķĹĺĻļĽľŁł" +
	"ŃńŅņŇňŌōŎŏŐőŒœŔŕŖŗŘřŚśŜŝŞşŠšŢţŤťŨũŪūŬŭŮůŰűŴŵŶŷŸŹźŻżŽžƒǄǅǆǇǈǉǊǋǌǍǎǏǐǑǒǓǔǢǣǦǧǨǩǰǴǵȘșȚțȲȳȷḂḃḍḞḟḠḡḥḰḱḷṃṅṇṛṣṭẎẏẐẑẞỲỳ"

// greekInLatex returns a Greek letter as mathematics, or "" for any other. TeX has no command for those that look Latin.
func greekInLatex(r rune) string {
	const likeLatin, asLatin = "ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo"
	switch k := slices.Index([]rune(likeLatin), r); {
	case k >= 0:
		return asLatin[k : k+1]
	case 'α' <= r && r <= 'ω':
		return `\` + entry.GreekLetters[r-'α']
	case 'Α' <= r && r <= 'Ω':
		name := entry.GreekLetters[r-'Α']
		return `\` + strings.ToUpper(name[:1]) + name[1:]
	}
	return map[rune]string{'ϑ': `\vartheta`, 'ϕ': `\phi`, 'ϖ': `\varpi`, 'ϱ': `\varrho`, 'ϵ': `\epsilon`}[r]
}

// latexQuotient puts the sign of a single term in front.
func latexQuotient(above, below string) string {
	if rest, isNegative := strings.CutPrefix(above, "-"); isNegative && !strings.Contains(rest, " ") {
		return "-" + latexQuotient(rest, below)
	}
	return `\frac{` + above + "}{" + below + "}"
}

func (p Printer) latexStyle() numeral.Style {
	k := p.Field.Constants
	return numeral.Style{Notation: latexNotation, Name: latexName, Constant: func(x view.Vec) string {
		if k.K > 1 {
			return inGenerator(latexNotation, k.Coefficients(x), latexName(p.Generator))
		} else if above, below, isFraction := strings.Cut(k.Number(x), "/"); isFraction {
			return latexQuotient(above, below)
		}
		return k.Number(x)
	}}
}

func (p Printer) latex(v Value) {
	(&latexWriter{Printer: p}).value(v)
	var moduli []string
	if k := p.Field.Constants; k.K > 1 {
		moduli = []string{k.P.String(), inGenerator(latexNotation, k.Modulus(), latexName(p.Generator))}
	} else if p.modulus() != nil {
		moduli = []string{p.modulus().String()}
	}
	for _, level := range p.Field.Levels() {
		if m := level.MinimalPolynomial(); m.Len() > 0 {
			moduli = append(moduli, level.Below.WritePoly(m, latexName(level.Symbol()), p.latexStyle()))
		}
	}
	if moduli != nil {
		p.put(` \pmod{`, strings.Join(moduli, `,\ `), "}")
	}
}

// A latexWriter breaks long lines, since TeX's buffer holds one line of its input.
type latexWriter struct {
	Printer
	column int
}

func (w *latexWriter) words(text string) {
	const longestLine = 1000
	for word := range strings.SplitAfterSeq(text, " ") {
		if w.column += len(word) + len(" & "); w.column > longestLine && !w.OneLine {
			w.put("\n")
			w.column = 0
		}
		w.put(word)
	}
}

func (w *latexWriter) polynomial(coeffs view.Vec) string {
	return w.Field.WritePoly(coeffs, latexName(w.Variable), w.latexStyle())
}

func (w *latexWriter) array(rows, cols int, cell func(i, j int)) {
	newLine := map[bool]string{false: "\n", true: " "}[w.OneLine]
	w.join(fmt.Sprintf(`\begin{array}{*{%d}{r}}`, max(cols, 1))+newLine, ` \\`+newLine, newLine+`\end{array}`, rows, func(i int) {
		w.column = 0
		w.join("", " & ", "", cols, func(j int) { cell(i, j) })
	})
}

func (w *latexWriter) value(v Value) {
	switch v := v.(type) {
	case Count:
		w.words(strconv.Itoa(int(v)))
	case Scalar, Polynomial:
		w.words(w.polynomial(Coefficients(v)))
	case Product:
		w.words(product(notation.Notation{Times: ` \cdot `, BeforeExponent: "^{", AfterExponent: "}"}, v, w.polynomial))
	case Matrix:
		w.put(`\left(`)
		w.array(v.Rows, v.Cols, func(i, j int) { w.value(Polynomial(v.At(i, j))) })
		w.put(`\right)`)
	case Record:
		w.join("", `,\quad `, "", len(v), func(i int) {
			w.put(`\mbox{`, v[i].Name, `} = `)
			w.value(v[i].Value)
		})
	case Decimal:
		w.words(v.latex())
	case Solved:
		records := v.records()
		w.array(len(records), 1, func(i, _ int) { w.value(records[i]) })
	case Group:
		w.words(notation.Group(v.Rank, v.Torsion, `\mathbf{Z}`, `\mathbf{Z}^{%d}`, `\mathbf{Z}/%d`, ` \times `))
	case Spectrum:
		w.array(len(v), 1, func(i, _ int) { w.value(v[i].record()) })
	case List:
		w.join(`\left[`, `,\ `, `\right]`, len(v), func(i int) { w.value(v[i]) })
	}
}
