package modular

import (
	"testing"

	"github.com/popov/popov/internal/check/seeded"
)

func TestMain(m *testing.M) { seeded.Main(m) }
