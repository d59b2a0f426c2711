package source

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"unicode/utf16"
	"unicode/utf8"
)

var errHalfCharacter = errors.New("the text is in UTF-16 or UTF-32, and stops within a character")

// A wideDecoder turns UTF-16 or UTF-32 into UTF-8.
type wideDecoder struct {
	r       *bufio.Reader
	width   int
	order   binary.ByteOrder
	decoded []byte // not yet given out
	buffer  []byte
}

// newWideDecoder goes by the byte-order mark, or else by where the first character has its zero bytes. It may return nil.
func newWideDecoder(r *bufio.Reader, start []byte) *wideDecoder {
	for _, width := range []int{4, 2} {
		for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
			d := &wideDecoder{r: r, width: width, order: order}
			if len(start) >= width && (d.unit(start) == '\ufeff' || 0 < d.unit(start) && d.unit(start) < utf8.RuneSelf) {
				return d
			}
		}
	}
	return nil
}

func (d *wideDecoder) unit(data []byte) rune {
	if d.width == 4 {
		return rune(d.order.Uint32(data))
	}
	return rune(d.order.Uint16(data))
}

func (d *wideDecoder) Read(dst []byte) (int, error) {
	if len(d.decoded) == 0 {
		if err := d.decode(); err != nil {
			return 0, err
		}
	}
	n := copy(dst, d.decoded)
	d.decoded = d.decoded[n:]
	return n, nil
}

// decode takes the characters that have arrived, and at least one.
func (d *wideDecoder) decode() error {
	data, err := d.r.Peek(d.width)
	if err == nil && utf16.IsSurrogate(d.unit(data)) {
		data, err = d.r.Peek(2 * d.width)
	}
	if errors.Is(err, io.EOF) && len(data) > 0 {
		return errHalfCharacter
	} else if err != nil {
		return err
	}
	data, _ = d.r.Peek(d.r.Buffered())
	used := 0
	for d.buffer = d.buffer[:0]; used+d.width <= len(data); used += d.width {
		r := d.unit(data[used:])
		if utf16.IsSurrogate(r) {
			if used+2*d.width > len(data) {
				break
			}
			used += d.width
			r = utf16.DecodeRune(r, d.unit(data[used:]))
		}
		d.buffer = utf8.AppendRune(d.buffer, r)
	}
	d.decoded = d.buffer
	_, err = d.r.Discard(used)
	return err
}
