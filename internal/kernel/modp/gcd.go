package modp

// GCD returns a constant multiple of the gcd of two short polynomials, whose last coefficients are not zero.
// It is Euclid's algorithm with no inversion, and overwrites both.
func (m *Modulus) GCD(a, b []uint64) []uint64 {
	for len(b) > 0 {
		for lead := b[len(b)-1]; len(a) >= len(b); {
			shift, top := len(a)-len(b), len(a)-1
			for i, x := range a[:shift] {
				a[i] = m.Mul(x, lead)
			}
			m.mix(a[shift:top], a[shift:], b, lead, m.P-a[top])
			for a = a[:top]; len(a) > 0 && a[len(a)-1] == 0; {
				a = a[:len(a)-1]
			}
		}
		a, b = b, a
	}
	return a
}
