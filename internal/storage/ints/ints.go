// Package ints has helpers for lists of indices and degrees.
package ints

import (
	"cmp"
	"slices"

	"github.com/popov/popov/internal/run/memory"
)

// Range lists the integers from up to but excluding to.
func Range(from, to int) []int {
	return Map(to-from, func(i int) int { return from + i })
}

// Map lists value(0), ..., value(n-1).
func Map(n int, value func(i int) int) []int {
	list := memory.Make[int](n)
	for i := range list {
		list[i] = value(i)
	}
	return list
}

// Repeat lists value n times.
func Repeat(n, value int) []int { return slices.Repeat([]int{value}, n) }

// Sum adds up a list.
func Sum(list []int) int {
	sum := 0
	for _, x := range list {
		sum += x
	}
	return sum
}

// Max returns the largest of floor and the list.
func Max(floor int, list []int) int {
	for _, x := range list {
		floor = max(floor, x)
	}
	return floor
}

// CeilDiv returns ⌈a/b⌉ for a ≥ 0 and b > 0.
func CeilDiv(a, b int) int { return (a + b - 1) / b }

// GCD is the greatest common divisor.
func GCD[N int | int64](a, b N) N {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

// PartSize returns the size, a multiple of unit, of the fewest parts of at most most that cover n.
func PartSize(n, most, unit int) int { return unit * CeilDiv(n, unit*CeilDiv(n, most)) }

// Split sorts the indices below n into those that pass the test and the others.
func Split(n int, test func(i int) bool) (pass, fail []int) {
	pass, fail = make([]int, 0, n), make([]int, 0, n)
	for i := range n {
		if test(i) {
			pass = append(pass, i)
		} else {
			fail = append(fail, i)
		}
	}
	return pass, fail
}

// Where lists the indices below n that pass the test.
func Where(n int, test func(i int) bool) []int {
	pass, _ := Split(n, test)
	return pass
}

// Others lists the indices below n that are not taken.
func Others(n int, taken []int) []int {
	marked := make([]bool, n)
	for _, i := range taken {
		marked[i] = true
	}
	return Where(n, func(i int) bool { return !marked[i] })
}

// Order lists the indices of keys by increasing key, then index.
func Order(keys []int) []int {
	order := Range(0, len(keys))
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(cmp.Compare(keys[i], keys[j]), i-j) })
	return order
}

// Negated returns the opposites of the list.
func Negated(list []int) []int { return Map(len(list), func(i int) int { return -list[i] }) }

// Reversed returns the list backwards.
func Reversed(list []int) []int {
	return Map(len(list), func(i int) int { return list[len(list)-1-i] })
}

// IsOdd reports whether a permutation of 0..n-1 is odd.
func IsOdd(permutation []int) bool {
	p, odd := slices.Clone(permutation), false
	for i := range p {
		for p[i] != i {
			j := p[i]
			p[i], p[j] = p[j], j
			odd = !odd
		}
	}
	return odd
}
