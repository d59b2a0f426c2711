package ring

import (
	"context"
	"errors"
	"fmt"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/algorithm/subproduct"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
)

// ErrPoints is the cause of an error in the points or the values of an interpolation.
var ErrPoints = errors.New("bad points")

func pointPlace(i int) string { return fmt.Sprint("point ", i) }

// Evaluate returns the value of p at each point, in nearly linear time.
func Evaluate[E any](ctx context.Context, p Poly[E], points []E) ([]E, error) {
	return job.Run(ctx, func() []E {
		f := p.field().In(ctx)
		return arith.Unpack[E](f, evaluate(f, p.coeffs(), arith.Pack(f, points, pointPlace)))
	})
}

// evaluate takes about as many points at a time as a has coefficients.
func evaluate(f *arith.Field, a, points view.Vec) view.Vec {
	values := f.New(points.Len())
	for at, count := 0, max(1, a.Len()); at < points.Len(); at += count {
		f.Copy(values.From(at), subproduct.Evaluate(f, a, subproduct.NewTree(f, points.From(at).Truncate(count))))
	}
	return values
}

// Interpolate returns the polynomial of least degree that takes each value at its point, in nearly linear time.
// Unless the points are distinct and as many as the values, the error wraps [ErrPoints].
func Interpolate[E any](ctx context.Context, f field.Field[E], points, values []E) (Poly[E], error) {
	return job.Run(ctx, func() Poly[E] {
		working := route.Of(f)
		xs, ys := arith.Pack(working, points, pointPlace), arith.Pack(working, values, func(i int) string { return fmt.Sprint("value ", i) })
		return wrap[E](working, interpolate(working.In(ctx), xs, ys))
	})
}

func interpolate(f *arith.Field, points, values view.Vec) view.Vec {
	if points.Len() != values.Len() {
		job.Failf("%w: there are %d, and %d values", ErrPoints, points.Len(), values.Len())
	} else if points.Len() == 0 {
		return view.Vec{}
	}
	a, repeated := subproduct.Interpolate(f, values, subproduct.NewTree(f, points))
	if repeated >= 0 {
		job.Failf("%w: point %d, which is %s, is repeated", ErrPoints, repeated, f.Format(points.At(repeated)))
	}
	return a
}
