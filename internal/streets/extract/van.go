package extract

import (
	"cmp"
	"slices"
	"strings"

	"milkrun/internal/streets/pbf"
)

// What tags mean to the driver of a delivery van. Speeds without a posted limit are those of OSRM's car profile.

// The van, in metres and tonnes.
const (
	vanHeight = 2.5
	vanWidth  = 2.0
	vanLength = 5.9
	vanWeight = 3.5
)

// Access says who may use a road.
type Access uint8

// The kinds of access, from the most open.
const (
	Public  Access = iota
	Local          // only to reach a place on it
	Private        // only by the owner's leave, which a customer gives
	Closed
)

// Driving is how a van drives on a way.
type Driving struct {
	// Forward and Backward are km/h along the way and against it, and 0 where that is not allowed.
	Forward, Backward float32
	// Seconds is how long a ferry takes, if it says so.
	Seconds    float32
	Access     Access
	Service    bool // a yard, alley or car park
	SideStreet bool
	Ferry      bool
	NoStopping bool
}

// classSpeeds are km/h where no limit is posted.
var classSpeeds = map[string]float64{
	"motorway": 90, "motorway_link": 45, "trunk": 85, "trunk_link": 40, "primary": 65, "primary_link": 30,
	"secondary": 55, "secondary_link": 25, "tertiary": 40, "tertiary_link": 20,
	"unclassified": 25, "residential": 25, "road": 20, "living_street": 10, "service": 15,
}

var surfaceSpeeds = map[string]float64{
	"compacted": 60, "fine_gravel": 60, "paving_stones": 60, "sett": 40, "gravel": 40, "unpaved": 40, "ground": 40,
	"dirt": 40, "grass": 40, "pebblestone": 40, "cobblestone": 30, "unhewn_cobblestone": 30, "earth": 20, "sand": 20,
	"mud": 10,
}

var smoothnessSpeeds = map[string]float64{"bad": 40, "very_bad": 20, "horrible": 10, "very_horrible": 5}

// zoneLimits are km/h for limits given by name, as in "DE:urban".
var zoneLimits = map[string]float64{
	"urban": 50, "rural": 90, "trunk": 100, "motorway": 120, "none": 130, "walk": 7, "living_street": 10,
	"zone30": 30, "zone20": 20, "nsl_single": 96, "nsl_dual": 112,
}

const (
	shareOfLimit = 0.9
	topSpeed     = 110
	crawl        = 10
	ferrySpeed   = 10
)

// drive returns how a van drives on a way, and whether it can.
func drive(tags pbf.Tags) (d Driving, open bool) {
	class, route := tags.Get("highway"), tags.Get("route")
	d.Ferry = route == "ferry" || route == "shuttle_train"
	if class == "" && !d.Ferry || blocked(tags) {
		return d, false
	}
	access, stated := accessOf(tags, "")
	speed := classSpeeds[class]
	switch byName := tags.First("goods", "motorcar", "motor_vehicle", "vehicle") != ""; {
	case d.Ferry:
		// Most ferries that say nothing of cars carry none.
		if !byName && class == "" && route == "ferry" {
			return d, false
		}
		speed, d.Seconds = ferrySpeed, seconds(tags.Get("duration"))
	case speed > 0:
	case class == "track" && (stated || tags.Get("name") != "" || tags.Get("tracktype") == "grade1"):
		speed, access = crawl, max(access, Local)
	case class == "pedestrian" && (byName || deliveryHours(tags) || tags.Get("access") == "delivery"):
		speed, access = crawl, max(access, Local)
	default:
		return d, false
	}
	along, against := directions(tags)
	if along = along && !closedOneWay(tags, ":forward"); along {
		d.Forward = speedOf(tags, speed, "maxspeed:forward")
	}
	if against = against && !closedOneWay(tags, ":backward"); against {
		d.Backward = speedOf(tags, speed, "maxspeed:backward")
	}
	d.Access, d.Service = access, class == "service" || class == "track"
	d.SideStreet = class == "residential" || class == "unclassified" || class == "living_street"
	d.NoStopping = d.Ferry || strings.HasPrefix(class, "motorway") || class == "trunk_link" ||
		tags.Get("motorroad") == "yes" || tags.Get("tunnel") == "yes"
	return d, access != Closed && (along || against)
}

func blocked(tags pbf.Tags) bool {
	below := func(key string, size float64) bool {
		limit := measure(tags.Get(key))
		return limit > 0 && limit < size
	}
	return tags.Get("area") == "yes" || tags.Get("impassable") == "yes" || tags.Get("smoothness") == "impassable" ||
		tags.Get("service") == "emergency_access" || tags.Get("oneway") == "reversible" ||
		below("maxheight", vanHeight) || below("maxwidth", vanWidth) || below("maxlength", vanLength) ||
		below("maxweight", vanWeight) && !strings.Contains(tags.Get("maxweight:conditional"), "none")
}

// accessOf goes by the most specific tag. Of several values, the most open counts.
func accessOf(tags pbf.Tags, suffix string) (access Access, stated bool) {
	values := tags.First("goods"+suffix, "motorcar"+suffix, "motor_vehicle"+suffix, "vehicle"+suffix, "access"+suffix)
	if values == "" {
		return Public, false
	}
	access = Closed
	for value := range strings.SplitSeq(values, ";") {
		switch strings.TrimSpace(value) {
		case "yes", "permissive", "designated", "public":
			access = Public
		case "destination", "delivery", "unknown", "discouraged":
			access = min(access, Local)
		case "private", "customers", "permit", "residents":
			access = min(access, Private)
		}
	}
	if access > Local && deliveryHours(tags) {
		access = Local
	}
	return access, true
}

// deliveryHours reports whether deliveries are let in at some times, as in most pedestrian zones.
func deliveryHours(tags pbf.Tags) bool {
	rule := tags.First("goods:conditional", "motorcar:conditional", "motor_vehicle:conditional",
		"vehicle:conditional", "access:conditional")
	return strings.Contains(rule, "delivery") || strings.HasPrefix(rule, "destination") || strings.HasPrefix(rule, "yes")
}

func closedOneWay(tags pbf.Tags, suffix string) bool {
	access, _ := accessOf(tags, suffix)
	return access == Closed
}

func directions(tags pbf.Tags) (along, against bool) {
	switch tags.First("oneway:motorcar", "oneway:motor_vehicle", "oneway:vehicle", "oneway") {
	case "yes", "true", "1":
		return true, false
	case "-1", "reverse":
		return false, true
	case "no", "false", "0", "alternating":
		return true, true
	}
	junction := tags.Get("junction")
	return true, junction != "roundabout" && junction != "circular" && tags.Get("highway") != "motorway"
}

func speedOf(tags pbf.Tags, usual float64, limitKey string) float32 {
	posted, speed := tags.First(limitKey, "maxspeed"), usual
	limit := cmp.Or(measure(posted), zoneLimits[posted[strings.LastIndex(posted, ":")+1:]])
	if limit >= 3 {
		// A town's limit also stands on lanes where no one can reach it.
		speed = min(shareOfLimit*limit, 2*usual, topSpeed)
	}
	for _, most := range []float64{surfaceSpeeds[tags.Get("surface")], smoothnessSpeeds[tags.Get("smoothness")]} {
		if most > 0 {
			speed = min(speed, most)
		}
	}
	return float32(speed)
}

// Obstacle is what a van meets at a node.
type Obstacle struct {
	Seconds uint8
	Access  Access
}

var passable = []string{
	"", "no", "entrance", "cattle_grid", "border_control", "toll_booth", "sally_port", "height_restrictor", "arch", "kerb",
}

var gates = []string{"gate", "lift_gate", "swing_gate", "sliding_gate"}

func obstacleAt(tags pbf.Tags) (o Obstacle) {
	const atSignals, atGate = 3, 30 // a junction often has two or three nodes with signals
	barrier := tags.Get("barrier")
	access, stated := accessOf(tags, "")
	switch {
	case blocked(tags):
		o.Access = Closed
	case slices.Contains(gates, barrier) || tags.Get("bollard") == "rising":
		o = Obstacle{atGate, access}
	case !slices.Contains(passable, barrier) && !stated:
		o.Access = Closed
	case barrier != "":
		o.Access = access
	case tags.Get("highway") == "traffic_signals":
		o.Seconds = atSignals
	}
	return o
}
