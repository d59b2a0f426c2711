// Package search has the two searches for images behind every route that solves a problem in simpler rings, and lifts the results.
//
// It does not know what the rings are: residues modulo primes, or values at points. A source never gives one place twice,
// and only finitely many places are unlucky. A route says why, and what proves its result.
package search

// An Image is what was computed at one place.
type Image interface {
	// Weight is what the place adds to the modulus: the bits of a prime, or the degree of a point.
	Weight() int
}

// A Source computes images at new places: at least one, and until they have so much weight. It leaves out those that it refuses.
type Source[I Image] func(weight int) []I

// Weight is the sum of those of the images.
func Weight[I Image](images []I) (weight int) {
	for _, image := range images {
		weight += image.Weight()
	}
	return weight
}

// Cover returns images of more than the given weight, and at least one. It ends if the source refuses only unlucky places.
func Cover[I Image](source Source[I], weight int) (images []I) {
	for len(images) == 0 || Weight(images) <= weight {
		images = append(images, source(weight+1-Weight(images))...)
	}
	return images
}

// Vote groups images by their signature, and offers the largest group to try, round after round.
// Each round draws enough for that group to pass a weight: at first the given one, and then the goal that try returned.
//
// The lucky places all have one signature, so in time their group is the largest. Vote then ends, if try accepts enough of them.
func Vote[I Image](source Source[I], goal int, signature func(I) string, try func(group []I, isUnanimous bool) (goal int, isDone bool)) {
	groups, largest := map[string][]I{}, ""
	for isDone := false; !isDone; {
		for _, image := range source(goal + 1 - Weight(groups[largest])) {
			key := signature(image)
			if groups[key] = append(groups[key], image); len(groups[key]) >= len(groups[largest]) {
				largest = key
			}
		}
		if len(groups) > 0 {
			goal, isDone = try(groups[largest], len(groups) == 1)
		}
	}
}
