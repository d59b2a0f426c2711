package export

import (
	"math/big"
	"sort"
	"strconv"
)

// A Ring is the integers, or with a Modulus their residues. Its elements are held as rational numbers.
type Ring struct{ Modulus *big.Int }

func (r Ring) String() string {
	if r.Modulus == nil {
		return "ZZ"
	}
	return "Z/" + r.Modulus.String()
}

// modulus returns that of the constants, or nil.
func (p Printer) modulus() *big.Int {
	if p.Ring != nil {
		return p.Ring.Modulus
	}
	return p.Field.Constants.P
}

// A Group is Z^Rank times a cyclic group for each number of the Torsion.
type Group struct {
	Rank    int
	Torsion []*big.Int
}

func (Group) isValue() {}

func (g Group) record() Record {
	torsion := List{}
	for _, order := range g.Torsion {
		torsion = append(torsion, Integer(order.String()))
	}
	return Record{{"rank", Count(g.Rank)}, {"torsion", torsion}}
}

// groupRows has the order of each cyclic group, with 0 for the integers, and how often it comes.
func (p Printer) groupRows(g Group) [][]string {
	rows := [][]string{{"order", "copies"}, {"0", strconv.Itoa(g.Rank)}}
	for rest := g.Torsion; len(rest) > 0; {
		count := sort.Search(len(rest), func(k int) bool { return rest[k].Cmp(rest[0]) > 0 })
		rows, rest = append(rows, []string{p.csvNumber(rest[0].String()), strconv.Itoa(count)}), rest[count:]
	}
	return rows
}

// name is that of the ring or the field.
func (p Printer) name() string {
	if p.Ring != nil {
		return p.Ring.String()
	}
	return p.Field.ShortName()
}
