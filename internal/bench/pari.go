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

// pari times two computations with extensions beside gp, which must be installed, and checks that the answers agree.
func pari() {
	const n = 40
	a, trinomial := quadratic().Random(n, n), must(ring.Parse(must(field.NewPrime(2)), "x^1279 + x^216 + 1"))
	chi := must(det.CharPoly(ctx, a))
	rows := strings.NewReplacer("[[", "[", "]]", "]", "],", ";", "\n", "", " [", "").Replace(a.String())
	script := fmt.Sprintf(`a = Mod(y, y^2 + 17); m = %s; f = Mod(1, 2)*(%v);
		best(work, runs) = vecmin(vector(3, i, gettime(); for(k = 1, runs, work()); gettime()))/runs/1000.;
		if(charpoly(m) == %v && polisirreducible(f), print(best(() -> charpoly(m), 1), " ", best(() -> polisirreducible(f), 100)))`, rows, trinomial, chi)
	gp := exec.CommandContext(ctx, "gp", "-q", "-f", "-s", "1G", "--default", "nbthreads=1")
	gp.Stdin = strings.NewReader(script + "\n")
	var theirs [2]float64
	if _, err := fmt.Sscan(string(must(gp.Output())), &theirs[0], &theirs[1]); err != nil {
		log.Fatal("gp failed, or its answers differ")
	}
	header("work", "popov, s", "gp, s", "speed-up")
	took := seconds(charPoly(a))
	row("CharPoly, n = 40, QQ(√-17)", took, theirs[0], theirs[0]/took)
	took = seconds(func() { must(ring.NewExtension(trinomial)) })
	row("checking x^1279 + x^216 + 1 over GF(2)", took, theirs[1], theirs[1]/took)
}
