package road

import (
	"math"
	"net/http"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"milkrun/solver/road/roadtest"
	"milkrun/solver/vrp"
)

func TestANegativeTripIsAskedForAgainAndThenEstimated(t *testing.T) {
	in := town(20)
	there, back := roadtest.Metres(at(in, 1), at(in, 20))/1000, roadtest.Metres(at(in, 20), at(in, 1))/1000
	for name, c := range map[string]struct {
		times     int64 // that the value is wrong; a table asks twice, for its length and its time
		bothWays  bool
		km, error float64
		notes     int
	}{
		"right when asked again": {2, false, there, 1e-9, 0},
		"as the way back":        {math.MaxInt64, false, back, 1e-9, 1},
		"as the other trips":     {math.MaxInt64, true, there, 0.25 * there, 1},
	} {
		t.Run(name, func(t *testing.T) {
			var asked atomic.Int64
			client, _ := connect(t, roadtest.Oddities{Cell: func(from, to roadtest.Point, metres float64) float64 {
				wrong := from == at(in, 1) && to == at(in, 20) || c.bothWays && from == at(in, 20) && to == at(in, 1)
				if wrong && asked.Add(1) <= c.times {
					return -3
				}
				return metres
			}})
			measured, notes, err := client.Measure(t.Context(), in, nil)
			if err != nil || measured.Validate() != nil || len(notes) != c.notes {
				t.Fatalf("notes %q, error %v", notes, err)
			}
			if c.notes > 0 && !strings.Contains(notes[0], "from Stop 1 to Stop 20") {
				t.Errorf("the note does not name the trip: %s", notes[0])
			}
			km, minutes := measured.Distance(1, 20), measured.TravelTime(1, 20)
			if math.Abs(km-c.km) > c.error || math.Abs(minutes-km*1000/roadtest.MetresPerSecond/60) > 0.01 {
				t.Errorf("%g km in %g minutes, want %g km", km, minutes, c.km)
			}
		})
	}
}

func TestAServerThatOnlySaysTooManyIsAskedSlowly(t *testing.T) {
	const gap = 40 * time.Millisecond
	var mu sync.Mutex
	var last time.Time
	client, server := connect(t, roadtest.Oddities{Intercept: func(w http.ResponseWriter, _ *http.Request, _ int) bool {
		mu.Lock()
		defer mu.Unlock()
		if time.Since(last) < gap {
			w.WriteHeader(http.StatusTooManyRequests)
			return true
		}
		last = time.Now()
		return false
	}})
	client.pace.gap = gap + gap/4
	if _, _, err := client.Measure(t.Context(), town(200), nil); err != nil {
		t.Errorf("after %d requests: %v", server.Requests(), err)
	}
	if fresh, _ := New(server.URL); fresh.pace.gap < time.Second {
		t.Errorf("a real client slows to one request in %v", fresh.pace.gap)
	}
}

func TestOtherDepotsAreMeasuredAndDrivenTo(t *testing.T) {
	in := town(2)
	in.OtherDepots = []vrp.Node{{X: 4.5, Y: 50.5}}
	annex := roadtest.Point{4.5, 50.5}
	client, _ := connect(t, roadtest.Oddities{})
	measured, notes, err := WithTraffic(client, 1.5).Measure(t.Context(), in, nil)
	if err != nil || len(notes) != 1 || !strings.Contains(notes[0], "1.5 times") {
		t.Fatalf("notes %q, error %v", notes, err)
	}
	metres := roadtest.Metres(annex, at(in, 1))
	km, minutes := measured.Distance(3, 1), measured.TravelTime(3, 1)
	if math.Abs(km-metres/1000) > 1e-9 || math.Abs(minutes-1.5*metres/roadtest.MetresPerSecond/60) > 0.01 {
		t.Errorf("%g km and %g minutes for %g m", km, minutes, metres)
	}
	line, err := client.Path(t.Context(), in, []int{3, 1})
	if want := []roadtest.Point{annex, {at(in, 1)[0], annex[1]}, at(in, 1)}; err != nil || !slices.Equal(line, want) {
		t.Errorf("line %v, error %v", line, err)
	}
}
