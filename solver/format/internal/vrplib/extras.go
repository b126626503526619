package vrplib

import (
	"encoding/json"
	"math"
	"slices"
	"strings"

	"milkrun/solver/format/internal/nodeorder"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// maxExtrasValues leaves room for a few commas in every name.
const maxExtrasValues = 16 * vrp.MaxStops

// extras is what these formats have no key for. It travels as JSON in one comment, which other
// tools skip.
type extras struct {
	Name        string     `json:"name,omitempty"`
	Metric      vrp.Metric `json:"metric,omitempty"`
	Geographic  bool       `json:"geographic,omitempty"`
	Speed       float64    `json:"speed,omitempty"`
	Unit        string     `json:"unit,omitempty"`
	ClockTimes  bool       `json:"clock_times,omitempty"`
	Roads       bool       `json:"roads,omitempty"`
	LengthLimit bool       `json:"length_limit,omitempty"` // DISTANCE stands for max_route_length
	Names       []string   `json:"names,omitempty"`
	Types       []string   `json:"vehicle_types,omitempty"`
	LoadKinds   []string   `json:"load_kinds,omitempty"`
}

func (f *file) noteExtras(comment string, line int) {
	after, marked := strings.CutPrefix(strings.TrimSpace(comment), "milkrun")
	if after = strings.TrimSpace(after); marked && strings.HasPrefix(after, "{") {
		f.extras = entry{key: "milkrun comment", value: after, line: line}
	}
}

// applyExtras restores only what still fits, since the rest of the file may have been edited.
func (r *reader) applyExtras() error {
	if r.extras.value == "" {
		return nil
	}
	var saved extras
	if strings.Count(r.extras.value, ",") > maxExtrasValues || json.Unmarshal([]byte(r.extras.value), &saved) != nil || saved.Speed < 0 {
		return r.extras.errorf("it is damaged; remove the line")
	}
	in := &r.in
	in.Speed, in.Unit, in.ClockTimes, in.Roads = saved.Speed, saved.Unit, saved.ClockTimes, saved.Roads
	if in.Name == headerName(saved.Name) {
		in.Name = saved.Name
	}
	restoreNames(in, saved)
	if saved.Geographic && in.Coordinates == vrp.Planar && in.Metric == vrp.Matrix {
		in.Coordinates = vrp.Geographic
	}
	if r.rounding == "" {
		restoreMetric(in, saved.Metric)
	}
	if saved.LengthLimit && in.MaxRouteLength == 0 && timeIsTravel(in) {
		in.MaxRouteLength, in.MaxRouteDuration = in.MaxRouteDuration, 0
	}
	scaleTimes(in, in.Pace())
	return nil
}

func restoreNames(in *vrp.Instance, saved extras) {
	if len(saved.Names) == in.NodeCount() {
		for k, node := range nodeorder.DepotsFirst(in) {
			in.Node(node).Name = saved.Names[k]
		}
	}
	if len(saved.Types) == len(in.Fleet) {
		for k, name := range saved.Types {
			in.Fleet[k].Name = name
		}
	}
	if len(saved.LoadKinds) == in.Kinds() && !slices.Contains(saved.LoadKinds, "") {
		in.LoadKinds = saved.LoadKinds
	}
}

// restoreMetric goes back from what was written for other tools' sake to the instance's formula.
func restoreMetric(in *vrp.Instance, metric vrp.Metric) {
	formula := *in
	formula.Metric, formula.Distances = metric, nil
	needs := map[vrp.Metric]vrp.Coordinates{vrp.Euclidean: vrp.Planar, vrp.EuclideanRounded: vrp.Planar, vrp.Haversine: vrp.Geographic}
	if coordinates, known := needs[metric]; !known || coordinates != in.Coordinates {
		return
	}
	for i, row := range in.Distances {
		for j, distance := range row {
			if math.Abs(distance-formula.Distance(i, j)) > vrp.Tolerance {
				return
			}
		}
	}
	*in = formula
}

// timeIsTravel reports whether routes take no time but for driving.
func timeIsTravel(in *vrp.Instance) bool {
	return !in.HasWindows() && !slices.ContainsFunc(in.Nodes[1:], func(node vrp.Node) bool { return node.Service > 0 })
}

// scaleTimes changes the unit of time. In these formats one unit of distance takes one of time.
func scaleTimes(in *vrp.Instance, factor float64) {
	if factor == 1 {
		return
	}
	scale := func(time float64) float64 { return text.Tidy(time * factor) }
	in.MaxRouteDuration = scale(in.MaxRouteDuration)
	in.Nodes, in.OtherDepots, in.Fleet = slices.Clone(in.Nodes), slices.Clone(in.OtherDepots), slices.Clone(in.Fleet)
	for i := range in.NodeCount() {
		node := in.Node(i)
		if node.Service = scale(node.Service); node.Window != nil {
			node.Window = &vrp.Window{Earliest: scale(node.Window.Earliest), Latest: scale(node.Window.Latest)}
		}
	}
	for k := range in.Fleet {
		in.Fleet[k].MaxRouteDuration = scale(in.Fleet[k].MaxRouteDuration)
	}
}

// headerName makes a name safe for the NAME line: PyVRP's reader takes any line that holds "EOF" or
// "_SECTION" for that keyword.
func headerName(name string) string {
	name = strings.NewReplacer("EOF", "Eof", "_SECTION", "_Section").Replace(strings.TrimSpace(text.OneLine(name)))
	if name == "" {
		return "unnamed"
	}
	return name
}
