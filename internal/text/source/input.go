package source

import (
	"bufio"
	"bytes"
	"compress/flate"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"math"

	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/run/memory"
)

// An Input yields UTF-8, or a legacy code page as it is, from a reader that may be compressed or in a wider encoding.
type Input struct {
	options *Options
	r       *bufio.Reader
	size    int // of a plain file, or 0
	lines   int // given out whole
}

// Open looks at the first bytes of r.
func Open(r io.Reader, options *Options) *Input {
	const buffered = 4096
	in := &Input{options: options, r: bufio.NewReaderSize(r, buffered)}
	if file, ok := r.(interface{ Stat() (fs.FileInfo, error) }); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			in.size = int(min(info.Size(), math.MaxInt-buffered))
		}
	} else if held, ok := r.(interface{ Len() int }); ok {
		in.size = held.Len()
	}
	if bytes.Equal(in.peek(2), []byte("\x1f\x8b")) {
		unpacked, err := newUnpacker(in.r)
		in.check(err)
		in.r, in.size = bufio.NewReader(unpacked), 0
	}
	// No text of a wide encoding lacks a zero or a high byte among its first two. Other text need not wait for four.
	if start := in.peek(2); len(start) == 2 && (min(start[0], start[1]) == 0 || start[0] >= 0xfe) {
		if decoder := newWideDecoder(in.r, in.peek(4)); decoder != nil {
			in.r, in.size = bufio.NewReader(decoder), 0
		}
	}
	return in
}

func (in *Input) peek(n int) []byte {
	start, err := in.r.Peek(n)
	if !errors.Is(err, io.EOF) {
		in.check(err)
	}
	return start
}

// here is an empty text at the current line, for failures.
func (in *Input) here() *Text { return &Text{Options: in.options, LinesBefore: in.lines} }

func (in *Input) check(err error) {
	var corrupt flate.CorruptInputError
	switch {
	case errors.Is(err, errHalfCharacter):
		in.here().Fail("%v", err)
	case errors.Is(err, io.ErrUnexpectedEOF):
		in.here().Fail("the data is cut short")
	case errors.Is(err, gzip.ErrChecksum), errors.Is(err, gzip.ErrHeader), errors.As(err, &corrupt):
		in.here().Fail("the compressed data is damaged: %v", err)
	}
	job.Require(err)
}

// grow makes room for n more bytes, within the limits.
func (in *Input) grow(text []byte, n int) []byte {
	if n <= cap(text)-len(text) {
		return text
	}
	size := max(len(text)+n, len(text)+min(len(text), in.options.Bytes-len(text)))
	in.here().Weigh(float64(size), 1, func() string { return "the text" })
	return append(memory.Make[byte](size)[:0], text...)
}

// AppendLine appends the next line, with its end, and reports whether there was one. The limit on bytes applies to text[from:].
func (in *Input) AppendLine(text []byte, from int) (longer []byte, ok bool) {
	for start := len(text); ; {
		part, err := in.r.ReadSlice('\n')
		in.here().Limit("bytes", len(text)-from+len(part), in.options.Bytes)
		if text = append(in.grow(text, len(part)), part...); errors.Is(err, bufio.ErrBufferFull) {
			continue
		}
		if !errors.Is(err, io.EOF) {
			in.check(err)
			in.lines++
		}
		return text, len(text) > start
	}
}

// HasLine reports whether AppendLine would return without waiting.
func (in *Input) HasLine() bool {
	held, _ := in.r.Peek(in.r.Buffered())
	return bytes.IndexByte(held, '\n') >= 0
}

// Rest returns the whole text, of which start was already given out.
func (in *Input) Rest(start []byte) *Text {
	in.lines = 0
	in.here().Limit("bytes", in.size, in.options.Bytes)
	text := in.grow(start, max(in.size-len(start), 0)+1)
	for {
		text = in.grow(text, 1)
		n, err := in.r.Read(text[len(text):cap(text)])
		text = text[:len(text)+n]
		if in.here().Limit("bytes", len(text), in.options.Bytes); errors.Is(err, io.EOF) {
			return &Text{Options: in.options, All: text}
		}
		in.check(err)
	}
}
