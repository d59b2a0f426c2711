package format

import (
	"bytes"
	"regexp"

	"github.com/popov/popov/internal/text/entry"
	"github.com/popov/popov/internal/text/source"
)

// A transcript is a session as its screen shows it: commands after prompts, and what each printed.

// continuation is the prompt that GAP, Magma, Python, IPython, SageMath or R shows while a command is unfinished.
var continuation = regexp.MustCompile(`^\s*(?:\.{3,}:?|>|\+)(?: |$)`)

// A Turn is one command of a transcript, or what one printed.
type Turn struct {
	source.Text
	IsCommand bool
}

// Turns divides a transcript, and blanks out its continuation prompts. It returns nil for a text that does not start with a prompt.
func Turns(t *source.Text) (turns []Turn) {
	depth, number := 0, t.LinesBefore // of the brackets that a command has left open; of the lines so far
	for line := range source.Lines(t.All) {
		isCommand, isBlank := prompt.Match(line), isNoise(source.Trim(line))
		switch {
		case depth > 0 && (continuation.Match(line) || !isCommand):
			line = append(bytes.Repeat([]byte(" "), len(continuation.Find(line))), line[len(continuation.Find(line)):]...)
		case isBlank && turns != nil && turns[len(turns)-1].IsCommand:
			line = nil
		case isBlank:
		case !isCommand && turns == nil:
			return nil
		case isCommand || turns[len(turns)-1].IsCommand:
			turns, depth = append(turns, Turn{source.Text{Options: t.Options, LinesBefore: number}, isCommand}), 0
		}
		if number++; turns != nil {
			last := &turns[len(turns)-1]
			if last.All = append(append(last.All, line...), '\n'); last.IsCommand && !source.IsComment(source.Trim(line)) {
				depth += openBrackets(line)
			}
		}
	}
	return turns
}

func openBrackets(line []byte) (depth int) {
	for _, b := range line {
		switch b {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		}
	}
	return depth
}

// HasBrackets reports whether a command could hold a matrix.
func (t *Turn) HasBrackets() bool { return bytes.ContainsAny(t.All[len(prompt.Find(t.All)):], "[{") }

// OnlyShows reports whether a command is a bare name, which changes nothing.
func (t *Turn) OnlyShows() bool {
	return entry.IsName(string(bytes.TrimRight(t.All[len(prompt.Find(t.All)):], statementEnds)))
}
