package route

import (
	"cmp"
	"reflect"
	"sync/atomic"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/run/job"
)

// Of returns f in its working representation. It stops the job if f is nil.
func Of[E any](f field.Field[E]) *arith.Field {
	if f == nil {
		job.Fail(arith.ErrNoField)
	}
	if own, ok := f.(interface{ Working() *arith.Field }); ok {
		return own.Working()
	}
	description := describe(f)
	if description.Family == builtin.Other {
		return ofRecent(f)
	}
	if description.Working.Load() == nil {
		description.Working.CompareAndSwap(nil, represent(f, f, simd.Active().Setup()))
	}
	return description.Working.Load().(*arith.Field)
}

var (
	rationals          = &builtin.Description{Family: builtin.Rationals}
	pointerToRationals = &builtin.Description{Family: builtin.Rationals}
	other              = &builtin.Description{}
)

// describe goes by the exact type, since a type that embeds a built-in field may have changed its methods.
func describe[E any](f field.Field[E]) *builtin.Description {
	switch any(f).(type) {
	case field.Rationals:
		return rationals
	case *field.Rationals:
		return pointerToRationals
	}
	return cmp.Or(builtin.Of(f), other)
}

// recent holds the last few fields that have no place of their own for their working field.
// Without it, each polynomial over one of them would carry a copy.
var recent struct {
	fields [8]atomic.Pointer[arith.Field]
	next   atomic.Uint32
}

func ofRecent[E any](f field.Field[E]) *arith.Field {
	if !reflect.ValueOf(f).Comparable() {
		return represent(f, f, simd.Active().Setup())
	}
	for i := range recent.fields {
		if working := recent.fields[i].Load(); working != nil && arith.IsMadeFrom(working, f) {
			return working
		}
	}
	working := represent(f, f, simd.Active().Setup())
	recent.fields[recent.next.Add(1)%uint32(len(recent.fields))].Store(working)
	return working
}
