package reader

import (
	"bytes"
	"cmp"
	"encoding/json"
	"io"
	"slices"

	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/text/format"
	"github.com/popov/popov/internal/text/source"
)

// JSONLines is the name of the format with one matrix in JSON on each line.
const JSONLines = "jsonl"

// A Stream is a text with one matrix on each line: graphs, or JSON.
type Stream struct {
	input    *source.Input
	options  *source.Options
	held     []byte // the lines that showed what the text is
	number   int    // of the lines given out
	ofGraphs bool
	failure  error // that follows the lines given out
}

// Open returns either the text of the one matrix in r, or a stream of more than one.
func Open(r io.Reader, options *source.Options) (*source.Text, *Stream) {
	input := source.Open(r, options)
	s := &Stream{input: input, options: new(*options)}
	if options.Format == JSONLines {
		s.options.Format = "json"
		return nil, s
	}
	s.ofGraphs = slices.Contains(format.GraphNames, options.Format)
	if options.Format != "" && !s.ofGraphs || !s.isStream() {
		return input.Rest(s.held), nil
	}
	if s.options.Format = cmp.Or(options.Format, "json"); s.ofGraphs && options.Format == "" {
		s.options.Format = format.AnyGraph
	}
	return nil, s
}

// isStream reads up to two lines of content. The first must be a whole matrix, and the second more than the end of a statement.
func (s *Stream) isStream() bool {
	first := bytes.TrimPrefix(s.hold(func(line []byte) bool { return len(line) > 0 }), []byte("\ufeff"))
	from := len(s.held)
	if s.ofGraphs = s.ofGraphs || format.StartsWithGraph(first); !s.ofGraphs && !isWholeMatrix(first) {
		return false
	}
	second, err := job.Try(func() []byte {
		return s.hold(func(line []byte) bool {
			return len(bytes.Trim(line, ";,\x1a")) > 0 && (s.ofGraphs || !source.IsComment(line))
		})
	})
	switch {
	case err != nil:
		s.held, s.failure = s.held[:from], err
		return true
	case second == nil:
		return len(first) == 0 || format.IsGraphHeader(first) // a stream of no graphs
	case s.ofGraphs:
		return s.options.Format != "" || format.StartsWithGraph(s.held)
	}
	return isWholeMatrix(second) || json.Valid(first)
}

func isWholeMatrix(line []byte) bool {
	if len(line) < 2 || line[0] != '[' && line[0] != '{' {
		return false
	}
	inner := source.TrimLeft(line[1:])
	return (line[0] == '[' && inner[0] == '[' || line[0] == '{' && inner[0] == '"') && source.Closing(line) == len(line)-1 || string(line) == "[]"
}

// hold reads lines until one, trimmed, is wanted. It returns that, or nil.
func (s *Stream) hold(wanted func(line []byte) bool) []byte {
	for start := len(s.held); ; {
		from, ok := len(s.held), false
		if s.held, ok = s.input.AppendLine(s.held, start); !ok {
			return nil
		}
		if line := source.Trim(s.held[from:]); wanted(line) {
			return line
		}
	}
}

// Next returns the texts of some more matrices: those that have arrived, up to about so many bytes. It returns none at the end.
// A failure of the input comes after the lines before it.
func (s *Stream) Next(size int) (texts []source.Text) {
	for len(texts) == 0 {
		batch, more := s.held, true
		if s.held = nil; len(batch) == 0 {
			job.Require(s.failure)
			_, s.failure = job.Try(func() bool {
				for more && (len(batch) == 0 || len(batch) < size && s.input.HasLine()) {
					var longer []byte
					longer, more = s.input.AppendLine(batch, len(batch))
					batch = longer
				}
				return true
			})
		}
		if len(batch) == 0 && s.failure == nil {
			return nil
		}
		for line := range source.Lines(batch) {
			if s.number++; !s.isBlank(source.Trim(line)) {
				texts = append(texts, source.Text{Options: s.options, All: line, LinesBefore: s.number - 1})
			}
		}
	}
	return texts
}

func (s *Stream) isBlank(line []byte) bool {
	return len(line) == 0 || s.ofGraphs && format.IsGraphHeader(line) || !s.ofGraphs && source.IsComment(line)
}
