package rns

import (
	"math/bits"
	"slices"

	"github.com/popov/popov/internal/kernel/bigint"
	"github.com/popov/popov/internal/kernel/modp"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/scratch"
	"github.com/popov/popov/internal/storage/strided"
)

// A Source is integers cut into limbs, ready to be reduced modulo many primes.
type Source struct {
	small   []int64 // from the first small integer to the last
	first   int
	width   int
	classes []class
}

// A class holds the large integers of about one length, in panels that fit the L2 cache if they can.
type class struct {
	places  []int
	rows    int // of a panel
	columns int // of each panel but the last
	limbs   []uint64
}

func (c *class) panels() int { return ints.CeilDiv(len(c.places), c.columns) }

// panel has an integer in each column, and their signs in the last row.
// A negative one has the complement of its limbs, which is more than it by 2^(their bits) - 1.
func (c *class) panel(k int) (places []int, limbs strided.Block[uint64]) {
	places = c.places[k*c.columns : min(len(c.places), (k+1)*c.columns)]
	return places, strided.Over(c.limbs[k*c.columns*c.rows:], c.rows, len(places))
}

// NewSource prepares for primes above 2^width. Call Release when done.
func NewSource(z bigint.Ring, v Ints, width int) *Source {
	const panelWords, vectorWords, perLimb = 24 << 10, 32, 1.5
	first, end := 0, v.Len()
	for first < end && !v.IsSmall(first) {
		first++
	}
	for first < end && !v.IsSmall(end-1) {
		end--
	}
	s := &Source{small: v.Small[first:end], first: first, width: width, classes: classesOf(v, width)}
	for k := range s.classes {
		c := &s.classes[k]
		c.columns, c.limbs = vectorWords*max(1, panelWords/vectorWords/c.rows), scratch.Get[uint64](c.rows*len(c.places))
		z.Limits.Threads.For(c.panels(), perLimb*float64(len(c.limbs)), func(k int) {
			z.Step(0)
			places, limbs := c.panel(k)
			fillPanel(limbs, v, places, width)
		})
	}
	return s
}

// classesOf sets their places and rows. The lengths in one class have the same number of bits.
func classesOf(v Ints, width int) (classes []class) {
	var byLength [bits.UintSize]class
	for i, x := range v.Large {
		if x == nil {
			continue
		}
		words := v.Words(i)
		c := &byLength[bits.Len(uint(words))]
		if len(c.places) == cap(c.places) && 2*len(c.places) > i { // it has had most of them so far
			c.places = slices.Grow(c.places, v.Len()-i)
		}
		c.places, c.rows = append(c.places, i), max(c.rows, words)
	}
	for _, c := range byLength {
		if len(c.places) > 0 {
			c.rows = ints.CeilDiv(64*c.rows, width) + 1
			classes = append(classes, c)
		}
	}
	return classes
}

func fillPanel(panel strided.Block[uint64], v Ints, places []int, width int) {
	limbs, signs := panel.RowRange(0, panel.Rows-1), panel.Row(panel.Rows-1)
	for j, i := range places {
		Split(limbs, j, bigint.Words(v.Large[i]), width)
		if signs[j] = 0; v.Large[i].Sign() < 0 {
			signs[j] = 1
		}
	}
	for k := range limbs.Rows {
		row := limbs.Row(k)
		for j, sign := range signs {
			row[j] ^= -sign >> ((64 - width) & 63)
		}
	}
}

// Release gives back the memory.
func (s *Source) Release() {
	for _, c := range s.classes {
		scratch.Put(c.limbs)
	}
}

// limbCount is the number of words in all the panels.
func (s *Source) limbCount() (count int) {
	for _, c := range s.classes {
		count += len(c.limbs)
	}
	return count
}

// Residues sets each row of dst to the integers modulo one of the primes. It reads each panel from memory once.
func (s *Source) Residues(dst strided.Block[uint64], primes ...*modp.Modulus) {
	for i, p := range primes {
		reduceSmall(dst.Row(i)[s.first:], s.small, p)
	}
	for _, c := range s.classes {
		powers := scratch.Block[uint64](len(primes), c.rows+c.columns) // then room for the residues of a panel
		for i, p := range primes {
			row := powers.Row(i)[:c.rows]
			Powers(row, p, s.width)
			row[c.rows-1] = p.Sub(1, row[c.rows-1])
		}
		for k := range c.panels() {
			places, limbs := c.panel(k)
			for i, p := range primes {
				row := powers.Row(i)
				reducePanel(dst.Row(i), places, p, row[:c.rows], limbs, row[c.rows:])
			}
		}
		scratch.Put(powers.Data)
	}
}

func reduceSmall(dst []uint64, small []int64, p *modp.Modulus) {
	dst, modulus := dst[:len(small)], p.P
	for i, x := range small {
		if dst[i] = uint64(x) + modulus&uint64(x>>63); dst[i] >= modulus {
			if dst[i] = p.Reduce(uint64(max(x, -x))); x < 0 {
				dst[i] = p.Neg(dst[i])
			}
		}
	}
}

// reducePanel sets dst, at these increasing places, to powers times limbs.
func reducePanel(dst []uint64, places []int, p *modp.Modulus, powers []uint64, limbs strided.Block[uint64], spare []uint64) {
	if first, last := places[0], places[len(places)-1]; last-first < len(places) {
		p.Multiply(strided.Set, strided.Vector(dst[first:last+1]), strided.Vector(powers), limbs)
		return
	}
	p.Multiply(strided.Set, strided.Vector(spare[:len(places)]), strided.Vector(powers), limbs)
	for j, i := range places {
		dst[i] = spare[j]
	}
}
