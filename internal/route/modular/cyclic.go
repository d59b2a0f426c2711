package modular

import (
	"cmp"
	"math/big"
	"math/rand/v2"

	"github.com/popov/popov/internal/algorithm/krylov"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/modp"
	"github.com/popov/popov/internal/kernel/rns"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

var (
	mixedVector = trace.Declare("rational Frobenius form: no single candidate serves")
	curveVector = trace.Declare("rational Frobenius form: no drawn combination serves")
	otherPrime  = trace.Declare("rational Frobenius form: a prime changes the structure")
)

// PickVectors returns, for each block of candidates, a short integer combination of its rows whose first iterates under a, so many for each, are together independent.
// It takes the blocks in the given order. Package route says why there is one. The primes are the same on every tier, and so is the result.
//
// It ends. Take a lucky prime, modulo which A has the same orders, and the candidates span the kernel of each order g. Let W be the span
// of the sequences so far. A vector v of that kernel fails only if v·(g/q)(A) is in W for one of the at most deg g irreducible factors q.
// Those are proper subspaces, since W is a summand that leaves a cyclic part of order g. Among r candidates, the combinations
// with the weights 1, t, ..., t^(r-1) lie in a proper subspace for fewer than r values of t. So one of r·deg g values serves.
// Prime number k tries (k + 1)·deg g of them, and the first lucky prime with k + 1 ≥ r is the last.
func (r Rationals) PickVectors(a view.Block, candidates []view.Block, lengths, order []int) view.Block {
	for next := 0; ; next++ {
		p := picker{Rationals: r, effort: next + 1, prime: primes.New(primes.Nth(simd.Portable.Setup(), next).P, r.f.Setup)}
		p.prime.Field = p.prime.Field.In(job.Quiet(r.f.Ctx))
		if vectors, ok := p.pickAll(a, candidates, lengths, order); !otherPrime.If(!ok) {
			return vectors
		}
	}
}

// Shortened makes each of the rows primitive, and returns them with the shortest first. None may be zero.
func (r Rationals) Shortened(rows view.Block) view.Block {
	return r.f.Select(rows, ints.Order(ints.Map(rows.Rows, func(i int) int { return makePrimitive(r.f, rows.Row(i)) })), ints.Range(0, rows.Cols))
}

// makePrimitive scales a row that is not zero to coprime integers, the first of them positive. It returns their bits in all.
func makePrimitive(f *arith.Field, row view.Vec) (bits int) {
	z, content, sign := f.Integers(), new(big.Int), 0
	integers := rational.Constants(row.Row()).Clear(z, rational.Altogether).Ints
	for j := range integers.Len() {
		content, sign = z.GCD(content, integers.At(j)), cmp.Or(sign, integers.At(j).Sign())
	}
	if f.Copy(row, fractions(f, integers, content)); sign < 0 {
		f.Copy(row, f.Negated(row))
	}
	for _, x := range view.Slice[rational.Number](row) {
		bits += x.Num().BitLen()
	}
	return bits
}

// A picker tests sequences modulo one prime.
type picker struct {
	Rationals
	effort   int // times the length of a sequence, is the number of combinations to try after the drawn ones
	prime    primes.Prime
	operator *krylov.Operator
	span     *krylov.Span
}

// image fails if the prime divides a denominator.
func (p *picker) image(a view.Block) (view.Block, bool) {
	m := rational.Constants(a).Clear(p.f.Integers(), rational.ByRows)
	entries, ok := unscale(p.prime, m, view.Of(rns.Residues(p.f.Integers(), withScales(p.f, m).ints, []*modp.Modulus{p.prime.Modulus}).Data))
	if !ok {
		return view.Block{}, false
	}
	return entries.Block(a.Rows, a.Cols), true
}

// drawnCombinations is the number that are tried first, since their weights are short.
const drawnCombinations = 30

// pickAll returns a vector for each length, taken in the given order. It tries single candidates, and then ever longer combinations.
func (p *picker) pickAll(a view.Block, candidates []view.Block, lengths, order []int) (vectors view.Block, ok bool) {
	const fewest = 4
	image, ok := p.image(a)
	if !ok {
		return vectors, false
	}
	p.operator, p.span = krylov.Of(p.prime.Field, image), krylov.NewSpan(p.prime.Field, a.Rows)
	defer p.span.Release()
	vectors, source, tried := p.f.NewBlock(len(lengths), a.Cols), rand.New(rand.NewPCG(0, 0)), map[view.Block]int{}
	for _, i := range order {
		rows, vector, found := candidates[i], vectors.RowRange(i, i+1), false
		for left := max(fewest, 2*a.Rows/lengths[i]); !found && left > 0 && tried[rows] < rows.Rows; left-- {
			p.f.Copy(vector.Row(0), rows.Row(tried[rows]))
			found, tried[rows] = p.extends(vector, lengths[i]), tried[rows]+1
		}
		for round := 0; mixedVector.If(!found); round++ {
			if round == drawnCombinations+p.effort*lengths[i] {
				return vectors, false
			}
			p.f.Multiply(strided.Set, vector, p.weights(round, rows.Rows, source).Row(), rows)
			if found = p.extends(vector, lengths[i]); found {
				makePrimitive(p.f, vector.Row(0))
			}
		}
	}
	return vectors, true
}

// weights returns those of one combination: drawn ones in the first rounds, and then the powers of 1, of 2, and so on.
func (r Rationals) weights(round, count int, source *rand.Rand) view.Vec {
	weights := rns.NewInts(count)
	if t := int64(round - drawnCombinations + 1); curveVector.If(t > 0) {
		for k, power := 0, bigint.One; k < count; k, power = k+1, new(big.Int).Mul(power, big.NewInt(t)) {
			weights.Set(k, power)
		}
	} else {
		for k, most := 0, int64(1)<<(round/2); k < count; k++ {
			weights.Small[k] = source.Int64N(2*most+1) - most
		}
	}
	return fractions(r.f, weights, bigint.One)
}

// extends adds the sequence of an integer vector to the span, if the whole of it is independent.
func (p *picker) extends(vector view.Block, length int) bool {
	image, _ := p.image(vector)
	return p.span.Extend(p.operator, image, length)
}
