package roots

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/storage/ints"
)

// A node stands for one root.
type node struct {
	Point
	near  wide // the Point
	value wide // of the polynomial there, within 2^-valueBits of itself or else within 2^doubt
	doubt int
	// weight is Weierstrass's correction: the value over the leading coefficient, and over the differences from all other nodes.
	weight wide
	// The disc about the node of the radius n·|weight| is within 2^radius. No other node is within 2^gap.
	radius, gap int
	offset      wide // from the node to where the root is thought to be
}

const valueBits = 48

// A cluster is as many nodes as a squarefree polynomial has roots.
type cluster struct {
	z     bigint.Ring
	f     polynomial
	nodes []node
}

// newCluster spreads the nodes on the circles that Newton's polygon gives, as Bini does.
func newCluster(z bigint.Ring, f polynomial) *cluster {
	const goldenAngle, grain = 2.39996322972865, 1 << 24 // the rounding hides the last bits, which may differ between machines
	polygon, c := bigint.NewtonPolygon(f), &cluster{z, f, make([]node, len(f)-1)}
	for k := range c.nodes {
		whole, part := math.Modf(math.Round((polygon[k]-polygon[k+1])*64) / 64)
		sin, cos := math.Sincos(float64(goldenAngle * float64(k+1)))
		radius := math.Exp2(part) * grain
		c.nodes[k].Point = exactly(scaled(math.Round(radius*cos)/grain, math.Round(radius*sin)/grain, int(whole)))
		c.nodes[k].doubt = int(polygon[k]) + k*int(whole)
	}
	return c
}

// difference errs by less than 2^-36 of itself.
func (c *cluster) difference(i, j int) wide {
	const cancelled = 12 // bits, at the most
	a, b := &c.nodes[i], &c.nodes[j]
	if d := a.near.sub(b.near); d.bits()+cancelled > a.near.bits() {
		return d
	}
	return a.sub(b.Point).wide()
}

// weigh finds the weights, with new values for the nodes that moved.
func (c *cluster) weigh(moved []int) {
	n, lead := len(c.nodes), Point{c.f[len(c.nodes)], new(big.Int), 0}.wide()
	for _, i := range moved {
		c.nodes[i].near = c.nodes[i].wide()
	}
	products := make([]wide, n)
	c.z.Limits.Threads.For(n, 10*float64(n)*float64(n), func(i int) {
		c.z.Step(0)
		products[i], c.nodes[i].gap = lead, c.nodes[i].near.bits()+2
		for j := range n {
			if j != i {
				d := c.difference(i, j)
				products[i], c.nodes[i].gap = products[i].mul(d), min(c.nodes[i].gap, d.bits()-3)
			}
		}
	})
	c.z.Limits.Threads.For(len(moved), 200*float64(n)*float64(len(moved)), func(k int) {
		a := &c.nodes[moved[k]]
		value, doubt := c.f.accurateAt(c.z, a.Point, valueBits, products[moved[k]].bits()+a.gap-4*valueBits, a.doubt+valueBits)
		a.value, a.doubt = value.wide(), doubt
	})
	for i, product := range products {
		a := &c.nodes[i]
		a.weight, a.offset = a.value.mul(product.inverse()), wide{}
		a.radius = max(a.value.bits(), a.doubt) + 1 - (product.bits() - 3) + bits.Len(uint(n))
	}
}

// unsettled lists the nodes whose discs are not far smaller than their gaps. Where two nodes are equal, the weights mean nothing.
func (c *cluster) unsettled() []int {
	spare := bits.Len(uint(8 * len(c.nodes)))
	return ints.Where(len(c.nodes), func(i int) bool { return c.nodes[i].radius+spare > c.nodes[i].gap })
}

// step is Aberth's for one offset d. It reports whether another is worth taking.
//
// Let x be the node plus d. By Lagrange's formula, f(x) over the differences of x from the other nodes is h = weight + d·(1 + Σ weight[j]/(x - node[j])),
// up to a constant. That is the secular equation of Bini and Robol. Doubles are enough for it, however long the coefficients of f.
func (c *cluster) step(i int) (isMoving bool) {
	const noise, enough = 38, 40 // bits
	a := &c.nodes[i]
	sum, sizes := one, one
	var slope, repulsion wide
	for j := range c.nodes {
		if b := &c.nodes[j]; j != i {
			toNode := c.difference(i, j).add(a.offset)
			inverse := toNode.inverse()
			term := b.weight.mul(inverse)
			if sum, sizes, slope = sum.add(term), sizes.add(term.size()), slope.add(term.mul(inverse)); !b.offset.isZero() {
				repulsion = repulsion.add(inverse.sub(toNode.sub(b.offset).inverse()))
			}
		}
	}
	h := a.weight.add(a.offset.mul(sum))
	if h.bits()+noise < a.offset.mul(sizes).bits() {
		return false
	}
	change := h.mul(sum.sub(a.offset.mul(slope)).add(h.mul(repulsion)).inverse())
	a.offset = a.offset.sub(change)
	return change.bits()+enough > a.offset.bits() && !change.isZero()
}

// isolate moves the nodes until all are settled. It fails if they are not after far more rounds than the closest roots could need.
//
// A round gains some twenty bits, on the roots or on their condition. No proof is known that Aberth's iteration always converges.
func (c *cluster) isolate() bool {
	const mostSweeps = 40
	n, longest := len(c.nodes), 0
	for _, coeff := range c.f {
		longest = max(longest, coeff.BitLen())
	}
	c.weigh(ints.Range(0, n))
	for round := range 100 + n*(longest+bits.Len(uint(n))) {
		unsettled := c.unsettled()
		if len(unsettled) == 0 {
			return true
		}
		for sweep, moving := 0, slices.Clone(unsettled); sweep < mostSweeps && len(moving) > 0; sweep++ {
			moving = slices.DeleteFunc(moving, func(i int) bool { c.z.Step(0); return !c.step(i) })
		}
		for _, i := range unsettled {
			a := &c.nodes[i]
			// A slight turn breaks any symmetry that could keep two nodes from their roots. Equal nodes are parted too.
			turn := wide{re: 1, im: math.Ldexp(float64(1+(i+round)%7), -44)}
			if a.offset.isZero() {
				a.offset = scaled(float64(i+1), float64(round+1), -a.Scale)
			}
			move := exactly(wide{}.sub(a.offset.mul(turn)))
			a.Point = a.sub(move).At(move.Scale)
		}
		c.weigh(unsettled)
	}
	return false
}
