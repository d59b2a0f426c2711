package search_test

import (
	"slices"
	"strconv"
	"testing"

	"github.com/popov/popov/internal/route/search"
)

// An atPoint is a value over GF(p)[t] at one t. The searches serve points as they do primes.
type atPoint struct{ t, value int }

func (atPoint) Weight() int { return 1 }

// points evaluates at t = 0, 1, 2 and so on. It refuses a point where the value is negative.
func points(value func(t int) int) search.Source[atPoint] {
	next := 0
	return func(weight int) (images []atPoint) {
		for end := next + max(1, weight); next < end; next++ {
			if v := value(next); v >= 0 {
				images = append(images, atPoint{next, v})
			}
		}
		return images
	}
}

func TestCoverReplacesRefusedPoints(t *testing.T) {
	got := search.Cover(points(func(t int) int { return (t - 1) * (t - 3) }), 3)
	if want := []atPoint{{0, 3}, {1, 0}, {3, 0}, {4, 3}}; !slices.Equal(got, want) {
		t.Errorf("the images are %v, and should be %v", got, want)
	}
}

// The 1×1 matrix t(t - 1)(t - 2) has rank 0 at the first three points, which so have the first majority.
func TestVoteOutlastsUnluckyPoints(t *testing.T) {
	var last []atPoint
	var wasUnanimous bool
	rank := func(m atPoint) string { return strconv.Itoa(min(1, m.value)) }
	search.Vote(points(func(t int) int { return t * (t - 1) * (t - 2) }), 1, rank, func(group []atPoint, isUnanimous bool) (int, bool) {
		last, wasUnanimous = group, isUnanimous
		return len(group), len(group) > 3 // a cubic has no more roots
	})
	if want := []atPoint{{3, 6}, {4, 24}, {5, 60}, {6, 120}}; !slices.Equal(last, want) || wasUnanimous {
		t.Errorf("the last group is %v, unanimous: %v; it should be %v, against three points", last, wasUnanimous, want)
	}
}
