package checkpoint

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// version numbers the format. A later release must go on reading this one.
const version = 1

const (
	versionLine  = "popov checkpoint %d\n"
	jobLines     = "job %s\nprime %d\n"
	valuesWord   = "values"
	checksumLine = "sha256 %x\n"
)

var errForeign = errors.New("it is")

func encode(digest string, prime uint64, values [][]uint64) []byte {
	text := fmt.Appendf(nil, versionLine+jobLines, version, digest, prime)
	for _, list := range values {
		text = append(text, valuesWord...)
		for _, value := range list {
			text = strconv.AppendUint(append(text, ' '), value, 10)
		}
		text = append(text, '\n')
	}
	return fmt.Appendf(text, checksumLine, sha256.Sum256(text))
}

// decode gives an error that wraps errForeign for a file of a newer version, or a sound one of another job or prime.
func decode(text []byte, digest string, prime uint64) (values [][]uint64, err error) {
	var stated int
	if _, err := fmt.Sscanf(string(text[:min(len(text), 64)]), versionLine, &stated); err == nil && stated > version {
		return nil, fmt.Errorf("%w of version %d, from a newer popov", errForeign, stated)
	}
	end := bytes.LastIndexByte(text[:max(0, len(text)-1)], '\n') + 1
	if string(text[end:]) != fmt.Sprintf(checksumLine, sha256.Sum256(text[:end])) {
		return nil, errors.New("its checksum is wrong")
	}
	rest, isOurs := strings.CutPrefix(string(text[:end]), fmt.Sprintf(versionLine+jobLines, version, digest, prime))
	if !isOurs {
		return nil, fmt.Errorf("%w of another job or prime", errForeign)
	}
	for line := range strings.Lines(rest) {
		words := strings.Fields(line)
		if len(words) == 0 || words[0] != valuesWord {
			return nil, errors.New("it has a line that is not of values")
		}
		list := make([]uint64, len(words)-1)
		for k, word := range words[1:] {
			if list[k], err = strconv.ParseUint(word, 10, 64); err != nil {
				return nil, fmt.Errorf("%.24q is not a value", word)
			}
		}
		values = append(values, list)
	}
	return values, nil
}
