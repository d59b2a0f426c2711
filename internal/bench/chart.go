package main

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/popov/popov/internal/check/families"
)

// chart prints, as SVG, the time against n for us and for the peers. It uses the programs that peers/compare has built.
func chart() {
	cache := filepath.Join(must(os.UserCacheDir()), "popov-bench")
	peer := func(name string) func(n int) float64 {
		return func(n int) (took float64) {
			file := filepath.Join(cache, "chart.case")
			must(exec.CommandContext(ctx, filepath.Join(cache, "gen"), fmt.Sprint(smallPrime), "random", fmt.Sprint(n), "0", file).Output())
			command := exec.CommandContext(ctx, filepath.Join(cache, name), "charpoly", file)
			command.Env = []string{"OPENBLAS_NUM_THREADS=1"}
			must(fmt.Sscan(string(must(command.Output())), &took))
			return took
		}
	}
	maker := families.Prime(smallPrime)
	curves := []struct {
		name, colour string
		largest      int
		measure      func(n int) float64
	}{
		{"FLINT, charpoly", "#999999", 1024, peer("flint")},
		{"FFLAS-FFPACK, charpoly", "#e69f00", 4096, peer("fflas")},
		{"popov, CharPoly", "#0072b2", 4096, func(n int) float64 { return seconds(charPoly(maker.Random(n, n))) }},
		{"popov, one product", "#009e73", 4096, func(n int) float64 { a := maker.Random(n, n); return seconds(func() { a.Mul(a) }) }},
	}

	x := func(n int) float64 { return 80 + 75*(math.Log2(float64(n))-4) }
	y := func(took float64) float64 { return 380 - 42*(math.Log10(took)+7) }
	fmt.Println(`<svg xmlns="http://www.w3.org/2000/svg" width="720" height="430" font-family="sans-serif" font-size="13">`)
	fmt.Println(`<rect width="720" height="430" fill="white"/>`)
	fmt.Println(`<text x="380" y="22" text-anchor="middle">Time against n: random matrices over GF(131071), one thread</text>`)
	for k, label := range strings.Split("100 ns,1 µs,10 µs,100 µs,1 ms,10 ms,100 ms,1 s,10 s", ",") {
		at := y(math.Pow(10, float64(k-7)))
		fmt.Printf(`<path d="M80 %.0fH680" stroke="#e5e5e5"/><text x="72" y="%.0f" text-anchor="end">%s</text>`+"\n", at, at+4, label)
	}
	for n := 16; n <= 4096; n *= 2 {
		fmt.Printf(`<text x="%.0f" y="402" text-anchor="middle">%d</text>`+"\n", x(n), n)
	}
	for k, curve := range curves {
		var points []string
		for n := 16; n <= curve.largest; n *= 2 {
			points = append(points, fmt.Sprintf("%.0f,%.1f", x(n), y(curve.measure(n))))
		}
		fmt.Printf(`<polyline points="%s" fill="none" stroke="%s" stroke-width="2.5"/>`+"\n", strings.Join(points, " "), curve.colour)
		fmt.Printf(`<text x="96" y="%d" fill="%s">%s</text>`+"\n", 62+18*k, curve.colour, curve.name)
	}
	fmt.Println("</svg>")
}
