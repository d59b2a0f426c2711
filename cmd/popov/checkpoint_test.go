package main

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/popov/popov/internal/check/families"
	"github.com/popov/popov/internal/check/seeded"
)

// With this variable set, the test binary is the command. So a test can kill it, or give it another tier.
const asCommand = "POPOV_TEST_AS_COMMAND"

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		main()
	}
	seeded.Main(m)
}

func process(tier, args, input string) *exec.Cmd {
	c := exec.Command(os.Args[0], strings.Fields(args)...)
	c.Env, c.Stdin = append(os.Environ(), asCommand+"=1", "POPOV_SIMD="+tier), strings.NewReader(input)
	return c
}

// succeed returns the output and the notes of a call that must not fail.
func succeed(t *testing.T, args, input string) (stdout, stderr string) {
	t.Helper()
	status, stdout, stderr := call(t.Context(), args, strings.NewReader(input))
	if status != 0 {
		t.Fatalf("%s exits with %d: %s", args, status, stderr)
	}
	return stdout, stderr
}

func filesIn(dir string) map[string]string {
	files := map[string]string{}
	for _, entry := range families.Must(os.ReadDir(dir)) {
		files[entry.Name()] = string(families.Must(os.ReadFile(filepath.Join(dir, entry.Name()))))
	}
	return files
}

func rewrite(dir, name, text string) {
	families.Must(0, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
}

// resealed changes a file as a faulty worker would, with a checksum that is right.
func resealed(text, pattern, replacement string) string {
	body := regexp.MustCompile(pattern).ReplaceAllString(text[:strings.LastIndex(text, "sha256")], replacement)
	return fmt.Sprintf("%ssha256 %x\n", body, sha256.Sum256([]byte(body)))
}

// longJobs need several primes each. The first prime of the parts divides a denominator of one.
func longJobs() map[string][2]string {
	m := families.Integers()
	dense, repeated := m.Random(70, 70).String(), m.Square("repeated", 40).String()
	const fractions = "[[1/1125899904679937, 2^200, 3], [4, 5/7, 6], [7, 8, -9^90]]"
	return map[string][2]string{
		"charpoly": {"charpoly", dense}, "det": {"det", dense}, "cyclic": {"minpoly", dense}, "minpoly": {"minpoly", repeated},
		"frobenius": {"frobenius", repeated}, "fractions": {"charpoly", fractions}, "det of fractions": {"det", fractions},
		"polynomials": {"det", "[[x/3 + 2^90, 5], [x^2, 7^80*x - 1/2]]"}, "tiny": {"charpoly --factor", constant},
	}
}

func TestPartsJoin(t *testing.T) {
	jobs := longJobs()
	jobs["singular"], jobs["empty"] = [2]string{"det", families.Integers().Square("nilpotent", 70).String()}, [2]string{"charpoly", "[]"}
	jobs["transform"] = [2]string{"frobenius --transform", "[[1, 0, 0], [0, 1, 0], [0, 2, 1]]"}
	for name, j := range jobs {
		dir := t.TempDir()
		want, _ := succeed(t, j[0], j[1])
		saving := j[0] + " --checkpoint " + dir
		for _, part := range []string{"3/3", "1/3", "3/3", "2/3"} {
			if stdout, stderr := succeed(t, saving+" --part "+part, j[1]); stdout+stderr != "" {
				t.Errorf("%s: part %s prints %q", name, part, stdout+stderr)
			}
		}
		before := filesIn(dir)
		if got, notes := succeed(t, saving, j[1]); got != want || notes != "" {
			t.Errorf("%s: the parts join as %.100s, with the notes %q", name, got, notes)
		}
		if after := filesIn(dir); !maps.Equal(before, after) && !strings.Contains(name, "fractions") {
			t.Errorf("%s: the parts saved %d files, and left work for %d more", name, len(before), len(after)-len(before))
		}
		// A lost worker, and a run with no parts that is taken up again.
		for _, first := range []string{" --part 2/3", ""} {
			saving = j[0] + " --checkpoint " + filepath.Join(t.TempDir(), "new")
			succeed(t, saving+first, j[1])
			if got, _ := succeed(t, saving, j[1]); got != want {
				t.Errorf("%s, after%s: the result is %.100s", name, first, got)
			}
		}
	}
}

func TestSharesAreTheSameOnEveryTier(t *testing.T) {
	for name, j := range longJobs() {
		var shares []map[string]string
		for _, tier := range []string{"portable", "avx2", "avx512"} {
			dir := t.TempDir()
			families.Must(process(tier, j[0]+" --part 1/2 --checkpoint "+dir, j[1]).Output())
			if shares = append(shares, filesIn(dir)); len(shares[0]) == 0 || !maps.Equal(shares[0], filesIn(dir)) {
				t.Errorf("%s: the share differs on %s", name, tier)
			}
		}
	}
}

func TestPartsWithTheirOwnPrimesJoin(t *testing.T) {
	input, dir := families.Integers().Random(60, 60).String(), t.TempDir()
	want, _ := succeed(t, "charpoly", input)
	for k, tier := range []string{"avx2", "portable", "avx512"} {
		families.Must(process(tier, fmt.Sprintf("charpoly --own-primes --part %d/3 --checkpoint %s", k+1, dir), input).Output())
	}
	before := len(filesIn(dir))
	if got, _ := succeed(t, "charpoly --own-primes --checkpoint "+dir, input); got != want || len(filesIn(dir)) > before+2 {
		t.Errorf("the parts saved %d files, the last run %d more, and it gives %.100s", before, len(filesIn(dir))-before, got)
	}
}

func TestFilesThatCannotBeUsed(t *testing.T) {
	j, dir := longJobs()["charpoly"], t.TempDir()
	saving := j[0] + " --checkpoint " + dir
	want, _ := succeed(t, saving, j[1])
	sound := filesIn(dir)
	name := slices.Min(slices.Collect(maps.Keys(sound)))
	text := sound[name]
	for _, c := range []struct{ text, note string }{
		{"", "damaged"}, {text[:len(text)/2], "damaged"}, {strings.Replace(text, "values ", "values 1", 1), "damaged"},
		{resealed(text, `values \d+`, "values"), "damaged"}, {resealed(text, `values \d+`, "values 18446744073709551615"), "damaged"},
		{resealed(text, "values", "vaiues"), "damaged"},
		{strings.Replace(text, "checkpoint 1", "checkpoint 2", 1), "newer popov"}, {resealed(text, "job ", "job 0"), "another job"},
	} {
		rewrite(dir, name, c.text)
		got, notes := succeed(t, saving, j[1])
		if got != want || !strings.Contains(notes, name) || !strings.Contains(notes, c.note) {
			t.Errorf("for a file that is %s, the notes are %q", c.note, notes)
		}
		if now := filesIn(dir)[name]; c.note == "damaged" && now != text || c.note != "damaged" && now != c.text {
			t.Errorf("a file that is %s is now %.40q", c.note, now)
		}
	}
	before := filesIn(dir)
	other, _ := succeed(t, saving, constant)
	after := filesIn(dir)
	if maps.DeleteFunc(after, func(name, _ string) bool { return before[name] == "" }); other != "x^2 - 5*x - 2\n" || !maps.Equal(before, after) {
		t.Errorf("another job gives %s, or has changed these files", other)
	}
}

func TestAFaultyWorkerIsCaught(t *testing.T) {
	for name, j := range longJobs() {
		dir := t.TempDir()
		saving := j[0] + " --checkpoint " + dir
		want, _ := succeed(t, saving, j[1])
		caught, sound := 0, filesIn(dir)
		for _, file := range slices.Sorted(maps.Keys(sound))[max(0, len(sound)-4):] {
			for _, wrong := range []string{"values 12345", "values 1 12345"} {
				rewrite(dir, file, resealed(sound[file], `values \d+`, wrong))
				status, got, message := call(t.Context(), saving, strings.NewReader(j[1]))
				if status == exitBadInput && got == "" && strings.Contains(message, "wrong image") {
					caught++
				} else if got != want {
					t.Errorf("%s: a wrong %s gives %.60q and %q", name, file, got, message)
				}
				rewrite(dir, file, sound[file])
			}
		}
		if caught == 0 {
			t.Errorf("%s: no wrong image was used", name)
		}
	}
}

func TestKillsNeverChangeTheAnswer(t *testing.T) {
	const kills = 20
	input, dir, random := families.Integers().Random(200, 200).String(), t.TempDir(), rand.New(rand.NewPCG(1, 1))
	want, _ := succeed(t, "charpoly", input)
	for range kills {
		worker, before := process("", "charpoly --checkpoint "+dir, input), len(families.Must(os.ReadDir(dir)))
		families.Must(0, worker.Start())
		for start := time.Now(); len(families.Must(os.ReadDir(dir))) == before && time.Since(start) < time.Second/4; {
			time.Sleep(time.Millisecond / 10)
		}
		time.Sleep(time.Duration(random.IntN(1500)) * time.Microsecond)
		_ = worker.Process.Kill() // it may have finished
		_ = worker.Wait()
	}
	if got, notes := succeed(t, "charpoly --checkpoint "+dir, input); got != want || notes != "" {
		t.Errorf("the result is %.100s, with the notes %q", got, notes)
	}
}

// These files are of the first version of the format. They must never change.
func TestVersion1Opens(t *testing.T) {
	const fractions = "[[2^70, 1/3, 0, 0], [5, -7^30, 0, 0], [0, 0, 2^70, 1/3], [0, 0, 5, -7^30]]"
	dir := t.TempDir()
	families.Must(0, os.CopyFS(dir, os.DirFS("testdata/checkpoint1")))
	before := filesIn(dir)
	for _, j := range [][2]string{
		{"charpoly", fractions}, {"det", fractions}, {"minpoly", fractions}, {"frobenius", fractions},
		{"det", "[[x/3 + 2^90, 5], [x^2, -1/2]]"}, {"det", "matrix(QQ, 64, 64, [" + strings.Repeat("3, 1, "+strings.Repeat("0, ", 63), 63) + "3])"},
	} {
		want, _ := succeed(t, j[0], j[1])
		if got, notes := succeed(t, j[0]+" --checkpoint "+dir, j[1]); got != want || notes != "" || !maps.Equal(before, filesIn(dir)) {
			t.Errorf("%s gives %.60s with the notes %q, or has not found its files", j[0], got, notes)
		}
	}
}

func TestCheckpointFailures(t *testing.T) {
	dir := t.TempDir()
	rewrite(dir, "file", "")
	for _, c := range []struct {
		args, input string
		status      int
		message     string
	}{
		{"charpoly --part 1/2", constant, exitBadUsage, "needs --checkpoint"},
		{"charpoly --own-primes", constant, exitBadUsage, "needs --checkpoint"},
		{"charpoly --checkpoint= ", constant, exitBadUsage, "name of a directory"},
		{"charpoly --checkpoint DIR --part 0/2", constant, exitBadUsage, "K from 1 to N"},
		{"charpoly --checkpoint DIR --part 3/2", constant, exitBadUsage, "K from 1 to N"},
		{"charpoly --checkpoint DIR --part 1", constant, exitBadUsage, "K from 1 to N"},
		{"charpoly --checkpoint DIR --field 7", constant, exitBadUsage, "only for QQ"},
		{"rank --checkpoint DIR", constant, exitBadUsage, "unknown flag"},
		{"charpoly --checkpoint DIR", "Bw\nBw\n", exitBadInput, "a stream"},
		{"charpoly --checkpoint DIR/file/below", constant, exitBadInput, "not a directory"},
	} {
		status, stdout, stderr := call(t.Context(), strings.ReplaceAll(c.args, "DIR", dir), strings.NewReader(c.input))
		if status != c.status || stdout != "" || !strings.Contains(stderr, c.message) || len(filesIn(dir)) != 1 {
			t.Errorf("%s exits with %d, and says %q", c.args, status, stdout+stderr)
		}
	}
}
