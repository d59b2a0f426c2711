package format

import (
	"errors"
	"regexp"

	"github.com/popov/popov/internal/run/job"
	"github.com/popov/popov/internal/text/source"
)

// What systems print in place of the entries of a large matrix.
var omission = regexp.MustCompile(`(?:^|[\s,\[{])(?:\.\.+|[…⋮⋯⋱]|<<\d+>>|«\d+»)(?:$|[\s,\]}])|` +
	`reached getOption|reached 'max'|omitted \d+|\d+ more (?:row|column|variable)|suppressing \d+|\[\+\+\+\]|` +
	`^\d+ x \d+ (?:dense|sparse) matrix over|^<an? (?:\w+ )?\d+x\d+ matrix over|\d+ x \d+ Matrix\s*\]?$`)

// namingOmissions runs read. No grammar knows the marks of a truncated print, so if it fails and there is one, that is the cause.
func (p *page) namingOmissions(read func()) {
	_, err := job.Try(func() bool { read(); return true })
	if errors.Is(err, source.ErrSyntax) {
		const searched = 1 << 20 // a print that omits entries is short
		for line := range source.Lines(p.All) {
			if len(p.All)-len(p.After(line)) > searched {
				break
			}
			if line = source.Trim(line); omission.Match(line) && (!source.IsComment(line) || p.declared != nil) {
				p.FailAt(line, "the print is truncated: %s stands for entries that were left out; print the whole matrix", source.Quote(source.Trim(omission.Find(line))))
			}
		}
	}
	job.Require(err)
}
