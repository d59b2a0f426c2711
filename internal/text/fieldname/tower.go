package fieldname

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/popov/popov/internal/text/source"
)

// A Step makes a field from the one before.
type Step struct {
	Kind StepKind
	// Name is that of the new symbol, or "" if the text gives none.
	Name string
	// Text is the modulus of a Root, or the number under a SquareRoot.
	Text string
}

// A StepKind says what a step adjoins.
type StepKind int

// The kinds.
const (
	Parameter StepKind = iota
	Root
	SquareRoot
	RootOfUnity // of the order that its name has
)

var (
	towerStart = regexp.MustCompile(`^(?i:QQ|Q|GF)`)
	adjoined   = regexp.MustCompile(`^\[(\pL[\pL\d_]*)\]/`)
	radical    = regexp.MustCompile(`^(?:[Ss]qrt(?:\((-?\d+(?:/\d+)?)\)|\[(-?\d+)\]|(\d+))|√(-?\d+))$`)
	unity      = regexp.MustCompile(`^(?:zeta|ζ)_?[1-9]\d*$`)
	symbol     = regexp.MustCompile(`^\pL[\pL\d_]*$`)
)

// ParseTower reads QQ or GF(q), and then any number of (s, t), (sqrt(5)), (i), (zeta5) and [a]/(a^2 - 5).
// If the text does not start so, or has no more than that, it is the constants alone.
func ParseTower(text string) (constants string, steps []Step, err error) {
	rest := strings.ReplaceAll(text, " ", "")
	constants = towerStart.FindString(rest)
	if strings.EqualFold(constants, "GF") {
		constants = rest[:min(len(rest), len(constants)+source.Closing([]byte(rest[len(constants):]))+1)]
	}
	if rest = rest[len(constants):]; constants == "" || rest == "" || rest[0] != '(' && rest[0] != '[' {
		return text, nil, nil
	} else if strings.EqualFold(constants, "Q") {
		constants = "QQ"
	}
	for rest != "" {
		name := adjoined.FindStringSubmatch(rest)
		if name != nil {
			rest = rest[len(name[0]):]
		}
		end := source.Closing([]byte(rest))
		if end == 0 {
			return constants, nil, fmt.Errorf("%q is not understood", rest)
		}
		if name != nil {
			steps = append(steps, Step{Root, name[1], rest[1:end]})
		} else if steps, err = appendList(steps, rest[1:end], rest[0] == '['); err != nil {
			return constants, nil, err
		}
		rest = rest[end+1:]
	}
	return constants, steps, nil
}

// appendList puts the roots of a list before its parameters, since that field is the faster.
func appendList(steps []Step, list string, isRing bool) ([]Step, error) {
	var parameters []Step
	for item := range strings.SplitSeq(list, ",") {
		switch parts := radical.FindStringSubmatch(item); {
		case parts != nil:
			steps = append(steps, Step{Kind: SquareRoot, Text: strings.Join(parts[1:], "")})
		case item == "i" || item == "I":
			steps = append(steps, Step{SquareRoot, item, "-1"})
		case unity.MatchString(item):
			steps = append(steps, Step{Kind: RootOfUnity, Name: item})
		case !symbol.MatchString(item):
			return nil, fmt.Errorf("%q is neither a name, nor such a constant as sqrt(5), i or zeta5", item)
		case isRing:
			return nil, fmt.Errorf("the polynomials in %s are no field; their fractions are written (%[1]s)", item)
		default:
			parameters = append(parameters, Step{Kind: Parameter, Name: item})
		}
	}
	return append(steps, parameters...), nil
}
