package format

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"

	"github.com/popov/popov/internal/text/source"
)

// JSON: an array of rows, which is read as any rows in brackets are, or an object in which one member is such an array.

// Members that say nothing about the entries.
var descriptiveMembers = strings.Fields("id name title label labels comment description source columns index shape size n m rows cols nrows ncols")

func announcesObject(p *page, line []byte) bool {
	text := source.TrimLeft(p.From(line))
	if startsWith(text, "[") {
		text = source.TrimLeft(text[1:])
	}
	return startsWith(text, "{") && startsWith(text[1:], `"`)
}

func (p *page) json() {
	text := source.TrimLeft(p.body)
	if text[0] == '[' && startsWith(text[1:], "{") {
		p.Fail("this is an array of objects; save the matrix as an array of rows")
	} else if text[0] != '{' {
		p.brackets()
		return
	}
	check := func(err error) {
		if err != nil {
			p.Fail("bad JSON: %v", err)
		}
	}
	var matrix []byte
	decoder := json.NewDecoder(bytes.NewReader(text))
	_, err := decoder.Token()
	for check(err); decoder.More(); {
		token, err := decoder.Token()
		check(err)
		var raw json.RawMessage
		check(decoder.Decode(&raw))
		key, _ := token.(string)
		value := text[int(decoder.InputOffset())-len(raw):][:len(raw)]
		switch p.At(value); {
		case key == "field":
			p.DeclareByName(source.Unquote(value))
		case value[0] == '[' && (startsWith(value[1:], "[") || key == "result" && startsWith(value[1:], "]")):
			if matrix != nil {
				p.Fail("the JSON object holds more than one matrix")
			}
			matrix = value
		case !slices.Contains(descriptiveMembers, key):
			p.Note(value, "the member %s of the JSON object is not used", source.Quote([]byte(key)))
		}
	}
	_, err = decoder.Token()
	check(err)
	if p.end(text[decoder.InputOffset():], "the JSON object"); matrix == nil {
		p.Fail("no member of the JSON object is an array of rows")
	}
	p.body = matrix
	p.brackets()
}
