package spectral

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/algorithm/euclid"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/store"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/kernel/intfactor"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/numeral"
	"github.com/popov/popov/matrix"
)

// reachBits bounds the primes in whose groups a logarithm is searched for. The longest take some 2^25 products of polynomials, and 128 MiB.
const reachBits = 48

// Log returns the least k ≥ 0 with a^k = b, over a field that is [field.Finite]. If there is none, the error wraps [matrix.ErrNoSolution]. a may be singular.
//
// It needs the order of a, and has the factors and the errors of [Order]. It then takes each prime of that by itself, as Pohlig and Hellman do.
// The characteristic needs no search, since it is read off the Jordan blocks. If a search is needed for a prime of over 48 bits, none is begun, and the error wraps [ErrOutOfReach].
func Log[E any](ctx context.Context, a, b *matrix.Dense[E], factors ...*big.Int) (*big.Int, error) {
	return job.Run(ctx, func() *big.Int {
		base, power := open(ctx, a), contents.OpenDense(b)
		contents.OpenDense(a).Shape().RequireFit(power.Shape(), a.Rows() == b.Rows() && a.Cols() == b.Cols(), "take the logarithm for")
		return base.log(power.EntriesIn(base.f), factors)
	})
}

func failOnLog() { job.Failf("%w: the second matrix is no power of the first", matrix.ErrNoSolution) }

// log finds the polynomial r with b = r(A), if b is one, from a vector whose order is the minimal polynomial x^e·m. Then x^k ≡ r modulo that.
// Either k is below e, and is the valuation of r. Or it is the least from e on in one class modulo the order of x modulo m.
func (a square) log(b view.Block, hints []*big.Int) *big.Int {
	f := a.f
	if a.requireFinite(hints); a.Rows == 0 {
		return new(big.Int)
	}
	parts := a.decompose()
	minimal := parts.Factors()[len(parts.Factors())-1]
	sequence := parts.Basis().RowRange(a.Rows-minimal.Len()+1, a.Rows)
	coordinates, outside := echelon.Solve(f, sequence, f.Product(sequence.RowRange(0, 1), b))
	if outside >= 0 {
		failOnLog()
	}
	r, e := f.Trim(coordinates.X.Row(0)), f.Valuation(minimal)
	if !f.EqualBlocks(a.evaluate(r), b) {
		failOnLog()
	}
	k := big.NewInt(int64(e))
	if r.Len() > 0 && f.Valuation(r) < e {
		k.SetInt64(int64(f.Valuation(r)))
	} else if m := minimal.From(e); m.Len() > 1 {
		residue, order := residues{f, f.NewModulus(m)}.logOfX(f.Rem(r, m), hints)
		k.Add(k, residue.Mod(residue.Sub(residue, k), order))
	}
	if whole := (residues{f, f.NewModulus(minimal)}); !f.Equal(whole.power(f.X(), k), r) {
		failOnLog()
	}
	return k
}

// residues are the polynomials modulo one.
type residues struct {
	f *arith.Field
	m arith.Modulus
}

func (g residues) power(a view.Vec, exponent *big.Int) view.Vec {
	return g.f.PowMod(g.f.Reduce(a, g.m), exponent, g.m)
}

func (g residues) isOne(a view.Vec) bool { return g.f.Equal(a, g.f.One()) }

// logOfX returns the order of x, and the logarithm of r modulo that if there is one. Otherwise it fails, or returns any number.
func (g residues) logOfX(r view.Vec, hints []*big.Int) (log, order *big.Int) {
	order, primes := orderOfX(g.f, g.m.Poly, hints)
	if !g.isOne(g.power(r, order)) {
		failOnLog()
	}
	slices.SortFunc(primes, func(a, b *big.Int) int { return b.Cmp(a) }) // so that a refusal comes before any search
	log = new(big.Int)
	for _, prime := range slices.CompactFunc(primes, func(a, b *big.Int) bool { return a.Cmp(b) == 0 }) {
		if cofactor := intfactor.Without(order, prime); cofactor.Cmp(order) != 0 {
			part := new(big.Int).Quo(order, cofactor)
			term := g.logOfPrimePower(g.power(g.f.X(), cofactor), g.power(r, cofactor), prime, part)
			log.Add(log, term.Mul(term.Mul(term, cofactor), new(big.Int).ModInverse(cofactor, part)))
		}
	}
	return log.Mod(log, order), order
}

// logOfPrimePower takes a base of that order. It finds one digit at a time, in the group of the prime's order.
func (g residues) logOfPrimePower(base, target view.Vec, prime, order *big.Int) *big.Int {
	log, root := new(big.Int), g.power(base, new(big.Int).Quo(order, prime))
	for place := big.NewInt(1); place.Cmp(order) < 0 && !g.isOne(target); place.Mul(place, prime) {
		image := g.power(target, new(big.Int).Quo(order, new(big.Int).Mul(place, prime)))
		if !g.isOne(image) {
			term := new(big.Int).Mul(place, g.digit(root, image, prime))
			target = g.f.MulMod(target, g.power(base, new(big.Int).Sub(order, term)), g.m)
			log.Add(log, term)
		}
	}
	return log
}

// digit takes a base of prime order.
//
// If that is the characteristic, the base is 1 + n for a nilpotent n, and its power j is 1 + j·n modulo n². Otherwise it has that order modulo each
// irreducible factor where it is not 1, and the shortest of those is enough for a search.
func (g residues) digit(base, target view.Vec, prime *big.Int) *big.Int {
	f := g.f
	n := f.SubPolys(base, f.One())
	if f.IsZero(f.Multiple(prime)) {
		square := euclid.GCD(f, g.m.Poly, f.MulPolys(n, n))
		multiple := f.Rem(f.SubPolys(target, f.One()), square)
		if multiple.Len() == 0 {
			failOnLog()
		}
		ratio := f.Scaled(f.Inverse(arith.Lead(f.Rem(n, square))), arith.Lead(multiple))
		if j, isNumber := new(big.Int).SetString(numeral.Of(f).Number(ratio), 10); isNumber && f.Equal(f.Multiple(j), ratio) {
			return j.Mod(j, prime)
		} else if f.IsBuiltin && !f.Equal(f.Power(ratio, prime), ratio) {
			failOnLog()
		}
	} else {
		g.m = f.NewModulus(route.Factor(f, f.Quo(g.m.Poly, euclid.GCD(f, g.m.Poly, n)))[0].Base)
	}
	if prime.BitLen() > reachBits {
		job.Failf("%w: the order has the prime factor %.100s, of over %d bits", ErrOutOfReach, prime.String(), reachBits)
	}
	return big.NewInt(g.search(f.Reduce(base, g.m), f.Reduce(target, g.m), prime.Int64()))
}

// search is Shanks's, by baby and giant steps. The table has a hash of each baby above its number, and a match is checked.
func (g residues) search(base, target view.Vec, order int64) int64 {
	const indexBits = reachBits / 2
	f, count := g.f, min(int64(math.Sqrt(float64(order)))+1, 1<<indexBits)
	babies, hash := memory.Make[uint64](int(count)), newHash(f)
	for j, power := 0, f.One(); j < len(babies); j, power = j+1, f.MulMod(power, base, g.m) {
		f.Check()
		babies[j] = hash(power)<<indexBits | uint64(j)
	}
	slices.Sort(babies)
	stride := g.power(base, big.NewInt(order-count%order))
	for giant, power := int64(0), target; giant < order; giant, power = giant+count, f.MulMod(power, stride, g.m) {
		f.Check()
		key := hash(power) << indexBits
		for at, _ := slices.BinarySearch(babies, key); at < len(babies) && babies[at]-key < 1<<indexBits; at++ {
			if j := int64(babies[at] - key); f.Equal(g.power(base, big.NewInt(j)), power) {
				return (giant + j) % order
			}
		}
	}
	failOnLog()
	return 0
}

// newHash returns one of trimmed polynomials. It reads as many of the top coefficients as have a word of bits.
func newHash(f *arith.Field) func(p view.Vec) uint64 {
	const mixer = 0x9e3779b97f4a7c15
	words, isWords := f.Store.(store.WordStore)
	most := 64/(f.Finite.Order().BitLen()-1) + 2
	return func(p view.Vec) (sum uint64) {
		for i := max(0, p.Len()-most); i < p.Len(); i++ {
			if isWords {
				sum = (sum^sum>>29)*mixer + words.Word(p, i)
				continue
			}
			for _, b := range []byte(f.Format(p.At(i))) {
				sum = (sum^sum>>29)*mixer + uint64(b)
			}
		}
		return sum * mixer >> (reachBits / 2)
	}
}
