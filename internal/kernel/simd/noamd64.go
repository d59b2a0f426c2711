//go:build !amd64 || purego

package simd

// The extensions that a processor with AVX-512 may lack.
var HasVNNI, HasGFNI, HasVBMI, HasVPCLMULQDQ bool

// No tier of this build calls these kernels.
var (
	mulNarrow512, mulMiddle512, mulWide512, mulPoints512, mul8x512, mul16x512 tileKernel
	pairNarrow512, pairMiddle512, pairWide512, pairFull512                    tileKernel
	mulFolded512, mulWidePoints512, mulAffine512, mulCarryless512             tileKernel
	mulFloats512, sumFloats512                                                tileKernel

	mulHalvesRow, mulHalfPoints, mulHalfPointsRow, mulWide, mulWidePoints, mulCarryless256 tileKernel
	forwardAdditive256, inverseAdditive256                                                 func(x *uint64, blocks, half int, factors *uint64)

	combineNarrow512, combineMiddle512 combineKernel

	subtract512                                      func(dst, a, b *uint64, n int, p, negate uint64)
	reduce512, toResidues                            func(x *uint64, n int, constants *uint64)
	subtract8x512, subtract16x512                    func(dst, a, b *byte, n int, p, negate uint64)
	pack8x512, pack16x512                            func(dst *uint32, rows *[4]*byte, n int, p uint64)
	packSquares512, packColumns512                   func(packed, rows *uint64, stride, words, have, shift int)
	unpackColumns512                                 func(rows, packed *uint64, stride, words int, first, last, keep uint64)
	spreadBytes512                                   func(dst *uint64, src *byte, n int, matrices *[8]uint64)
	forwardAdditive512, inverseAdditive512           func(x *uint64, blocks, half int, factors *uint64)
	forwardShortAdditive512, inverseShortAdditive512 func(x *uint64, n, blocks int, factors, lanes *uint64)
	forwardStage512, inverseStage512                 func(x *uint64, blocks, half int, factors *uint64, p uint64)
	forwardTail512, inverseTail512                   func(x *uint64, groups, vectors, first int, factors *uint64, p uint64)
	combine512                                       func(x, y *uint64, n int, a, b *uint64, p uint64)
)
