package spectral

import (
	"context"
	"math/big"
	"math/bits"
	"sync"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/algorithm/krylov"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/fields/fraction"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/internal/text/source"
	"github.com/popov/popov/matrix"
	"github.com/popov/popov/ring"
)

// Power returns a^exponent, for an exponent of either sign. Beyond a few products, it costs about as much as the Frobenius form,
// and then one modular product of polynomials for each bit. Over the rationals, number fields and fractions it squares,
// but a long exponent of a rational matrix whose eigenvalues are zero or roots of unity takes a closed form.
//
// A negative power of a singular matrix gives an error that wraps [matrix.ErrSingular].
// Over those fields, a result that memory could not hold gives one that wraps [matrix.ErrLimit].
func Power[E any](ctx context.Context, a *matrix.Dense[E], exponent *big.Int) (*matrix.Dense[E], error) {
	return job.Run(ctx, func() *matrix.Dense[E] { return wrap(a, open(ctx, a).power(exponent)) })
}

func (a square) power(exponent *big.Int) view.Block {
	f := a.f
	switch {
	case exponent == nil:
		job.Failf("the exponent is nil, which is %w of the integers", field.ErrNotElement)
	case exponent.Sign() == 0 || a.Rows == 0:
		return f.Identity(a.Rows)
	case exponent.Sign() < 0:
		a.Block, exponent = entriesOf(matrix.Inverse(job.Quiet(f.Ctx), a.dense(a.Block))), new(big.Int).Neg(exponent)
	}
	products := exponent.BitLen() - 2
	for _, word := range exponent.Bits() {
		products += bits.OnesCount(uint(word))
	}
	if a.prefersForm(products) {
		return krylov.Of(f, a.Block).Function(func(m arith.Modulus) view.Vec { return f.PowMod(f.Reduce(f.X(), m), exponent, m) })
	}
	if f.Grows {
		minimal := sync.OnceValue(square{f.In(job.Quiet(f.Ctx)), a.Block}.minPoly)
		bytes := route.PowerBits(f, a.Block, exponent, 8*float64(memory.Available()), minimal)/8 + route.PowerDegree(f, exponent, minimal)*fraction.Ground(f).ElementBytes()
		if shortage := source.Shortage(new(source.Options), bytes, 1); shortage != "" {
			job.Failf("%w: one entry of this power %s", matrix.ErrLimit, shortage)
		}
		if residue, ok := route.PowerOfX(f, a.Rows, exponent, minimal); inClosedForm.If(ok) {
			return a.evaluate(residue)
		}
	}
	f.Expect(float64(products) * f.ProductCost(a.Rows, a.Rows, a.Rows))
	power := a.Block
	for i := exponent.BitLen() - 2; i >= 0; i-- {
		if power = f.Product(power, power); exponent.Bit(i) == 1 {
			power = f.Product(power, a.Block)
		}
	}
	return power
}

// Evaluate returns p(a). A long polynomial costs about as much as the Frobenius form.
func Evaluate[E any](ctx context.Context, p ring.Poly[E], a *matrix.Dense[E]) (*matrix.Dense[E], error) {
	return job.Run(ctx, func() *matrix.Dense[E] {
		m := open(ctx, a)
		return wrap(a, m.evaluate(job.Must(contents.OpenPoly(p).CoeffsIn(m.f))))
	})
}

func (a square) evaluate(p view.Vec) view.Block {
	if a.prefersForm(krylov.PolynomialProducts(p.Len())) {
		return krylov.Of(a.f, a.Block).Function(func(m arith.Modulus) view.Vec { return a.f.Reduce(p, m) })
	}
	if a.f.Grows && p.Len() > 2*a.Rows {
		p = a.f.Rem(p, a.minPoly())
	}
	a.f.Expect(float64(krylov.PolynomialProducts(p.Len())) * a.f.ProductCost(a.Rows, a.Rows, a.Rows))
	return krylov.Polynomial(a.f, p, a.Block)
}

var (
	throughForm  = trace.Declare("powers: through the Frobenius form")
	inClosedForm = trace.Declare("powers: a periodic matrix over the rationals")
)

func (a square) prefersForm(products int) bool {
	return throughForm.If(!a.f.Grows && a.Rows > 0 && products > a.f.Limits.FormProducts)
}
