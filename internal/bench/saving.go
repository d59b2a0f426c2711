package main

import (
	"errors"
	"log"
	"os"

	"github.com/popov/popov"
	"github.com/popov/popov/det"
	"github.com/popov/popov/internal/check/families"
)

// saving compares a rational characteristic polynomial with and without a checkpoint.
func saving() {
	a := families.Integers().Random(400, 400)
	inParts := func(parts int, ownPrimes bool) func() {
		return func() {
			whole := popov.Checkpoint{Dir: must(os.MkdirTemp("", "popov")), OwnPrimes: ownPrimes}
			for part := whole; part.Part < parts; {
				part.Part, part.Parts = part.Part+1, parts
				if _, err := det.CharPoly(popov.WithCheckpoint(ctx, part), a); !errors.Is(err, popov.ErrPartDone) {
					log.Fatal(err)
				}
			}
			must(det.CharPoly(popov.WithCheckpoint(ctx, whole), a))
			must(0, os.RemoveAll(whole.Dir))
		}
	}
	header("CharPoly, n = 400, QQ", "over a run with no checkpoint")
	for _, c := range []struct {
		name string
		work func()
	}{{"a checkpoint", inParts(0, false)}, {"three parts, and the last run", inParts(3, false)}, {"the same, with their own primes", inParts(3, true)}} {
		if wanted(c.name) {
			row(c.name, medianRatio(7, c.work, charPoly(a)))
		}
	}
}
