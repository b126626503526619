package export

import (
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"milkrun/internal/roadtable"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

type gpxFile struct {
	XMLName   xml.Name      `xml:"http://www.topografix.com/GPX/1/1 gpx"`
	Version   string        `xml:"version,attr"`
	Creator   string        `xml:"creator,attr"`
	Name      string        `xml:"metadata>name"`
	Outcome   string        `xml:"metadata>desc"`
	Copyright *gpxCopyright `xml:"metadata>copyright"`
	Waypoints []gpxPoint    `xml:"wpt"`
	Routes    []gpxRoute    `xml:"rte"`
}

type gpxCopyright struct {
	Author string `xml:"author,attr"`
}

type gpxRoute struct {
	Name    string     `xml:"name"`
	Figures string     `xml:"desc"`
	Number  int        `xml:"number"`
	Points  []gpxPoint `xml:"rtept"`
}

type gpxPoint struct {
	Lat    string `xml:"lat,attr"`
	Lon    string `xml:"lon,attr"`
	Name   string `xml:"name"`
	Remark string `xml:"cmt,omitempty"` // what the plan says of it
	Work   string `xml:"desc,omitempty"`
}

// GPX writes GPX 1.1 for navigation devices: a waypoint for each place, and the routes.
func GPX(w io.Writer, in *vrp.Instance, result vrp.Result) error {
	r := newReport(in, result)
	file := gpxFile{Version: "1.1", Creator: "Milkrun", Name: text.OneLine(in.Name), Outcome: r.headline()}
	if in.Roads {
		file.Copyright = &gpxCopyright{Author: roadtable.Credit}
	}
	for i := range in.NodeCount() {
		file.Waypoints = append(file.Waypoints, r.waypoint(i))
	}
	for _, stop := range r.Unserved {
		file.Waypoints[stop].Remark = sentences("Left out", r.whyLeftOut(stop))
	}
	for _, d := range r.days {
		route := gpxRoute{Name: text.OneLine(d.name()), Figures: text.OneLine(r.figures(d)), Number: d.number}
		route.Points = r.routePoints(d, file.Waypoints)
		file.Routes = append(file.Routes, route)
	}
	body, err := xml.MarshalIndent(file, "", "  ")
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, body)
	return err
}

func (r *report) waypoint(i int) gpxPoint {
	// The schema takes no exponent, and no longitude of +180.
	angle := func(degrees float64) string { return strconv.FormatFloat(degrees, 'f', -1, 64) }
	node := r.in.Node(i)
	point := gpxPoint{Lat: angle(node.Y), Lon: angle(node.X), Name: text.OneLine(r.in.NodeName(i))}
	if node.X == 180 {
		point.Lon = angle(-180)
	}
	if r.in.IsStop(i) {
		delivery, pickup := r.handled(i)
		point.Work = fmt.Sprintf("Deliver %s, pick up %s", r.amounts(delivery), r.amounts(pickup))
	}
	point.Work = sentences(point.Work, r.shipments(i), driverWords(node))
	return point
}

// routePoints tells of a break at its stop, since a device takes a second point there for a turn.
func (r *report) routePoints(d *day, waypoints []gpxPoint) (points []gpxPoint) {
	for _, v := range d.visits {
		if v.Kind != vrp.Resting {
			points = append(points, waypoints[v.Node])
		}
		point, start := &points[len(points)-1], r.in.FormatTime(v.Start)
		switch {
		case v.Kind == vrp.Resting:
			point.Remark = sentences(point.Remark, "Then a break of "+r.duration(v.End-v.Start)+" at "+start)
		case v.Kind == vrp.Reloading:
			point.Remark = "Reload at " + start
		case v.wait() > 0:
			point.Remark = "Wait until " + start
		}
	}
	return points
}

func sentences(parts ...string) string {
	return text.OneLine(strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ". "))
}
