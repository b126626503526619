package extract

import (
	"slices"
	"strconv"
	"strings"

	"milkrun/internal/streets/earth"
	"milkrun/internal/streets/pbf"
)

// area is a relation whose ways make rings.
type area struct {
	ways     []int64
	kind     Kind
	house    *House
	district *District
}

func (r *reader) relation(members []pbf.Member, tags pbf.Tags) {
	switch kind := tags.Get("type"); {
	case strings.HasPrefix(kind, "restriction"):
		r.restriction(members, tags)
	case kind == "multipolygon" || kind == "boundary":
		r.area(members, tags)
	case kind == "associatedStreet":
		for _, member := range members {
			if member.Role != "street" {
				r.streetOf[pbf.Member{ID: member.ID, Type: member.Type}] = clean(tags.Get("name"))
			}
		}
	}
}

var vanModes = []string{"goods", "motorcar", "motor_vehicle", "vehicle"}

// restriction leaves out those that hold only at some hours, or for other vehicles.
func (r *reader) restriction(members []pbf.Member, tags pbf.Tags) {
	rule := tags.First("restriction:goods", "restriction:motorcar", "restriction:motor_vehicle", "restriction:vehicle",
		"restriction")
	only := strings.HasPrefix(rule, "only_")
	if !only && !strings.HasPrefix(rule, "no_") || strings.HasSuffix(rule, "_on_red") {
		return
	}
	if mode, named := strings.CutPrefix(tags.Get("type"), "restriction:"); named && !slices.Contains(vanModes, mode) {
		return
	}
	for mode := range strings.SplitSeq(tags.Get("except"), ";") {
		if slices.Contains(vanModes, strings.TrimSpace(mode)) {
			return
		}
	}
	with := func(role string, kind pbf.MemberType) (ids []int64) {
		for _, member := range members {
			if member.Role == role && member.Type == kind {
				ids = append(ids, member.ID)
			}
		}
		return ids
	}
	const mostMembers = 20
	viaNodes, viaWays := with("via", pbf.NodeMember), with("via", pbf.WayMember)
	if len(members) > mostMembers || len(viaWays) == 0 && len(viaNodes) != 1 {
		return
	}
	for _, from := range with("from", pbf.WayMember) {
		for _, to := range with("to", pbf.WayMember) {
			r.Restrictions = append(r.Restrictions, Restriction{From: from, To: to, ViaWays: viaWays, Only: only})
			r.viaIDs = append(r.viaIDs, append(viaNodes, 0)[0])
		}
	}
}

func (r *reader) area(members []pbf.Member, tags pbf.Tags) {
	const state, municipality = 4, 8
	a := area{kind: areaKind(tags)}
	if house, found := houseOf(tags, ""); found {
		a.house = &house
	}
	level, _ := strconv.Atoi(tags.Get("admin_level")) // 0 without one
	switch boundary, names := tags.Get("boundary"), namesOf(tags); {
	case boundary == "postal_code" && tags.Get("postal_code") != "":
		a.district = &District{Names: []string{clean(tags.Get("postal_code"))}, Postcode: true}
	case names == nil || boundary != "administrative" && boundary != "census" && boundary != "place":
	case level > 0 && level <= state:
		r.Regions = append(r.Regions, names...)
	default:
		a.district = &District{Names: names, Municipal: level == municipality}
	}
	if a.kind == None && a.house == nil && a.district == nil {
		return
	}
	for _, member := range members {
		if member.Type == pbf.WayMember {
			a.ways, r.outlines[member.ID] = append(a.ways, member.ID), nil
		}
	}
	r.areas = append(r.areas, a)
}

func (r *reader) placeArea(a area) {
	var lines [][]Node
	for _, id := range a.ways {
		if len(r.outlines[id]) >= 2 {
			lines = append(lines, r.outlines[id])
		}
	}
	var rings [][]earth.Point
	whole := len(lines) == len(a.ways)
	for _, chain := range Join(lines, false) {
		// A ring that the edge of the extract cuts open could be closed on the wrong side.
		ring, closed := r.places(chain), chain[0] == chain[len(chain)-1]
		if whole = whole && closed && len(ring) == len(chain); closed && len(ring) > 3 {
			rings = append(rings, ring)
		}
	}
	if a.district != nil {
		if whole {
			a.district.Rings = rings
		}
		r.Districts = append(r.Districts, *a.district)
	}
	if len(rings) == 0 {
		return
	}
	if a.kind != None {
		r.Shapes = append(r.Shapes, Shape{Kind: a.kind, Parts: rings})
	}
	if a.house != nil {
		a.house.At = earth.Around(slices.Concat(rings...)...).Centre()
		r.Houses = append(r.Houses, *a.house)
	}
}
