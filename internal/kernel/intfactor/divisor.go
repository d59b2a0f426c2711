package intfactor

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/popov/popov/internal/kernel/bigint"
)

// findDivisor returns a proper divisor of a composite, or nil. The effort is a fixed number of products of words,
// which for a number of up to 256 bits finds most factors of up to 20 digits.
func findDivisor(n *big.Int, check func()) *big.Int {
	const rhoSteps, curves, fullEffortBits = 1 << 17, 100, 256
	share := math.Pow(fullEffortBits/float64(max(n.BitLen(), fullEffortBits)), 1.5)
	isProper := func(d *big.Int) bool { return d != nil && !bigint.IsOne(d) && d.Cmp(n) != 0 }
	for c := int64(1); c <= 3; c++ {
		if d := rho(&residues{n: n}, c, int(rhoSteps*share), check); isProper(d) {
			return d
		} else if d == nil {
			break
		}
	}
	for k := range int64(curves * share) {
		if d := (&curve{residues: residues{n: n}, check: check}).try(k+6, min(11_000, 500*(k+1))); isProper(d) {
			return d
		}
	}
	return nil
}

// rho is Pollard's method, with Brent's cycle. It returns the first gcd above 1, or nil.
func rho(r *residues, c int64, steps int, check func()) *big.Int {
	const batch = 16
	x, saved, product, increment := big.NewInt(2), big.NewInt(2), big.NewInt(1), big.NewInt(c)
	var difference big.Int
	for i := 1; i <= steps; i++ {
		x.Add(r.mul(x, x, x), increment)
		if r.mul(product, product, difference.Sub(x, saved)); i&(i-1) == 0 {
			saved.Set(x)
		}
		if i%batch == 0 {
			if check(); !bigint.IsOne(difference.GCD(nil, nil, product, r.n)) {
				return &difference
			}
		}
	}
	return nil
}

// A curve is y² = x³ + ax² + x modulo n, for Lenstra's method. Its points are (x : z), as Montgomery has them.
type curve struct {
	residues
	a24     big.Int // (a + 2)/4
	u, v, w big.Int
	check   func()
}

type point struct{ x, z big.Int }

// double and add may write to an operand, but not to the difference.
func (c *curve) double(dst, p *point) {
	c.mul(&c.u, c.u.Add(&p.x, &p.z), &c.u)
	c.mul(&c.v, c.v.Sub(&p.x, &p.z), &c.v)
	c.mul(&dst.x, &c.u, &c.v)
	c.u.Sub(&c.u, &c.v)
	c.mul(&dst.z, &c.u, c.v.Add(&c.v, c.mul(&c.w, &c.a24, &c.u)))
}

func (c *curve) add(dst, p, q, difference *point) *point {
	c.mul(&c.u, c.u.Sub(&p.x, &p.z), c.w.Add(&q.x, &q.z))
	c.mul(&c.v, c.v.Add(&p.x, &p.z), c.w.Sub(&q.x, &q.z))
	c.mul(&dst.x, &difference.z, c.mul(&c.w, c.w.Add(&c.u, &c.v), &c.w))
	c.mul(&dst.z, &difference.x, c.mul(&c.w, c.w.Sub(&c.u, &c.v), &c.w))
	return dst
}

// times returns k·p, for k > 0.
func (c *curve) times(p *point, k int64) *point {
	pair := [2]*point{new(point), new(point)} // some multiple, and the next
	pair[0].x.Set(&p.x)
	pair[0].z.Set(&p.z)
	c.double(pair[1], p)
	for i := bits.Len64(uint64(k)) - 2; i >= 0; i-- {
		bit := k >> i & 1
		c.add(pair[1-bit], pair[0], pair[1], p)
		c.double(pair[bit], pair[bit])
	}
	return pair[0]
}

// try finds the primes modulo which Suyama's curve for sigma has an order with no
// prime factor above the bound, but for one of up to a hundred times that. It returns a gcd with n.
func (c *curve) try(sigma, bound int64) *big.Int {
	const stride = 2310
	u, v, p := sigma*sigma-5, 4*sigma, new(point)
	p.x.SetInt64(u * u * u)
	p.z.SetInt64(v * v * v)
	if c.a24.ModInverse(c.a24.Mul(&p.x, big.NewInt(16*v)), c.n) == nil {
		return nil
	}
	c.mul(&c.a24, &c.a24, new(big.Int).Mul(big.NewInt((v-u)*(v-u)*(v-u)), big.NewInt(3*u+v)))
	for _, prime := range smallPrimes() {
		for power := prime; power <= bound; power *= prime {
			c.check()
			p = c.times(p, prime)
		}
	}
	// The multiples i·stride and j have the same x if i·stride ± j is the order.
	var babies []*big.Int
	product, step := big.NewInt(1), c.times(p, stride)
	affine := func(q *point) *big.Int {
		inverse := new(big.Int).ModInverse(&q.z, c.n)
		if inverse == nil {
			c.mul(product, product, &q.z)
			return bigint.One
		}
		return c.mul(inverse, inverse, &q.x)
	}
	if affine(p); !bigint.IsOne(product) {
		return product.GCD(nil, nil, product, c.n)
	}
	for j := int64(1); j < stride/2; j += 2 {
		if j%3 != 0 && j%5 != 0 && j%7 != 0 && j%11 != 0 {
			babies = append(babies, affine(c.times(p, j)))
		}
	}
	for i, giant, next := int64(1), step, c.times(step, 2); i*stride < 100*bound; i++ {
		c.check()
		x := affine(giant)
		for _, baby := range babies {
			c.mul(product, product, c.u.Sub(x, baby))
		}
		giant, next = next, c.add(new(point), next, step, giant)
	}
	return product.GCD(nil, nil, product, c.n)
}
