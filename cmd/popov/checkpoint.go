package main

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/popov/popov"
)

func checkpointFlags(c *cobra.Command, r *request) {
	c.Flags().StringVar(&r.checkpoint.Dir, "checkpoint", "", "over QQ, save the work in this directory as it goes, and take up what is there")
	c.Flags().StringVar(&r.part, "part", "", "with --checkpoint, do only share K of N, written K/N, and print no result")
	c.Flags().BoolVar(&r.checkpoint.OwnPrimes, "own-primes", false, "with --part, take the primes that suit this processor, which are over twice as fast on AVX2")
	cobra.CheckErr(c.MarkFlagDirname("checkpoint"))
}

// readCheckpoint looks over those flags, once the field is known.
func (r *request) readCheckpoint(given func(flag string) bool) error {
	switch {
	case given("checkpoint") && r.checkpoint.Dir == "":
		return errors.New("--checkpoint needs the name of a directory")
	case given("checkpoint") && r.field.P != nil:
		return errors.New("--checkpoint is only for QQ; over a finite field there are no primes to save")
	case given("own-primes") && !given("checkpoint"):
		return errors.New("--own-primes needs --checkpoint")
	case !given("part"):
		return nil
	case !given("checkpoint"):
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
	c.Report = func(note string) { _, _ = fmt.Fprintln(s.stderr, "popov: note:", note) }
	return popov.WithCheckpoint(ctx, c)
}
