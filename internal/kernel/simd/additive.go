package simd

// shortLanes has the permutations of the short stages, for halves of 1, 2 and 4 words.
var shortLanes = func() (lanes [3][5 * 8]uint64) {
	for level := range lanes {
		for lane, half := uint64(0), uint64(1)<<level; lane < 8; lane++ {
			low, table := lane/half*2*half+lane%half, &lanes[level]
			table[lane], table[8+lane], table[16+lane] = low, low+half, lane/half
			table[24+low], table[24+low+half] = lane, 8+lane
		}
	}
	return lanes
}()

// AdditiveStage512 runs the additive butterflies of the blocks of 2·half words of x, with a factor for each block. It needs VPCLMULQDQ.
func AdditiveStage512(inverse bool, x []uint64, half int, factors []uint64) {
	kernel, short := forwardAdditive512, forwardShortAdditive512
	if inverse {
		kernel, short = inverseAdditive512, inverseShortAdditive512
	}
	blocks := len(x) / (2 * half)
	if first := &factors[:blocks][0]; half < 8 && 8%half == 0 && len(x)%16 == 0 {
		short(&x[0], len(x), 8/half, first, &shortLanes[half/2][0])
	} else {
		kernel(&x[0], blocks, half, first)
	}
}

// AdditiveStage is the same for any tier that HasCarryless.
func AdditiveStage(inverse bool, x []uint64, half int, factors []uint64) {
	blocks := len(x) / (2 * half)
	switch first, isWide := &factors[:blocks][0], HasVPCLMULQDQ && half%4 == 0; {
	case isWide && inverse:
		inverseAdditive256(&x[0], blocks, half, first)
	case isWide:
		forwardAdditive256(&x[0], blocks, half, first)
	case inverse:
		inverseAdditive(&x[0], blocks, half, first)
	default:
		forwardAdditive(&x[0], blocks, half, first)
	}
}
