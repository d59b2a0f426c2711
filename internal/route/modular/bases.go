package modular

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/rns"
	"github.com/popov/popov/internal/route/search"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

// A Canonical problem asks for polynomial matrices that are unique, so that their images modulo primes fit together.
type Canonical struct {
	// Side says which lines of the input may be scaled without changing the result.
	Side rational.Side
	// Image computes the result over a prime field, or refuses the prime with nil. The primes
	// that agree on the shapes and on the signature, such as the pivots and their degrees, are lifted together.
	Image func(f *arith.Field, a view.Polys) (result []view.Polys, signature []int)
	// Holds checks a candidate exactly, over the rationals f, against the scaled input a. It must accept the true result. It may assume
	// that the candidate reduces to the Image modulo at least one prime, and that no entry has a higher degree than in some Image of that signature.
	Holds func(f *arith.Field, a view.Polys, candidate []view.Polys) bool
	// PastMinors asks that the primes where it reduces to the Image multiply to more than any coefficient of a minor of the scaled input.
	PastMinors bool
	// beyondMinors, in place of Holds, is how many more bits than that prove a candidate.
	beyondMinors func(candidate []view.Polys) int
}

type polyImage struct {
	result    []view.Polys
	signature string
}

var (
	otherSignature = trace.Declare("rational bases: primes that disagree")
	falseCandidate = trace.Declare("rational bases: a candidate fails its certificate")
)

// Lift solves the problem for a. Each round draws further primes, guesses a candidate from the largest group that
// agree on their signature, and returns it only if the problem's certificate holds.
//
// It ends. The lucky primes are all in one group, so in time that group is the largest. An unlucky prime may be in it too,
// with false residues: the rows [px² + (p+1)x + 1] and [px² + (p²+p+1)x + p+1] have the Popov form [x + 1/p], and modulo p
// they have [x + 1]. But reconstruct finds the true numbers in spite of any fixed set of false residues, once there are enough others.
// The true result passes Holds, and the bits that it needs beyond that are a fixed number.
func (r Rationals) Lift(a view.Polys, problem Canonical) (candidate []view.Polys) {
	f := quietly(r.f)
	m := rational.Polynomials(a, whole).Clear(f.Integers(), problem.Side)
	bound, least := minorBits(f, m, false), 0
	if problem.PastMinors {
		least = bound
	}
	expectBits(r.f, 2*bound*(contents.PolyMatrixOf(f, a).AverageDegree()+1))

	source := sourceOf(&supply{f: r.f, ints: m.Ints}, func(p primes.Prime, residues view.Vec) (polyImage, bool) {
		result, signature := problem.Image(p.Field, trimmed(p.Field, m.Polys(p.Field.Clone(residues))))
		for _, part := range result {
			signature = append(signature, part.Rows, part.Cols)
		}
		return polyImage{result, fmt.Sprint(signature)}, result != nil
	})
	signature := func(m image[polyImage]) string { return m.value.signature }
	search.Vote(source, least, signature, func(group []image[polyImage], isUnanimous bool) (goal int, isDone bool) {
		otherSignature.If(!isUnanimous)
		var bits int
		candidate, bits = r.liftPolys(group)
		switch goal = grown(bitsOf(group)); {
		case candidate == nil || bits <= least:
			return goal, false
		case problem.beyondMinors != nil:
			need := least + problem.beyondMinors(candidate)
			return max(goal, min(need, 4*goal)), bits > need // a false candidate may ask for far too many
		}
		return goal, !falseCandidate.If(!problem.Holds(f, m.Polys(fractions(f, m.Ints, bigint.One)), candidate))
	})
	return candidate
}

// liftPolys guesses the matrices with these images, or returns nil. It also returns the bits of the primes that divide no denominator.
// A row's numerators are congruent to its denominator times its images, so modulo each of those primes the guess reduces to the image.
func (r Rationals) liftPolys(images []image[polyImage]) (candidate []view.Polys, bits int) {
	// Each entry takes the length of its longest image, and each row has a denominator of its own.
	var shapes []rational.Shape
	starts := []int{0}
	for k, part := range images[0].value.result {
		shape := rational.Shape{Rows: part.Rows, Cols: part.Cols, Starts: []int{starts[len(starts)-1]}}
		for at := range part.Data {
			length := 0
			for _, m := range images {
				length = max(length, m.value.result[k].Data[at].Len())
			}
			shape.Starts = append(shape.Starts, shape.Starts[at]+length)
		}
		shapes, starts = append(shapes, shape), append(starts, ints.Map(part.Rows, func(i int) int { return shape.Start(i+1, 0) })...)
	}
	z, numbers := quietly(r.f).Integers(), memory.Make[rational.Number](starts[len(starts)-1])
	x := combine(r.f, images, len(numbers), func(dst []uint64, m image[polyImage]) {
		for k, part := range m.value.result {
			for at, p := range part.Data {
				copy(dst[shapes[k].Starts[at]:], view.Slice[uint64](p))
			}
		}
	})
	rows := reconstruct(z, x, starts, 0)
	if rows == nil {
		return nil, 0
	}
	denominators := make([]*big.Int, len(rows))
	z.Limits.Threads.For(len(rows), float64(len(numbers))*float64(x.modulus().BitLen()), func(i int) {
		rational.Over(z, numbers[starts[i]:starts[i+1]], rows[i].numerators, rows[i].denominator)
		denominators[i] = rows[i].denominator
	})
	for _, shape := range shapes {
		candidate = append(candidate, trimmed(r.f, shape.Polys(view.Of(numbers))))
	}
	residues := rns.Residues(z, rns.Of(slices.Compact(denominators)...), x.Primes)
	for i, m := range images {
		if !slices.Contains(residues.Row(i), 0) {
			bits += m.Bits()
		}
	}
	return candidate, bits
}

// PolyRank is the highest rank modulo some primes, whose product passes every coefficient of every minor of the cleared matrix.
// A minor that is not zero modulo one prime is not zero. A larger minor is zero modulo them all, and so is zero.
func (r Rationals) PolyRank(a view.Polys, generic arith.Algorithm[view.Polys, int]) (rank int) {
	m, bits := clearTighter(r.f, rational.Polynomials(a, whole), false)
	expectBits(r.f, bits)
	source := &supply{f: r.f, ints: m.Ints}
	for have := 0; have <= bits && rank < min(a.Rows, a.Cols); {
		images := take(source, min(have, bits+1-have), func(p primes.Prime, residues view.Vec) (int, bool) {
			return generic(p.Field, trimmed(p.Field, m.Polys(residues))), true
		})
		for _, m := range images {
			rank, have = max(rank, m.value), have+m.Bits()
		}
	}
	return rank
}
