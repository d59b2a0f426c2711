package main

import (
	"fmt"
	"log"
	"os/exec"
	"strings"

	"github.com/popov/popov/det"
	"github.com/popov/popov/field"
	"github.com/popov/popov/ring"
)

// pari times computations with extensions beside gp, which must be installed, and checks that the answers agree.
func pari() {
	header("work", "popov, s", "gp, s", "speed-up")
	compare := func(name string, work func(), setup, call, answer string) {
		theirs, ours := gpSeconds(setup, call, answer), seconds(work)
		row(name, ours, theirs, theirs/ours)
	}
	a := quadratic().Random(40, 40)
	rows := strings.NewReplacer("[[", "[", "]]", "]", "],", ";", "\n", "", " [", "").Replace(a.String())
	compare("CharPoly, n = 40, QQ(√-17)", charPoly(a), "a = Mod(y, y^2 + 17); m = "+rows, "charpoly(m)", must(det.CharPoly(ctx, a)).String())

	bits := must(field.NewPrime(2))
	for _, text := range []string{"x^163 + x^7 + x^6 + x^3 + 1", "x^1279 + x^216 + 1", "x^9689 + x^84 + 1"} {
		sparse := must(ring.Parse(bits, text))
		dense := must(ring.ComposeMod(ctx, sparse, must(ring.Parse(bits, "x + 1")), ring.Monomial(bits, sparse.Degree()+1)))
		for k, modulus := range []ring.Poly[uint64]{sparse, dense} {
			compare("checking "+text+[]string{" over GF(2)", ", with x + 1 for x"}[k], func() { must(ring.NewExtension(modulus)) },
				fmt.Sprintf("f = Mod(1, 2)*(%v)", modulus), "polisirreducible(f)", "1")
		}
	}
}

// gpSeconds is the least time of a call, in three rounds of at least 0.3 s.
func gpSeconds(setup, call, answer string) (least float64) {
	gp := exec.CommandContext(ctx, "gp", "-q", "-f", "-s", "1G", "--default", "nbthreads=1")
	gp.Stdin = strings.NewReader(fmt.Sprintf(`%s;
		timed() = my(start = getabstime(), runs = 0); until(getabstime() - start >= 300, %s; runs++); (getabstime() - start)/runs/1000.;
		if(%[2]s == %s, printf("%%.9f", vecmin(vector(3, i, timed()))))
	`, setup, call, answer))
	if _, err := fmt.Sscan(string(must(gp.Output())), &least); err != nil {
		log.Fatal("gp failed, or its answer differs: ", call)
	}
	return least
}
