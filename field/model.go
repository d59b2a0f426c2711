package field

import "github.com/popov/popov/internal/builtin"

// Modelled is a field that is one of the library's own under another element type. Matrices and polynomials over it
// are converted once, and then take the built-in field's kernels and routes. Its other fast methods are not used.
type Modelled[E any] interface {
	Model() Model[E]
}

// Model is an isomorphism to a built-in field. Make one with [NewModel].
type Model[E any] builtin.Model[E]

// NewModel says that to is an isomorphism onto the field of a constructor of this package or of
// package ring, with from as its inverse. Neither may keep or modify its argument.
func NewModel[E, M any](model Field[M], to func(x E) M, from func(x M) E) Model[E] {
	return Model[E](builtin.NewModel(model, to, from))
}
