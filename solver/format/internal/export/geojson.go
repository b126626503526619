package export

import (
	"encoding/json"
	"io"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"milkrun/internal/roadtable"
	"milkrun/solver/vrp"
)

// GeoJSON writes a line for each route and a point for each depot and stop, as in RFC 7946.
func GeoJSON(w io.Writer, in *vrp.Instance, result vrp.Result) error {
	r := newReport(in, result)
	points := make([]*geojson.Feature, in.NodeCount())
	for i := range points {
		points[i] = r.point(i)
	}
	collection := geojson.NewFeatureCollection()
	for _, d := range r.days {
		r.markStops(d, points)
		line := each(in.Path(d.Planned()), func(node int) orb.Point { return points[node].Point() })
		if len(line) == 0 {
			continue
		}
		feature := geojson.NewFeature(cutAtDateLine(line))
		feature.Properties = r.routeProperties(d)
		collection.Append(feature)
	}
	for _, stop := range r.Unserved {
		points[stop].Properties["left_out"] = r.whyLeftOut(stop)
	}
	collection.Features = append(collection.Features, points...)
	if in.Roads {
		collection.ExtraMembers = geojson.Properties{"attribution": roadtable.Credit}
	}
	return json.NewEncoder(w).Encode(collection)
}

func (r *report) point(i int) *geojson.Feature {
	node := r.in.Node(i)
	p := geojson.Properties{"kind": "depot", "stop": 0, "name": r.in.NodeName(i)}
	if r.in.IsStop(i) {
		delivery, pickup := r.handled(i)
		p["kind"], p["stop"] = "stop", i
		r.setAmounts(p, "delivery", delivery)
		r.setAmounts(p, "pickup", pickup)
	}
	texts := map[string]string{
		"order_number": node.Order, "address": node.Address, "phone": node.Phone, "notes": node.Notes,
		"details": driverWords(&vrp.Node{Details: node.Details}), "shipments": r.shipments(i),
	}
	for key, words := range texts {
		if words != "" {
			p[key] = words
		}
	}
	point := geojson.NewFeature(orb.Point{node.X, node.Y})
	point.Properties = p
	return point
}

// setAmounts keeps the properties flat, which is what map software shows: "delivery" for the first
// kind of load, and "delivery (kg)" for each that has a name.
func (r *report) setAmounts(p geojson.Properties, key string, all vrp.Amounts) {
	p[key] = rounded(all[0])
	for kind := range r.in.LoadKinds {
		p[withKind(r.in, key, kind)] = rounded(all[kind])
	}
}

// markStops adds to each stop's point when and how it is served.
func (r *report) markStops(d *day, points []*geojson.Feature) {
	order := 0
	for _, v := range d.visits {
		if v.Kind != vrp.Serving {
			continue
		}
		order++
		p := points[v.Node].Properties
		p["route"], p["order"], p["time"] = d.number, order, r.in.FormatTime(v.Start)
		r.setAmounts(p, "load_after", v.Load)
		if len(d.Reloads) > 0 {
			p["trip"] = v.Trip + 1
		}
		if v.wait() > 0 {
			p["wait"] = rounded(v.wait())
		}
	}
}

func (r *report) routeProperties(d *day) geojson.Properties {
	p := geojson.Properties{
		"kind": "route", "route": d.number, "name": d.name(), "stops": d.Stops,
		"length": rounded(d.Length), "duration": rounded(d.Duration),
	}
	r.setAmounts(p, "peak_load", d.peak)
	if d.vehicle.Name != "" {
		p["vehicle"] = d.vehicle.Name
	}
	if d.Driver != "" {
		p["driver"] = d.Driver
	}
	if r.priced {
		p["cost"] = rounded(d.Cost)
	}
	if len(d.Reloads) > 0 {
		p["reloads"] = d.Reloads
	}
	if d.BreakAfter > 0 {
		p["break_after"], p["break_time"] = d.BreakAfter, r.in.FormatTime(d.BreakTime)
	}
	return p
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
