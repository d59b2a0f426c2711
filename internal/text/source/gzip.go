package source

import (
	"bufio"
	"compress/gzip"
	"errors"
	"io"
)

// An unpacker reads the members of a gzip file in turn. Zero bytes may follow each, as when a file is padded to whole blocks.
type unpacker struct {
	packed *bufio.Reader
	member *gzip.Reader
}

func newUnpacker(packed *bufio.Reader) (*unpacker, error) {
	u := &unpacker{packed, new(gzip.Reader)}
	return u, u.nextMember()
}

// nextMember gives io.EOF if only zeros are left.
func (u *unpacker) nextMember() error {
	for b := byte(0); b == 0; {
		var err error
		if b, err = u.packed.ReadByte(); err != nil {
			return err
		}
	}
	_ = u.packed.UnreadByte() // it cannot fail after a ReadByte
	err := u.member.Reset(u.packed)
	u.member.Multistream(false)
	return err
}

func (u *unpacker) Read(dst []byte) (int, error) {
	for {
		n, err := u.member.Read(dst)
		if !errors.Is(err, io.EOF) {
			return n, err
		} else if n > 0 {
			return n, nil // the next call meets the end again
		} else if err := u.nextMember(); err != nil {
			return 0, err
		}
	}
}
