package factor

import (
	"errors"
	"math/rand/v2"

	"github.com/popov/popov/internal/algorithm/euclid"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// A splitter separates the factors of one degree, by the method of Cantor and Zassenhaus. The trace of a trial polynomial is
// a constant modulo each. They are told apart by whether that is a square, or in characteristic 2 by its own trace.
type splitter struct {
	f *arith.Field
	Class
	source  *rand.Rand
	factors []view.Vec
}

// Split returns the irreducible factors of the classes.
func Split(f *arith.Field, classes []Class) []view.Vec {
	s := &splitter{f: f, source: rand.New(rand.NewPCG(0, 0))}
	for _, s.Class = range classes {
		s.split(s.Product, view.Vec{}, s.image)
	}
	return s.factors
}

// split takes a trace, which may be a constant by now, and x^q, each modulo a multiple of a.
func (s *splitter) split(a, trace, image view.Vec) {
	if a.Len()-1 <= s.Degree {
		if a.Len() > 1 {
			s.factors = append(s.factors, a)
		}
		return
	}
	f, m := s.f, s.f.NewModulus(a)
	// The search ends by this bound. If the trials reach the whole field, every three of them part two given factors about half the time.
	// They are a fixed sequence, against which a pair could be built. So there are more of them than there are bits to choose in a pair.
	patience := 300 + 8*s.Degree*f.Finite.Order().BitLen()
	trace, image = f.Reduce(trace, m), f.Reduce(image, m)
	for failures := range patience {
		if trace.Len() <= 1 || failures%3 == 2 {
			_, trace = automorphism{f, m, 1, image}.iterated(s.Degree, s.trial(m.Degree()))
		}
		if part := euclid.GCD(f, a, s.test(trace, m)); 1 < part.Len() && part.Len() < a.Len() {
			s.split(part, trace, image)
			s.split(f.Quo(a, part), trace, image)
			return
		}
	}
	job.Failf("%w: the factors need elements of %s that its methods do not reach; implement field.Generated, and check its Order", errors.ErrUnsupported, f.Name)
}

// trial mixes in the coefficients of the class, which a user's field may have no other way to reach.
func (s *splitter) trial(length int) view.Vec {
	f, n := s.f, s.Product.Len()
	drawn := f.New(2*length + n)
	f.Draw(drawn, s.source)
	if trial := drawn.To(length); !f.IsBuiltin {
		f.Scale(strided.Add, trial, f.Product(drawn.From(2*length).Row(), s.Product.Block(n, 1)).Row(0), drawn.Slice(length, 2*length))
	}
	return f.Trim(drawn.To(length))
}

// test returns a polynomial that vanishes modulo about half of the factors.
func (s *splitter) test(trace view.Vec, m arith.Modulus) view.Vec {
	f, q := s.f, s.f.Finite.Order()
	if q.Bit(0) == 1 {
		return f.SubPolys(f.PowMod(f.AddPolys(trace, s.trial(1)), q.Rsh(q, 1), m), f.One())
	}
	term := trace
	if q.BitLen() > 2 {
		term = f.MulPolys(s.trial(1), trace)
	}
	sum := term
	for range q.BitLen() - 2 {
		term = f.MulMod(term, term, m)
		sum = f.AddPolys(sum, term)
	}
	return sum
}
