// Package gf2 computes over GF(2) at one bit an entry, lowest bit first. A vector may start at any bit.
//
// So two vectors can share a word, and two threads may have one each. Every word that is only partly
// a vector's own is read and changed atomically.
package gf2

import (
	"crypto/subtle"
	"math/bits"
	"sync/atomic"
	"unsafe"

	"github.com/popov/popov/internal/block/view"
)

// Vec is Len bits of Words, from bit Offset on.
type Vec struct {
	Words       []uint64
	Offset, Len int
}

// WordsFor is the number of words that hold n bits.
func WordsFor(n int) int { return (n + 63) >> 6 }

func lowBits(n int) uint64 { return 1<<uint(n) - 1 }

// Bit returns bit i.
func (v Vec) Bit(i int) uint64 {
	at := v.Offset + i
	return atomic.LoadUint64(&v.Words[at>>6]) >> (at & 63) & 1
}

// Load returns up to 64 bits from i on. Those past the end are zero.
func (v Vec) Load(i int) uint64 {
	at, n := v.Offset+i, min(64, v.Len-i)
	if n <= 0 {
		return 0
	}
	word := atomic.LoadUint64(&v.Words[at>>6]) >> (at & 63)
	if at&63+n > 64 {
		word |= atomic.LoadUint64(&v.Words[at>>6+1]) << (-at & 63)
	}
	return word & lowBits(n)
}

// Store sets up to 64 bits from i on, as far as the end.
func (v Vec) Store(i int, word uint64) {
	at, n := v.Offset+i, min(64, v.Len-i)
	if n <= 0 {
		return
	}
	put(&v.Words[at>>6], word<<(at&63), lowBits(n)<<(at&63))
	if at&63+n > 64 {
		put(&v.Words[at>>6+1], word>>(-at&63), lowBits(n)>>(-at&63))
	}
}

// put sets the bits of the mask. The difference of the two values carries into no other bit.
func put(word *uint64, value, mask uint64) {
	if mask == ^uint64(0) {
		*word = value
	} else {
		atomic.AddUint64(word, value&mask-atomic.LoadUint64(word)&mask)
	}
}

// Slice returns the bits from up to but excluding to.
func (v Vec) Slice(from, to int) Vec { return Vec{v.Words, v.Offset + from, to - from} }

// split returns the number of bits before the first whole word of v, and the whole words.
func (v Vec) split() (head int, whole []uint64) {
	if head = -v.Offset & 63; head >= v.Len {
		return v.Len, nil
	}
	return head, v.Words[(v.Offset+head)>>6:][:(v.Len-head)>>6]
}

// Extract fills dst with the bits from i on, and zeros past the end.
func (v Vec) Extract(dst []uint64, i int) {
	at, whole := v.Offset+i, max(0, min(len(dst), (v.Len-i)>>6))
	done := 0
	if shift := uint(at & 63); shift == 0 && whole > 0 {
		done = copy(dst[:whole], v.Words[at>>6:])
	} else if whole > 2 {
		dst[0], done = v.Load(i), whole-1
		src := v.Words[at>>6+1:][:whole-1]
		low := src[0]
		for k, high := range src[1:] {
			dst[k+1], low = low>>(shift&63)|high<<(-shift&63), high
		}
	}
	for ; done < len(dst) && i+64*done < v.Len; done++ {
		dst[done] = v.Load(i + 64*done)
	}
	if done < len(dst) {
		clear(dst[done:])
	}
}

// Copy copies src to dst, which has the same length.
func Copy(dst, src Vec) {
	head, whole := dst.split()
	dst.Slice(0, head).Store(0, src.Load(0))
	src.Extract(whole, head)
	tail := head + 64*len(whole)
	dst.Store(tail, src.Load(tail))
}

// Clear sets v to zero.
func Clear(v Vec) { Copy(v, Vec{}) }

// Add sets dst to a + b. Either may be dst itself.
func Add(dst, a, b Vec) {
	const chunk = 64
	head, whole := dst.split()
	dst.Slice(0, head).Store(0, a.Load(0)^b.Load(0))
	at := head
	for len(whole) > 0 {
		var buffers [2][chunk]uint64
		part := whole[:min(chunk, len(whole))]
		xorWords(part, a.aligned(buffers[0][:len(part)], at), b.aligned(buffers[1][:len(part)], at))
		whole, at = whole[len(part):], at+64*len(part)
	}
	dst.Store(at, a.Load(at)^b.Load(at))
}

// aligned returns as many whole words from bit i on as buffer holds, in place if it can.
func (v Vec) aligned(buffer []uint64, i int) []uint64 {
	if at := v.Offset + i; at&63 == 0 {
		return v.Words[at>>6:][:len(buffer)]
	}
	v.Extract(buffer, i)
	return buffer
}

func asBytes(words []uint64) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(words))), 8*len(words))
}

// xorWords sets dst to a ^ b. Either may be dst itself.
func xorWords(dst, a, b []uint64) {
	const short = 6
	if a, b = a[:len(dst)], b[:len(dst)]; len(dst) > short {
		subtle.XORBytes(asBytes(dst), asBytes(a), asBytes(b))
		return
	}
	for i := range dst {
		dst[i] = a[i] ^ b[i]
	}
}

// Length is that of v without the zeros at its end.
func Length(v Vec) int {
	for i := (v.Len - 1) &^ 63; i >= 0; i -= 64 {
		if word := v.Load(i); word != 0 {
			return i + bits.Len64(word)
		}
	}
	return 0
}

// Equal reports whether a and b have the same length and bits.
func Equal(a, b Vec) bool {
	for i := 0; i < a.Len && a.Len == b.Len; i += 64 {
		if a.Load(i) != b.Load(i) {
			return false
		}
	}
	return a.Len == b.Len
}

// Reverse sets dst to src backwards.
func Reverse(dst, src Vec) {
	for i := 0; i < dst.Len; i += 64 {
		n := min(64, dst.Len-i)
		dst.Store(i, bits.Reverse64(src.Load(src.Len-i-n))>>(64-n))
	}
}

// Fill sets each bit of dst to bit(i).
func Fill(dst Vec, bit func(i int) uint64) {
	for i := 0; i < dst.Len; i += 64 {
		var word uint64
		for k := range min(64, dst.Len-i) {
			word |= bit(i+k) << k
		}
		dst.Store(i, word)
	}
}

// Of opens a view of bits.
func Of(v view.Vec) Vec {
	words, offset := view.Bits(v)
	return Vec{words, offset, v.Len()}
}
