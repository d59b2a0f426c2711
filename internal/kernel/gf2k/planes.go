package gf2k

import (
	"encoding/binary"
	"math"
	"math/bits"
	"unsafe"

	"golang.org/x/exp/constraints"
	"golang.org/x/sys/cpu"

	"github.com/popov/popov/internal/kernel/simd"
	"github.com/popov/popov/internal/kernel/tuning"
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
)

// A byteMap is a GF(2)-linear map on bytes, in the form that a kernel takes.
type byteMap interface{ [1]uint64 | [4]uint64 }

// planeMaps serves k ≤ 16. Multiplying by an element is linear on the one or
// two bytes of the other factor, so a product over the field is a product of byte maps by bytes.
type planeMaps[M byteMap] struct {
	planes int
	limits *tuning.Thresholds
	tile   *simd.Tile[byte, M, byte]
	// of[i][v][out][in] takes byte in of b to byte out of (v<<8i)·b.
	of [2][256][2][2]M
	// spreader, if not nil, gives of[0][v][0][0] from v by simd.SpreadBytes512.
	spreader *[8]uint64
}

var noConstants simd.Constants

func newPlaneMaps[M byteMap](k int, limits *tuning.Thresholds, mul func(a, b uint64) uint64, tile *simd.Tile[byte, M, byte], encode func(images [8]byte) M) *planeMaps[M] {
	p := &planeMaps[M]{planes: (k + 7) / 8, limits: limits, tile: tile}
	for bit := range k {
		table, step := &p.of[bit/8], 1<<(bit%8)
		for entry := range 4 {
			out, in := entry/2, entry%2
			var images [8]byte
			for j := range min(8, k-8*in) {
				images[j] = byte(mul(1<<bit, 1<<(8*in+j)) >> (8 * out))
			}
			single := encode(images)
			for v := range step {
				table[step+v][out][in] = sum(table[v][out][in], single)
			}
		}
	}
	return p
}

func sum[M byteMap](a, b M) M {
	for i := 0; i < len(a); i++ {
		a[i] ^= b[i]
	}
	return a
}

// affineMap is GFNI's form: byte 7-i selects the input bits of output bit i.
func affineMap(images [8]byte) (m [1]uint64) {
	for j, image := range images {
		for i := range 8 {
			m[0] |= uint64(image>>i&1) << (8*(7-i) + j)
		}
	}
	return m
}

// newAffineMaps is newPlaneMaps for GFNI. A map is linear in its element, so GFNI can find it too.
func newAffineMaps(k int, limits *tuning.Thresholds, mul func(a, b uint64) uint64) *planeMaps[[1]uint64] {
	p := newPlaneMaps(k, limits, mul, simd.Affine512, affineMap)
	if k <= 8 && simd.HasVBMI {
		p.spreader = new([8]uint64)
		for place := range p.spreader {
			var images [8]byte
			for bit := range images {
				images[bit] = byte(p.of[0][1<<bit][0][0][0] >> (8 * place))
			}
			p.spreader[place] = affineMap(images)[0]
		}
	}
	return p
}

// shuffleMap lists the images of the 16 low nibbles, then of the 16 high ones.
func shuffleMap(images [8]byte) (m [4]uint64) {
	for at := range 32 {
		for nibble := uint(at % 16); nibble != 0; nibble &= nibble - 1 {
			m[at/8] ^= uint64(images[at/16*4+bits.TrailingZeros(nibble)]) << (at % 8 * 8)
		}
	}
	return m
}

func multiplyPlanes[M byteMap, E constraints.Unsigned](p *planeMaps[M], mode strided.Mode, c, a, b strided.Block[E]) {
	if p.planes == 1 {
		through(mode, c, b, p.tile.Lanes, func(c, b strided.Block[byte]) { multiplyBytes(p, mode, c, a, b) })
		return
	}
	width := (c.Cols + p.tile.Lanes - 1) & -p.tile.Lanes
	result, right := scratch.Block[byte](2*c.Rows, width), scratch.Block[byte](2*b.Rows, width)
	for k := range b.Rows {
		splitBytes(right.Row(2*k), right.Row(2*k+1), b.Row(k))
	}
	multiplyBytes(p, strided.Set, result, a, right)
	for i := range c.Rows {
		if mode == strided.Set {
			clear(c.Row(i))
		}
		addBytes(c.Row(i), result.Row(2*i), result.Row(2*i+1))
	}
	scratch.Put(result.Data)
	scratch.Put(right.Data)
}

// evenBytes masks the low byte of each 16 bits.
const evenBytes = 0x00ff00ff00ff00ff

// inPairs returns the whole runs of 8 elements of v as bytes, low first, if that is how they lie.
func inPairs[E constraints.Unsigned](v []E) []byte {
	if sizeOf[E]() != 2 || cpu.IsBigEndian {
		return nil
	}
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(v))), 2*(len(v)&^7))
}

// splitBytes deals each run of 8 elements in the order 0, 4, 1, 5, 2, 6, 3, 7, which takes few operations. A product does not mix columns.
func splitBytes[E constraints.Unsigned](low, high []byte, v []E) {
	low, high, pairs := low[:len(v)], high[:len(v)], inPairs(v)
	for j := 0; j < len(pairs)/2; j += 8 {
		run := (*[16]byte)(pairs[2*j:])
		x, y := binary.LittleEndian.Uint64(run[:]), binary.LittleEndian.Uint64(run[8:])
		swapped := (x>>8 ^ y) & evenBytes
		binary.LittleEndian.PutUint64(low[j:], x^swapped<<8)
		binary.LittleEndian.PutUint64(high[j:], y^swapped)
	}
	for j := len(pairs) / 2; j < len(v); j++ {
		low[j], high[j] = byte(v[j]), byte(uint16(v[j])>>8)
	}
}

// addBytes adds to v what splitBytes would have split so.
func addBytes[E constraints.Unsigned](v []E, low, high []byte) {
	low, high, pairs := low[:len(v)], high[:len(v)], inPairs(v)
	for j := 0; j < len(pairs)/2; j += 8 {
		run := (*[16]byte)(pairs[2*j:])
		x, y := binary.LittleEndian.Uint64(low[j:]), binary.LittleEndian.Uint64(high[j:])
		swapped := (x>>8 ^ y) & evenBytes
		binary.LittleEndian.PutUint64(run[:], binary.LittleEndian.Uint64(run[:])^x^swapped<<8)
		binary.LittleEndian.PutUint64(run[8:], binary.LittleEndian.Uint64(run[8:])^y^swapped)
	}
	for j := len(pairs) / 2; j < len(v); j++ {
		v[j] ^= E(uint16(low[j]) | uint16(high[j])<<8)
	}
}

// multiplyBytes takes c and b with a row for each plane.
func multiplyBytes[M byteMap, E constraints.Unsigned](p *planeMaps[M], mode strided.Mode, c strided.Block[byte], a strided.Block[E], b strided.Block[byte]) {
	bandRows := 192 / len(p.of[0][0][0][0]) // of a, which are turned into maps at a time, so that those stay in the cache
	maps := scratch.Block[M](p.planes*min(a.Rows, bandRows), b.Rows)
	for first := 0; first < a.Rows; first += bandRows {
		band := a.RowRange(first, min(first+bandRows, a.Rows))
		for i := range band.Rows {
			if p.planes == 1 {
				oneByteMaps(p, maps.Row(i), band.Row(i))
			} else {
				twoByteMaps(p, maps.Row(2*i), maps.Row(2*i+1), band.Row(i))
			}
		}
		rows := p.planes * band.Rows
		p.tile.Multiply(mode, new(c.View(p.planes*first, 0, rows, c.Cols)), new(maps.RowRange(0, rows)), &b, math.MaxInt, &noConstants, p.limits)
	}
	scratch.Put(maps.Data)
}

func oneByteMaps[M byteMap, E constraints.Unsigned](p *planeMaps[M], maps []M, v []E) {
	maps = maps[:len(v)]
	if runs := len(v) &^ 7; p.spreader != nil && sizeOf[E]() == 1 && runs > 0 {
		simd.SpreadBytes512(unsafe.Slice(&maps[0][0], runs), unsafe.Slice((*byte)(unsafe.Pointer(&v[0])), runs), p.spreader)
		maps, v = maps[runs:], v[runs:]
	}
	for k, x := range v {
		maps[k] = p.of[0][byte(x)][0][0]
	}
}

func twoByteMaps[M byteMap, E constraints.Unsigned](p *planeMaps[M], toLow, toHigh []M, v []E) {
	for k, x := range v {
		low, high := &p.of[0][byte(x)], &p.of[1][byte(uint16(x)>>8)]
		first, second := (*[2]M)(toLow[2*k:]), (*[2]M)(toHigh[2*k:])
		for i := 0; i < len(first[0]); i++ {
			first[0][i], first[1][i] = low[0][0][i]^high[0][0][i], low[0][1][i]^high[0][1][i]
			second[0][i], second[1][i] = low[1][0][i]^high[1][0][i], low[1][1][i]^high[1][1][i]
		}
	}
}
