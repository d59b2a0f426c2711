package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"strconv"
	"strings"

	"github.com/popov/popov"
	"github.com/popov/popov/internal/builtin"
)

func checkpointFlags(flags *flag.FlagSet, r *request) {
	flags.StringVar(&r.checkpoint.Dir, "checkpoint", "", "over QQ, save the work in this directory as it goes, and take up what is there")
	flags.StringVar(&r.part, "part", "", "with --checkpoint, do only share K of N, written K/N, and print no result")
	flags.BoolVar(&r.checkpoint.OwnPrimes, "own-primes", false, "with --part, take the primes that suit this processor, which are over twice as fast on AVX2")
}

// readCheckpoint looks over those flags, once the field is known.
func (r *request) readCheckpoint() error {
	switch {
	case r.given["checkpoint"] && r.checkpoint.Dir == "":
		return errors.New("--checkpoint needs the name of a directory")
	case r.given["checkpoint"] && r.field.Family != builtin.Rationals:
		return errors.New("--checkpoint is only for QQ; over another field no work is saved")
	case r.given["own-primes"] && !r.given["checkpoint"]:
		return errors.New("--own-primes needs --checkpoint")
	case !r.given["part"]:
		return nil
	case !r.given["checkpoint"]:
		return errors.New("--part needs --checkpoint")
	}
	k, n, _ := strings.Cut(r.part, "/")
	part, badPart := strconv.Atoi(k)
	parts, badParts := strconv.Atoi(n)
	if badPart != nil || badParts != nil || part < 1 || part > parts {
		return fmt.Errorf("--part is %q; it must be K/N, with K from 1 to N", r.part)
	}
	r.checkpoint.Part, r.checkpoint.Parts = part, parts
	return nil
}

// saving returns the context of the work, with the checkpoint if one is asked for.
func (s *session) saving(ctx context.Context) context.Context {
	if s.checkpoint.Dir == "" {
		return ctx
	}
	c := s.checkpoint
	c.Report = func(note string) { s.note("%s", note) }
	return popov.WithCheckpoint(ctx, c)
}
