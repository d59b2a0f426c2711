package lowdegree

import (
	"github.com/popov/popov/internal/arith"
	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/strided"
	"github.com/popov/popov/internal/storage/view"
)

// A kernelProduct forms B = K2·A4 + K1·A2, finding K1 on the way.
//
// Let row r of [K2 K1] have the leading term (i, t), and write it times X^s as x^t·unit(i) - Σ x^e·J[e][r].
// So J[e][r][k] is the weight of the term (k, e), and is zero if s[k] > e. In the kept columns,
// J is the coefficients of the relations. For e < t, the coefficient of x^e in row r of [K2 K1]·A is minus
//
//	S[e][r] + J[e][r], where S[e][r] = N[t-e][i] - Σ J[e+l][r]·N[l], over l ≥ 1.
//
// In the columns of A1 this must vanish, which gives J[e] = -S[e] there, from the higher J.
// In the kept columns it is row r of layer t-e of B. So one pass, by falling e, gives both.
type kernelProduct struct {
	f *arith.Field
	a *Matrix
	relations
	kept   int
	uneven bool // the t are not all equal
	// Both have a layer for each power e, with a row for each t > e.
	sums      *Matrix    // S + J, in the kept columns
	quotients *Matrix    // S = -J, in the others, as layer e+1
	leads     view.Block // J[t][r], which is zero unless uneven
}

var unevenDegrees = trace.Declare("low-degree step: uneven degrees")

// multiplyByKernel returns B, with its leading matrix made the identity. It releases k2.
func (a *Matrix) multiplyByKernel(k2 relations) *Matrix {
	f, kept := a.f, len(k2.leading)
	t := ints.Map(kept, func(r int) int { return k2.leading[r].degree })
	p := kernelProduct{f: f, a: a, relations: k2, kept: kept, sums: newMatrix(f, t), quotients: shaped(f, t)}
	lowest := a.degrees[a.Size()-1] // J[e] = 0 below it, so those layers of quotients take no room
	unused := p.quotients.starts[lowest]
	for e := range p.quotients.starts {
		p.quotients.starts[e] -= unused
	}
	p.quotients.stack = f.BorrowBlock(p.quotients.degree(), a.Size()-kept)
	if p.uneven = unevenDegrees.If(t[0] > t[kept-1]); p.uneven {
		p.leads = f.ZeroBlock(kept, kept)
	}

	// Each round starts with S[e] complete, and takes J[e] out of the lower powers.
	p.addLeadingTerms(lowest)
	for e, rest := t[0], k2.independent; e >= lowest; e-- {
		first := len(rest)
		for first > 0 && rest[first-1].degree == e {
			first--
		}
		p.addRelations(e, first, rest[first:])
		if rest = rest[:first]; e < t[0] {
			first := max(kept, a.height(e+1)) // the first column of A1 with s ≤ e
			p.spread(strided.Add, e, p.quotients.layer(e+1).ColRange(first-kept, a.Size()-kept), first)
		}
	}
	f.ReturnBlocks(k2.coefficients)
	p.quotients.Release()
	if !p.uneven {
		return p.sums
	}
	defer p.sums.Release()
	return p.normalised()
}

// sum returns the sums for the power e. With equal t they are in layer t-e, and so are B as they stand.
func (p *kernelProduct) sum(e int) view.Block {
	if p.uneven {
		return p.sums.layer(e + 1)
	}
	return p.sums.layer(p.sums.layers() - e)
}

// addLeadingTerms sets each S[e][r] to N[t-e][i].
func (p *kernelProduct) addLeadingTerms(lowest int) {
	p.f.EachRow(p.kept, p.a.degree(), func(r int) {
		lead := p.leading[r]
		for e := range lead.degree {
			var row view.Vec
			if l := lead.degree - e; l <= p.a.degrees[lead.row] {
				row = p.a.layer(l).Row(lead.row)
			}
			if p.f.CopyPadded(p.sum(e).Row(r), row); e >= lowest {
				p.f.CopyPadded(p.quotients.layer(e+1).Row(r), row.Drop(p.kept))
			}
		}
	})
}

// addRelations takes in the kept columns of J[e]: the independent terms of degree e, whose coefficients start at the given column.
func (p *kernelProduct) addRelations(e, column int, terms []term) {
	if len(terms) == 0 {
		return
	}
	f, first, end := p.f, terms[0].row, terms[len(terms)-1].row+1
	places := f.Columns(ints.Map(len(terms), func(k int) int { return terms[k].row - first }))
	j := f.BorrowBlock(p.sums.height(e), end-first)
	defer f.ReturnBlocks(j)
	f.EachRow(j.Rows, 2*j.Cols, func(r int) {
		row, coefficients := j.Row(r), p.coefficients.Row(p.rowOf[r]).From(column).To(len(terms))
		if len(terms) == row.Len() {
			f.Copy(row, coefficients)
		} else {
			f.Clear(row)
			places.Scatter(row, coefficients)
		}
		if p.leading[r].degree > e {
			f.AddTo(p.sum(e).Row(r).From(first), row)
		} else {
			f.Copy(p.leads.Row(r).From(first), row)
		}
	})
	p.spread(strided.Subtract, e, j, first)
}

// spread applies j·N[l] to each S[e-l], where j is the columns of ±J[e] from first on.
func (p *kernelProduct) spread(mode strided.Mode, e int, j view.Block, first int) {
	a := p.a
	for l := 1; j.Cols > 0 && a.height(l) > first; l++ {
		depth := min(j.Cols, a.height(l)-first)
		left, right := j.ColRange(0, depth), a.layer(l).RowRange(first, first+depth)
		p.f.Multiply(mode, p.sum(e-l).RowRange(0, j.Rows), left, right.ColRange(0, p.kept))
		// Only the columns with s ≤ e-l have a term of that degree. In the others S[e-l] ends as zero.
		if from := max(p.kept, a.height(e-l+1)); from < a.Size() {
			quotients := p.quotients.layer(e-l+1).View(0, from-p.kept, j.Rows, a.Size()-from)
			p.f.Multiply(mode, quotients, left, right.ColRange(from, a.Size()))
		}
	}
}

// normalised sorts the sums into layers, with the columns in the order of the rows. Then the leading
// matrix of B is I - L, where L is leads in that order, and it returns B·(I - L)⁻¹.
func (p *kernelProduct) normalised() *Matrix {
	f, b := p.f, newMatrix(p.f, p.sums.degrees)
	order := ints.Map(p.kept, func(r int) int { return p.leading[r].row })
	columns := f.Columns(order)
	f.EachRow(p.kept, b.degree(), func(r int) {
		for l := 1; l <= b.degrees[r]; l++ {
			columns.Gather(b.layer(l).Row(r), p.sum(b.degrees[r]-l).Row(r))
		}
	})
	// L[r][k] ≠ 0 needs an independent term of row k at degree t[r], and so t[k] > t[r]. So L is strictly
	// block lower triangular, and Y = stack + Y·L is solved one degree at a time, from the last columns.
	for end := p.kept; ; {
		first := b.height(b.degrees[end-1] + 1)
		if first == 0 {
			return b
		}
		leads := f.Select(p.leads, ints.Range(first, end), order[:first])
		f.Multiply(strided.Add, b.stack.ColRange(0, first), b.stack.ColRange(first, end), leads)
		end = first
	}
}
