package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/popov/popov/internal/run/job"
)

var manualExample = regexp.MustCompile(`(?m)^echo '(.*)' \| popov (.*)\n((?:# .*\n)+)`)

// In the manual, the comments under a command that is fed by echo are its output.
func TestTheManualTellsTheTruth(t *testing.T) {
	count := 0
	for _, page := range job.Must(filepath.Glob("../../docs/*.md")) {
		for _, parts := range manualExample.FindAllStringSubmatch(string(job.Must(os.ReadFile(page))), -1) {
			want := strings.ReplaceAll("\n"+parts[3], "\n# ", "\n")[1:]
			if _, out, errs := call(t.Context(), strings.ReplaceAll(parts[2], "'", ""), strings.NewReader(parts[1])); out != want {
				t.Errorf("%s: popov %s printed %q, with the errors %q", page, parts[2], out, errs)
			}
			count++
		}
	}
	if count == 0 {
		t.Error("no example was found")
	}
}
