//go:build !purego

package simd

import (
	"math"

	"golang.org/x/sys/cpu"
)

// The extensions that a processor with AVX-512 may lack. One with only AVX2 may have the last.
var (
	HasVNNI       = cpu.X86.HasAVX512VNNI
	HasGFNI       = cpu.X86.HasAVX512GFNI
	HasVBMI       = cpu.X86.HasAVX512VBMI
	HasVPCLMULQDQ = cpu.X86.HasAVX2 && extendedFeatures()>>10&1 == 1 // package cpu reports it only beside AVX-512
)

const (
	vectorName   = "avx2"
	hasCarryless = true
	// mulTiny has two sums of 16 bits. Below tinyLimit, they hold enough terms to repay their reductions.
	tinyLimit, tinySums = 40, 2 * math.MaxUint16
)

func supported() Tier {
	x := &cpu.X86
	switch {
	case !x.HasAVX || !x.HasAVX2 || !x.HasFMA || !x.HasBMI2 || !x.HasPCLMULQDQ || !x.HasSSE41:
		return Portable
	case !x.HasAVX512F || !x.HasAVX512DQ || !x.HasAVX512BW || !x.HasAVX512VL:
		return Vector
	case !x.HasAVX512IFMA:
		return AVX512F
	}
	return AVX512
}
