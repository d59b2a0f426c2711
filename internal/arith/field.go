// Package arith computes on vectors, blocks and polynomials over any field: products by Strassen's
// and Karatsuba's methods, and division. It reaches the elements only through their store.
package arith

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"sync"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith/store"
	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/view"
)

// Field is a field in its working representation. Package route makes one from a field.Field.
//
// It may be bound to a job. Then its long operations count their progress, and stop when Ctx is done.
type Field struct {
	store.Store
	store.Traits
	AnyEdge
	simd.Setup
	Name   string
	Family builtin.Family
	// IsBuiltin is false for a user's field, even one that has the Family of its model.
	IsBuiltin bool
	Finite    field.Finite // or nil
	// Grows is true if elements get longer with each operation, so that changes of basis cost more than they save.
	Grows bool
	// LiftsBases is true if the route can find bases and forms from their images in other fields.
	LiftsBases bool
	Ctx        context.Context
	// Rebuilt, if not nil, returns the same field with another setup.
	Rebuilt func(setup simd.Setup) *Field

	job     *job.Settings
	step    func(work float64) // of the field that this one works for, if any
	unbound *Field
	memo    *sync.Map // for Memo
}

// NewField returns the working field that keeps the elements of edge.Field in s.
func NewField[E any](edge Edge[E], s store.Store, setup simd.Setup) *Field {
	return NewInnerField(edge.Field.String(), &edge, s, setup)
}

// NewInnerField returns a working field whose elements no user sees.
func NewInnerField(name string, edge AnyEdge, s store.Store, setup simd.Setup) *Field {
	f := &Field{Store: s, Traits: s.Describe(), Setup: setup, Name: name, Ctx: context.Background(), AnyEdge: edge, memo: new(sync.Map)}
	f.job, f.unbound = job.SettingsOf(f.Ctx), f
	return f
}

// In returns f bound to the job of ctx.
func (f *Field) In(ctx context.Context) *Field {
	bound := *f.Required()
	bound.Ctx, bound.job = ctx, job.SettingsOf(ctx)
	return &bound
}

// Under returns f at work for another field, whose Did is step.
func (f *Field) Under(step func(work float64)) *Field {
	inner := *f
	inner.step = step
	return &inner
}

// Unbound returns f outside any job, as the values that users hold have it.
func (f *Field) Unbound() *Field { return f.unbound }

// ErrNoField is the fault of a nil field, and of a value that no constructor made.
var ErrNoField = fmt.Errorf("nil is %w: a zero Poly, Dense or Matrix has none, so make one with a constructor", field.ErrNotField)

// Required returns f, or stops the job if it is nil.
func (f *Field) Required() *Field {
	if f == nil {
		job.Fail(ErrNoField)
	}
	return f
}

// Same returns an error unless f and g are one field.
func (f *Field) Same(g *Field) error {
	switch {
	case f == nil || g == nil:
		return fmt.Errorf("%w: %w", field.ErrMismatch, ErrNoField)
	case f.Name != g.Name:
		return fmt.Errorf("%w: %s and %s", field.ErrMismatch, f.Name, g.Name)
	}
	return nil
}

// Check stops the job if its context is done, or its memory has run out.
func (f *Field) Check() {
	if f.step != nil {
		f.step(0)
	}
	memory.Poll()
	job.Check(f.Ctx)
}

// Did counts work, in estimated nanoseconds, and then does as Check does.
func (f *Field) Did(nanoseconds float64) {
	if f.step != nil {
		f.step(nanoseconds)
	} else if nanoseconds > 0 {
		f.job.Meter.Count(nanoseconds)
	}
	memory.Poll()
	job.Check(f.Ctx)
}

// Expect states the work of the whole job, unless a caller has. The estimates of cost.go give it.
func (f *Field) Expect(nanoseconds float64) { f.job.Meter.Expect(nanoseconds) }

// Begin starts the time of a method on a matrix of so many rows, if the job is being explained.
func (f *Field) Begin(method *trace.Method, rows int) *trace.Span {
	return f.job.Clock.Begin(method, rows)
}

// AsPublished reports whether the job asks for the paper's algorithms with no shortcut.
func (f *Field) AsPublished() bool { return f.job.AsPublished }

// Integers returns the arithmetic of long integers, in the job of f.
func (f *Field) Integers() bigint.Ring { return bigint.Ring{Setup: f.Setup, Step: f.Did} }

// IsZero reports whether every element of v is zero.
func (f *Field) IsZero(v view.Vec) bool { return f.Length(v) == 0 }

// Inverse returns 1/x in a new scalar, or stops the job.
func (f *Field) Inverse(x view.Vec) view.Vec {
	inverse := f.New(1)
	job.Require(f.Invert(inverse, x))
	return inverse
}

// An Algorithm computes an Out from an In, over any field. It does not modify its input.
type Algorithm[In, Out any] = func(f *Field, input In) Out

// Memo returns what compute gave the first time for this field and key. The result must not be bound to a job.
func Memo[K comparable, V any](f *Field, key K, compute func() V) V {
	value, ok := f.memo.Load(key)
	if !ok {
		value, _ = f.memo.LoadOrStore(key, compute())
	}
	return value.(V)
}

// Variable is the name of the variable of polynomials over f: x, unless its elements print with that.
func (f *Field) Variable() string { return FreeName(f.Names, "x", "y", "z", "w") }

// FreeName returns the first of the choices that is not taken, or else the first with a number.
func FreeName(taken []string, choices ...string) string {
	for k := 0; ; k++ {
		name := choices[0] + strconv.Itoa(k-len(choices)+1)
		if k < len(choices) {
			name = choices[k]
		}
		if !slices.Contains(taken, name) {
			return name
		}
	}
}
