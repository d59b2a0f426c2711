// Package arith computes on vectors, blocks and coefficient slices over any field.
// It uses the field's fast methods where there are some, and supplies the rest.
package arith

import (
	"context"
	"fmt"
	"unsafe"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/job"
	"github.com/popov/popov/internal/parallel"
	"github.com/popov/popov/internal/scratch"
	"github.com/popov/popov/internal/strided"
	"github.com/popov/popov/internal/tuning"
)

// native marks the fields with kernels. Their MulBlocks also lets the rows of
// b overlap one another, and lets c be b when a is 1×1.
type native interface{ Rate() tuning.Rate }

// Ops is a field with its fast methods looked up, for one computation.
// Its long operations stop through package job when Ctx is done.
type Ops[E any] struct {
	field.Field[E]
	Ctx    context.Context
	Limits *tuning.Thresholds

	zero      E
	adder     field.VectorAdder[E]
	scaler    field.ScaledAdder[E]
	blocks    field.BlockMultiplier[E]
	polys     field.PolyMultiplier[E]
	transform transformer[E]
	native    bool
	rate      float64 // multiply-adds a nanosecond
	wordRate  float64 // the same, scaled to elements of 8 bytes
}

// New looks up the fast methods of f.
func New[E any](ctx context.Context, f field.Field[E]) *Ops[E] {
	o := &Ops[E]{Field: f, Ctx: ctx, Limits: tuning.Get(), zero: f.Zero(), rate: float64(tuning.ScalarRate)}
	o.adder, _ = f.(field.VectorAdder[E])
	o.scaler, _ = f.(field.ScaledAdder[E])
	o.blocks, _ = f.(field.BlockMultiplier[E])
	o.polys, _ = f.(field.PolyMultiplier[E])
	o.transform, _ = f.(transformer[E])
	if kernels, ok := f.(native); ok {
		o.native, o.rate = true, float64(kernels.Rate())
		o.wordRate = o.rate * float64(unsafe.Sizeof(o.zero)) / 8
	}
	return o
}

// Plain is New for arithmetic that cannot be cancelled.
func Plain[E any](f field.Field[E]) *Ops[E] { return New(context.Background(), f) }

// SameField returns an error unless f and g are one field.
func SameField[E any](f, g field.Field[E]) error {
	if f == nil || g == nil || f.String() != g.String() {
		return fmt.Errorf("%w: %v and %v", field.ErrMismatch, f, g)
	}
	return nil
}

// Validate returns the index of the first value that is no element of f, and why.
func Validate[E any](f field.Field[E], values []E) (int, error) {
	if validator, ok := f.(field.Validator[E]); ok {
		for i, x := range values {
			if err := validator.Validate(x); err != nil {
				return i, err
			}
		}
	}
	return 0, nil
}

// MustBelong returns x, or panics if it is no element of f.
func MustBelong[E any](f field.Field[E], x E) E {
	if _, err := Validate(f, []E{x}); err != nil {
		panic(err)
	}
	return x
}

// IsZero reports whether x is zero.
func (o *Ops[E]) IsZero(x E) bool { return o.Equal(x, o.zero) }

// Inverse returns 1/x, or stops the job.
func (o *Ops[E]) Inverse(x E) E { return job.Must(o.Inv(x)) }

// Zeros returns a new vector of n zeros.
func (o *Ops[E]) Zeros(n int) []E {
	v := scratch.Fresh[E](n)
	if !o.native {
		o.Clear(v)
	}
	return v
}

// Clear sets v to zero.
func (o *Ops[E]) Clear(v []E) {
	if o.native {
		clear(v)
	} else {
		strided.Fill(v, o.zero)
	}
}

// Trim drops the zeros at the end of v.
func (o *Ops[E]) Trim(v []E) []E {
	for len(v) > 0 && o.IsZero(v[len(v)-1]) {
		v = v[:len(v)-1]
	}
	return v
}

// AddVec sets dst to a + b. Either may be dst itself.
func (o *Ops[E]) AddVec(dst, a, b []E) {
	if o.adder != nil {
		o.adder.AddVec(dst, a[:len(dst)], b[:len(dst)])
		return
	}
	for i := range dst {
		dst[i] = o.Add(a[i], b[i])
	}
}

// SubVec sets dst to a - b. Either may be dst itself.
func (o *Ops[E]) SubVec(dst, a, b []E) {
	if o.adder != nil {
		o.adder.SubVec(dst, a[:len(dst)], b[:len(dst)])
		return
	}
	for i := range dst {
		dst[i] = o.Sub(a[i], b[i])
	}
}

// AddTo adds v to the start of dst.
func (o *Ops[E]) AddTo(dst, v []E) { o.AddVec(dst[:len(v)], dst, v) }

// SubFrom subtracts v from the start of dst.
func (o *Ops[E]) SubFrom(dst, v []E) { o.SubVec(dst[:len(v)], dst, v) }

// shortVector is the length below which a kernel's call costs more than its work.
const shortVector = 4

// Scale sets dst to c·v. It may be v itself.
func (o *Ops[E]) Scale(dst []E, c E, v []E) {
	if o.native && len(v) >= shortVector {
		o.kernel(strided.Set, strided.Vector(dst[:len(v)]), strided.Vector([]E{c}), strided.Vector(v))
		return
	}
	for i, x := range v {
		dst[i] = o.Mul(c, x)
	}
}

// AddScaled adds c·v to the start of dst.
func (o *Ops[E]) AddScaled(dst []E, c E, v []E) {
	switch {
	case o.scaler != nil:
		o.scaler.AddScaled(dst[:len(v)], c, v)
	case o.native && len(v) >= shortVector:
		o.kernel(strided.Add, strided.Vector(dst[:len(v)]), strided.Vector([]E{c}), strided.Vector(v))
	default:
		for i, x := range v {
			dst[i] = o.Add(dst[i], o.Mul(c, x))
		}
	}
}

// EachRow visits the rows of a block of this shape, in parallel if a pass over it is long.
func (o *Ops[E]) EachRow(rows, cols int, visit func(i int)) {
	perEntry := 5.0
	if o.native {
		perEntry = float64(unsafe.Sizeof(o.zero)) / 20
	}
	job.Check(o.Ctx)
	parallel.Ranges(rows, float64(rows)*float64(cols)*perEntry, func(from, to int) {
		for i := from; i < to; i++ {
			visit(i)
		}
	})
}

// Copy copies a block.
func (o *Ops[E]) Copy(dst, src strided.Block[E]) {
	o.EachRow(dst.Rows, dst.Cols, func(i int) { copy(dst.Row(i), src.Row(i)) })
}

// ClearBlock sets a block to zero.
func (o *Ops[E]) ClearBlock(b strided.Block[E]) {
	o.EachRow(b.Rows, b.Cols, func(i int) { o.Clear(b.Row(i)) })
}

// AddBlocks sets dst to a + b.
func (o *Ops[E]) AddBlocks(dst, a, b strided.Block[E]) {
	o.EachRow(dst.Rows, dst.Cols, func(i int) { o.AddVec(dst.Row(i), a.Row(i), b.Row(i)) })
}

// SubBlocks sets dst to a - b.
func (o *Ops[E]) SubBlocks(dst, a, b strided.Block[E]) {
	o.EachRow(dst.Rows, dst.Cols, func(i int) { o.SubVec(dst.Row(i), a.Row(i), b.Row(i)) })
}

// ZeroBlock returns a new block of zeros.
func (o *Ops[E]) ZeroBlock(rows, cols int) strided.Block[E] {
	return strided.Over(o.Zeros(rows*cols), rows, cols)
}

// Identity returns a new identity matrix.
func (o *Ops[E]) Identity(n int) strided.Block[E] {
	b := o.ZeroBlock(n, n)
	for i := range n {
		b.Put(i, i, o.One())
	}
	return b
}

// Native reports whether the field is a built-in one with kernels.
func (o *Ops[E]) Native() bool { return o.native }
