package entry

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/source"
)

// A name is a truth value, a generator of the field, or the one variable. The options may settle
// the last two. Else a name becomes the variable only if it has no other well-known meaning.

// names is what the names of a text have turned out to be.
type names struct {
	variable, generator string
	elements            map[string]view.Vec
	// bareWord is the first place of a variable that is a word, until some entry computes with it.
	bareWord []byte
}

var (
	usualVariables = strings.Fields("x y z t s u v q X Y Z T λ lambda $.1")
	// GreekLetters lists their names, in the order of Unicode from α. Each can be a variable, but for pi.
	GreekLetters = strings.Fields("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega")
	// Constants of other systems that are not rational.
	irrational = regexp.MustCompile(`^(?:[IijJeEOπℯⅈⅇ]|im|[Pp][Ii]|(?:sqrt|cbrt|root|log|ln)\w*|zeta_?\d+|ζ_?\d+|[Ee]uler\w*|[Cc]atalan|[Gg]olden\w*)$`)
	// A letter with a number is SageMath's name for a generator if the letter is z, and a power in Singular and Macaulay2.
	numbered = regexp.MustCompile(`^(\pL)(\d+)$`)
	// There s2t is also s²·t.
	shortProduct = regexp.MustCompile(`^((\pL)\d*)\pL`)
)

// cutName takes an identifier, or Magma's $.1, off the start of text.
func cutName(text []byte) (name, rest []byte) {
	end := 0
	if bytes.HasPrefix(text, []byte("$.1")) {
		end = 3
	}
	for end < len(text) && (source.StartsWithLetter(text[end:]) || end > 0 && source.IsDigit(text[end])) {
		_, size := utf8.DecodeRune(text[end:])
		end += size
	}
	return text[:end], text[end:]
}

// IsName reports whether text can name a variable or a generator.
func IsName(text string) bool {
	name, rest := cutName([]byte(text))
	return len(name) > 0 && len(rest) == 0
}

func isLetter(name []byte) bool {
	return utf8.RuneCount(name) == 1 || slices.Contains(GreekLetters, string(name)) || string(name) == "$.1"
}

func truthValue(name []byte) (truth, ok bool) {
	switch string(name) {
	case "true", "True", "TRUE":
		return true, true
	case "false", "False", "FALSE":
		return false, true
	}
	return false, false
}

func (p *Parser) checkNames() {
	for _, name := range []string{p.variable, p.generator} {
		if name != "" && !IsName(name) {
			p.Fail("%q cannot be a name: it must be a letter, then letters and digits", name)
		}
	}
	switch {
	case p.generator == "":
	case p.generator == p.variable:
		p.Fail("%s cannot be both the variable and the generator", p.variable)
	case !p.f.HasGenerator():
		p.Fail("%s has no generator to call %s", p.f.Name, p.generator)
	}
}

// Names returns those that the text, or the options, gave to the variable and to the generator. Either may be "".
func (p *Parser) Names() (variable, generator string) { return p.variable, p.generator }

func (p *Parser) named(name []byte) value {
	if string(name) == p.variable {
		return p.variableTo(1)
	}
	if x, ok := p.elementNamed(name); ok {
		return p.element(x)
	}
	if truth, ok := truthValue(name); ok {
		x := p.scalar()
		if p.f.Clear(x); truth {
			p.f.Copy(x, p.f.One())
		}
		return p.monomial(0, x, 1)
	}
	if parts := shortProduct.FindSubmatch(name); parts != nil && p.ShortPowers && p.f.IsSymbol(string(parts[2])) {
		p.rest = name[len(parts[1]) : len(name)+len(p.rest)]
		return p.named(parts[1])
	}
	if parts := numbered.FindSubmatch(name); parts != nil && (p.ShortPowers || string(parts[1]) == p.Variable) && !isRaised(p.rest) {
		degree, _ := source.WholeNumber(name[len(parts[1]):])
		return p.raised(p.named(parts[1]), degree)
	}
	p.adoptVariable(name)
	return p.variableTo(1)
}

func (p *Parser) variableTo(degree int) value {
	if p.hasVariable = true; p.bareWord != nil && bytes.ContainsAny(p.cell, "^*+") {
		p.bareWord = nil
	}
	return p.monomial(degree, p.f.One(), 0)
}

// elementNamed returns the generator of the field, or of a field below it, that has this name.
func (p *Parser) elementNamed(name []byte) (x view.Vec, ok bool) {
	if x, ok = p.elements[string(name)]; ok || !p.f.HasGenerator() && p.f.Below == nil {
		return x, ok
	}
	text := string(name)
	if x, ok = p.symbolNamed(text); ok {
		p.remember(text, x)
		return x, true
	}
	degree, _ := strconv.Atoi(strings.TrimPrefix(text, "z"))
	switch x, ok = p.f.Named(text); {
	case text == p.generator:
		x = p.f.Generator()
	case ok && p.DigitPatterns && p.generator != "":
		return x, false
	case ok && p.DigitPatterns: // where the field's own name for it is never shown
		p.adoptGenerator(text)
	case ok:
	case p.generator == "" && p.f.Constants.P != nil && degree == p.f.Constants.K:
		if x, p.generator = p.f.Embed(p.f.Constants.Generator()), text; !p.f.Constants.IsConway() {
			p.adoptGenerator(text)
		}
	case degree > 1 && p.f.Constants.K%degree == 0 && p.f.Constants.IsConway():
		x = p.f.Embed(p.f.Constants.SubfieldGenerator(degree))
	default:
		return x, false
	}
	p.remember(text, x)
	return x, true
}

func (p *Parser) remember(name string, x view.Vec) {
	if p.elements == nil {
		p.elements = map[string]view.Vec{}
	}
	p.elements[name] = x
}

func (p *Parser) adoptGenerator(name string) {
	p.generator = name
	p.Note(p.cell, "%s is read as a root of the modulus whose digits in base %d are %d, which may not be yours; --modulus and --generator %[1]s settle it",
		name, p.f.Constants.P, p.f.Constants.Pattern(p.f.Constants.Modulus()))
}

// adoptVariable takes a new name for the variable, if it can be one.
func (p *Parser) adoptVariable(name []byte) {
	text, parts := string(name), numbered.FindSubmatch(name)
	switch {
	case lostValue(name) != "" || lostValue(p.cell) != "":
		p.unexpected()
	case irrational.Match(name):
		p.failOnIrrational(text)
	case p.Variable != "":
		p.wanting(p.mayBeParameters(text), func() { p.bad("has a name other than the variable " + p.Variable + p.generatorHint(text)) })
	case parts != nil && name[0] == 'z':
		p.bad("has " + text + ", SageMath's generator of a field of degree " + text[1:] + ", and is being read over " + p.f.ShortName() + "; see --field, --generator and --variable")
	case p.variable != "":
		p.wanting(p.mayBeParameters(p.variable, text), func() {
			p.Fail("there are two variables, %s and %s%s", source.Quote([]byte(p.variable)), source.Quote(name), p.hintForTwo(text))
		})
	case parts != nil:
		p.Note(p.cell, "%s is read as the name of the variable; pass --variable %[1]s if it is, or --variable %s if it is %[2]s^%s", text, parts[1], parts[2])
	case p.f.Constants.K > 1 && p.generator == "" && text != "x" && text != "X":
		p.Note(p.cell, "%s is read as the variable; pass --variable %[1]s if it is, or --generator %[1]s if it generates the field", text)
	case !IsUsualVariable(text):
		p.Note(p.cell, "%s is read as the variable; pass --variable %[1]s if it is", text)
	}
	if p.variable = text; isWord(name) {
		p.bareWord = p.cell
	}
}

func isWord(name []byte) bool {
	return !isLetter(name) && !numbered.Match(name) && !subscripted.Match(name)
}

var subscripted = regexp.MustCompile(`^\pL_\d+$`)

func (p *Parser) generatorHint(name string) string {
	if p.f.Constants.K > 1 && p.generator == "" {
		return "; if " + name + " generates the field, pass --generator " + name
	}
	return ""
}

func (p *Parser) hintForTwo(second string) string {
	if letter := strings.TrimRight(second, "0123456789"); letter == strings.TrimRight(p.variable, "0123456789") {
		return "; if " + letter + "2 is " + letter + "^2, pass --variable " + letter
	}
	if p.f.Constants.K > 1 && p.generator == "" {
		return "; if one generates the field, name it with --generator"
	}
	return ""
}

// finishNames refuses a word that no entry computed with. It is more likely a label or a slip than a variable.
func (p *Parser) finishNames() {
	if p.bareWord != nil {
		p.FailAt(p.bareWord, "the entry %s is not a number; if it is a label see --labels, and if it has the variable pass --variable %s", source.Quote(p.bareWord), p.variable)
	}
}
