package main

import (
	"regexp"
	"strings"
	"testing"
)

func TestThePaperGivesTheSameOutput(t *testing.T) {
	for command, input := range map[string]string{
		"charpoly":               "IheA@GUAo",
		"charpoly --field 9":     "[[a, 1, 2], [0, 1, a], [1, 1, 1]]",
		"det":                    "[[1/2, 2], [3, 4]]",
		"det --json":             "[[1, 2], [2, 4]]",
		"det --field 7":          "[[x^2, 1, x], [x, x^3, 2], [x + 1, 5, x]]",
		"det --field 2 --factor": "[[x, x], [x, x + 1]]",
	} {
		_, want, _ := call(t.Context(), command, strings.NewReader(input))
		status, got, stderr := call(t.Context(), command+" --method paper", strings.NewReader(input))
		if status != 0 || got != want {
			t.Errorf("%s gave %q and %q, and should give %q", command, got, stderr, want)
		}
	}
	if status, _, stderr := call(t.Context(), "det --method papre", strings.NewReader("1")); status == 0 || !strings.Contains(stderr, "fastest, paper") {
		t.Errorf("an unknown method gave %q", stderr)
	}
}

func TestExplainNamesTheMethods(t *testing.T) {
	for flags, want := range map[string]string{
		"--method paper": `Algorithm 2, as published +10, 5, 3, 2, 1\n`,
		"":               `% +[12] +other work +10\n`,
	} {
		for _, input := range []string{"IheA@GUAo", "IheA@GUAo\nIheA@GUAo\n"} {
			_, plain, _ := call(t.Context(), "charpoly --field 131071", strings.NewReader(input))
			_, stdout, stderr := call(t.Context(), "charpoly --field 131071 --explain "+flags, strings.NewReader(input))
			if stdout != plain || !regexp.MustCompile(want).MatchString(stderr) {
				t.Errorf("with %q, the output is %q, and the explanation is\n%s", flags, stdout, stderr)
			}
		}
	}
}
