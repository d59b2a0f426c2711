//go:build !amd64 || purego

package simd

// The extensions that a processor of the AVX512 tier may lack.
var HasVNNI, HasGFNI, HasVBMI, HasVPCLMULQDQ bool

func supported() Tier { return Portable }

// The portable tier calls no kernel.
var (
	mulNarrow512, mulMiddle512, mulWide512, mulPoints512, mul8x512, mul16x512 tileKernel
	pairNarrow512, pairMiddle512, pairWide512, pairFull512                    tileKernel
	mulNarrow256, mulMiddle256, mul8x256, mul16x256                           tileKernel
	mulAffine512, mulShuffle256, mulCarryless512, mulCarryless128             tileKernel

	subtract512, subtract256                         func(dst, a, b *uint64, n int, p, negate uint64)
	reduce512                                        func(x *uint64, n int, constants *uint64)
	subtract8x512, subtract16x512                    func(dst, a, b *byte, n int, p, negate uint64)
	subtract8x256, subtract16x256                    func(dst, a, b *byte, n int, p, negate uint64)
	pack8x256, pack16x256                            func(dst *uint32, low, high *byte, n int)
	pack8x512, pack16x512                            func(dst *uint32, rows *[4]*byte, n int, p uint64)
	packSquares512, packColumns512                   func(packed, rows *uint64, stride, words, have, shift int)
	unpackColumns512                                 func(rows, packed *uint64, stride, words int, first, last, keep uint64)
	forwardAdditive512, inverseAdditive512           func(x *uint64, blocks, half int, factors *uint64)
	forwardShortAdditive512, inverseShortAdditive512 func(x *uint64, n, blocks int, factors, lanes *uint64)
	addCarrylessProduct                              func(dst, a *uint64, aLen int, b *uint64, bLen int)
	forwardStage512, inverseStage512                 func(x *uint64, blocks, half int, factors *uint64, p uint64)
	forwardTail512, inverseTail512                   func(x *uint64, groups, vectors, first int, factors *uint64, p uint64)
	combine512                                       func(x, y *uint64, n int, a, b *uint64, p uint64)
	carryless                                        func(a, b uint64) (high, low uint64)
)
