package factor

import (
	"math"

	"github.com/popov/popov/internal/algorithm/euclid"
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/view"
)

// A Class is the product of the irreducible factors of one degree. It may be 1.
type Class struct {
	Product view.Vec
	Degree  int
	image   view.Vec // x^q modulo a multiple of the Product, if the Degree is above 1
}

// Count is the number of its factors.
func (c Class) Count() int { return (c.Product.Len() - 1) / c.Degree }

// A sieve takes the factors out of a squarefree polynomial by rising degree, with the baby and giant steps of Kaltofen and Shoup.
// An irreducible of degree d divides x^(q^i) - x^(q^j) exactly if d divides i - j.
type sieve struct {
	f        *arith.Field
	rest     view.Vec     // has no factor of degree giant.k or less
	babies   []view.Vec   // x^(q^i), from i = 0
	stride   automorphism // of as many steps, modulo a multiple of rest
	giant    automorphism // the last that was tried
	interval interval
	advance  func(view.Vec) view.Vec
	image    view.Vec
	classes  []Class
}

// ByDegree returns the classes of a squarefree polynomial.
func ByDegree(f *arith.Field, a view.Vec) []Class {
	m := f.NewModulus(a)
	f.Expect(float64(m.Degree()+f.Finite.Order().BitLen()) * f.MulModCost(m))
	if m.Degree() == 1 {
		return []Class{{Product: a, Degree: 1}}
	}
	step := frobenius(f, m)
	s := &sieve{f: f, rest: a, babies: []view.Vec{f.X()}, stride: step, image: step.image}
	count := int(math.Ceil(math.Sqrt(float64(m.Degree()) / 2)))
	for apply := step.prepare(count); len(s.babies) < count && !f.Equal(s.stride.image, f.X()); s.stride.k++ {
		s.babies, s.stride.image = append(s.babies, s.stride.image), apply(s.stride.image)
	}
	for s.giant, s.interval = (automorphism{f: f, m: m}), newInterval(f, m, s.babies); s.isOpen(s.giant.k + s.stride.k); {
		s.round()
	}
	if s.rest.Len() > 1 {
		s.classes = append(s.classes, Class{s.rest, s.rest.Len() - 1, s.image})
	}
	return s.classes
}

// isOpen reports whether the rest could be reducible, once the giant steps before this one have been tried.
func (s *sieve) isOpen(k int) bool { return s.rest.Len()-1 >= 2*(k-len(s.babies)+1) }

var smallerModulus = trace.Declare("factoring: the modulus shrinks")

// round tries a few giant steps with one gcd. The first is alone, since it often finds everything.
func (s *sieve) round() {
	const mostSteps = 6
	f, m, steps := s.f, s.giant.m, min(1+3*s.giant.k/s.stride.k, mostSteps)
	var giants []automorphism
	var images []view.Vec
	for k := s.giant.k + s.stride.k; len(giants) < steps && s.isOpen(k); k += s.stride.k {
		if s.giant.k = k; k == s.stride.k {
			s.giant.image = s.stride.image
		} else {
			if s.advance == nil {
				s.advance = s.stride.prepare((s.rest.Len()/3-k)/s.stride.k + steps)
			}
			s.giant.image = s.advance(s.giant.image)
		}
		giants, images = append(giants, s.giant), append(images, s.giant.image)
	}
	intervals := s.interval.at(images)
	all := product(f, intervals, m)
	found := euclid.GCD(f, s.rest, all)
	s.rest = f.Quo(s.rest, found)
	for k := 0; found.Len() > 1; k++ {
		part := euclid.GCD(f, found, intervals[k])
		found = f.Quo(found, part)
		s.refine(part, giants[k])
	}
	if smallerModulus.If(s.isOpen(s.giant.k+s.stride.k) && 3*s.rest.Len() <= 2*m.Degree()) {
		m = f.NewModulus(s.rest)
		s.stride, s.giant, s.advance = s.stride.modulo(m), s.giant.modulo(m), nil
		for i, baby := range s.babies {
			s.babies[i] = f.Reduce(baby, m)
		}
		s.interval.restrict(m)
	}
}

// refine sorts by degree the factors that one giant step found.
func (s *sieve) refine(part view.Vec, giant automorphism) {
	for i := len(s.babies) - 1; part.Len() > 1; i-- {
		class := Class{part, part.Len() - 1, s.image}
		if degree := giant.k - i; part.Len() > 2*degree {
			class.Product, class.Degree = euclid.GCD(s.f, part, s.f.SubPolys(giant.image, s.babies[i])), degree
		}
		if class.Product.Len() > 1 {
			s.classes, part = append(s.classes, class), s.f.Quo(part, class.Product)
		}
	}
}
