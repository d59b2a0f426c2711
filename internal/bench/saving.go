package main

import (
	"errors"
	"log"
	"os"
	"time"

	"github.com/popov/popov"
	"github.com/popov/popov/det"
	"github.com/popov/popov/internal/check/families"
)

// saving compares a rational characteristic polynomial with and without a checkpoint.
func saving() {
	a := families.Integers().Random(400, 400)
	inParts := func(parts int) func() {
		return func() {
			dir := must(os.MkdirTemp("", "popov"))
			for part := 1; part <= parts; part++ {
				if _, err := det.CharPoly(popov.WithCheckpoint(ctx, popov.Checkpoint{Dir: dir, Part: part, Parts: parts}), a); !errors.Is(err, popov.ErrPartDone) {
					log.Fatal(err)
				}
			}
			must(det.CharPoly(popov.WithCheckpoint(ctx, popov.Checkpoint{Dir: dir}), a))
			must(0, os.RemoveAll(dir))
		}
	}
	works, least := []func(){charPoly(a), inParts(0), inParts(1), inParts(3)}, [4]float64{}
	for round := range 3 { // in turns, so that a slow spell of the machine meets each alike
		for k, work := range works {
			start := time.Now()
			if work(); round == 0 || time.Since(start).Seconds() < least[k] {
				least[k] = time.Since(start).Seconds()
			}
		}
	}
	header("CharPoly, n = 400, QQ", "s", "over the first row")
	for k, name := range []string{"no checkpoint", "a checkpoint", "one part, and the last run", "three parts, and the last run"} {
		row(name, least[k], least[k]/least[0])
	}
}
