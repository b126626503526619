// Package review holds the checks and notes that every format shares. It works on the instance that
// a reader returns, so a slip gets the same words whatever file it came in.
package review

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"milkrun/solver/format/internal/preview"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// DepotService is the note on a depot that has a service time.
const DepotService = "The depot's own service time is not counted."

type reviewer struct {
	*preview.Preview
	in *vrp.Instance
}

// Settle replaces the figures that stand for something else: the largest integer as the end of a
// window, and "no road" in a table. The preview's instance has yet to be validated.
func Settle(p *preview.Preview) {
	r := reviewer{p, p.Instance}
	r.openWindows()
	r.settleTables()
}

// Remark adds the notes and warnings on the preview's instance, which is valid.
func Remark(p *preview.Preview) {
	r := reviewer{p, p.Instance}
	r.checkOrigin()
	r.checkDegrees()
	r.checkRounding()
	r.checkService()
	r.checkWindows()
	r.checkRepeats()
	r.checkSkills()
}

func (r reviewer) note(format string, args ...any) { addOnce(&r.Notes, fmt.Sprintf(format, args...)) }

func (r reviewer) warn(format string, args ...any) {
	addOnce(&r.Warnings, fmt.Sprintf(format, args...))
}

func addOnce(list *[]string, words string) {
	if !slices.Contains(*list, words) {
		*list = append(*list, words)
	}
}

// advice picks the words for the file at hand.
func (r reviewer) advice(forSheet, otherwise string) string {
	if r.Spreadsheet {
		return forSheet
	}
	return otherwise
}

// where returns the nodes for which a test holds.
func (r reviewer) where(holds func(i int, node *vrp.Node) bool) (nodes []int) {
	for i := range r.in.NodeCount() {
		if holds(i, r.in.Node(i)) {
			nodes = append(nodes, i)
		}
	}
	return nodes
}

// list names some nodes, by their rows if the file has rows.
func (r reviewer) list(nodes []int) string {
	rows, names := r.rows(), make([]string, len(nodes))
	for k, i := range nodes {
		names[k] = text.Name(r.in.NodeName(i))
		if rows[i] > 0 {
			names[k] = fmt.Sprintf("row %d (%s)", rows[i], names[k])
		}
	}
	return text.List(names)
}

// rows finds the row of each stop through the preview's points, which are in the same order.
func (r reviewer) rows() []int {
	rows, stop := make([]int, r.in.NodeCount()), 1
	for _, point := range r.Points {
		if !point.Depot && r.in.IsStop(stop) && point.X == r.in.Nodes[stop].X && point.Y == r.in.Nodes[stop].Y {
			rows[stop] = point.Row
			stop++
		}
	}
	return rows
}

// checkOrigin finds the 0, 0 that other programs write for an address that they could not place.
func (r reviewer) checkOrigin() {
	const nearbyDegrees = 3
	atOrigin := r.where(func(_ int, node *vrp.Node) bool { return node.X == 0 && node.Y == 0 })
	// Places nearby, or on the equator or the meridian, show that the 0 is meant.
	away := r.where(func(_ int, node *vrp.Node) bool {
		return node.X*node.Y != 0 && math.Hypot(node.X, node.Y) > nearbyDegrees
	})
	alone := len(atOrigin) > 0 && len(away) > 0 && len(atOrigin)+len(away) == r.in.NodeCount()
	named := slices.ContainsFunc(r.Points, func(p preview.Point) bool { return p.Far && p.X == 0 && p.Y == 0 })
	if r.in.Coordinates == vrp.Geographic && alone && !named {
		r.warn("At latitude and longitude 0, 0, which is in the Atlantic: %s. Check the coordinates.", r.list(atOrigin))
	}
}

// checkDegrees finds planar places that all lie within a few degrees, away from the origin.
func (r reviewer) checkDegrees() {
	const region = 3
	first := r.in.Nodes[0]
	unlike := r.where(func(_ int, node *vrp.Node) bool {
		whole := node.X == math.Trunc(node.X) && node.Y == math.Trunc(node.Y)
		return whole || max(math.Abs(node.X), math.Abs(node.Y)) > 180 || math.Hypot(node.X-first.X, node.Y-first.Y) > region
	})
	if r.in.Coordinates == vrp.Planar && r.in.Metric != vrp.Matrix && math.Hypot(first.X, first.Y) > 3*region && unlike == nil {
		r.warn("x and y look like degrees, and were read as points on a flat map. For distances in km, %s.",
			r.advice("name the columns Longitude and Latitude", `give "lat" and "lon" in Milkrun's JSON`))
	}
}

// checkRounding finds places so close that whole numbers say little of their distances.
func (r reviewer) checkRounding() {
	const tolerated = 0.1
	if r.in.Metric != vrp.EuclideanRounded {
		return
	}
	exact := *r.in
	exact.Metric = vrp.Euclidean
	total, off := 0.0, 0.0
	for i := 1; i < r.in.NodeCount(); i++ {
		for _, from := range []int{0, i - 1} {
			total += exact.Distance(from, i)
			off += math.Abs(exact.Distance(from, i) - r.in.Distance(from, i))
		}
	}
	if off > tolerated*total {
		r.warn("Distances are rounded to whole numbers, which changes them by %.0f%% here. "+
			"To keep them exact, use the metric euclidean (EXACT_2D in a VRPLIB file).", 100*off/total)
	}
}

func (r reviewer) checkService() {
	const fourHours = 4 * 60
	if r.where(func(i int, node *vrp.Node) bool { return !r.in.IsStop(i) && node.Service > 0 }) != nil {
		r.note(DepotService)
	}
	long := r.where(func(i int, node *vrp.Node) bool { return r.in.IsStop(i) && node.Service >= fourHours })
	if long != nil && text.InMinutes(r.in) {
		r.warn("Service takes four hours or more at %s. %s", r.list(long), r.advice(
			"A number is read as minutes and 5:00 as five hours; for seconds, name the column Service (s).",
			"Check its unit: minutes in Milkrun's JSON, and seconds in VROOM's."))
	}
}

// checkRepeats points out stops with one name and place, which are never merged or netted.
func (r reviewer) checkRepeats() {
	type site struct {
		name string
		x, y float64
	}
	seen := make(map[site]bool, r.in.NodeCount())
	repeats := r.where(func(_ int, node *vrp.Node) bool {
		key := site{strings.ToLower(node.Name), node.X, node.Y}
		repeated := seen[key] && node.Name != ""
		seen[key] = true
		return repeated
	})
	if repeats != nil && r.in.Coordinates != vrp.NoCoordinates {
		r.note("The same name and place as an earlier %s, and kept as a stop of its own: %s.", r.advice("row", "stop"), r.list(repeats))
	}
}
