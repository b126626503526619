package rules

import (
	"math/rand/v2"
	"testing"
)

func TestWarpWithAgreesWithTwoJoins(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	visit := func() Time {
		opens := random.Int64N(100)
		return Time{Duration: random.Int64N(10), Earliest: opens, Latest: opens + random.Int64N(60)}
	}
	segment := func() Time { return visit().Then(random.Int64N(20), visit()) }
	for range 5000 {
		head, middle, tail := segment(), segment(), segment()
		there, onward := random.Int64N(20), random.Int64N(20)
		if got, want := WarpWith(&head, there, &middle, onward, &tail), head.Then(there, middle).Then(onward, tail).Warp; got != want {
			t.Fatalf("%v, %d, %v, %d, %v: got %d, want %d", head, there, middle, onward, tail, got, want)
		}
	}
}
