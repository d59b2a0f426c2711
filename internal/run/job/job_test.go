package job_test

import (
	"context"
	"errors"
	"testing"

	"github.com/popov/popov/internal/run/job"
)

func TestRunUnwindsFailuresAlone(t *testing.T) {
	cause := errors.New("the cause")
	if _, err := job.Try(func() int { return job.Must(1, cause) }); !errors.Is(err, cause) {
		t.Errorf("a failure gave %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := job.Run(ctx, func() int { return 1 }); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled job gave %v", err)
	}
	defer func() {
		if got := recover(); got != "a fault" {
			t.Errorf("the panic is %v", got)
		}
	}()
	_, _ = job.Try(func() int { panic("a fault") })
}

func TestMeterKeepsItsFirstEstimate(t *testing.T) {
	var reports []float64
	ctx := job.WithProgress(t.Context(), func(done float64) { reports = append(reports, done) })
	meter := job.MeterOf(ctx)
	meter.Expect(100)
	meter.Expect(1)
	job.MeterOf(job.Quiet(ctx)).Count(50)
	meter.Count(25)
	if len(reports) == 0 || reports[len(reports)-1] < 0.2 || reports[len(reports)-1] > 0.3 {
		t.Errorf("a quarter of the work was reported as %v", reports)
	}
}
