package ring

import (
	"github.com/popov/popov/field"
	"github.com/popov/popov/internal/fields/extension"
	"github.com/popov/popov/internal/route"
	"github.com/popov/popov/internal/run/job"
)

// NewFiniteField returns GF(p^k), as the extension of field.NewPrime(p) by a modulus that never changes.
//
// For every order up to 2^20, and for p = 2 up to k = 64, it is the Conway polynomial, as in SageMath. Beyond, it is the first
// irreducible x^k + t(x), taking the t by their largest coefficient, from 0 to p-1, and then by t(p).
//
// If p is not prime or k is not positive, the error wraps [field.ErrNotField].
func NewFiniteField(p uint64, k int) (field.Field[Poly[uint64]], error) {
	return job.Try(func() field.Field[Poly[uint64]] {
		base := route.Of(job.Must(field.NewPrime(p)))
		if k < 1 {
			job.Failf("GF(%d^%d) is %w: the degree must be positive", p, k, field.ErrNotField)
		}
		return job.Must(NewExtension(wrap[uint64](base, extension.DefaultModulus(base, k))))
	})
}
