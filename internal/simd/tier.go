// Package simd holds the assembly kernels, behind checked wrappers, and picks
// their tier. Their plain Go twins are in packages modp and gf2k.
package simd

//go:generate go run -C gen . -out ../kernels_amd64.s -stubs ../kernels_amd64.go -pkg simd

import (
	"fmt"
	"os"
	"slices"
	"sync/atomic"
)

// Tier is a family of kernels.
type Tier int32

// The tiers, slowest first.
const (
	Portable Tier = iota
	AVX2
	AVX512
)

var tierNames = []string{"portable", "avx2", "avx512"}

func (t Tier) String() string { return tierNames[t] }

var active atomic.Int32

func init() {
	limit, _ := Limit()
	active.Store(int32(min(limit, supported())))
}

// Limit reads POPOV_SIMD. A value that is unset or not understood limits nothing.
func Limit() (Tier, error) {
	name := os.Getenv("POPOV_SIMD")
	if i := slices.Index(tierNames, name); i >= 0 {
		return Tier(i), nil
	}
	if name != "" {
		return AVX512, fmt.Errorf("POPOV_SIMD is %q; it must be portable, avx2 or avx512", name)
	}
	return AVX512, nil
}

// Active is the tier that new fields use.
func Active() Tier { return Tier(active.Load()) }

// Tiers lists the tiers up to the active one.
func Tiers() []Tier { return []Tier{Portable, AVX2, AVX512}[:Active()+1] }

// Use makes new fields take tier t, one of Tiers, until restore is called.
func Use(t Tier) (restore func()) {
	previous := active.Swap(int32(t))
	return func() { active.Store(previous) }
}
