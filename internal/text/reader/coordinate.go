package reader

import (
	"bytes"
	"slices"
	"strings"
)

// words yields the words of a text one at a time, skipping comments.
type words struct {
	*scanner
	rest []byte
}

// next returns nil at the end.
func (w *words) next() []byte {
	for {
		for len(w.rest) > 0 && isSpace(w.rest[0]) {
			w.rest = w.rest[1:]
		}
		if len(w.rest) == 0 {
			return nil
		}
		if isDigit(w.rest[0]) || !isComment(w.rest) {
			break
		}
		w.rest = w.rest[len(firstLine(w.rest)):]
	}
	word, rest, _ := next(w.rest, spaces)
	w.rest = rest
	w.at(word)
	return word
}

// line returns the cells of the next line that is not blank.
func (w *words) line(buffer [][]byte) [][]byte {
	first := w.next()
	if first == nil {
		return nil
	}
	text := w.text[w.offset(first):]
	line := firstLine(text)
	if w.rest = text[len(line):]; bytes.IndexByte(line, '%') > 0 {
		line = line[:bytes.IndexByte(line, '%')]
	}
	return w.split(buffer[:0], line, spaces)
}

func (w *words) end(after string) {
	if word := w.next(); word != nil {
		w.fail("%s comes after %s", quote(word), after)
	}
}

// values takes so many entries, however the lines are broken.
func (w *words) values(count int) {
	w.sink.reserve(min(count, len(w.rest)/2+1))
	for k := range count {
		word := w.next()
		if word == nil {
			w.fail("the file ends after %d of the %d entries that it declares", k, count)
		}
		w.sink.add(word)
	}
	w.end("the last of the entries that the file declares")
}

// A sparse layout is filled from coordinates, each of which may come once.
type sparse struct {
	*scanner
	layout
	seen []uint64 // a bit for each position
}

func (s *scanner) newSparse(shape []int, mirror int) *sparse {
	return &sparse{s, layout{shape[0], shape[1], []int{}, mirror}, make([]uint64, shape[0]*shape[1]/64+1)}
}

func (p *sparse) add(row, column, value []byte) {
	i, j := p.count(row)-1, p.count(column)-1
	if i < 0 || i >= p.rows || j < 0 || j >= p.cols {
		p.fail("the index (%s, %s) is out of range for a %d×%d matrix, counting from 1", start(row), start(column), p.rows, p.cols)
	}
	key := i*p.cols + j
	if p.places = append(p.places, key); p.mirror != 0 {
		key = max(i, j)*p.cols + min(i, j)
	}
	if p.seen[key/64]>>(key%64)&1 == 1 {
		p.fail("the entry (%d, %d) is repeated; some programs add repeats and others keep the last, so merge them first", i+1, j+1)
	}
	p.seen[key/64] |= 1 << (key % 64)
	if p.sink.add(value); p.mirror < 0 && i == j && !p.sink.lastIsZero() {
		p.fail("the diagonal of a skew-symmetric matrix must be zero")
	}
}

func (s *scanner) sms(text []byte) layout {
	w := &words{s, text}
	p := s.newSparse(s.counts(w.line(nil)), 0)
	for {
		row, column, value := w.next(), w.next(), w.next()
		if value == nil {
			s.fail(`the file ends before the closing "0 0 0", so entries may be missing`)
		}
		if s.count(row) == 0 && s.count(column) == 0 && string(value) == "0" {
			w.end(`the closing "0 0 0"`)
			return p.layout
		}
		p.add(row, column, value)
	}
}

func (s *scanner) matrixMarket(header, text []byte) layout {
	kind := strings.Fields(strings.ToLower(string(start(header[len(banner.Find(start(header))):]))))
	if len(kind) == 3 {
		kind = append(kind, "general")
	}
	if len(kind) != 4 {
		s.fail("a Matrix Market banner names an object, a format, a type and a symmetry")
	}
	for k, allowed := range [][]string{{"matrix"}, {"coordinate", "array"}, {"integer", "real", "double", "rational", "pattern"}, {"general", "symmetric", "skew-symmetric"}} {
		if !slices.Contains(allowed, kind[k]) {
			s.fail("the banner says %q where it can have %s", kind[k], strings.Join(allowed, ", "))
		}
	}
	array, pattern, mirror := kind[1] == "array", kind[2] == "pattern", map[string]int{"symmetric": 1, "skew-symmetric": -1}[kind[3]]
	if array && pattern {
		s.fail("an array cannot be a pattern")
	}

	w := &words{s, text}
	sizes := w.line(nil)
	if array && len(sizes) != 2 || !array && len(sizes) != 3 {
		s.fail("the line of sizes should give the rows, the columns and, for coordinates, the number of entries")
	}
	shape := s.counts(sizes)
	if mirror != 0 && shape[0] != shape[1] {
		s.fail("a %d×%d matrix cannot be %s", shape[0], shape[1], kind[3])
	}
	if array {
		return w.columnMajor(layout{rows: shape[0], cols: shape[1], mirror: mirror})
	}
	return w.coordinates(s.newSparse(shape, mirror), s.count(sizes[2]), pattern)
}

func (w *words) columnMajor(l layout) layout {
	top := func(j int) int { return map[int]int{1: j, -1: j + 1}[l.mirror] }
	count := 0
	for j := range l.cols {
		count += l.rows - top(j)
	}
	w.values(count)
	l.places = make([]int, 0, count)
	for j := range l.cols {
		for i := top(j); i < l.rows; i++ {
			l.places = append(l.places, i*l.cols+j)
		}
	}
	return l
}

func (w *words) coordinates(p *sparse, count int, pattern bool) layout {
	var cells [][]byte
	one := []byte("1")
	for k := range count {
		switch cells = w.line(cells); {
		case cells == nil:
			w.fail("the file ends after %d of the %d entries that it declares", k, count)
		case pattern && len(cells) == 2:
			p.add(cells[0], cells[1], one)
		case !pattern && len(cells) == 3:
			p.add(cells[0], cells[1], cells[2])
		default:
			w.fail("an entry is a row, a column and, unless the file is a pattern, a value; this line has %d items", len(cells))
		}
	}
	w.end("the last of the entries that the file declares")
	return p.layout
}
