package route

import (
	"fmt"
	"math/big"

	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/arith/store"
	"github.com/popov/popov/internal/builtin"
	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/view"
)

// chooseByModel gives a user's field the store and the routes of a built-in one.
func chooseByModel[E any](given field.Model[E], setup simd.Setup) (store.Store, store.Codec[E], builtin.Family) {
	m := builtin.Model[E](given)
	working := workingModel(m.Field())
	if setup != working.Setup {
		working = working.Rebuilt(setup)
	}
	return working.Store, modelCodec[E]{m, working.AnyEdge.(arith.Boxed)}, working.Family
}

// workingModel is Of for a field whose element type is not known here.
func workingModel(f any) *arith.Field {
	if named, ok := f.(fmt.Stringer); ok && builtin.Of(named) != nil && builtin.Of(named).Tower != nil {
		return builtin.Of(named).Tower.(interface{ working() *arith.Field }).working()
	}
	switch f := f.(type) {
	case field.Field[uint8]:
		return Of(f)
	case field.Field[uint16]:
		return Of(f)
	case field.Field[uint32]:
		return Of(f)
	case field.Field[uint64]:
		return Of(f)
	case field.Field[*big.Int]:
		return Of(f)
	case field.Field[*big.Rat]:
		return Of(f)
	}
	job.Failf("the model %v is %w that the library made, on uint8, uint16, uint32, uint64, *big.Int, *big.Rat, ring.Poly or ring.Fraction", f, field.ErrNotField)
	return nil
}

type modelCodec[E any] struct {
	model builtin.Model[E]
	edge  arith.Boxed
}

func (c modelCodec[E]) Put(dst view.Vec, src []E) { c.edge.PutBoxed(dst, c.model.To(src)) }
func (c modelCodec[E]) At(v view.Vec, i int) E    { return c.model.From(c.edge.BoxedAt(v, i)) }
