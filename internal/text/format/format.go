// Package format finds the layout of a matrix in a text, and gives its entries to a collector. docs/formats.md describes the formats.
//
// Each is a closed grammar in a file of its own: what it does not know is an error. Where a text
// has two fair readings, it is refused, or one is taken with a note. To add a format, list it below.
package format

import (
	"bytes"
	"maps"
	"slices"
	"strings"

	"github.com/popov/popov/internal/text/entry"
	"github.com/popov/popov/internal/text/source"
)

// A grammar is a format, or one way of writing it.
type grammar struct {
	name string
	// announces reports whether a text that starts at this line is in the format. It may be nil.
	announces func(p *page, line []byte) bool
	// read takes the body of the page. It must refuse any text that is not in the format.
	read func(p *page)
}

// grammars are tried in order. A text that none announces is a table.
var grammars []grammar

func init() {
	grammars = []grammar{
		{"mtx", announcesMatrixMarket, (*page).matrixMarket},
		{"octave", announcesOctave, (*page).octave},
		{"triplets", announcesTriplets, (*page).triplets},
		{"json", announcesObject, (*page).json},
		{"meataxe", announcesMeatAxe, (*page).meatAxe},
		{"dimacs", announcesDIMACS, (*page).dimacs},
		{"alist", announcesAlist, (*page).alist},
		{"frame", announcesFrame, (*page).frame},
		{"drawn", announcesDrawn, (*page).drawn},
		{"macaulay2", announcesMacaulay2, (*page).macaulay2},
		{"call", announcesCall, (*page).call},
		{"brackets", announcesBrackets, (*page).brackets},
		{"parts", announcesParts, (*page).parts},
		{"sms", announcesSMS, (*page).sms},
		{"bits", announcesBits, (*page).bits},
		{"sized", announcesSized, (*page).sized},
		{"ntl", nil, (*page).ntl},
		{"csv", nil, func(p *page) { p.table(',', ';') }},
		{"tsv", nil, func(p *page) { p.table('\t') }},
		{"markdown", nil, func(p *page) { p.table('|') }},
		{"rows", nil, func(p *page) { p.table(spaces) }},
	}
}

var anyTable = grammar{read: func(p *page) { p.table('|', ';', '\t', ',', spaces) }}

// Names lists the formats.
func Names() []string {
	names := slices.AppendSeq(append([]string{npyName}, GraphNames...), maps.Keys(namedGraphs))
	for _, g := range grammars {
		names = append(names, g.name)
	}
	return slices.Sorted(slices.Values(names))
}

// A page is a text on its way to a collector.
type page struct {
	*entry.Collector
	// body is the text from the first line of the matrix on, and comments from the comments just above it.
	body, comments []byte
	declared       *shape // by a heading
	separator      byte   // that a heading names, or 0
}

// Read reads the text of c.
func Read(c *entry.Collector) {
	p := &page{Collector: c}
	switch {
	case p.Labels != "" && !slices.Contains(LabelNames, p.Labels):
		p.Fail("the labels are %q; they must be one of %s", p.Labels, strings.Join(LabelNames, ", "))
	case p.Format == npyName || p.Format == "" && bytes.HasPrefix(p.All, []byte(npyMagic)):
		p.npy()
		return
	case namedGraphs[p.Format] != nil:
		p.MakePlain()
		namedGraphs[p.Format](p)
		return
	case slices.Contains(GraphNames, p.Format) || p.Format == "" && StartsWithGraph(p.All):
		p.graph()
		return
	case p.Format != "" && !slices.ContainsFunc(grammars, p.mayUse):
		p.Fail("the format is %q; it must be one of %s", p.Format, strings.Join(Names(), ", "))
	}
	p.MakePlain()
	p.namingOmissions(func() {
		p.preamble().read(p)
		if rows, cols := p.Size(); p.declared != nil && *p.declared != (shape{rows, cols}) {
			p.Fail("the matrix is declared %v, but is %v", *p.declared, shape{rows, cols})
		}
	})
}

func (p *page) mayUse(g grammar) bool { return p.Format == "" || p.Format == g.name }

// announced returns the grammar of a text that starts at this line, if it shows one.
func (p *page) announced(line []byte) (g grammar, ok bool) {
	at := slices.IndexFunc(grammars, func(g grammar) bool { return p.mayUse(g) && g.announces != nil && g.announces(p, line) })
	if at < 0 {
		return g, false
	}
	return grammars[at], true
}

// fallback is the grammar of a text that announces none.
func (p *page) fallback() grammar {
	if p.Format == "" {
		return anyTable
	}
	return grammars[slices.IndexFunc(grammars, p.mayUse)]
}

// doubt is for a text whose format could be another. Naming the format settles it.
func (p *page) doubt(piece []byte, format string, args ...any) {
	if p.Format == "" {
		p.Note(piece, format, args...)
	}
}

// end fails if the text has any content.
func (p *page) end(text []byte, after string) {
	for line := range contentLines(text) {
		p.FailAt(line, "%s comes after %s", source.Quote(source.Trim(line)), after)
	}
}
