package templates

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/a-h/templ"

	"milkrun/solver/generate"
	"milkrun/solver/vrp"
)

func rendered(t testing.TB, part templ.Component) string {
	t.Helper()
	var out strings.Builder
	if err := part.Render(t.Context(), &out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// inTens is a run of a random instance whose routes take its stops in order, ten each.
func inTens(t testing.TB, stops int) RunPage {
	t.Helper()
	in, err := generate.Random(generate.Options{Stops: stops, Capacity: 5000, Vehicles: vrp.NoLimit, MaxRouteLength: vrp.NoLimit})
	if err != nil {
		t.Fatal(err)
	}
	plan := make(vrp.Plan, (stops+9)/10)
	for stop := range stops {
		plan[stop/10] = append(plan[stop/10], stop+1)
	}
	return RunPage{Run: Run{State: "done"}, Instance: in, Result: vrp.NewResult(vrp.Evaluate(in, plan)), Base: "/runs/a"}
}

func TestVerdictClaimsNoMoreThanWasProved(t *testing.T) {
	for want, result := range map[string]vrp.Result{
		"Proved shortest":                          {Status: vrp.Optimal, Cost: new(851.0), LowerBound: new(851.0)},
		"Proved shortest with 2 routes locked":     {Status: vrp.Optimal, Cost: new(9.0), LowerBound: new(9.0), LockedRoutes: 2},
		"At most 1.2% above the shortest possible": {Status: vrp.Feasible, Cost: new(101.11), LowerBound: new(100.0)},
		"A valid plan, not proved shortest":        {Status: vrp.Feasible, Cost: new(5.0), LowerBound: new(0.0)},
		"No plan exists with 1 route locked":       {Status: vrp.Infeasible, LockedRoutes: 1},
		"No plan found":                            {Status: vrp.Unknown, LowerBound: new(7.0)},
	} {
		if got := Verdict(result); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestProofWithLockedRoutesSaysSo(t *testing.T) {
	page := inTens(t, 20)
	page.Result.Status, page.Result.LowerBound, page.Result.LockedRoutes = vrp.Optimal, page.Result.Cost, 1
	html := rendered(t, page.Page(1))
	if !strings.Contains(html, "This holds only with 1 route locked") || strings.Count(html, ">Locked<") != 1 {
		t.Errorf("the page does not say which route the proof rests on:\n%s", html)
	}
}

func TestLargePlanMakesASmallPage(t *testing.T) {
	page := inTens(t, vrp.MaxStops)
	html := rendered(t, page.Page(1))
	if elements := strings.Count(html, "<") - strings.Count(html, "</"); elements > 12000 || len(html) > 1500_000 {
		t.Errorf("the page has %d elements in %d bytes", elements, len(html))
	}
	if strings.Contains(html, "load-chart") {
		t.Error("load charts are drawn before anyone asks")
	}
	if list := rendered(t, page.Routes(1, 1234)); strings.Count(list, "load-chart") != 1 || !strings.Contains(list, `id="route-1234"`) {
		t.Error("the list does not open at the route asked for")
	}
}

func TestMapFileIsWellFormedWhateverTheNames(t *testing.T) {
	page := inTens(t, 12)
	page.Instance.Name, page.Instance.Nodes[1].Name = "a\x00b\uFFFF]]>", "<b>Fish & Chips</b>"
	texts := map[string]bool{}
	decoder := xml.NewDecoder(strings.NewReader(rendered(t, MapFile(page.Instance, page.Result))))
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok {
			texts[string(text)] = true
		}
	}
	if !texts["<b>Fish & Chips</b>"] || !texts["a b ]]>"] {
		t.Errorf("the names are not there as text: %v", texts)
	}
}

func BenchmarkRunPageOf20000Stops(b *testing.B) {
	page := inTens(b, vrp.MaxStops)
	for b.Loop() {
		b.SetBytes(int64(len(rendered(b, page.Page(1)))))
	}
}
