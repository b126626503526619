package templates

import (
	"fmt"
	"slices"

	"milkrun/internal/streets/geocode"
	"milkrun/solver/format"
	"milkrun/solver/vrp"
	"milkrun/templates/draw"
	"milkrun/templates/ui"
)

// PreviewPage shows what was understood of an upload, to be checked and corrected before it is saved.
type PreviewPage struct {
	*format.Preview
	// Action is the form's address, which holds the answers given so far.
	Action              string
	FileName, TableName string
	// FleetName and DepotsName are those of further files, if any.
	FleetName, DepotsName string
	// Cells is the text, if it was pasted.
	Cells   string
	Swapped bool
	Form    Form
	// CanMeasure offers road distances.
	CanMeasure bool
	// Addresses has every row, if the server can look addresses up.
	Addresses []geocode.Row
	// Day is set for a list that is read with a set-up, and Newer for one that was dropped onto a plan.
	Day   *DayList
	Newer *NewerList
	// Setups are the others that it could be read with.
	Setups []Setup
}

// standsAlone reports whether the list brings its own depots and vehicles.
func (p PreviewPage) standsAlone() bool { return p.Day == nil && p.Newer == nil }

func (p PreviewPage) heading() (back ui.Link, title, below string) {
	back, title = ui.Link{Text: "Start", URL: "/"}, "Check your stops"
	if p.Newer != nil {
		back, title = ui.Link{Text: p.Newer.Run.Title(), URL: p.Newer.Run.URL()}, "A newer list"
	}
	return back, title, p.FileName + " · not saved yet"
}

// faults lists what is wrong with the file. What is missing from the form stands by its field, and
// what is only in doubt stands among the questions.
func (p PreviewPage) faults() (lines []string) {
	for _, fault := range p.Faults {
		if fault.Setting == "" && !p.isQuestion(fault) && !p.isAboutAddress(fault) {
			lines = append(lines, ui.Sentence(fault.Error()))
		}
	}
	return lines
}

func (p PreviewPage) readTitle() string {
	depots, stops := 0, 0
	for _, point := range p.Points {
		if point.Depot {
			depots++
		} else {
			stops++
		}
	}
	if p.Instance != nil {
		depots, stops = p.Instance.Depots(), p.Instance.Stops()
	}
	if !p.standsAlone() {
		return "Read " + ui.Count(stops, "stop")
	}
	title := "Read the depot"
	if depots > 1 {
		title = "Read " + ui.Count(depots, "depot")
	}
	if p.FleetTypes > 0 {
		title += ", " + ui.Count(p.FleetTypes, "vehicle type")
	}
	if stops == 0 {
		return title + " and its stops"
	}
	return title + " and " + ui.Count(stops, "stop")
}

func (p PreviewPage) lacks(setting string) bool {
	return slices.ContainsFunc(p.Faults, func(fault format.Fault) bool { return fault.Setting == setting })
}

// limits returns the instance or, until there is one, as much as tells the units of its limits.
func (p PreviewPage) limits() *vrp.Instance {
	if p.Instance != nil {
		return p.Instance
	}
	standIn := &vrp.Instance{Coordinates: p.Coordinates}
	if p.Coordinates == vrp.Geographic {
		standIn.Metric = vrp.Haversine
	}
	if p.FleetTypes > 0 && !p.lacks("capacity") && p.Form.Values.Get("capacity") == "" {
		standIn.LoadKinds = []string{"", ""} // the vehicles have their own capacities, so none is asked for
	}
	return standIn
}

// StopsMap draws each row that has a place, with a ring around those that are far off or at fault.
func (p PreviewPage) StopsMap() draw.Map {
	if p.Newer != nil && p.Newer.After != nil && !slices.ContainsFunc(p.Points, func(point format.Point) bool { return point.Far }) {
		return p.Newer.picture()
	}
	places := &vrp.Instance{Coordinates: p.Coordinates}
	picture := draw.Map{ID: "map", Instance: places, Short: true, NamesOnly: true, NoDepot: len(p.Points) == 0 || !p.Points[0].Depot}
	for i, point := range p.Points {
		if node := (vrp.Node{Name: point.Name, X: point.X, Y: point.Y}); point.Depot && i > 0 {
			places.OtherDepots = append(places.OtherDepots, node)
		} else {
			places.Nodes = append(places.Nodes, node)
		}
		if point.Far || point.Faulty {
			picture.Marked = append(picture.Marked, i)
		}
	}
	if len(p.Points) == 0 && p.Instance != nil {
		return draw.Map{ID: "map", Instance: p.Instance, Short: true}
	}
	return picture
}

// whereabouts gives the first place in degrees, since a swap looks plausible on a blank map.
func (p PreviewPage) whereabouts() string {
	if p.Coordinates != vrp.Geographic || len(p.Points) == 0 {
		return ""
	}
	degrees := func(value float64, positive, negative string) string {
		if value < 0 {
			return fmt.Sprintf("%.2f° %s", -value, negative)
		}
		return fmt.Sprintf("%.2f° %s", value, positive)
	}
	first := p.Points[0]
	if !p.standsAlone() { // the depots are not the list's, so a swap leaves them where they are
		first = p.Points[min(1, len(p.Points)-1)]
	}
	return fmt.Sprintf("%s is at %s, %s.", first.Name, degrees(first.Y, "north", "south"), degrees(first.X, "east", "west"))
}

// pointsByRow finds a row's point on the map.
func (p PreviewPage) pointsByRow() map[int]int {
	points := make(map[int]int, len(p.Points))
	for i, point := range p.Points {
		points[point.Row] = i
	}
	return points
}
