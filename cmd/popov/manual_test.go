package main

import (
	"os"
	"os/exec"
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

// In the recipe for Python, the comments are its output.
func TestThePythonRecipeRuns(t *testing.T) {
	if _, err := exec.LookPath("python3"); err != nil {
		t.Skip(err)
	}
	recipe := regexp.MustCompile("(?s)```python\n(.*?)```").FindSubmatch(job.Must(os.ReadFile("../../docs/getting-started.md")))[1]
	dir, want := t.TempDir(), ""
	job.Require(os.Symlink(job.Must(os.Executable()), filepath.Join(dir, "popov")))
	for _, comment := range regexp.MustCompile(`# (.*\n)`).FindAllSubmatch(recipe, -1) {
		want += string(comment[1])
	}
	python := exec.Command("python3", "-c", string(recipe))
	python.Env = append(os.Environ(), asCommand+"=1", "PATH="+dir+string(os.PathListSeparator)+os.Getenv("PATH"))
	if out, err := python.CombinedOutput(); err != nil || string(out) != want {
		t.Errorf("the recipe printed %q, with the error %v", out, err)
	}
}
