package export

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// GeoJSON writes a line for each route and a point for the depot and each stop, as in RFC 7946.
func GeoJSON(w io.Writer, in *vrp.Instance, result vrp.Result) error {
	points := make([]*geojson.Feature, len(in.Nodes))
	for i, node := range in.Nodes {
		points[i] = geojson.NewFeature(orb.Point{node.X, node.Y})
		points[i].Properties = geojson.Properties{"kind": "stop", "stop": i, "name": in.NodeName(i), "delivery": node.Delivery, "pickup": node.Pickup}
	}
	points[0].Properties = geojson.Properties{"kind": "depot", "stop": 0, "name": in.NodeName(0)}
	collection := geojson.NewFeatureCollection()
	for r, route := range result.Routes {
		var line orb.LineString
		for order, v := range visits(in, route) {
			line = append(line, points[v.node].Point())
			if p := points[v.node].Properties; v.node != 0 {
				p["route"], p["order"], p["load_after"], p["time"] = r+1, order, rounded(v.load), in.FormatTime(v.time)
			}
		}
		feature := geojson.NewFeature(cutAtDateLine(line))
		feature.Properties = geojson.Properties{
			"kind": "route", "route": r + 1, "name": fmt.Sprint("Route ", r+1), "stops": route.Stops,
			"length": rounded(route.Length), "duration": rounded(route.Duration), "peak_load": rounded(route.PeakLoad()),
		}
		collection.Append(feature)
	}
	collection.Features = append(collection.Features, points...)
	return json.NewEncoder(w).Encode(collection)
}

// cutAtDateLine keeps a map from drawing a short leg the long way round the world.
func cutAtDateLine(line orb.LineString) orb.Geometry {
	parts := orb.MultiLineString{{line[0]}}
	for i, to := range line[1:] {
		if from := line[i]; math.Abs(to.Lon()-from.Lon()) > 180 {
			edge, lat := math.Copysign(180, from.Lon()), from.Lat()
			if span := to.Lon() + 2*edge - from.Lon(); span != 0 {
				lat += (to.Lat() - from.Lat()) * (edge - from.Lon()) / span
			}
			parts[len(parts)-1] = append(parts[len(parts)-1], orb.Point{edge, lat})
			parts = append(parts, orb.LineString{{-edge, lat}})
		}
		parts[len(parts)-1] = append(parts[len(parts)-1], to)
	}
	if len(parts) == 1 {
		return line
	}
	return parts
}

type gpxFile struct {
	XMLName   xml.Name   `xml:"http://www.topografix.com/GPX/1/1 gpx"`
	Version   string     `xml:"version,attr"`
	Creator   string     `xml:"creator,attr"`
	Name      string     `xml:"metadata>name"`
	Outcome   string     `xml:"metadata>desc"`
	Waypoints []gpxPoint `xml:"wpt"`
	Routes    []gpxRoute `xml:"rte"`
}

type gpxRoute struct {
	Name    string     `xml:"name"`
	Figures string     `xml:"desc"`
	Number  int        `xml:"number"`
	Points  []gpxPoint `xml:"rtept"`
}

type gpxPoint struct {
	Lat  string `xml:"lat,attr"`
	Lon  string `xml:"lon,attr"`
	Name string `xml:"name"`
	Work string `xml:"desc,omitempty"`
}

// GPX writes GPX 1.1 for navigation devices: a waypoint for each place, and the routes.
func GPX(w io.Writer, in *vrp.Instance, result vrp.Result) error {
	file := gpxFile{Version: "1.1", Creator: "Milkrun", Name: text.OneLine(in.Name), Outcome: headline(in, result)}
	// The schema takes no exponent, and no longitude of +180.
	angle := func(degrees float64) string { return strconv.FormatFloat(degrees, 'f', -1, 64) }
	for i, node := range in.Nodes {
		if node.X == 180 {
			node.X = -180
		}
		point := gpxPoint{Lat: angle(node.Y), Lon: angle(node.X), Name: text.OneLine(in.NodeName(i))}
		if i > 0 {
			point.Work = fmt.Sprintf("Deliver %s, pick up %s", vrp.FormatNumber(node.Delivery), vrp.FormatNumber(node.Pickup))
		}
		file.Waypoints = append(file.Waypoints, point)
	}
	for r, route := range result.Routes {
		written := gpxRoute{Name: fmt.Sprint("Route ", r+1), Figures: routeFigures(in, route), Number: r + 1}
		for _, v := range visits(in, route) {
			written.Points = append(written.Points, file.Waypoints[v.node])
		}
		file.Routes = append(file.Routes, written)
	}
	body, err := xml.MarshalIndent(file, "", "  ")
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, body)
	return err
}
