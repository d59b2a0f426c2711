package block

import "github.com/popov/popov/internal/block/view"

// GCD returns the monic greatest common divisor of two trimmed polynomials, or zero if both are zero.
func (f *Field) GCD(a, b view.Vec) view.Vec {
	g, _ := f.euclid(a, b, false)
	return f.Monic(g)
}

// ExtendedGCD also returns u and v of least degree with u·a + v·b = g.
func (f *Field) ExtendedGCD(a, b view.Vec) (g, u, v view.Vec) {
	g, all := f.euclid(a, b, true)
	if g.Len() == 0 {
		return g, g, g
	}
	scale := f.Inverse(Lead(g))
	return f.Scaled(scale, g), f.Scaled(scale, all[0][0]), f.Scaled(scale, all[0][1])
}

// steps is a product of steps of Euclid's algorithm. It acts on the column (a, b).
type steps [2][2]view.Vec

func (f *Field) noSteps() steps { return steps{{f.One(), {}}, {{}, f.One()}} }

func (f *Field) apply(s steps, a, b view.Vec) (view.Vec, view.Vec) {
	row := func(i int) view.Vec { return f.AddPolys(f.MulPolys(s[i][0], a), f.MulPolys(s[i][1], b)) }
	return row(0), row(1)
}

// then returns s followed by t.
func (f *Field) then(s, t steps) steps {
	for j := range 2 {
		s[0][j], s[1][j] = f.apply(t, s[0][j], s[1][j])
	}
	return s
}

// thenDivide returns s followed by the division with quotient q.
func (f *Field) thenDivide(s steps, q view.Vec) steps {
	for j := range 2 {
		s[0][j], s[1][j] = s[1][j], f.SubPolys(s[0][j], f.MulPolys(q, s[1][j]))
	}
	return s
}

// euclid returns the last remainder that is not zero and, if asked to track them, the steps that lead to it.
func (f *Field) euclid(a, b view.Vec, track bool) (view.Vec, steps) {
	all := f.noSteps()
	for b.Len() > 0 {
		q, r := f.DivMod(a, b)
		if a, b = b, r; track {
			all = f.thenDivide(all, q)
		}
		if b.Len() >= f.Limits.HalfGCDLength {
			half := f.halfGCD(a, b)
			if a, b = f.apply(half, a, b); track {
				all = f.then(all, half)
			}
		}
	}
	return a, all
}

// halfGCD returns the steps that bring deg b below half of deg a. It needs deg a > deg b.
func (f *Field) halfGCD(a, b view.Vec) steps {
	goal, s := a.Len()/2, f.noSteps()
	recursive := b.Len() > goal && a.Len() >= f.Limits.HalfGCDLength
	if recursive {
		s = f.halfGCD(a.Drop(goal), b.Drop(goal))
		a, b = f.apply(s, a, b)
	}
	for b.Len() > goal {
		q, r := f.DivMod(a, b)
		a, b, s = b, r, f.thenDivide(s, q)
		if recursive && b.Len() > goal {
			k := 2*goal - (a.Len() - 1)
			return f.then(s, f.halfGCD(f.Shifted(a, -k), f.Shifted(b, -k)))
		}
	}
	return s
}
