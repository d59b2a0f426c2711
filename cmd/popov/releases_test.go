package main

import (
	"cmp"
	"flag"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/popov/popov/internal/check/samples"
)

var released = flag.String("released", "", "the commands of earlier releases, with commas; .ci/releases builds them")

// A comparison runs this version beside a release.
type comparison struct {
	*testing.T
	release  string
	compared int
}

func eachRelease(t *testing.T, compare func(c *comparison)) {
	if *released == "" {
		t.Skip("there is no -released")
	}
	for release := range strings.SplitSeq(*released, ",") {
		t.Run(filepath.Base(release), func(t *testing.T) {
			t.Parallel()
			c := &comparison{T: t, release: release}
			if compare(c); c.compared < 100 {
				t.Errorf("the release succeeded only %d times", c.compared)
			}
		})
	}
}

// then is what the release printed, if it succeeded.
func (c *comparison) then(args, input string) (out string, ok bool) {
	command := exec.CommandContext(c.Context(), c.release, strings.Fields(args)...)
	command.Stdin = strings.NewReader(input)
	data, err := command.Output()
	return string(data), err == nil
}

// now is what this version prints. It must succeed.
func (c *comparison) now(args, input string) string {
	c.compared++
	status, out, errs := call(c.Context(), args, strings.NewReader(input))
	if status != 0 {
		c.Fatalf("popov %s, on %.200q: %s", args, input, errs)
	}
	return out
}

func (c *comparison) requireSame(args, input string) {
	if want, ok := c.then(args, input); ok {
		c.requirePrinted(args, input, want)
	}
}

func (c *comparison) requirePrinted(args, input, want string) {
	if got := c.now(args, input); got != want {
		c.Errorf("popov %s, on %.200q, prints %.200q; the release printed %.200q", args, input, got, want)
	}
}

// A release may have misread a sample, which is no promise. It read the sample rightly if it printed the same for the plain matrix.
func TestReleasesReadTheSamplesAlike(t *testing.T) {
	eachRelease(t, func(c *comparison) {
		for _, group := range []map[string]map[string]string{samples.Constant, samples.Polynomial} {
			for plain, texts := range group {
				for _, args := range []string{"det --json -", "form --field 101 -", "convert -"} {
					right, isKnown := c.then(args, plain)
					for _, text := range texts {
						if !isKnown {
							break
						} else if was, _ := c.then(args, text); was == right {
							c.requirePrinted(args, text, was)
						}
					}
				}
			}
		}
	})
}

func TestReleasesReadLongEntriesAlike(t *testing.T) {
	eachRelease(t, func(c *comparison) {
		source := rand.New(rand.NewPCG(1, 0))
		for _, digits := range []int{200, 450} {
			for n := 1; n <= 4; n++ {
				for _, kind := range kindsOfEntry {
					a := longTable(source, n, n, digits, kind)
					right := c.now("det -", a.text())
					for _, l := range layouts {
						if was, _ := c.then("det -", l.write(a)); was == right {
							c.requirePrinted("det -", l.write(a), was)
						}
					}
				}
			}
		}
	})
}

var comparedFields = []string{"QQ", "2", "7", "131071", "GF(2^8)", "GF(2^8) --modulus 0x11b", "9", "18446744073709551629"}

// smallTable has many zeros and repeats, so that its structure is seldom generic.
func smallTable(source *rand.Rand, rows, cols, degree int, isRational bool) table {
	a, density := make(table, rows), 1+source.IntN(3)
	for at := range rows * cols {
		var terms []string
		for d := range degree + 1 {
			coefficient := strconv.Itoa(1 + source.IntN(3))
			if isRational && source.IntN(2) == 0 {
				coefficient += "/5"
			}
			if source.IntN(3) < density {
				terms = append(terms, coefficient+"*x^"+strconv.Itoa(d))
			}
		}
		a[at/cols] = append(a[at/cols], cmp.Or(strings.ReplaceAll(strings.Join(terms, "+"), "*x^0", ""), "0"))
	}
	return a
}

func TestReleasesComputeAlike(t *testing.T) {
	eachRelease(t, func(c *comparison) {
		source := rand.New(rand.NewPCG(2, 0))
		for round := range 6 * len(comparedFields) {
			name, rows, cols := comparedFields[round%len(comparedFields)], 1+source.IntN(6), 1+source.IntN(6)
			over, isRational := " --field "+name+" -", name == "QQ"
			style := []string{"", " --json", " --to gp", " --to sage", " --to latex", " --to csv"}[round/len(comparedFields)]
			square, constant := smallTable(source, rows, rows, 0, isRational).text(), smallTable(source, rows, cols, 0, isRational).text()
			polynomial := smallTable(source, rows, cols, 2, isRational).text()
			shift := strings.Join(smallTable(source, 1, cols, 0, false)[0], ",")
			compare := func(input string, commands ...string) {
				for _, command := range commands {
					c.requireSame(command+style+over, input)
				}
			}
			compare(square, "charpoly", "charpoly --factor", "minpoly", "frobenius", "eigen", "jordan", "jordan --primary", "det", "inverse", "order",
				"power --exponent 12", "power --exponent=-3", "power --exponent 2^200+1")
			compare(constant, "rank", "rref", "kernel", "kernel --right", "convert")
			compare(polynomial, "rank", "kernel", "kernel --right", "form", "form --shift="+shift, "form --kind hermite", "form --kind smith", "approximant --order 4")
			compare(smallTable(source, rows, rows, 3, isRational).text(), "det", "det --factor")
			c.requireDefiningProperties(name, square, constant, polynomial)
		}
	})
}
