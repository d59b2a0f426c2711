package checkpoint_test

import (
	"io"
	"os"
	"reflect"
	"slices"
	"testing"

	"github.com/popov/popov/internal/run/checkpoint"
	"github.com/popov/popov/internal/run/job"
)

func TestSavedValuesComeBackUnlessDamaged(t *testing.T) {
	var notes []string
	options := &checkpoint.Options{Dir: t.TempDir(), Report: func(note string) { notes = append(notes, note) }}
	files, values := options.Open(func(w io.Writer) { _, _ = io.WriteString(w, "a job") }), [][]uint64{{1, 2}, {6}}
	anyShape := func([][]uint64) bool { return true }
	files.Save(7, values)
	files.Save(11, values)
	if got, ok := files.Load(7, anyShape); !ok || !reflect.DeepEqual(got, values) || !slices.Equal(files.Primes(), []uint64{11, 7}) {
		t.Errorf("it loaded %v, and has the primes %v", got, files.Primes())
	}
	text := job.Must(os.ReadFile(files.Path(7)))
	job.Require(os.WriteFile(files.Path(7), text[:len(text)-3], 0o666))
	if got, ok := files.Load(7, anyShape); ok || len(notes) != 1 {
		t.Errorf("a file that was cut short gave %v, with the notes %q", got, notes)
	}
}
