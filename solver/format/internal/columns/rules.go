package columns

import (
	"slices"
	"strings"
)

// Certainty is how sure a reading is.
type Certainty int

// The certainties.
const (
	Doubtful Certainty = iota + 1 // a guess, which must be confirmed
	Likely                        // read if the values fit
	Sure                          // read unless the values are plainly something else
)

// rule gives a role to a header that has a word for each of its needs, and no known word beyond
// those that it allows. The words are concepts of package vocab, or the families in header.go.
type rule struct {
	role      Role
	certainty Certainty
	needs     [][]string
	allows    []string
	strict    bool // an unknown word makes it doubtful
}

// when makes a rule. In needs, a bar stands between concepts of which one will do.
func when(role Role, certainty Certainty, needs, allows string) rule {
	r := rule{role: role, certainty: certainty, allows: strings.Fields(allows + " filler total clock first second digits")}
	for need := range strings.FieldsSeq(needs) {
		r.needs = append(r.needs, strings.Split(need, "|"))
	}
	r.allows = append(r.allows, slices.Concat(r.needs...)...)
	return r
}

func (r rule) strictly() rule {
	r.strict = true
	return r
}

// Schema is a kind of list. The first of its rules that fits a column's header and values holds.
type Schema struct {
	rules  []rule
	labels []label
}

const (
	ofStop   = " party place delivery pickup order "
	ofPlace  = ofStop + " coordinates degrees address link x y north south east west to "
	ofWindow = ofStop + " window hours time minutes arrival service opens needs date unload load eta range handling "
	ofAmount = " measure load demand party order needs to product is shipment arrival opens latest line "
	ofTime   = ofStop + " time duration minutes mmss per to needs fixed arrival and "
	ofLimit  = " vehicle route shift per "
)

var placeRules = []rule{
	when(LatLon, Sure, "lat lon", ofPlace),
	when(Lat, Sure, "lat", ofPlace),
	when(Lon, Sure, "lon", ofPlace),
	when(X, Sure, "x", "coordinates place party length").strictly(),
	when(Y, Sure, "y", "coordinates place party length").strictly(),
	when(X, Likely, "easting", ofPlace+"length"),
	when(Y, Likely, "northing", ofPlace+"length"),
	when(Lat, Likely, "coordinates north", "place party degrees"),
	when(Lon, Likely, "coordinates east", "place party degrees"),
	when(LatLon, Likely, "coordinates", ofPlace),
	when(House, Sure, "house", ofStop+"number address name"),
	when(Street, Sure, "street", ofStop+"house number name line"),
	when(Town, Sure, "town", ofStop+"postcode address name"),
	when(Postcode, Sure, "postcode", ofStop+"address code number"),
	when(Country, Sure, "country", ofStop+"address code name"),
	when(Address, Sure, "address", ofStop+"line street house number out warehouse depot"),
	when(Phone, Sure, "phone", ofStop+"number contact"),
	when(Phone, Likely, "contact number", ofStop),
	when(Notes, Sure, "notes", ofStop+"driver needs"),
}

var closedRules = []rule{
	when(BreakWindow, Likely, "closed|break from to", ofWindow+"closes noon"),
	when(BreakStart, Likely, "closed|break from", ofWindow+"closes noon"),
	when(BreakEnd, Likely, "closed|break to", ofWindow+"closes noon"),
	when(BreakWindow, Likely, "closed|break", ofWindow+"closes noon between"),
}

var windowRules = []rule{
	when(Window, Likely, "from|opens to|closes", ofWindow),
	when(WindowEnd, Sure, "latest", ofWindow+"to"),
	when(WindowStart, Sure, "earliest", ofWindow+"from"),
	when(WindowEnd, Sure, "window|hours to|closes", ofWindow),
	when(WindowStart, Sure, "window|hours from", ofWindow),
	when(WindowEnd, Likely, "to|closes", ofWindow),
	when(WindowStart, Likely, "from|opens", ofWindow),
	when(Window, Sure, "window", ofWindow),
	when(Window, Likely, "hours|time|arrival|between", ofWindow),
	when(WindowEnd, Doubtful, "max time|window|hours|arrival", ofWindow),
}

var limitRules = []rule{
	when(MaxLength, Sure, "max route distance|length", ofLimit+"length"),
	when(MaxDuration, Sure, "max route|shift duration|time|minutes", ofLimit+"minutes"),
}

var orderRules = []rule{
	when(OrderType, Sure, "order|action type", "party"),
	when(OrderType, Sure, "delivery pickup", "type"),
	when(OrderType, Sure, "unload load", "type and"),
	when(Service, Sure, "service|unload|load time|duration|minutes|mmss", ofTime+"service unload load handling").strictly(),
	when(Service, Likely, "handling time|duration|minutes", ofTime+"service unload load").strictly(),
	when(Service, Sure, "service", ofTime).strictly(),
	when(Service, Likely, "party time|duration|minutes", ofTime).strictly(),
	when(Service, Likely, "duration|minutes", ofTime).strictly(),
	when(Delivery, Sure, "delivery measure", ofAmount+"out back unload going"),
	when(Pickup, Sure, "pickup measure", ofAmount+"out back coming"),
	when(Delivery, Sure, "delivery moved", ofAmount+"out back unload going"),
	when(Pickup, Sure, "pickup moved", ofAmount+"out back coming"),
	when(Order, Likely, "order delivery|pickup|back|load|unload", "party id code number"),
	when(Delivery, Sure, "delivery", ofAmount+"out back unload going").strictly(),
	when(Pickup, Sure, "pickup", ofAmount+"out back coming").strictly(),
	when(Pickup, Likely, "back measure|moved", ofAmount),
	when(Pickup, Likely, "back", ofAmount).strictly(),
	when(Delivery, Likely, "out|unload measure", ofAmount),
	when(Delivery, Doubtful, "out|unload", ofAmount),
	when(Load, Sure, "demand", ofAmount),
	when(Load, Likely, "measure|load", ofAmount+"in going coming sold"),
	when(Order, Sure, "order id", ofStop+"code number"),
	when(Order, Likely, "order", ofStop+"code number"),
	when(Shipment, Likely, "shipment", "id code number order").strictly(),
	when(Order, Likely, "delivery|pickup|back|load|goods id|code|number", "party"),
	when(Order, Likely, "reference", "id number").strictly(),
	when(Needs, Sure, "needs", "vehicle party type delivery"),
	when(Priority, Sure, "priority", ofStop).strictly(),
	when(SkipCost, Sure, "skip cost", "").strictly(),
	when(FixedVehicle, Likely, "vehicle", "assigned plate needs name id code number type").strictly(),
	when(Depot, Sure, "depot", "is"),
	when(Depot, Likely, "type", "party place"),
	when(OrderType, Likely, "action", "party"),
}

var nameRules = []rule{
	when(Person, Likely, "forename|surname", "party delivery name"),
	when(Name, Sure, "name", "party place delivery"),
	when(ID, Sure, "id", "party place code number"),
	when(ID, Likely, "code|number", "party place"),
	when(Name, Likely, "party|place|title", "delivery").strictly(),
}

// Stops is a list of stops, which may hold a depot and settings too.
var Stops = &Schema{labels: stopLabels, rules: slices.Concat([]rule{
	when(Title, Sure, "instance name", ""),
	when(Margin, Sure, "margin", "time minutes mmss").strictly(),
	when(LeaveEarly, Sure, "leave-early", ""),
	when(EvenWorkloads, Sure, "even", ""),
	when(Drivers, Sure, "drivers", "name").strictly(),
	when(Metric, Sure, "metric", "").strictly(),
	when(Speed, Sure, "speed", "vehicle pace length minutes per").strictly(),
	when(Capacity, Sure, "vehicle capacity|payload", "measure max load").strictly(),
	when(Capacity, Likely, "capacity", "measure max load").strictly(),
	when(Vehicles, Sure, "vehicles", "measure number max opens").strictly(),
}, limitRules, placeRules, closedRules, windowRules, orderRules, nameRules)}

// Depots is a list of depots.
var Depots = &Schema{labels: stopLabels, rules: slices.Concat(placeRules, windowRules, []rule{
	when(Name, Sure, "name", "party place depot warehouse"),
	when(ID, Likely, "id|code|number", "party place depot warehouse"),
	when(Name, Likely, "depot|depots|warehouse|party|place|title|base", ""),
})}

// Fleet is a list of vehicles or their types.
var Fleet = &Schema{labels: vehicleLabels, rules: slices.Concat([]rule{
	when(BreakEnd, Sure, "break latest|to", "time minutes window from"),
	when(BreakStart, Sure, "break earliest|from", "time minutes window"),
	when(BreakWindow, Likely, "break", "window between time hours"),
	when(BreakDuration, Sure, "break", "duration time minutes mmss distance"),
	when(FixedCost, Sure, "fixed cost|money", "vehicle per date"),
	when(DistanceCost, Sure, "cost|money distance|length", "per length"),
	when(TimeCost, Sure, "cost|money time|duration|minutes|hourly", "per driver minutes"),
	when(FixedCost, Likely, "cost|money vehicle|date|route", "per"),
	when(FixedCost, Doubtful, "cost", ""),
	when(ReloadTime, Sure, "reload", "time duration minutes mmss"),
	when(ReloadTime, Likely, "load time|duration|minutes", ""),
	when(MaxTrips, Sure, "trips", "max measure number per date"),
	when(MaxStops, Sure, "max party|order|delivery", "measure number per route date"),
}, limitRules, []rule{
	when(MaxLength, Likely, "max distance|length", ofLimit+"date"),
	when(MaxLength, Likely, "range", ofLimit+"max length"),
	when(MaxDuration, Likely, "max duration|time|minutes", ofLimit+"date"),
	when(Capacity, Sure, "capacity|payload", "measure max load vehicle"),
	when(Capacity, Likely, "max measure|load", "vehicle"),
	when(Capacity, Likely, "goods", "measure"),
	when(Count, Sure, "amount", "vehicles vehicle opens max").strictly(),
	when(Count, Likely, "vehicles|opens", "number max").strictly(),
	when(Capacity, Doubtful, "measure|load", "vehicle"),
	when(OpenRoute, Sure, "opens route", "is"),
	when(Returns, Likely, "back", "to depot warehouse base from"),
	when(To, Sure, "to|back depot|warehouse|place", "name id code"),
	when(From, Sure, "depot|warehouse", "from base name id code"),
	when(WindowEnd, Sure, "shift to|latest", "time minutes hours"),
	when(WindowStart, Sure, "shift from|earliest", "time minutes hours"),
	when(WindowEnd, Likely, "to|latest|back", "time minutes hours opens window"),
	when(WindowStart, Likely, "from|earliest|base", "time minutes hours opens window"),
	when(Window, Likely, "shift|hours|window", "time"),
	when(MaxDuration, Likely, "shift duration|minutes|distance", "minutes"),
	when(To, Likely, "to", ""),
	when(From, Likely, "from|base|place", ""),
	when(Needs, Sure, "needs", "vehicle driver"),
	when(Drivers, Likely, "driver|drivers", "name assigned").strictly(),
	when(Name, Sure, "name", "vehicle type"),
	when(Name, Likely, "vehicle|vehicles|title|id|code|plate", "type number"),
	when(Name, Likely, "type", ""),
	when(Count, Doubtful, "number", ""),
})}

// Shipments is a list of goods that go from one stop to another.
var Shipments = &Schema{labels: shipmentLabels, rules: []rule{
	when(Load, Sure, "measure|load", ofAmount+"shipment"),
	when(From, Sure, "from|pickup|base", "party place name id code"),
	when(To, Sure, "to|delivery", "party place name id code"),
	when(To, Likely, "party", "name id code"),
}}
