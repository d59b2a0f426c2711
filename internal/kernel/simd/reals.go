package simd

// RealLanes must divide the length of a vector below for a kernel to take it.
const RealLanes = 8

// SubtractReals takes factor·v from the start of dst. It may round each product, or not.
func SubtractReals(tier Tier, dst []float64, factor float64, v []float64) {
	if dst = dst[:len(v)]; tier != Portable && len(v) > 0 && len(v)%RealLanes == 0 {
		subtractReals(&dst[0], &v[0], len(v), &factor)
		return
	}
	for i, x := range v {
		dst[i] -= factor * x
	}
}

// DotReals adds up the products of a by the start of b, in some order.
func DotReals(tier Tier, a, b []float64) (sum float64) {
	if b = b[:len(a)]; tier != Portable && len(a) > 0 && len(a)%RealLanes == 0 {
		var s [RealLanes]float64
		dotReals(&s[0], &a[0], &b[0], len(a))
		return s[0] + s[1] + (s[2] + s[3]) + (s[4] + s[5] + (s[6] + s[7]))
	}
	for i, x := range a {
		sum += x * b[i]
	}
	return sum
}
