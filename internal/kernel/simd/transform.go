package simd

// A Factor is a residue w modulo p < 2^50, followed by ⌊w·2^64/p⌋. On the Vector tier it is a FloatFactor.
type Factor [2]uint64

// Butterflies are the steps of a transform modulo p, on a tier with kernels. On the Vector tier, the words hold doubles.
type Butterflies struct {
	Tier Tier
	P    uint64
	// Floats is FloatConstants(P).
	Floats Constants
}

// Stage runs one level on the blocks of 2·half words of x, with a factor for each block.
func (b *Butterflies) Stage(inverse bool, x []uint64, half int, factors []Factor) {
	requireRuns(half)
	blocks := len(x) / (2 * half)
	switch first := &factors[:blocks][0][0]; {
	case b.Tier == AVX512 && inverse:
		inverseStage512(&x[0], blocks, half, first, b.P)
	case b.Tier == AVX512:
		forwardStage512(&x[0], blocks, half, first, b.P)
	case inverse:
		inverseStage(&x[0], blocks, half, first, &b.Floats[0])
	default:
		forwardStage(&x[0], blocks, half, first, &b.Floats[0])
	}
}

// Tail runs the three levels within each run of x. Its groups of width words are numbered from first.
// The order of the values within a run is the tier's own.
func (b *Butterflies) Tail(inverse bool, x []uint64, width, first int, factors []Factor) {
	requireRuns(width)
	groups := len(x) / width
	_, _ = x[width-1], factors[4*(first+groups)-1]
	switch table := &factors[0][0]; {
	case b.Tier == AVX512 && inverse:
		inverseTail512(&x[0], groups, width/8, first, table, b.P)
	case b.Tier == AVX512:
		forwardTail512(&x[0], groups, width/8, first, table, b.P)
	case inverse:
		inverseTail(&x[0], groups, width/8, first, table, &b.Floats[0])
	default:
		forwardTail(&x[0], groups, width/8, first, table, &b.Floats[0])
	}
}

// Combine sets x to u·x + v·y, fully reduced, for values below 4p.
func (b *Butterflies) Combine(x, y []uint64, u, v *Factor) {
	requireRuns(len(x))
	y = y[:len(x):len(y)]
	for i := 0; i < len(x); i += longestCall {
		if n := min(longestCall, len(x)-i); b.Tier == AVX512 {
			combine512(&x[i], &y[i], n, &u[0], &v[0], b.P)
		} else {
			combine(&x[i], &y[i], n, &u[0], &v[0], &b.Floats[0])
		}
	}
}

// DotTerms is the most terms of DotPoints. Each is below 0.83p, so their sum is below 2^53.
const DotTerms = 9

// DotPoints sets a run of c to the sum, lane by lane, of the products of so many runs: on the left they follow each
// other, and on the right they are stride apart. It does so for each group: those on the left are 8·terms apart, and the others step.
// It is for the Vector tier.
func (b *Butterflies) DotPoints(c, left, right []uint64, groups, terms, step, stride int) {
	_, _, _ = c[(groups-1)*step+7], left[8*terms*groups-1], right[(groups-1)*step+(terms-1)*stride+7]
	dotPoints(&c[0], &left[0], &right[0], groups, terms, 64*terms, 8*step, 8*stride, &b.Floats[0])
}

func requireRuns(words int) {
	if words%8 != 0 {
		panic("simd: not a whole number of runs of 8 words")
	}
}
