//go:build !(amd64 || arm64) || purego

package simd

const vectorName, hasCarryless, tinyLimit, tinySums = "vector", false, 0, 0

func supported() Tier { return Portable }

// The portable tier calls no kernel.
var (
	mulHalves, mulFolded, mulFloats, sumFloats, mulFloatPoints tileKernel
	mulTiny, mul8, mul16, mulShuffle, mulCarryless             tileKernel

	subtract                         func(dst, a, b *uint64, n int, p, negate uint64)
	reduce, toFloats, toWords        func(x *uint64, n int, constants *uint64)
	split1, split2, split3           func(dst *float64, src *uint64, rows, runs, srcStride, rowStride, runStride, planeStride int, bits uint64)
	subtract8, subtract16            func(dst, a, b *byte, n int, p, negate uint64)
	pack8, pack16                    func(dst *uint32, low, high *byte, n int)
	widen                            func(dst *uint16, src *byte, n int)
	packTiny                         func(dst *uint32, rows *[4]*byte, n int)
	forwardStage, inverseStage       func(x *uint64, blocks, half int, factors, constants *uint64)
	forwardTail, inverseTail         func(x *uint64, groups, runs, first int, factors, constants *uint64)
	combine                          func(x, y *uint64, n int, a, b, constants *uint64)
	dotPoints                        func(c, a, b *uint64, groups, terms, aStep, step, bStride int, constants *uint64)
	tabulate                         func(tables, rows *uint64, stride int)
	addTabulated                     func(sums, chosen *uint64, sumStride, chosenStride, rows int, tables *uint64)
	forwardAdditive, inverseAdditive func(x *uint64, blocks, half int, factors *uint64)
	addCarrylessProduct              func(dst, a *uint64, aLen int, b *uint64, bLen int)
	subtractReals                    func(dst, v *float64, n int, factor *float64)
	dotReals                         func(sums, a, b *float64, n int)
	combineRows                      combineKernel
	carryless                        func(a, b uint64) (high, low uint64)
)
