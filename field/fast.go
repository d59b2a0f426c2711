package field

// VectorAdder is a field that adds vectors faster than one element at a time.
// The slices have one length. Either a or b may be dst itself.
type VectorAdder[E any] interface {
	// AddVec sets dst to a + b.
	AddVec(dst, a, b []E)
	// SubVec sets dst to a - b.
	SubVec(dst, a, b []E)
}

// ScaledAdder is a field with a fast row operation. By default, every product is made of these.
type ScaledAdder[E any] interface {
	// AddScaled adds c·v to dst. The slices have one length, and do not overlap.
	AddScaled(dst []E, c E, v []E)
}

// BlockMultiplier is a field with a fast product of matrices. Nearly all the library's time goes there.
// Threads and Strassen's method are the library's business, above this call.
type BlockMultiplier[E any] interface {
	// MulBlocks applies the product ab to c. No block is empty, and c shares no entry with a or b.
	// In mode Set, the entries of c are arbitrary values of E on entry.
	MulBlocks(mode Mode, c, a, b Block[E])
}

// PolyMultiplier is a field with a fast product of long polynomials, such as by a Fourier transform.
type PolyMultiplier[E any] interface {
	// MulPoly sets dst to the len(a)+len(b)-1 coefficients of ab, from degree 0 up.
	// No slice is empty, and dst overlaps neither of the others.
	MulPoly(dst, a, b []E)
}

// Block is a matrix whose entry (i, j) is Data[i*Stride+j].
type Block[E any] struct {
	Data               []E
	Rows, Cols, Stride int
}

// Mode says what a product does to its destination.
type Mode int

// The modes of a product.
const (
	Set      Mode = iota // c = ab
	Add                  // c += ab
	Subtract             // c -= ab
)
