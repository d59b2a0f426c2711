package integer

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/contents"
	"github.com/popov/popov/internal/fields/rational"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/route/modular"
	"github.com/popov/popov/internal/run/checkpoint"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
	"github.com/popov/popov/matrix"
)

// integers is the arithmetic of the rationals, in one job, on blocks that hold integers.
type integers struct {
	*arith.Field
	z bigint.Ring
}

// open checks the entries.
func open(ctx context.Context, a *matrix.Dense[*big.Rat]) (integers, view.Block) {
	m := contents.OpenDense(a)
	r := over(ctx, m.Field())
	entries := m.EntriesIn(r.Field)
	for i := range entries.Rows {
		requireIntegers(entries.Row(i), func(j int) (int, int) { return i, j })
	}
	return r, entries
}

// over returns the library's rationals, and requires that f is that field. The work has many steps, and none is saved.
func over(ctx context.Context, f *arith.Field) integers {
	qq := route.Of[*big.Rat](field.Rationals{})
	if job.Require(qq.Same(f.Required())); f.Layout == qq.Layout {
		qq = f
	}
	if checkpoint.Of(ctx) != nil {
		job.Failf("%w: a checkpoint is for the rationals, and this is over the integers", errors.ErrUnsupported)
	}
	qq = qq.In(ctx)
	return integers{qq, qq.Integers()}
}

func requireIntegers(v view.Vec, place func(k int) (i, j int)) {
	for k, x := range view.Slice[rational.Number](v) {
		if !x.IsInt() {
			i, j := place(k)
			job.Failf("%w: entry (%d, %d) is %.40s", ErrNotInteger, i, j, x)
		}
	}
}

// dense copies a part of a block, so that the rest can be collected.
func (r integers) dense(a view.Block) *matrix.Dense[*big.Rat] {
	return contents.NewDense[matrix.Dense[*big.Rat]](r.Unbound(), r.Flat(a).Block(a.Rows, a.Cols))
}

// at returns an entry, for reading.
func at(a view.Block, i, j int) *big.Int { return view.Slice[rational.Number](a.At(i, j))[0].Num() }

// put keeps x, which must never change.
func put(a view.Block, i, j int, x *big.Int) {
	view.Slice[rational.Number](a.At(i, j))[0] = rational.Integer(x)
}

func (r integers) build(rows, cols int, entry func(i, j int) *big.Int) view.Block {
	a := r.RoomFor(rows, cols)
	for i := range rows {
		r.Check()
		for j := range cols {
			put(a, i, j, entry(i, j))
		}
	}
	return a
}

func all(n int) []int { return ints.Range(0, n) }

func (r integers) rowsOf(a view.Block, rows []int) view.Block { return r.Select(a, rows, all(a.Cols)) }
func (r integers) colsOf(a view.Block, cols []int) view.Block { return r.Select(a, all(a.Rows), cols) }

// setCols is the inverse of colsOf.
func (r integers) setCols(a view.Block, cols []int, part view.Block) {
	for i := range a.Rows * min(1, len(cols)) {
		r.Scatter(a.Row(i), part.Row(i), cols)
	}
}

// withIdentity returns [a I].
func (r integers) withIdentity(a view.Block) view.Block {
	r.RequireRoom(a.Rows, a.Rows+a.Cols)
	both := r.ZeroBlock(a.Rows, a.Cols+a.Rows)
	r.CopyBlock(both.ColRange(0, a.Cols), a)
	r.CopyBlock(both.ColRange(a.Cols, both.Cols), r.Identity(a.Rows))
	return both
}

// A fraction is a block of integers over one positive denominator.
type fraction struct {
	numerators  view.Block
	denominator *big.Int
}

// cleared takes the least denominator.
func (r integers) cleared(x view.Block) fraction {
	if x.Rows == 0 || x.Cols == 0 {
		return fraction{x, bigint.One}
	}
	c, numerators := rational.Constants(x).Clear(r.z, rational.Altogether), r.New(x.Rows*x.Cols)
	rational.Over(r.z, view.Slice[rational.Number](numerators), c.Ints, bigint.One)
	return fraction{numerators.Block(x.Rows, x.Cols), c.Scales[0]}
}

// divided takes a positive d that divides each entry.
func (r integers) divided(a view.Block, d *big.Int) view.Block {
	return r.build(a.Rows, a.Cols, func(i, j int) *big.Int { return r.z.Quo(at(a, i, j), d) })
}

// modulo takes each entry to its least residue.
func (r integers) modulo(a view.Block, m *big.Int) view.Block {
	divisor := r.z.Divisor(m, m.BitLen())
	return r.build(a.Rows, a.Cols, func(i, j int) *big.Int { return divisor.Mod(at(a, i, j)) })
}

// drawn returns small entries, which decide only the time.
func (r integers) drawn(rows, cols int, bound int64) view.Block {
	random := rand.New(rand.NewPCG(uint64(rows), uint64(cols)))
	return r.build(rows, cols, func(_, _ int) *big.Int { return big.NewInt(random.Int64N(2*bound+1) - bound) })
}

func (r integers) route() modular.Rationals { return modular.Over(r.Field) }

// partAt returns the largest divisor of m whose primes all divide g. Each round but the last finds a larger one.
func (r integers) partAt(m, g *big.Int) *big.Int {
	for part := r.z.GCD(m, g); ; {
		next := r.z.GCD(m, r.z.Mul(part, part))
		if next.Cmp(part) == 0 {
			return part
		}
		part = next
	}
}
