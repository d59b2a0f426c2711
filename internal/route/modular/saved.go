package modular

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/kernel/modp"
	"github.com/popov/popov/internal/kernel/rns"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/run/checkpoint"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
)

// savings are the images of a supply that are kept in a checkpoint. A nil one keeps none.
//
// The parts of a job all take the primes of the portable tier, so that a share is the same on every processor, unless they ask for their own.
// A whole run first takes the primes that it finds saved. It goes on with its own tier's, unless those of the parts are there.
type savings struct {
	*checkpoint.Job
	hasShape func(values [][]uint64) bool
	first    []uint64  // falling
	tier     simd.Tier // whose primes come next
	// doubted has the primes whose images were loaded, and have not been computed in this run.
	doubted map[uint64]bool
}

// A computation gives an image that can be saved, or refuses the prime.
type computation = func(p primes.Prime, residues view.Vec) (values []view.Vec, ok bool)

// openJob returns nil if there is no checkpoint. A sparse matrix has the job of its dense twin: a line for each entry.
func (r Rationals) openJob(operation string, m rational.Matrix) *checkpoint.Job {
	options := checkpoint.Of(r.f.Ctx)
	if options == nil {
		return nil
	}
	return options.Open(func(w io.Writer) {
		const buffered = 1 << 16
		text, lines := fmt.Appendf(nil, "%s %d %d\n", operation, m.Rows, m.Cols), int64(0)
		blank := bytes.Repeat([]byte("\n"), buffered)
		endLinesTo := func(line int64) {
			for ; lines < line; lines += min(buffered, line-lines) {
				if text = append(text, blank[:min(buffered, line-lines)]...); len(text) >= buffered {
					r.f.Check()
					_, _ = w.Write(text) // a hash does not fail
					text = text[:0]
				}
			}
		}
		m.EachEntry(func(i, j, from, to int) {
			endLinesTo(int64(i)*int64(m.Cols) + int64(j))
			for _, x := range view.Slice[rational.Number](r.f.Trim(view.Of(m.Numbers[from:to]))) {
				if n, isSmall := x.Int64(); isSmall {
					text = strconv.AppendInt(text, n, 16)
				} else if text = x.Num().Append(text, 16); !x.IsInt() {
					text = x.Denom().Append(append(text, '/'), 16)
				}
				text = append(text, ' ')
			}
		})
		endLinesTo(int64(m.Rows) * int64(m.Cols))
		_, _ = w.Write(text)
	})
}

// keepIn makes s save its images in the files of a job, if that is not nil.
func (s *supply) keepIn(files *checkpoint.Job, hasShape func(values [][]uint64) bool) *supply {
	if files == nil {
		return s
	}
	s.saved = &savings{Job: files, hasShape: hasShape, tier: simd.Portable, doubted: map[uint64]bool{}}
	if files.Parts == 0 {
		largest := primes.Nth(simd.Portable.Setup(), 0).P
		s.saved.first = slices.DeleteFunc(files.Primes(), func(p uint64) bool { return p < modp.NarrowLimit || p > largest || !modp.IsPrime(p) })
		if len(s.saved.first) == 0 || s.saved.first[0] < largest/2 {
			s.saved.tier = s.f.Tier
		}
	}
	if files.OwnPrimes {
		s.saved.tier = s.f.Tier
	}
	return s
}

// nth returns prime number i of a supply, unless it has come before.
func (v *savings) nth(sequence func(simd.Setup, int) primes.Prime, setup simd.Setup, i int) (p primes.Prime, isNew bool) {
	if i < len(v.first) {
		return primes.New(v.first[i], setup), true
	}
	number := sequence(v.tier.Setup(), i-len(v.first)).P
	_, isKnown := slices.BinarySearchFunc(v.first, number, func(a, b uint64) int { return cmp.Compare(b, a) })
	return primes.New(number, setup), !isKnown
}

// gather is cover, through the checkpoint if there is one.
func (s *supply) gather(bits int, compute computation) (images []image[[]view.Vec]) {
	for len(images) == 0 || bitsOf(images) <= bits {
		images = append(images, s.loadOrCompute(s.draw(bits+1-bitsOf(images)), compute)...)
	}
	return images
}

func (s *supply) loadOrCompute(batch []primes.Prime, compute computation) (images []image[[]view.Vec]) {
	if s.saved == nil {
		return imagesAt(s, batch, compute)
	}
	var missing []primes.Prime
	for _, p := range batch {
		values, ok := s.saved.Load(p.P, func(values [][]uint64) bool {
			return s.saved.hasShape(values) && !slices.ContainsFunc(slices.Concat(values...), func(x uint64) bool { return x >= p.P })
		})
		if !ok {
			missing = append(missing, p)
			continue
		}
		loaded := image[[]view.Vec]{Prime: p}
		for _, list := range values {
			loaded.value = append(loaded.value, view.Of(list))
		}
		images, s.saved.doubted[p.P] = append(images, loaded), true
		s.f.Did(perPrime)
	}
	return append(images, imagesAt(s, missing, func(p primes.Prime, residues view.Vec) ([]view.Vec, bool) {
		values, ok := compute(p, residues)
		if ok {
			lists := make([][]uint64, len(values))
			for k, v := range values {
				lists[k] = view.Slice[uint64](v)
			}
			s.saved.Save(p.P, lists)
		}
		return values, ok
	})...)
}

// doPart does nothing in a whole run. A part saves its share of the primes that would cover so many more bits, and stops the job.
func (s *supply) doPart(bits int, compute computation) {
	if s.saved == nil || s.saved.Parts == 0 {
		return
	}
	var share []primes.Prime
	for k, p := range s.draw(bits + 1) {
		if k%s.saved.Parts == s.saved.Part-1 {
			share = append(share, p)
		}
	}
	s.f.Expect(float64(len(share)) * perPrime)
	s.loadOrCompute(share, compute)
	job.Fail(checkpoint.ErrPartDone)
}

// EndPart stops the job if it is only a part, where the result needs no primes.
func (r Rationals) EndPart() {
	if options := checkpoint.Of(r.f.Ctx); options != nil && options.Parts > 0 {
		job.Fail(checkpoint.ErrPartDone)
	}
}

// hasDoubts reports whether the result would rest on another run's work.
func (s *supply) hasDoubts() bool { return s.saved != nil && len(s.saved.doubted) > 0 }

// spare computes an image that no other run has had a hand in.
func (s *supply) spare(compute computation) image[[]view.Vec] { return cover(s, 0, compute)[0] }

// requireAgreement stops the job unless the integers have these residues modulo a spare prime.
func (s *supply) requireAgreement(integers rns.Ints, p primes.Prime, residues []uint64) {
	if !slices.Equal(rns.Residues(quietly(s.f).Integers(), integers, []*modp.Modulus{p.Modulus}).Data, residues) {
		s.refuseResult()
	}
}

func (s *supply) refuseResult() {
	job.Failf("%w: the result does not hold modulo a spare prime, so a worker has saved a wrong image in %s; "+
		"move away the files of any worker in doubt, and run this again", checkpoint.ErrFailed, s.saved.Dir)
}

// audit computes again those of the images that were loaded, and stops the job if one differs.
func (s *supply) audit(images []image[[]view.Vec], compute computation) {
	for _, m := range images {
		if !s.hasDoubts() || !s.saved.doubted[m.P] {
			continue
		}
		if again := imagesAt(s, []primes.Prime{m.Prime}, compute); len(again) == 0 || !slices.EqualFunc(again[0].value, m.value, m.Field.Equal) {
			job.Failf("%w: a worker has saved a wrong image as %s; move it away, and run this again", checkpoint.ErrFailed, s.saved.Path(m.P))
		}
		delete(s.saved.doubted, m.P)
	}
}
