package main

import (
	"bytes"
	"embed"
	"flag"
	"fmt"
	"slices"
	"strings"
)

// A shell's script runs "popov __complete WORD..." with the words so far, of which the last may be empty. The answer
// is a line for each candidate, with a tab before any description, and a last line that says what else to offer.
// That is the protocol of Cobra, so the scripts that it generated work too.
const completeWord, completeWithoutDescriptions = "__complete", "__completeNoDesc"

// The last lines.
const offerFiles, offerNothing, offerFolders = ":0", ":4", ":16"

//go:embed completion/*
var scripts embed.FS

func shells() []string { return []string{"bash", "fish", "powershell", "zsh"} }

func (r *request) completionScript(operands []string) (string, error) {
	if len(operands) != 1 || !slices.Contains(shells(), operands[0]) {
		return "", fmt.Errorf("completion takes one of %s", strings.Join(shells(), ", "))
	}
	script, err := scripts.ReadFile("completion/" + operands[0])
	if r.noDescriptions {
		script = bytes.ReplaceAll(script, []byte(completeWord+" "), []byte(completeWithoutDescriptions+" "))
	}
	return string(script), err
}

func completions(words []string, withDescriptions bool) string {
	var current, text string
	if len(words) > 0 {
		words, current = words[:len(words)-1], words[len(words)-1]
	}
	if name, value, ok := strings.Cut(current, "="); ok && strings.HasPrefix(name, "--") {
		words, current = append(slices.Clone(words), name), value
	}
	ending := candidates(words, strings.HasPrefix(current, "-"), func(word, description string) {
		if !strings.HasPrefix(word, current) {
			return
		} else if withDescriptions && description != "" {
			word += "\t" + description
		}
		text += word + "\n"
	})
	return text + ending + "\n"
}

// candidates offers what may follow the words, and returns the last line.
func candidates(words []string, wantsFlag bool, offer func(word, description string)) (ending string) {
	name, _ := cutCommand(words)
	c, _ := commandNamed(name)
	flags, choices := (&request{command: c}).newFlags(), shells()
	var open *flag.Flag // that waits for its value
	if len(words) > 0 && strings.HasPrefix(words[len(words)-1], "--") {
		open = flags.Lookup(words[len(words)-1][len("--"):])
	}
	switch {
	case open != nil && open.Name == "checkpoint":
		return offerFolders
	case open != nil && open.Name == "field":
		choices = []string{"QQ", "2", "GF(2^8)"}
	case open != nil && !isSwitch(open):
		choices = flagChoices()[open.Name]
	case wantsFlag:
		flags.VisitAll(func(f *flag.Flag) { offer("--"+f.Name, f.Usage) })
		return offerNothing
	case name == "" || name == helpCommand.name:
		for _, c := range allCommands() {
			offer(c.name, c.summary)
		}
		return offerNothing
	case name != completionCommand.name:
		return offerFiles
	}
	for _, choice := range choices {
		offer(choice, "")
	}
	return offerNothing
}
