package gf2

import "github.com/popov/popov/internal/storage/pattern"

// Combine is that of modp.Modulus, for a matrix whose entries are all 1.
func Combine(dst, src Block, p *pattern.Pattern, rows []int32, keeps bool) {
	if !dst.isWholeWords() || !src.isWholeWords() {
		for _, i := range rows {
			sum := dst.Row(int(i))
			if !keeps {
				Clear(sum)
			}
			for _, j := range p.Row(int(i)) {
				Add(sum, sum, src.Row(int(j)))
			}
		}
		return
	}
	to, from := dst.words(), src.words()
	for _, i := range rows {
		for w, sums := 0, to.Row(int(i)); w < len(sums); w++ {
			var sum uint64
			if keeps {
				sum = sums[w]
			}
			for _, j := range p.Row(int(i)) {
				sum ^= from.Data[int(j)*from.Stride+w]
			}
			sums[w] = sum
		}
	}
}

func (b *Block) isWholeWords() bool {
	return b.Rows > 0 && b.isRegular() && b.shift() == 0 && b.Cols&63 == 0
}
