package parse

import (
	"math"
	"testing"

	"pgregory.net/rapid"
)

func TestTheQuickWayReadsNumbersAsTheFullOneDoes(t *testing.T) {
	equal := func(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) }
	plain := rapid.StringMatching(`[0-9]{0,5}[.,]?[0-9]{1,4}`)
	for seed := range 3000 {
		written := plain.Example(seed)
		quick, ok := plainNumber(written)
		if point, comma := withMarks(written, ".", ","), withMarks(written, ",", "."); !ok || !equal(quick.Point, point) || !equal(quick.Comma, comma) {
			t.Fatalf("%s: got %v, want %g or %g", written, quick, point, comma)
		}
	}
}
