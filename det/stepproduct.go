package det

import (
	"github.com/popov/popov/internal/ints"
	"github.com/popov/popov/internal/scratch"
	"github.com/popov/popov/internal/strided"
)

// A kernelProduct forms B = K1·A2 + K2·A4, finding K1 on the way.
//
// Row r of [K2 K1] is its leading term, of degree t[r], less Σ J[e][r,i] times the term
// of row i and degree e. So the coefficient of x^e in that row of [K2 K1]·A is minus
//
//	N[t[r]-e][r] + J[e][r] - Σ J[e+l][r]·N[l].
//
// In the columns of A1 this must vanish, which gives that part of J[e] from the higher
// ones. In the kept columns, where J holds the relations, it is a row of a layer of B.
type kernelProduct[E any] struct {
	*layered[E] // A
	relations[E]
	kept   int
	uneven bool // the t[r] are not all equal
	// sums and quotients have a layer e+1 for each power e, with a row for each t[r] > e. Their
	// columns are the kept ones, which become B, and the others, which become -J.
	sums, quotients *layered[E]
	leads           strided.Block[E] // J[t[r]][r]: the leading matrix of B is the identity less this
}

// multiplyByKernel returns B, with its leading matrix made the identity. It releases k2.
func (a *layered[E]) multiplyByKernel(k2 relations[E]) *layered[E] {
	kept := len(k2.leading)
	t := ints.Map(kept, func(r int) int { return k2.leading[r].degree })
	p := kernelProduct[E]{layered: a, relations: k2, kept: kept, sums: newLayered(a.Ops, t), quotients: shaped(a.Ops, t)}
	lowest := a.degrees[a.size()-1] // no term has a lower degree
	unused := p.quotients.starts[lowest]
	for e := range p.quotients.starts {
		p.quotients.starts[e] -= unused
	}
	p.quotients.stack = scratch.Block[E](p.quotients.degree(), a.size()-kept)
	if p.uneven = unevenDegrees.If(t[0] > t[kept-1]); p.uneven {
		p.leads = a.ZeroBlock(kept, kept)
	}

	p.addLeadingTerms(lowest)
	for e, rest := t[0], k2.independent; e >= lowest; e-- {
		first := len(rest)
		for first > 0 && rest[first-1].degree == e {
			first--
		}
		p.addRelations(e, first, rest[first:])
		if rest = rest[:first]; e < t[0] {
			first := max(kept, a.height(e+1))
			p.spread(strided.Add, e, p.quotients.layer(e+1).ColRange(first-kept, a.size()-kept), first)
		}
	}
	scratch.Put(k2.coefficients.Data)
	p.quotients.release()
	if !p.uneven {
		return p.sums
	}
	defer p.sums.release()
	return p.normalised()
}

// sum returns the sums for the power e. With equal degrees they are laid out backwards, and so are B as they stand.
func (p *kernelProduct[E]) sum(e int) strided.Block[E] {
	if p.uneven {
		return p.sums.layer(e + 1)
	}
	return p.sums.layer(p.sums.layers() - e)
}

func (p *kernelProduct[E]) addLeadingTerms(lowest int) {
	p.EachRow(p.kept, p.degree(), func(r int) {
		lead := p.leading[r]
		for e := range lead.degree {
			var row []E
			if l := lead.degree - e; l <= p.degrees[lead.row] {
				row = p.layer(l).Row(lead.row)
			}
			sum := p.sum(e).Row(r)
			p.Clear(sum[copy(sum, row):])
			if e >= lowest {
				quotient := p.quotients.layer(e + 1).Row(r)
				p.Clear(quotient[copy(quotient, row[min(p.kept, len(row)):]):])
			}
		}
	})
}

// addRelations takes in the independent terms of degree e, whose coefficients start at the given column.
func (p *kernelProduct[E]) addRelations(e, column int, terms []term) {
	if len(terms) == 0 {
		return
	}
	first, end := terms[0].row, terms[len(terms)-1].row+1
	j := scratch.Block[E](p.sums.height(e), end-first)
	defer scratch.Put(j.Data)
	p.EachRow(j.Rows, 2*j.Cols, func(r int) {
		row, coefficients := j.Row(r), p.coefficients.Row(p.rowOf[r])[column:]
		if len(terms) == len(row) {
			copy(row, coefficients)
		} else {
			p.Clear(row)
			for k, t := range terms {
				row[t.row-first] = coefficients[k]
			}
		}
		if p.leading[r].degree > e {
			p.AddTo(p.sum(e).Row(r)[first:], row)
		} else {
			copy(p.leads.Row(r)[first:], row)
		}
	})
	p.spread(strided.Subtract, e, j, first)
}

// spread applies j·N[l] to each power e-l, where j is the columns of ±J[e] from first on.
func (p *kernelProduct[E]) spread(mode strided.Mode, e int, j strided.Block[E], first int) {
	for l := 1; j.Cols > 0 && p.height(l) > first; l++ {
		depth := min(j.Cols, p.height(l)-first)
		left, right := j.ColRange(0, depth), p.layer(l).RowRange(first, first+depth)
		p.Multiply(mode, p.sum(e-l).RowRange(0, j.Rows), left, right.ColRange(0, p.kept))
		// Only rows of degree up to e-l have a term of that degree.
		if from := max(p.kept, p.height(e-l+1)); from < p.size() {
			quotients := p.quotients.layer(e-l+1).View(0, from-p.kept, j.Rows, p.size()-from)
			p.Multiply(mode, quotients, left, right.ColRange(from, p.size()))
		}
	}
}

// normalised sorts the sums into layers, and multiplies them by the inverse of the leading matrix.
func (p *kernelProduct[E]) normalised() *layered[E] {
	b := newLayered(p.Ops, p.sums.degrees)
	order := ints.Map(p.kept, func(r int) int { return p.leading[r].row })
	p.EachRow(p.kept, b.degree(), func(r int) {
		for l := 1; l <= b.degrees[r]; l++ {
			strided.Gather(b.layer(l).Row(r), p.sum(b.degrees[r]-l).Row(r), order)
		}
	})
	// A row leads only in its own column and in those of higher degree.
	for end := p.kept; ; {
		first := b.height(b.degrees[end-1] + 1)
		if first == 0 {
			return b
		}
		leads := p.leads.Select(ints.Range(first, end), order[:first])
		p.Multiply(strided.Add, b.stack.ColRange(0, first), b.stack.ColRange(first, end), leads)
		end = first
	}
}
