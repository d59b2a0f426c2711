package modular

import (
	"math"
	"sync/atomic"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/fields/extension"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/rns"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
)

// Integers finds algebraic integers, of the rationals or of a number field, from their images in finite fields. It never takes a prime twice.
type Integers struct {
	qq   *arith.Field
	root *numberField // nil for the rationals
	next int          // the number of the next prime
	// WantsRoots asks, over the rationals, for primes that have roots of unity. Set it before the first image.
	WantsRoots bool
}

// IntegersOf returns those of f, or nil if f is of another kind. A modulus must be squarefree, and need not be irreducible.
func IntegersOf(f *arith.Field) *Integers {
	switch f.Family {
	case builtin.Rationals:
		return &Integers{qq: f}
	case builtin.NumberField:
		s := f.Store.(*extension.Store)
		qq := s.Base.In(f.Ctx)
		if root := arith.Memo(f, numberFieldKey{}, func() *numberField { return newNumberField(quietly(qq), s) }); root != nil {
			return &Integers{qq: qq, root: root}
		}
	}
	return nil
}

func (z *Integers) degree() int {
	if z.root == nil {
		return 1
	}
	return z.root.Width
}

// Integral returns v times a positive integer, so that its elements are algebraic integers with integer coordinates.
func (z *Integers) Integral(v view.Vec) view.Vec {
	coordinates := rational.Integral(quietly(z.qq).Integers(), v.Parts(z.degree()))
	if z.root != nil && !z.qq.Equal(z.root.scale, z.qq.One()) {
		coordinates = z.qq.Scaled(z.root.scale, coordinates)
	}
	return coordinates.Grouped(z.degree())
}

// Log2 bounds that of the magnitude of each conjugate of the scalar x, but for the rounding of a few operations. It is -Inf for zero.
func (z *Integers) Log2(x view.Vec) float64 {
	if z.root == nil {
		return log2Norm(x, 0)
	}
	return log2Norm(x.Parts(z.degree()), z.root.radius)
}

// log2Norm is that of Σ |v[i]|·2^(i·step).
func log2Norm(v view.Vec, step float64) float64 {
	sum := math.Inf(-1)
	for i, x := range view.Slice[rational.Number](v) {
		if n, isSmall := x.Int64(); !isSmall {
			sum = AddLog2(sum, sizeOfBig(x.Num()).log2()-sizeOfBig(x.Denom()).log2()+float64(i)*step)
		} else if n != 0 {
			sum = AddLog2(sum, math.Log2(math.Abs(float64(n)))+float64(i)*step)
		}
	}
	return sum
}

// AddLog2 returns log2(2^a + 2^b).
func AddLog2(a, b float64) float64 {
	if math.IsInf(min(a, b), -1) {
		return max(a, b)
	}
	return max(a, b) + math.Log2(1+math.Exp2(-math.Abs(a-b)))
}

// Bytes is about the memory that an element of so many bits takes, with its residues.
func (z *Integers) Bytes(bits int) float64 { return float64(z.degree()) * (64 + float64(bits)/2) }

// FromImages takes input from Integral, and runs compute on its images in finite fields. It fails if compute refuses one.
//
// The primes multiply to over 2^bits, and are not ramified. So an algebraic integer whose conjugates are
// below 2^bits is zero if all its images are: over the product of the primes, it is an algebraic integer of norm below 1.
// If compute gives the images of some such integers, the result is those, times one factor that is not zero in any image.
func (z *Integers) FromImages(input view.Vec, bits int, compute func(f *arith.Field, input view.Vec) (view.Vec, bool)) (results view.Vec, ok bool) {
	s := &supply{f: z.qq, ints: rational.Constants(input.Parts(z.degree()).Row()).Clear(quietly(z.qq).Integers(), rational.Altogether).Ints, next: z.next}
	var batch []primes.Prime
	atPrime := func(p primes.Prime, residues view.Vec) (view.Vec, bool) { return compute(p.Field, residues) }
	if bits > 0 {
		expectBits(z.qq, bits)
		bits += rns.SpareBits
	}
	if z.WantsRoots {
		s.sequence = primes.NthWithRoots
	}
	if z.root == nil {
		batch = s.draw(bits)
	} else {
		batch, atPrime = z.root.draw(s, bits, compute)
	}
	z.next = s.next
	var isRefused atomic.Bool
	images := imagesAt(s, batch, func(p primes.Prime, residues view.Vec) (image view.Vec, ok bool) {
		if !isRefused.Load() {
			image, ok = atPrime(p, residues)
		}
		isRefused.CompareAndSwap(false, !ok)
		return image, ok
	})
	if isRefused.Load() || images[0].value.Len() == 0 {
		return results, !isRefused.Load()
	}
	count := images[0].value.Len()
	return fractions(z.qq, combine(z.qq, images, count, copyResidues).times(bigint.One, 0, count), bigint.One).Grouped(z.degree()), true
}

// Divide sets dst to some results of FromImages over another. In a number field, that is one product of integers, and mostly one gcd.
func (z *Integers) Divide(dst, numerators, denominator view.Vec) {
	qq, k := quietly(z.qq), z.degree()
	times := qq.NewBlock(k, k)
	qq.Copy(times.Row(0), denominator.Parts(k))
	for i := 1; i < k; i++ {
		qq.CopyPadded(times.Row(i), qq.Reduce(qq.Shifted(times.Row(i-1), 1), z.root.Modulus))
	}
	inverse := Over(qq).SolveIdentity(times)
	if len(inverse.Independent) < k {
		job.Failf("a zero divisor is %w", field.ErrNotInvertible)
	}
	cleared := rational.Constants(inverse.X).Clear(qq.Integers(), rational.Altogether)
	product := qq.Product(numerators.Parts(k).Block(numerators.Len(), k), fractions(qq, cleared.Ints, bigint.One).Block(k, k))
	integers := rational.Constants(product).Clear(qq.Integers(), rational.Altogether).Ints
	rational.Over(qq.Integers(), view.Slice[rational.Number](dst.Parts(k)), integers, cleared.Scales[0])
}
