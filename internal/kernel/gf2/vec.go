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

	"github.com/popov/popov/internal/storage/view"
)

// Vec is Len bits, from bit offset of some words on. It stays within the words that it was made from.
type Vec struct {
	words       unsafe.Pointer
	offset, Len int
}

// Over returns the first n bits of the words.
func Over(words []uint64, n int) Vec { return Of(view.OfBits(words, n)) }

// Of opens a view of bits.
func Of(v view.Vec) Vec {
	words, offset := view.Bits(v)
	return Vec{words, offset, v.Len()}
}

// word returns the word that holds bit i.
func (v Vec) word(i int) *uint64 { return (*uint64)(unsafe.Add(v.words, (v.offset+i)>>6*8)) }

// wordsFrom returns n words, from the one that holds bit i.
func (v Vec) wordsFrom(i, n int) []uint64 { return unsafe.Slice(v.word(i), n) }

// WordsFor is the number of words that hold n bits.
func WordsFor(n int) int { return (n + 63) >> 6 }

func lowBits(n int) uint64 { return 1<<uint(n) - 1 }

// Bit returns bit i.
func (v Vec) Bit(i int) uint64 { return v.Slice(i, i+1).load(0, 1) }

// Load returns up to 64 bits from i on. Those past the end are zero.
func (v Vec) Load(i int) uint64 {
	if uint(i) >= uint(v.Len) {
		return 0
	}
	return v.load(i, min(64, v.Len-i))
}

// load returns n bits, from 1 to 64, that are within v.
func (v Vec) load(i, n int) uint64 {
	shift := (v.offset + i) & 63
	low, high := atomic.LoadUint64(v.word(i)), atomic.LoadUint64(v.word(i+n-1))
	return (low>>shift | high<<1<<(^shift&63)) & (^uint64(0) >> (-n & 63))
}

// Store sets up to 64 bits from i on, as far as the end.
func (v Vec) Store(i int, word uint64) {
	if uint(i) >= uint(v.Len) {
		return
	}
	n, shift := min(64, v.Len-i), (v.offset+i)&63
	mask := ^uint64(0) >> (-n & 63)
	if put(v.word(i), word<<shift, mask<<shift); shift+n > 64 {
		put(v.word(i+n-1), word>>(-shift&63), mask>>(-shift&63))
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
func (v Vec) Slice(from, to int) Vec {
	if uint(to) > uint(v.Len) || uint(from) > uint(to) {
		panic("gf2: out of range")
	}
	return Vec{v.words, v.offset + from, to - from}
}

// split returns the number of bits before the first whole word of v, and the whole words. v has more than 64 bits.
func (v Vec) split() (head int, whole []uint64) {
	head = -v.offset & 63
	return head, v.wordsFrom(head, (v.Len-head)>>6)
}

// Extract fills dst with the bits from i on, and zeros past the end.
func (v Vec) Extract(dst []uint64, i int) {
	const short = 3
	shift, whole, done := (v.offset+i)&63, min(len(dst), (v.Len-i)>>6), 0
	switch {
	case whole <= short:
	case shift == 0:
		done = copy(dst, v.wordsFrom(i, whole))
	default:
		dst[0], done = v.load(i, 64), whole-1
		src := v.wordsFrom(i+64, whole-1)
		low, to := src[0], dst[1:done]
		for k, high := range src[1:][:len(to)] {
			to[k], low = low>>(shift&63)|high<<(-shift&63), high
		}
	}
	for ; done < len(dst); done++ {
		dst[done] = v.Load(i + 64*done)
	}
}

// startsWithin reports whether the first bit of v is one of w.
func (v Vec) startsWithin(w Vec) bool {
	return 8*(uint64(uintptr(v.words))-uint64(uintptr(w.words)))+uint64(v.offset-w.offset) < uint64(w.Len)
}

// Copy copies src to dst, which has the same length. They may overlap.
func Copy(dst, src Vec) {
	if dst.Len <= 64 {
		dst.Store(0, src.Load(0))
		return
	}
	if dst.startsWithin(src) {
		copyUp(dst, src)
		return
	}
	head, whole := dst.split()
	if head > 0 {
		dst.Slice(0, head).Store(0, src.Load(0))
	}
	src.Extract(whole, head)
	if tail := head + 64*len(whole); tail < dst.Len {
		dst.Store(tail, src.Load(tail))
	}
}

// copyUp is Copy from the end, a piece at a time.
func copyUp(dst, src Vec) {
	var piece [32]uint64
	for to := src.Len; to > 0; to -= 64 * len(piece) {
		from := max(0, to-64*len(piece))
		src.Extract(piece[:WordsFor(to-from)], from)
		Copy(dst.Slice(from, to), Over(piece[:], to-from))
	}
}

// Clear sets v to zero.
func Clear(v Vec) {
	if v.Len <= 64 {
		v.Store(0, 0)
		return
	}
	head, whole := v.split()
	v.Slice(0, head).Store(0, 0)
	clear(whole)
	v.Store(head+64*len(whole), 0)
}

// Add sets dst to a + b. Either may be dst itself.
func Add(dst, a, b Vec) {
	const short = 8
	if a, b = a.Slice(0, dst.Len), b.Slice(0, dst.Len); dst.Len <= 64 {
		dst.Store(0, a.Load(0)^b.Load(0))
		return
	}
	head, whole := dst.split()
	if head > 0 {
		dst.Slice(0, head).Store(0, a.Load(0)^b.Load(0))
	}
	switch {
	case (a.offset+head)&63 == 0 && (b.offset+head)&63 == 0:
		xorWords(whole, a.wordsFrom(head, len(whole)), b.wordsFrom(head, len(whole)))
	case len(whole) <= short:
		for k := range whole {
			whole[k] = a.load(head+64*k, 64) ^ b.load(head+64*k, 64)
		}
	default:
		addShifted(whole, a.Slice(head, a.Len), b.Slice(head, b.Len))
	}
	if tail := head + 64*len(whole); tail < dst.Len {
		dst.Store(tail, a.Load(tail)^b.Load(tail))
	}
}

func addShifted(dst []uint64, a, b Vec) {
	const chunk = 32
	var left, right [chunk]uint64
	for at := 0; at < len(dst); at += chunk {
		part := dst[at:min(at+chunk, len(dst))]
		a.Extract(left[:len(part)], 64*at)
		b.Extract(right[:len(part)], 64*at)
		xorWords(part, left[:], right[:])
	}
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

// Length counts the bits of v, without the zeros at its end.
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
