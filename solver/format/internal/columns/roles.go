// Package columns judges what each column of a list means, by the words and the unit in its header,
// its values and its neighbours together, and keeps how sure that reading is.
package columns

import "milkrun/solver/format/internal/preview"

// Role is what a column means.
type Role string

// The roles in a list of stops or depots.
const (
	Ignore        Role = "ignore"
	Keep          Role = "keep"
	Name          Role = "name"
	Person        Role = "person"
	ID            Role = "id"
	Order         Role = "order"
	Phone         Role = "phone"
	Notes         Role = "notes"
	Address       Role = "address"
	Street        Role = "street"
	House         Role = "house_number"
	Postcode      Role = "postcode"
	Town          Role = "town"
	Country       Role = "country"
	Lat           Role = "lat"
	Lon           Role = "lon"
	LatLon        Role = "lat_lon"
	LonLat        Role = "lon_lat"
	X             Role = "x"
	Y             Role = "y"
	Delivery      Role = "delivery"
	Pickup        Role = "pickup"
	Load          Role = "load"
	Suffix        Role = "unit"
	OrderType     Role = "order_type"
	IsDelivery    Role = "is_delivery"
	IsPickup      Role = "is_pickup"
	Depot         Role = "depot"
	Service       Role = "service"
	WindowStart   Role = "window_start"
	WindowEnd     Role = "window_end"
	Window        Role = "window"
	Needs         Role = "needs"
	Priority      Role = "priority"
	SkipCost      Role = "skip_cost"
	FixedVehicle  Role = "vehicle"
	Shipment      Role = "shipment"
	Capacity      Role = "capacity"
	Vehicles      Role = "vehicles"
	MaxLength     Role = "max_route_length"
	MaxDuration   Role = "max_route_duration"
	Speed         Role = "speed"
	Metric        Role = "metric"
	Title         Role = "instance_name"
	Margin        Role = "margin"
	LeaveEarly    Role = "leave_early"
	EvenWorkloads Role = "even_workloads"
	Drivers       Role = "drivers"
)

// The further roles in a list of vehicles or shipments. For a stop, a break is when it is closed.
const (
	Count         Role = "count"
	From          Role = "from"
	To            Role = "to"
	OpenRoute     Role = "open"
	Returns       Role = "returns"
	FixedCost     Role = "fixed_cost"
	DistanceCost  Role = "distance_cost"
	TimeCost      Role = "time_cost"
	MaxStops      Role = "max_stops"
	MaxTrips      Role = "max_trips"
	ReloadTime    Role = "reload_time"
	BreakDuration Role = "break"
	BreakStart    Role = "break_earliest"
	BreakEnd      Role = "break_latest"
	BreakWindow   Role = "break_window"
)

// second goes before the role of a window's column, in a choice, for a stop's second window.
const second = "second_"

// Groups of roles.
var (
	AmountRoles  = []Role{Delivery, Pickup, Load}
	PlaceRoles   = []Role{Lat, Lon, LatLon, LonLat, X, Y}
	AddressRoles = []Role{Address, Street, House, Postcode, Town, Country}
	WindowRoles  = []Role{WindowStart, WindowEnd, Window}
	BreakRoles   = []Role{BreakStart, BreakEnd, BreakWindow}
	// TextRoles play no part in a plan.
	TextRoles = append([]Role{Keep, Order, Phone, Notes}, AddressRoles...)
)

type label struct {
	role Role
	text string
}

var stopLabels = []label{
	{Ignore, "Not used"}, {Keep, "Keep for the driver"}, {Name, "Name"}, {Person, "First or last name"}, {ID, "ID"},
	{Lat, "Latitude"}, {Lon, "Longitude"}, {LatLon, "Latitude, longitude"}, {LonLat, "Longitude, latitude"}, {X, "x"}, {Y, "y"},
	{Delivery, "Delivery"}, {Pickup, "Pick-up"}, {Load, "Load (delivery or pick-up)"}, {OrderType, "Order type (D or P)"},
	{IsDelivery, "Is a delivery (yes or no)"}, {IsPickup, "Is a pick-up (yes or no)"}, {Service, "Service time"},
	{Suffix, "Unit, date or hemisphere"},
	{WindowStart, "Window start"}, {WindowEnd, "Window end"}, {Window, "Window (08:00-12:00)"},
	{second + WindowStart, "Second window start"}, {second + WindowEnd, "Second window end"}, {second + Window, "Second window"},
	{BreakStart, "Closed from"}, {BreakEnd, "Closed until"}, {BreakWindow, "Closed (12:00-14:00)"},
	{Address, "Address"}, {Street, "Street"}, {House, "House number"}, {Postcode, "Postcode"}, {Town, "Town"}, {Country, "Country"},
	{Phone, "Phone"}, {Notes, "Notes"}, {Order, "Order number"}, {Depot, "Depot mark or type"},
	{Needs, "Needs"}, {Priority, "Priority"}, {SkipCost, "Cost of leaving out"}, {FixedVehicle, "Fixed vehicle"},
	{Shipment, "Shipment (pairs two rows)"}, {Capacity, "Vehicle capacity"}, {Vehicles, "Vehicles"},
	{MaxLength, "Longest route"}, {MaxDuration, "Longest route time"}, {Speed, "Speed"}, {Metric, "Metric"}, {Title, "Instance name"},
	{Margin, "Safety margin"}, {LeaveEarly, "Leave early (yes or no)"}, {EvenWorkloads, "Even workloads (yes or no)"}, {Drivers, "All the drivers"},
}

var vehicleLabels = []label{
	{Ignore, "Not used"}, {Name, "Name"}, {Count, "How many"}, {Capacity, "Capacity"}, {From, "Start depot"}, {To, "End depot"},
	{OpenRoute, "Ends at its last stop"}, {Returns, "Returns to a depot"},
	{WindowStart, "Shift start"}, {WindowEnd, "Shift end"}, {Window, "Shift"},
	{FixedCost, "Fixed cost"}, {DistanceCost, "Cost of distance"}, {TimeCost, "Cost of time"},
	{MaxLength, "Longest route"}, {MaxDuration, "Longest route time"}, {MaxStops, "Most stops"}, {MaxTrips, "Most trips"},
	{ReloadTime, "Reload time"}, {Drivers, "Drivers"}, {Needs, "Skills"}, {BreakDuration, "Break duration"},
	{BreakStart, "Break, earliest start"}, {BreakEnd, "Break, latest start"}, {BreakWindow, "Break window"},
}

var shipmentLabels = []label{{Ignore, "Not used"}, {From, "From stop"}, {To, "To stop"}, {Load, "Amount"}}

// Options lists what a column of such a list can mean.
func (s *Schema) Options() (list []preview.Option) {
	for _, l := range s.labels {
		list = append(list, preview.Option{Value: string(l.role), Label: l.text})
	}
	return list
}

// Label names a role, or the Answer of a column, for a person.
func (s *Schema) Label(role Role) string {
	for _, l := range s.labels {
		if l.role == role {
			return l.text
		}
	}
	return string(role)
}
