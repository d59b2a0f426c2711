package modular

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/popov/popov/internal/algorithm/echelon"
	"github.com/popov/popov/internal/algorithm/euclid"
	"github.com/popov/popov/internal/algorithm/factor"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/primes"
	"github.com/popov/popov/internal/fields/extension"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/kernel/rns"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/view"
)

// A numberField is QQ[a]/(m), where m is squarefree, with coprime integer coefficients.
//
// Let β be an algebraic integer, and z run over the roots of m. By Lagrange's formula, m'(a)·β = Σ β(z)·m(x)/(x - z) at x = a.
// The coefficients of m(x)/(x - z) are algebraic integers, and none exceeds the sum |m| of the magnitudes of those of m.
// So m'(a)·β has integer coordinates, which are at most deg m·|m| times the largest conjugate of β.
type numberField struct {
	*extension.Store
	m      rns.Ints
	scale  view.Vec // lead(m)^(deg m - 1), which makes each power of a an algebraic integer
	radius float64  // no root exceeds 2^radius, which is at least 1
	growth int      // deg m·|m| is below 2^growth

	sync.Mutex
	splittings   []*splitting
	next, window int // the number of the next prime to look at, and how many to look at for one that splits completely
}

type numberFieldKey struct{}

// newNumberField returns nil if the modulus is not squarefree.
func newNumberField(qq *arith.Field, s *extension.Store) *numberField {
	const window, steps = 32, 16
	monic, k := s.Modulus.Poly, s.Width
	if Over(qq).GCD(monic, qq.Derivative(monic)).Len() > 1 {
		return nil
	}
	m := rational.Integral(qq.Integers(), monic)
	// A root z has z^n = r(z), where r = x^n modulo m. So if |z| > 1, then |z|^(n-k+1) ≤ |r|.
	r := qq.PowMod(qq.Reduce(qq.X(), s.Modulus), big.NewInt(int64(steps*k)), s.Modulus)
	return &numberField{
		Store: s, m: rational.Constants(m.Row()).Clear(qq.Integers(), rational.Altogether).Ints, window: window,
		scale:  qq.Power(arith.Lead(m), big.NewInt(int64(k-1))),
		radius: max(0, log2Norm(r, 0)/float64(steps*k-k+1)),
		growth: int(log2Norm(m, 0)) + bits.Len(uint(k)) + 2,
	}
}

// A splitting is GF(p)[a]/(m) as a product of fields.
type splitting struct {
	primes.Prime
	fields []*arith.Field
	widths []int
	// into takes coordinates to those in each field in turn. back returns, and multiplies by m'(a).
	into, back view.Block
}

var inertPrime = trace.Declare("number field: a prime that does not split completely")

// splitting returns number i of a fixed sequence. It skips the primes that divide the leading coefficient or the
// discriminant, which are finitely many. It prefers those where every field is GF(p), until they prove to be rare.
func (n *numberField) splitting(within *arith.Field, i int) *splitting {
	n.Lock()
	defer n.Unlock()
	for skipped := 0; len(n.splittings) <= i; n.next++ {
		p := primes.Nth(n.Base.Setup, n.next)
		f, m := p.Field.In(job.Quiet(within.Ctx)), p.Field.New(n.m.Len())
		for j := range m.Len() {
			view.Slice[uint64](m)[j] = p.ReduceBig(n.m.At(j))
		}
		if f.Length(m) < m.Len() || euclid.GCD(f, m, f.Derivative(m)).Len() > 1 {
			continue
		}
		modulus := f.NewModulus(f.Monic(m))
		if x := f.Reduce(f.X(), modulus); !f.Equal(f.PowMod(x, f.Finite.Order(), modulus), x) {
			if skipped++; skipped < n.window {
				continue
			}
			n.window = 0
		}
		n.splittings, skipped = append(n.splittings, split(p, f, modulus, f.Derivative(m))), 0
	}
	return n.splittings[i]
}

func split(p primes.Prime, f *arith.Field, m arith.Modulus, derivative view.Vec) *splitting {
	k, first := m.Degree(), 0
	s := &splitting{Prime: p, into: f.NewBlock(k, k)}
	for _, power := range factor.Finite(f, m.Poly) {
		width, residues := power.Base.Len()-1, p.Field
		if inertPrime.If(width > 1) {
			residues = extension.NewStore(p.Field, power.Base, "a").Field()
		}
		for i, x := 0, f.One(); i < k; i, x = i+1, f.Rem(f.Shifted(x, 1), power.Base) {
			f.CopyPadded(s.into.Row(i).From(first).To(width), x)
		}
		s.fields, s.widths, first = append(s.fields, residues), append(s.widths, width), first+width
	}
	s.back = echelon.SolveIdentity(f, s.into).X
	for i := range k {
		f.CopyPadded(s.back.Row(i), f.Clone(f.MulMod(s.back.Row(i), derivative, m)))
	}
	return s
}

// draw is supply.draw, with enough more bits for the coordinates. It also returns the function that runs compute in each field of one of its primes.
func (n *numberField) draw(s *supply, bits int, compute func(f *arith.Field, input view.Vec) (view.Vec, bool)) (batch []primes.Prime, atPrime func(primes.Prime, view.Vec) (view.Vec, bool)) {
	splittings := map[uint64]*splitting{}
	if bits > 0 {
		bits += n.growth
	}
	for ; len(batch) == 0 || bits > 0; s.next++ {
		next := n.splitting(s.f, s.next)
		p := primes.Prime{Modulus: next.Modulus, Field: next.Field.In(job.Forked(job.Quiet(s.f.Ctx)))}
		splittings[p.P], batch, bits = next, append(batch, p), bits-p.Bits()
	}
	return batch, func(p primes.Prime, residues view.Vec) (view.Vec, bool) {
		f, k, s := p.Field, n.Width, splittings[p.P]
		images, first := f.Product(residues.Block(residues.Len()/k, k), s.into), 0
		var results view.Block
		for j, width := range s.widths {
			result, ok := compute(s.fields[j].In(f.Ctx), f.CloneBlock(images.ColRange(first, first+width)).Span().Grouped(width))
			if !ok {
				return result, false
			} else if j == 0 {
				results = f.NewBlock(result.Len(), k)
			}
			f.CopyBlock(results.ColRange(first, first+width), result.Parts(width).Block(result.Len(), width))
			first += width
		}
		return f.Product(results, s.back).Span(), true
	}
}
