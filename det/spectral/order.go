package spectral

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/popov/popov/det"
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/algorithm/factor"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/intfactor"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/route/modular"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/matrix"
)

// Order returns the least e > 0 with a^e = 1, over the rationals or a field that is [field.Finite]. Over any other, the error wraps
// [errors.ErrUnsupported]. For a singular matrix it wraps [matrix.ErrSingular], and where there is no such e, [ErrInfiniteOrder].
//
// Over a finite field, for each irreducible factor of degree d, it may need the prime factors of q^d - 1. It divides that into its cyclotomic parts, and gives
// each a fixed effort: trial division, Pollard's rho and 100 elliptic curves, or fewer beyond 77 digits. That takes some seconds,
// and finds most primes of up to 20 digits. It proves primes of up to 474 digits, and those of the form 2^p - 1.
//
// If that is not enough, the error wraps [ErrUnfactored], and names the number. Then give its factors. They may be any positive
// integers, and a wrong one does no harm, but one that seems prime and is too long for a proof is taken on trust.
func Order[E any](ctx context.Context, a *matrix.Dense[E], factors ...*big.Int) (*big.Int, error) {
	return job.Run(ctx, func() *big.Int { return open(ctx, a).order(factors) })
}

// IsPrimitive reports whether the n×n matrix a has the order q^n - 1, so that its powers take
// a nonzero vector through all the others. It is as [Order], but is false for a singular matrix.
func IsPrimitive[E any](ctx context.Context, a *matrix.Dense[E], factors ...*big.Int) (bool, error) {
	return job.Run(ctx, func() bool { return open(ctx, a).isPrimitive(factors) })
}

func (a square) requireFinite(hints []*big.Int) {
	if a.f.Finite == nil {
		job.Failf("%w: this needs a field that implements field.Finite, and %s does not", errors.ErrUnsupported, a.f.Name)
	}
	if k := slices.IndexFunc(hints, func(n *big.Int) bool { return n == nil || n.Sign() <= 0 }); k >= 0 {
		job.Failf("factor %d is %v, which is %w of the positive integers", k, hints[k], field.ErrNotElement)
	}
}

func (a square) order(hints []*big.Int) *big.Int {
	if a.f.Family != builtin.Rationals {
		a.requireFinite(hints)
	}
	contents.Shape{Rows: a.Rows, Cols: a.Cols}.RequireIndependent("matrix", job.Must(matrix.Rank(job.Quiet(a.f.Ctx), a.dense(a.Block))))
	if a.f.Finite != nil {
		order, _ := orderOfX(a.f, a.minPoly(), hints)
		return order
	}
	order, isFinite := modular.Over(a.f).Order(a.minPoly())
	if !isFinite {
		job.Fail(ErrInfiniteOrder)
	}
	return order
}

// orderOfX is the lcm of its orders modulo the irreducible factors of m, times the least power of p that reaches their exponents.
// It also lists primes, among which are all those of the order.
func orderOfX(f *arith.Field, m view.Vec, hints []*big.Int) (order *big.Int, primes []*big.Int) {
	p, _ := bigint.PerfectPower(f.Finite.Order())
	order, primes, highest := big.NewInt(1), []*big.Int{p}, 0
	for _, part := range factor.Squarefree(f, m) {
		highest = max(highest, part.Exponent)
		for _, class := range factor.ByDegree(f, part.Base) {
			u := newUnits(f, class.Product, class.Degree, hints)
			order = f.Integers().LCM(order, u.orderOfX())
			primes = append(primes, u.primes.Found...)
		}
	}
	power := big.NewInt(1)
	for power.Cmp(big.NewInt(int64(highest))) < 0 {
		power.Mul(power, p)
	}
	return power.Mul(power, order), primes
}

func (a square) isPrimitive(hints []*big.Int) bool {
	a.requireFinite(hints)
	chi := contents.Coeffs(job.Must(det.CharPoly(a.f.Ctx, a.dense(a.Block))))
	if a.Rows == 0 || a.f.IsZero(chi.At(0)) || !route.IsIrreducible(a.f, chi) {
		return false
	}
	u := newUnits(a.f, chi, a.Rows, hints)
	for tested := 0; ; u.refine() {
		for _, prime := range u.primes.Found[tested:] {
			if u.isOne(u.powerOfX(new(big.Int).Quo(u.count, prime))) {
				return false
			}
		}
		if tested = len(u.primes.Found); len(u.primes.Left) == 0 {
			return true
		}
	}
}

// units is the group modulo a product of irreducibles of one degree d. The order of each divides count = q^d - 1.
type units struct {
	f      *arith.Field
	m      arith.Modulus
	degree int
	count  *big.Int
	primes *intfactor.Primes
}

func newUnits(f *arith.Field, product view.Vec, degree int, hints []*big.Int) units {
	p, k := bigint.PerfectPower(f.Finite.Order())
	parts := intfactor.Cyclotomic(p, k*degree)
	return units{f, f.NewModulus(product), degree, f.Integers().Product(parts), intfactor.New(parts, hints, f.Check)}
}

func (u units) powerOfX(exponent *big.Int) view.Vec {
	return u.f.PowMod(u.f.Reduce(u.f.X(), u.m), exponent, u.m)
}
func (u units) isOne(a view.Vec) bool { return u.f.Equal(a, u.f.One()) }

func (u units) refine() {
	if err := u.primes.Refine(); err != nil {
		job.Failf("%w: this needs the prime factors of %v^%d - 1, and %w", ErrUnfactored, u.f.Finite.Order(), u.degree, err)
	}
}

// orderOfX factors only until the known part of count is a multiple of the order.
func (u units) orderOfX() *big.Int {
	x := u.powerOfX(bigint.One)
	var powers []*big.Int // of the primes found, in count
	for rest := x; !u.isOne(rest); {
		if len(powers) == len(u.primes.Found) {
			if len(u.primes.Left) == 0 {
				job.Failf("%s is %w of the order %v", u.f.Name, field.ErrNotField, u.f.Finite.Order())
			}
			u.refine()
			continue
		}
		cofactor := intfactor.Without(u.count, u.primes.Found[len(powers)])
		powers = append(powers, new(big.Int).Quo(u.count, cofactor))
		rest = u.f.PowMod(rest, powers[len(powers)-1], u.m)
	}
	return u.orderOf(x, u.primes.Found[:len(powers)], powers)
}

// orderOf takes a unit that the product of the powers kills. It halves them.
func (u units) orderOf(a view.Vec, primes, powers []*big.Int) *big.Int {
	z, half, order := u.f.Integers(), len(primes)/2, big.NewInt(1)
	if half > 0 && !u.isOne(a) {
		return z.Mul(u.orderOf(u.f.PowMod(a, z.Product(powers[half:]), u.m), primes[:half], powers[:half]),
			u.orderOf(u.f.PowMod(a, z.Product(powers[:half]), u.m), primes[half:], powers[half:]))
	}
	for !u.isOne(a) {
		if order.Mul(order, primes[0]).Cmp(powers[0]) == 0 {
			break
		}
		a = u.f.PowMod(a, primes[0], u.m)
	}
	return order
}
