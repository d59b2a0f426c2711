//go:build !purego

package simd

import (
	"math"

	"golang.org/x/sys/cpu"
)

const vectorName, tinySums = "neon", math.MaxInt32

var hasCarryless = cpu.ARM64.HasPMULL

// tinyLimit bounds the primes for mulTiny, which needs the dot product of bytes.
var tinyLimit = func() uint64 {
	if cpu.ARM64.HasASIMDDP {
		return 256
	}
	return 0
}()

// Go itself needs NEON on arm64.
func supported() Tier { return Vector }
