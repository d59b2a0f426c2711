//go:build !amd64 || purego

package simd

// The extensions that a processor of the AVX512 tier may lack.
var HasVNNI, HasGFNI, HasVPCLMULQDQ bool

func supported() Tier { return Portable }

// The portable tier calls no kernel.
var (
	mulNarrow512, mulMiddle512, mulWide512, mulPoints512, mulTiny512, mulBytes512 tileKernel
	pairNarrow512, pairMiddle512, pairWide512, pairFull512                        tileKernel
	mulNarrow256, mulMiddle256                                                    tileKernel
	mulAffine512, mulShuffle256, mulCarryless512, mulCarryless128                 tileKernel

	subtract512, subtract256         func(dst, a, b *uint64, n int, p, negate uint64)
	reduce512                        func(x *uint64, n int, constants *uint64)
	narrowAlong8, narrowAlong16      func(dst *uint32, src *uint64, n int)
	narrowDown8, narrowDown16        func(dst *uint32, rows *[4]*uint64, n int, p uint64)
	forwardStage512, inverseStage512 func(x *uint64, blocks, half int, factors *uint64, p uint64)
	forwardTail512, inverseTail512   func(x *uint64, groups, vectors, first int, factors *uint64, p uint64)
	combine512                       func(x, y *uint64, n int, a, b *uint64, p uint64)
	carryless                        func(a, b uint64) (high, low uint64)
)
