package builtin

// Model is what is inside a field.Model. The model's element type M is hidden, since an interface cannot name it.
type Model[E any] struct {
	field any             // a field.Field[M]
	to    func(x []E) any // gives a []M
	from  func(x any) E   // takes an M
}

// NewModel hides M.
func NewModel[E, M any](field any, to func(E) M, from func(M) E) Model[E] {
	return Model[E]{field, func(elements []E) any {
		images := make([]M, len(elements))
		for i, x := range elements {
			images[i] = to(x)
		}
		return images
	}, func(x any) E { return from(x.(M)) }}
}

// Field returns the field.Field[M].
func (m Model[E]) Field() any { return m.field }

// To returns the images of the elements, as a []M.
func (m Model[E]) To(elements []E) any { return m.to(elements) }

// From returns the element whose image is the M in x.
func (m Model[E]) From(x any) E { return m.from(x) }
