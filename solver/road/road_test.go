package road

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"milkrun/solver/road/roadtest"
	"milkrun/solver/vrp"
)

// town has its stops on a grid about 1 km apart, at places that six decimals hold exactly.
func town(stops int) *vrp.Instance {
	in := &vrp.Instance{Capacity: 10, Coordinates: vrp.Geographic, Metric: vrp.Haversine}
	for i := range stops + 1 {
		in.Nodes = append(in.Nodes, vrp.Node{X: 4 + float64(i%16)/64, Y: 50 + float64(i/16)/64})
	}
	return in
}

func at(in *vrp.Instance, node int) roadtest.Point {
	return roadtest.Point{in.Nodes[node].X, in.Nodes[node].Y}
}

func connect(t *testing.T, odd roadtest.Oddities) (*Client, *roadtest.Server) {
	t.Helper()
	server := roadtest.NewOddServer(t, odd)
	client, err := New(server.URL + "/")
	if err != nil {
		t.Fatal(err)
	}
	client.pause, client.pace.gap = time.Millisecond, time.Millisecond
	return client, server
}

func TestMeasureFetchesEveryCellInBlocks(t *testing.T) {
	for _, c := range []struct{ stops, maxTable, requests int }{{1, 0, 1}, {99, 0, 1}, {100, 0, 4}, {200, 0, 9}, {59, 25, 18}, {2, 1, 11}} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			client, server := connect(t, roadtest.Oddities{MaxTable: c.maxTable})
			in, done, total := town(c.stops), -1, 0
			measured, notes, err := client.Measure(t.Context(), in, func(d, all int) {
				if d <= done {
					t.Errorf("progress went from %d to %d", done, d)
				}
				done, total = d, all
			})
			if err != nil || len(notes) > 0 || measured.Validate() != nil || !measured.Roads || in.Distances != nil {
				t.Fatalf("notes %v, error %v", notes, err)
			}
			if n := c.stops + 1; done != n*n || total != n*n || server.Requests() != c.requests {
				t.Errorf("progress ends at %d of %d after %d requests", done, total, server.Requests())
			}
			for from := range in.Nodes {
				for to := range in.Nodes {
					metres := roadtest.Metres(at(in, from), at(in, to))
					km, minutes := measured.Distance(from, to), measured.TravelTime(from, to)
					if math.Abs(km-metres/1000) > 1e-9 || math.Abs(minutes-metres/roadtest.MetresPerSecond/60) > 1e-3 {
						t.Fatalf("%d to %d: %g km and %g minutes for %g m", from, to, km, minutes, metres)
					}
				}
			}
		})
	}
}

func answering(status int, body string) roadtest.Oddities {
	return roadtest.Oddities{Intercept: func(w http.ResponseWriter, _ *http.Request, _ int) bool {
		w.Header().Set("Location", "/elsewhere")
		w.WriteHeader(status)
		_, _ = io.WriteString(w, body)
		return true
	}}
}

func TestOdditiesAreErrorsThatNameTheCause(t *testing.T) {
	in := town(5)
	cell := func(value float64, when func(from, to roadtest.Point) bool) roadtest.Oddities {
		return roadtest.Oddities{Cell: func(from, to roadtest.Point, metres float64) float64 {
			if when(from, to) {
				return value
			}
			return metres
		}}
	}
	offRoad := func(metres float64) roadtest.Oddities {
		return roadtest.Oddities{OffRoad: func(p roadtest.Point) float64 { return map[roadtest.Point]float64{at(in, 3): metres}[p] }}
	}
	oneTrip := func(from, to roadtest.Point) bool { return from == at(in, 1) && to == at(in, 4) }
	for name, c := range map[string]struct {
		odd      roadtest.Oddities
		want     string
		server   bool
		requests int
	}{
		"island":        {cell(math.NaN(), func(from, to roadtest.Point) bool { return from == at(in, 2) || to == at(in, 2) }), "no road to or from Stop 2;", false, 1},
		"one null":      {cell(math.NaN(), oneTrip), "no road from Stop 1 to Stop 4;", false, 1},
		"all negative":  {cell(-3, func(_, _ roadtest.Point) bool { return true }), "negative or absurd value", false, 1},
		"all zeros":     {cell(0, func(_, _ roadtest.Point) bool { return true }), "gives a zero", false, 1},
		"off the map":   {offRoad(5.3e6), "Stop 3 (5300 km); latitude and longitude may be swapped", false, 1},
		"no segment":    {offRoad(-1), "Stop 3: a stop is near no road", false, 1},
		"no table":      {answering(400, `{"code":"NoTable"}`), "NoTable", false, 1},
		"old server":    {roadtest.Oddities{NoDistances: true}, "no distances", true, 1},
		"invalid query": {answering(400, `{"code":"InvalidQuery","message":"malformed"}`), `"InvalidQuery": "malformed"`, true, 1},
		"always big":    {answering(400, `{"code":"TooBig"}`), "TooBig", true, 4},
		"wrong shape":   {answering(200, `{"code":"Ok","distances":[[0]],"durations":[[0]]}`), "6 rows and 6 columns", true, 1},
		"web page":      {answering(200, "<html>"), "not OSRM's JSON, in 4 tries", true, 4},
		"not found":     {answering(404, ""), "status 404", true, 1},
		"redirect":      {answering(302, ""), "status 302", true, 1},
		"down":          {answering(503, ""), "status 503, in 4 tries", true, 4},
	} {
		t.Run(name, func(t *testing.T) {
			client, server := connect(t, c.odd)
			measured, _, err := client.Measure(t.Context(), in, nil)
			if measured != nil || err == nil || !strings.Contains(err.Error(), c.want) || errors.Is(err, ErrServer) != c.server {
				t.Errorf("got %v, want %q (the server's fault: %t)", err, c.want, c.server)
			}
			if server.Requests() != c.requests {
				t.Errorf("%d requests, want %d", server.Requests(), c.requests)
			}
		})
	}
}

func TestSmallOdditiesAreNoted(t *testing.T) {
	in := town(2)
	in.Nodes[2].X = in.Nodes[1].X + 0.0001 // 7 m
	client, _ := connect(t, roadtest.Oddities{
		OffRoad: func(p roadtest.Point) float64 { return map[roadtest.Point]float64{at(in, 0): 400}[p] },
		Cell: func(from, to roadtest.Point, metres float64) float64 {
			if from != to && metres < 10 {
				return -0.4
			}
			return metres
		},
	})
	measured, notes, err := client.Measure(t.Context(), in, nil)
	if err != nil || len(notes) != 2 || !strings.Contains(notes[0], "Depot (400 m)") || !strings.Contains(notes[1], "negative") {
		t.Fatalf("notes %q, error %v", notes, err)
	}
	if got := measured.Distance(1, 2); got != in.Distance(1, 2) || measured.Validate() != nil {
		t.Errorf("between the neighbours: %g km", got)
	}
}

func TestPassingFailuresAreTriedAgain(t *testing.T) {
	client, server := connect(t, roadtest.Oddities{Intercept: func(w http.ResponseWriter, _ *http.Request, count int) bool {
		switch count {
		case 1:
			w.WriteHeader(http.StatusTooManyRequests)
		case 2:
			_, _ = io.WriteString(w, `{"code":"Ok","durations":[[0,`)
		case 3:
			w.Header().Set("Content-Length", "100")
		}
		return count <= 3
	}})
	if _, _, err := client.Measure(t.Context(), town(3), nil); err != nil || server.Requests() != 4 {
		t.Errorf("error %v after %d requests", err, server.Requests())
	}
}

func TestSilenceEndsInATimeOutOrWithTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	client, server := connect(t, roadtest.Oddities{Intercept: func(_ http.ResponseWriter, r *http.Request, _ int) bool {
		cancel()
		<-r.Context().Done()
		return true
	}})
	if _, _, err := client.Measure(ctx, town(3), nil); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
	client, _ = New(strings.Replace(server.URL, "//", "//user:secret@", 1) + "?key=secret")
	client.pause, client.http.Timeout = time.Millisecond, 10*time.Millisecond
	_, _, err := client.Measure(t.Context(), town(3), nil)
	if !errors.Is(err, ErrServer) || !strings.Contains(err.Error(), "did not answer in time") || strings.Contains(err.Error(), "secret") {
		t.Errorf("timed out: %v", err)
	}
}

func TestMeasureRefusesWithoutAsking(t *testing.T) {
	client, server := connect(t, roadtest.Oddities{})
	planar := town(2)
	planar.Coordinates = vrp.Planar
	for want, in := range map[string]*vrp.Instance{"limit of 3000": town(vrp.MaxMatrixStops + 1), "need latitudes": planar} {
		if _, _, err := client.Measure(t.Context(), in, nil); err == nil || !strings.Contains(err.Error(), want) || server.Requests() > 0 {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	for _, address := range []string{"", "localhost:5000", "ftp://localhost", server.URL + "/table/v1/driving"} {
		if _, err := New(address); err == nil {
			t.Errorf("%q was accepted", address)
		}
	}
}

func TestLineIsTheSameHoweverItIsCut(t *testing.T) {
	in, stops := town(600), []int{}
	want := []roadtest.Point{at(in, 0)}
	for stop := 1; stop <= 601; stop++ {
		to := at(in, stop%601)
		want, stops = append(want, roadtest.Point{to[0], want[len(want)-1][1]}, to), append(stops, stop)
	}
	want = slices.Compact(want)
	for _, maxRoute := range []int{0, 40} {
		client, _ := connect(t, roadtest.Oddities{MaxRoute: maxRoute})
		if line, err := client.Line(t.Context(), in, stops[:600]); err != nil || !slices.Equal(line, want) {
			t.Errorf("at most %d points: a line of %d, want %d; error %v", maxRoute, len(line), len(want), err)
		}
	}
	client, _ := connect(t, roadtest.Oddities{Cell: func(_, _ roadtest.Point, _ float64) float64 { return math.NaN() }})
	if line, err := client.Line(t.Context(), in, stops[:2]); line != nil || err == nil || !strings.Contains(err.Error(), "NoRoute") {
		t.Errorf("without a road: %v, %v", line, err)
	}
}
