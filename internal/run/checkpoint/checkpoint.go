// Package checkpoint keeps the images of a job in a directory, which is all that its workers share.
// docs/long-jobs.md describes the files.
package checkpoint

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/popov/popov/internal/run/job"
)

// The causes of errors, as package popov exports them.
var (
	ErrPartDone = errors.New("this part of the job is done")
	ErrFailed   = errors.New("checkpoint failed")
)

// Options are those of popov.Checkpoint.
type Options struct {
	Dir         string
	Part, Parts int
	Report      func(note string)
	OwnPrimes   bool
}

type optionsKey struct{}

// With returns a context whose job keeps a checkpoint.
func With(ctx context.Context, options Options) context.Context {
	return context.WithValue(ctx, optionsKey{}, &options)
}

// Of returns the options of ctx, or nil. Work on the side of a job, which is quiet, keeps none.
func Of(ctx context.Context) *Options {
	options, _ := ctx.Value(optionsKey{}).(*Options)
	if options == nil || job.SettingsOf(ctx).IsQuiet {
		return nil
	}
	return options
}

// Check stops the job unless the options make sense.
func (o *Options) Check() {
	switch {
	case o.Dir == "":
		job.Failf("%w: it has no directory", ErrFailed)
	case (o.Part != 0 || o.Parts != 0) && (o.Part < 1 || o.Part > o.Parts):
		job.Failf("%w: there is no part %d of %d; they count from 1", ErrFailed, o.Part, o.Parts)
	}
}

// A Job is the files of one operation on one matrix. Its methods may be called concurrently.
type Job struct {
	*Options
	digest    string
	reporting sync.Mutex
}

// Open takes a way to write the operation and the matrix, whose digest names the job. It makes the directory if need be.
func (o *Options) Open(describe func(w io.Writer)) *Job {
	hash := sha256.New()
	describe(hash)
	if err := os.MkdirAll(o.Dir, 0o777); err != nil {
		job.Failf("%w: %w", ErrFailed, err)
	}
	return &Job{Options: o, digest: hex.EncodeToString(hash.Sum(nil))}
}

const suffix = ".image"

func (j *Job) prefix() string { return j.digest[:16] + "-" }

// Primes lists those that the names of the job's files have, largest first.
func (j *Job) Primes() (primes []uint64) {
	entries, err := os.ReadDir(j.Dir)
	if err != nil {
		job.Failf("%w: %w", ErrFailed, err)
	}
	for _, entry := range entries {
		rest, isOurs := strings.CutPrefix(entry.Name(), j.prefix())
		rest, isImage := strings.CutSuffix(rest, suffix)
		if p, err := strconv.ParseUint(strings.TrimRight(rest, "+"), 10, 64); isOurs && isImage && err == nil {
			primes = append(primes, p)
		}
	}
	slices.Sort(primes)
	slices.Reverse(primes)
	return slices.Compact(primes)
}

// find returns the path of the file for a prime, and what reading it gave. A file that is not ours keeps its name, and ours gets a + more.
func (j *Job) find(prime uint64, foreign func(path string, why error)) (path string, values [][]uint64, err error) {
	for name := j.prefix() + strconv.FormatUint(prime, 10); ; name += "+" {
		path = filepath.Join(j.Dir, name+suffix)
		text, err := os.ReadFile(path)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			job.Failf("%w: %w", ErrFailed, err)
		} else if err == nil {
			values, err = decode(text, j.digest, prime)
		}
		if !errors.Is(err, errForeign) {
			return path, values, err
		}
		foreign(path, err)
	}
}

// Path names the file for a prime.
func (j *Job) Path(prime uint64) string {
	path, _, _ := j.find(prime, func(string, error) {})
	return path
}

// Load returns the saved values for a prime. It reports a file that it cannot use, as when they are not of the right shape.
func (j *Job) Load(prime uint64, hasShape func(values [][]uint64) bool) (values [][]uint64, ok bool) {
	path, values, err := j.find(prime, func(path string, why error) { j.report("%s is left as it is: %v", path, why) })
	if err == nil && !hasShape(values) {
		err = errors.New("its values cannot be those of this job")
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		j.report("%s is damaged, and is computed again: %v", path, err)
	}
	return values, err == nil
}

// Save writes the file under a name of its own, and then renames it. It does not wait for
// the disk: if the machine stops too soon, the checksum shows it, and that image is computed again.
func (j *Job) Save(prime uint64, values [][]uint64) {
	path := j.Path(prime)
	draft := path + "." + rand.Text() + ".tmp"
	err := os.WriteFile(draft, encode(j.digest, prime, values), 0o666)
	if err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		_ = os.Remove(draft) // a draft that stays is never read
		job.Failf("%w: %w; what was saved before is kept", ErrFailed, err)
	}
}

func (j *Job) report(format string, args ...any) {
	if j.Report != nil {
		j.reporting.Lock()
		defer j.reporting.Unlock()
		j.Report(fmt.Sprintf(format, args...))
	}
}
