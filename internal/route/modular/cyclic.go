package modular

import (
	"cmp"
	"math/big"
	"math/rand/v2"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/algorithm/factor"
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

// A Cyclic decomposition starts each sequence from a short integer vector that its order kills exactly.
//
// The certificate is this. Let g(A) kill v, for a monic g of degree d. If v, vA, ..., vA^(d-1) are independent, then A acts on their span
// as the companion matrix of g. The degrees add up to the size, and all the sequences together are independent modulo
// one prime, so they are independent over the rationals, and are a basis.
type Cyclic struct {
	Rationals
	a       view.Block
	factors []view.Vec
}

// Decompose takes the invariant factors of a matrix that is not empty. Package route describes the methods of the result.
func (r Rationals) Decompose(a view.Block, factors []view.Vec) Cyclic { return Cyclic{r, a, factors} }

// Factors is the route's.
func (c Cyclic) Factors() []view.Vec { return c.factors }

// Basis is the route's.
func (c Cyclic) Basis() view.Block { return c.basisFor(c.factors) }

// PrimaryBasis is the route's.
func (c Cyclic) PrimaryBasis(divisors []factor.Divisor) view.Block {
	var orders []view.Vec
	for _, d := range divisors {
		orders = append(orders, d.Expand(c.f))
	}
	return c.basisFor(orders)
}

var (
	mixedVector = trace.Declare("rational Frobenius form: no single candidate serves")
	curveVector = trace.Declare("rational Frobenius form: no drawn combination serves")
	otherPrime  = trace.Declare("rational Frobenius form: a prime changes the structure")
)

// basisFor goes from the highest order down. A vector of the highest order spans a direct summand, so no choice is ever undone.
// The primes are the same on every tier, and so is the result.
//
// It ends. Take a lucky prime, modulo which A has the same orders, and the candidates span the kernel of each order g. Let W be the span
// of the sequences so far. A vector v of that kernel fails only if v·(g/q)(A) is in W for one of the at most deg g irreducible factors q.
// Those are proper subspaces, since W is a summand that leaves a cyclic part of order g. Among r candidates, the combinations
// with the weights 1, t, ..., t^(r-1) lie in a proper subspace for fewer than r values of t. So one of r·deg g values serves.
// Prime number k tries (k + 1)·deg g of them, and the first lucky prime with k + 1 ≥ r is the last.
func (c Cyclic) basisFor(orders []view.Vec) view.Block {
	f, n := c.f, c.a.Rows
	lengths := ints.Map(len(orders), func(k int) int { return orders[k].Len() - 1 })
	falling := ints.Order(ints.Negated(lengths))
	candidates := make([]view.Block, len(orders))
	for k, i := range falling {
		if k > 0 && f.Equal(orders[i], orders[falling[k-1]]) {
			candidates[i] = candidates[falling[k-1]]
		} else {
			candidates[i] = c.killedBy(orders[i])
		}
	}
	for next := 0; ; next++ {
		p := picker{Rationals: c.Rationals, effort: next + 1, prime: primes.New(primes.Nth(simd.Portable.Setup(), next).P, f.Setup)}
		p.prime.Field = p.prime.Field.In(job.Quiet(f.Ctx))
		if vectors, ok := p.pickAll(c.a, candidates, lengths, falling); !otherPrime.If(!ok) {
			basis := f.NewBlock(n, n)
			krylov.Of(f, c.a).Iterates(basis, vectors, lengths)
			return basis
		}
	}
}

// killedBy returns primitive integer rows that span the kernel of order(A), shortest first.
// If the order is coprime to its cofactor in the minimal polynomial, that kernel is the image of the cofactor.
func (c Cyclic) killedBy(order view.Vec) view.Block {
	f, n := c.f, c.a.Rows
	var rows view.Block
	if cofactor := f.Quo(c.factors[len(c.factors)-1], order); cofactor.Len() < order.Len() && c.GCD(order, cofactor).Len() == 1 {
		rows = krylov.Polynomial(f, cofactor, c.a)
	} else {
		rows = echelon.Kernel(f, c.Dependencies(krylov.Polynomial(f, order, c.a)), n)
	}
	nonzero := ints.Where(rows.Rows, func(i int) bool { return !f.IsZero(rows.Row(i)) })
	sizes := ints.Map(len(nonzero), func(k int) int { return makePrimitive(f, rows.Row(nonzero[k])) })
	return f.Select(rows, strided.Pick(nonzero, ints.Order(sizes)), ints.Range(0, n))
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
	rank, sequence := p.span.Rank, p.prime.Field.NewBlock(length, vector.Cols)
	p.operator.Iterates(sequence, image, []int{length})
	if p.span.Add(sequence); p.span.Rank < rank+length {
		p.span.Truncate(rank)
	}
	return p.span.Rank > rank
}
