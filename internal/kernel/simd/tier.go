// Package simd holds the assembly kernels, behind checked wrappers, and picks
// their tier. Their plain Go twins are in packages modp, gf2 and gf2k.
package simd

//go:generate go run -C gen .
//go:generate go run -C gen ./neon

import (
	"fmt"
	"os"

	"github.com/popov/popov/internal/kernel/tuning"
)

// Tier is a family of kernels.
type Tier int32

// The tiers, slowest first.
const (
	Portable Tier = iota
	// Vector is AVX2 on amd64, and NEON on arm64. Their kernels have the same names and meanings.
	Vector
	// AVX512F is AVX-512 without IFMA. It is Vector, with tiles twice as wide for doubles and small primes.
	AVX512F
	AVX512
)

var tierNames = []string{"portable", vectorName, "avx512f", "avx512"}

func (t Tier) String() string { return tierNames[t] }

var active = func() Tier {
	limit, _ := Limit()
	return min(limit, supported())
}()

// Limit reads POPOV_SIMD. A value that is unset or not understood limits nothing.
func Limit() (Tier, error) {
	switch name := os.Getenv("POPOV_SIMD"); name {
	case "portable":
		return Portable, nil
	case "avx2", "neon":
		return Vector, nil
	case "avx512f":
		return AVX512F, nil
	case "avx512", "":
		return AVX512, nil
	default:
		return AVX512, fmt.Errorf("POPOV_SIMD is %q; it must be portable, neon, avx2, avx512f or avx512", name)
	}
}

// Active is the best tier that the processor and POPOV_SIMD allow.
func Active() Tier { return active }

// Tiers lists the tiers up to the active one.
func Tiers() []Tier { return []Tier{Portable, Vector, AVX512F, AVX512}[:Active()+1] }

// Base is the tier whose methods this one follows: Vector for AVX512F, and else itself.
func (t Tier) Base() Tier {
	if t == AVX512F {
		return Vector
	}
	return t
}

// Has512 reports whether the tier has vectors of 512 bits.
func (t Tier) Has512() bool { return t >= AVX512F }

// HasCarryless reports whether the tier multiplies polynomials over GF(2). A few arm64 processors cannot.
func (t Tier) HasCarryless() bool { return t != Portable && hasCarryless }

// IsAVX2 reports whether the tier is Vector, on amd64.
func (t Tier) IsAVX2() bool { return t == Vector && vectorName == "avx2" }

// Setup is what a field computes with. Only tests and benchmarks use another than the default.
type Setup struct {
	Tier   Tier
	Limits *tuning.Thresholds
}

var measured = [...]*tuning.Thresholds{tuning.Default.With(tuning.Portable), tuning.Default.With(tuning.Vector), tuning.Default.With(tuning.Vector), &tuning.Default}

// Setup returns the tier with the thresholds that were measured for it.
func (t Tier) Setup() Setup { return Setup{t, measured[t]} }
