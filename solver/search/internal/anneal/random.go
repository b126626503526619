package anneal

import "math/rand/v2"

// random draws from the generator directly: going through rand.Rand's interface shows in the profile.
type random struct{ rand.PCG }

// below returns a number from 0 to n-1, for a small n.
func (r *random) below(n int) int { return int((r.Uint64() >> 32) * uint64(n) >> 32) }

// unit returns a number in [0, 1).
func (r *random) unit() float64 { return float64(int64(r.Uint64()>>11)) / (1 << 53) }
