package arith

import (
	"github.com/popov/popov/internal/arith/store"
	"github.com/popov/popov/internal/kernel/modp"
	"github.com/popov/popov/internal/run/memory"
	"github.com/popov/popov/internal/storage/view"
)

// A Widening leads to the field in which to take many sparse products, and back. That is the field
// itself, unless it is a small odd prime field, whose narrow store has no kernel for them.
type Widening struct{ Narrow, Wide *Field }

// Widened returns that of f.
func (f *Field) Widened() Widening {
	if _, isWords := f.Store.(store.WordStore); !isWords || f.Combine != nil || f.Finite == nil || f.Finite.Order().Bit(0) == 0 {
		return Widening{f, f}
	}
	type key struct{}
	return Widening{f, Memo(f, key{}, func() *Field { return NewResidueField(modp.New(f.Finite.Order().Uint64(), f.Setup), f.Setup) }).In(f.Ctx)}
}

// There returns v in the wide field. It may be v itself.
func (w Widening) There(v view.Vec) view.Vec {
	if w.Narrow == w.Wide {
		return v
	}
	narrow, words := w.Narrow.Store.(store.WordStore), memory.Make[uint64](v.Len())
	for i := range words {
		words[i] = narrow.Word(v, i)
	}
	return view.Of(words)
}

// Back is the inverse of There.
func (w Widening) Back(v view.Vec) view.Vec {
	if w.Narrow == w.Wide {
		return v
	}
	narrow := w.Narrow.New(v.Len())
	w.Narrow.Store.(store.WordStore).PutWords(narrow, view.Slice[uint64](v))
	return narrow
}

// Transposed returns the transpose of a narrow block, in the wide field.
func (w Widening) Transposed(b view.Block) view.Block {
	if b = w.Narrow.Transposed(b); w.Narrow == w.Wide {
		return b
	}
	return w.There(w.Narrow.Flat(b)).Block(b.Rows, b.Cols)
}

// TransposeBack sets a narrow block to the transpose of a wide one.
func (w Widening) TransposeBack(dst, src view.Block) {
	if w.Narrow != w.Wide {
		src = w.Back(w.Wide.Flat(src)).Block(src.Rows, src.Cols)
	}
	w.Narrow.Transpose(dst, src)
}
