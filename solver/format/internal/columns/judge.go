package columns

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/vocab"
)

// judge gives the column the role that its own header and values suggest.
func (c *Column) judge(schema *Schema, title, chosen string, spoken vocab.Languages) {
	c.header, c.values, c.spoken, c.Role = readHeaderIn(title, spoken), survey(c.Samples), spoken, Ignore
	if c.Chosen = chosen != ""; c.Chosen {
		role, isSecond := strings.CutPrefix(chosen, second)
		c.take(reading{Role(role), Sure, true})
		c.readUnits(title)
		if c.Slot = 0; isSecond {
			c.Slot = max(c.header.slot()-1, 1)
		}
		return
	}
	readings := c.header.readings(schema)
	if anyLanguage := readHeader(title); !slices.ContainsFunc(readings, c.values.fit) && slices.ContainsFunc(anyLanguage.readings(schema), c.values.fitSurely) {
		c.header, readings = anyLanguage, anyLanguage.readings(schema) // "Van" over times is Dutch
	}
	if at := slices.IndexFunc(readings, c.values.fit); at >= 0 {
		c.take(readings[at])
	} else if at := slices.IndexFunc(c.header.mendedReadings(schema, readings), c.values.fit); at >= 0 {
		c.take(c.header.mendedReadings(schema, readings)[at])
		c.Certainty = Doubtful
	}
	if len(readings) > 0 && c.Role == Ignore {
		c.misfit = readings[0]
	}
	if c.Certainty == Doubtful {
		c.Doubt = "its header leaves some doubt"
	}
	if schema == Stops || schema == Depots {
		c.weighValues(schema)
	}
	c.readUnits(title)
}

func (h header) mendedReadings(schema *Schema, own []reading) []reading {
	if len(own) > 0 {
		return nil
	}
	return h.mended().readings(schema)
}

// explainedAway lists the words that account for a column of numbers or times that has no role.
var explainedAway = strings.Fields(
	"money other id code number order phone date postcode distance length route cost vehicle plate contact driver lat lon name total line uom eta")

// weighValues lets values that speak for themselves give a role, or correct one.
func (c *Column) weighValues(schema *Schema) {
	v := c.values
	unexplained := c.Role == Ignore && !slices.ContainsFunc(c.header, func(term vocab.Term) bool {
		ofTime := term.Has("distance") && c.Says("minutes") // as in "Slot length (h)"
		return term.Has(explainedAway...) && !term.Has("filler", "hours") && !ofTime
	})
	switch {
	case v.pairs > 0 && v.most(v.pairs+v.links) && (unexplained || c.Is(Address, Lat, Lon) || c.Is(Name) && c.Certainty < Sure):
		c.settle(LatLon)
	case c.Is(WindowEnd) && v.most(v.ranges) && c.Says("closes") && !c.Says("opens", "from", "to") && schema == Stops:
		c.guess(BreakWindow, "it may give the hours when a stop is closed, or those when it is open")
	case c.Is(Delivery, Pickup) && c.Says("party", "place") && !c.Says("measure") && v.onlyWords():
		c.settle(Name)
	case c.Is(Ignore) && c.Says("contact") && v.most(v.phones):
		c.settle(Phone)
	case c.Is(Name) && c.Says("tally") && len(c.header) == 1 && v.all(v.numbers) && c.Index > 0:
		c.settle(Load)
	case c.Is(WindowStart, WindowEnd) && v.most(v.ranges) && !c.Says("from", "to", "earliest", "latest"):
		c.settle(Window)
	case schema == Stops && (unexplained || c.Is(Depot) || c.Is(Ignore) && c.Says("type", "action")) && c.givesDirections():
		c.takeDirections()
	case c.Is(WindowStart, WindowEnd) && c.Says("date") && !v.all(v.dated):
		c.guess(c.Role, "its header speaks of a date")
	case c.Is(AmountRoles...) && c.Says("counted") && (v.mayNumber() || v.likeCounter()): // "N° de colis" is either
		c.settle(Order)
	case c.Is(AmountRoles...) && (v.most(v.codes) || v.likeCounter() && !c.Says("measure")) && c.header.unit(parse.Weight, parse.Volume) == "":
		c.guess(Order, "its values look like order numbers, not amounts")
	case c.Is(Order) && !c.Says("id", "code", "number") && v.all(v.numbers) && v.largest < largestCount && !v.serial && c.header.direction() != "":
		c.guess(c.header.direction(), "it may hold amounts, or the numbers of orders")
	case c.Is(WindowStart, WindowEnd) && c.Says("party") && c.header[0].Has("from", "to") && !c.Says("time") && v.all(v.numbers):
		c.guess(map[Role]Role{WindowStart: Pickup, WindowEnd: Delivery}[c.Role], "it may hold amounts, or times")
	case c.Is(Window) && c.Says("service") && !c.Says("window", "hours") && v.clockRanges == 0:
		c.guess(Window, "it may hold windows, or lengths of time that are not exact")
	case c.Is(Ignore) && c.Says("time", "duration") && v.dates == 0 && slices.Contains(c.header.readings(schema), reading{Service, Sure, true}):
		c.settle(Service) // so that its cells are reported
	case c.Is(Ignore) && c.Says("lat", "lon") && c.Says("minutes") && v.all(v.numbers):
		c.guess(Ignore, "it seems to hold part of a coordinate, which must stand in one cell, as 50°51'01\"N does")
	case c.Is(Ignore) && c.Says("each"):
		c.drop("it is for one piece, and a stop needs its total")
	case c.Is(OrderType) && c.header.direction() == Both && v.all(v.numbers) && v.largest > 2:
		c.guess(Load, "it seems to hold amounts that go both ways")
	case c.Is(Ignore, OrderType) && c.Says("delivery", "out") && c.Says("pickup", "back", "in") && c.holdsTwoCounts():
		c.guess(Ignore, "it seems to hold two amounts in each cell, and each needs a column of its own")
	case unexplained:
		c.guessByValues(schema)
	}
	if c.Role == LatLon && slices.IndexFunc(c.header, isLon) >= 0 && slices.IndexFunc(c.header, isLon) < slices.IndexFunc(c.header, isLat) {
		c.Role = LonLat
	}
}

var twoCounts = regexp.MustCompile(`^\d+ ?[/|] ?\d+$`)

func (c *Column) holdsTwoCounts() bool {
	return slices.ContainsFunc(c.Samples, func(cell grid.Cell) bool { return twoCounts.MatchString(cell.Text) })
}

func isLon(term vocab.Term) bool { return term.Has("lon", "x") }
func isLat(term vocab.Term) bool { return term.Has("lat", "y") }

func (c *Column) guessByValues(schema *Schema) {
	v := c.values
	switch {
	case v.most(v.ranges) && c.Says("delivery", "pickup", "opens", "morning"):
		c.settle(Window)
	case v.most(v.ranges):
		c.guess(Window, "it looks like windows")
	case v.all(v.durations) && schema == Stops:
		c.guess(Service, "it looks like lengths of time")
	case v.most(v.clocks):
		c.guess(WindowEnd, "it looks like times of day")
	case v.most(v.timed):
		c.drop("it seems to hold times")
	case schema != Stops || !v.most(v.numbers) || v.most(v.codes) || v.likeCounter() || v.largest == 0 || v.serial && c.Index == 0:
	case c.Says("time", "duration", "minutes", "service"):
		c.guess(Service, "it looks like lengths of time")
	default:
		c.guess(Load, "it looks like amounts")
	}
	c.byValues = c.Role != Ignore
}

func (c *Column) readUnits(title string) {
	switch c.Role {
	case Delivery, Pickup, Load, Capacity:
		c.Unit, c.Kind = c.header.unit(parse.Weight, parse.Volume), c.header.kind(title)
		if c.Kind.Base == "" && c.values.unit != "" {
			c.Kind.Base, c.Kind.Name = parse.Measures(c.values.unit), cmp.Or(c.Kind.Name, c.values.unit)
		}
	case MaxLength, DistanceCost:
		c.Unit = c.header.unit(parse.Length)
	case Speed:
		c.Unit = c.header.unit(parse.Speed)
		if perTime := c.header.unit(parse.Length) + "/" + c.header.unit(parse.Time); c.Unit == "" {
			c.Unit = map[string]string{"km/h": "kph", "mi/h": "mph", "m/s": "mps"}[perTime]
		}
	case WindowStart, WindowEnd, Window, BreakStart, BreakEnd, BreakWindow:
		if c.Slot = max(c.header.slot()-1, 0); !c.Is(WindowRoles...) {
			c.Slot = 0
		}
		// In "Opening hours" and "Second window" the words are no units.
		isName := func(term vocab.Term) bool { return !term.Bracketed && (term.Has("hours") || term.Word == "second") }
		c.Unit = slices.DeleteFunc(slices.Clone(c.header), isName).unit(parse.Time)
	default:
		if c.Unit = c.header.unit(parse.Time); c.Says("mmss") {
			c.Unit = MinutesAndSeconds
		} else if c.Is(TimeCost) && c.Says("hourly") {
			c.Unit = "h"
		}
	}
}

// MinutesAndSeconds is the Unit of a column in which 05:00 is five minutes.
const MinutesAndSeconds = "mm:ss"
