package polymatrix

import (
	"math"

	"github.com/popov/popov/internal/run/trace"
	"github.com/popov/popov/internal/storage/ints"
	"github.com/popov/popov/internal/storage/view"
)

// mBasis raises the order one step at a time, and returns the order that it reached. It stops early at the limit
// on the degree of the basis, or on the number of its columns that are not the identity's. That must allow the first step.
//
// The steps depend on the residual alone, which is the basis times a. So they are all found first. Then they are taken on
// the identity, a strip of columns at a time. That stays in the cache from the first step to the last, and waits for no other.
func mBasis(a *work, orders, shift []int, maxDegree, maxColumns int) (basis *work, degrees []int, reached int) {
	p := newPivoting(a, orders, shift, maxColumns)
	defer p.release()
	r := newResidual(a, ints.Max(0, orders))
	for reached < r.order && p.basis.longest <= maxDegree && r.cancel(p, reached) {
		reached++
	}
	r.release()
	return replay(a, p), p.shift, reached
}

// A residual is the basis so far times a, modulo x^order. It is one step behind, so that one thread finds the next while the others take that.
type residual struct {
	order    int
	strips   []*strip
	stepCost float64 // in nanoseconds
	pending  *rowStep
	// With several threads, ahead[k%2] is a copy of coefficients k and k+1, before the step that cancels k.
	ahead []*strip
}

func newResidual(a *work, order int) *residual {
	const stripsPerThread, perPivot = 3, 700 // the strips even out the elimination, which takes so many nanoseconds at the least
	f, m, n := a.field(), a.Rows(), a.Cols()
	r := &residual{order: order, stepCost: f.ClassicalCost(m/2, min(m/2, n), order*n/2)}
	count := max(1, min(n, int(r.stepCost/float64(f.Limits.Threads))))
	r.stepCost += min(r.stepCost, perPivot*float64(min(m, n)))
	if threads := f.Limits.Threads.Width(r.stepCost); threads == 1 {
		count = 1
	} else {
		count = min(count, stripsPerThread*threads)
		r.ahead = []*strip{newStrip(f, 0, 1, m, n, 2), newStrip(f, 0, 1, m, n, 2)}
	}
	r.strips = make([]*strip, count)
	f.Limits.Threads.For(count, r.stepCost, func(k int) {
		s := newStrip(f, k, count, m, n, order)
		for i := range m {
			f.Interleave(s.rows.Row(i).Block(order, s.width), a.entries().Row(i)[s.first:][:s.width])
		}
		r.strips[k] = s
	})
	return r
}

func (r *residual) release() {
	for _, s := range append(r.strips, r.ahead...) {
		s.release()
	}
}

var eliminatedAhead = trace.Declare("M-Basis: an elimination beside the step before")

// cancel finds the step for coefficient k. It reports false if the basis would have too many columns.
func (r *residual) cancel(p *pivoting, k int) (done bool) {
	last := r.pending
	if !eliminatedAhead.If(r.ahead != nil && last != nil) {
		for _, s := range r.strips {
			r.catchUp(s, last, k)
		}
		r.pending, done = p.next(k, r.strips, k)
		return done
	}
	var isFound bool
	p.Limits.Threads.For(1+len(r.strips), r.stepCost, func(task int) {
		if task > 0 {
			r.catchUp(r.strips[task-1], last, k)
			return
		}
		ahead := r.ahead[(k-1)%2:][:1]
		ahead[0].cancel(last, 0, last.residual.within(k-1, k+1))
		r.pending, isFound = p.next(k, ahead, 1)
	})
	return isFound
}

// catchUp takes the step for coefficient k-1, if there was one.
func (r *residual) catchUp(s *strip, last *rowStep, k int) {
	if last != nil {
		s.cancel(last, k-1, last.residual.within(k-1, r.order))
	}
	for e := 0; r.ahead != nil && k+1 < r.order && e < 2; e++ {
		to, from := r.ahead[k%2].coefficients(e, e+1), s.coefficients(k+e, k+e+1)
		for i := range from.Rows {
			s.Copy(to.Row(i).From(s.first), from.Row(i))
		}
	}
}

// replay returns the basis that the steps make of the identity. It computes only the columns that have places.
func replay(a *work, p *pivoting) *work {
	f, m, cols, length, basis := a.field(), a.Rows(), len(p.placed), p.basis.longest, identity(a.field(), a.Rows())
	var work float64
	for k := range p.steps {
		u := &p.steps[k]
		work += f.ClassicalCost(u.factors.Rows, u.factors.Cols, u.basis.pivots*cols)
	}
	const fewestBytes = 64 // of a coefficient in a row: a narrower strip would be mostly calls
	threads, rowBytes := f.Limits.Threads.Width(work), f.ElementBytes()*float64(cols)
	count := threads * int(math.Ceil(rowBytes*float64(m*length)/float64(threads*f.Limits.StripBytes)))
	count = min(cols, count, max(threads, int(rowBytes/fewestBytes)))
	f.Limits.Threads.For(count, work, func(k int) {
		s := newStrip(f, k, count, m, cols, length)
		defer s.release()
		f.ClearBlock(s.rows)
		for step := range p.steps {
			u := &p.steps[step]
			end := u.firstPlace + len(u.newUnits)
			for at := max(u.firstPlace, s.first); at < min(end, s.first+s.width); at++ {
				f.Copy(s.rows.At(u.newUnits[at-u.firstPlace], at-s.first), f.One())
			}
			if end > s.first { // until then the strip is zero
				s.transform(u)
			}
		}
		extract(basis.entries(), s, p)
	})
	return basis
}

// extract writes the columns of a strip to the basis.
func extract(basis view.Polys, s *strip, p *pivoting) {
	rest, polys, placed := s.New(s.width*ints.Sum(p.basis.rows)), make([]view.Vec, s.width), p.placed[s.first:]
	for i, slot := range p.slot {
		length := p.basis.rows[i]
		for j := range polys {
			polys[j], rest = rest.To(length), rest.From(length)
		}
		s.Deinterleave(polys, s.rows.Row(slot).Block(length, s.width))
		row := basis.Row(i)
		for j, poly := range polys {
			row[placed[j]] = s.Trim(poly)
		}
	}
}
