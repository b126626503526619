package columns

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/format/internal/vocab"
)

// Column is a column of a list, and how it is read.
type Column struct {
	Index     int
	Title     string
	Samples   []grid.Cell // some of its cells that are not blank, from top to bottom
	Role      Role
	Certainty Certainty
	Chosen    bool   // by the user
	Doubt     string // why the role must be confirmed; empty if it need not be
	Warning   string // why it matters that the column is not used, or what is odd if it is
	Unit      string
	Slot      int  // which of a stop's windows it gives, counted from 0
	Kind      Kind // of load, as its header or its cells name it
	KindIndex int  // among the instance's kinds of load

	header   header
	values   values
	exact    bool // no word of its header is unknown
	byValues bool // its header says nothing
	misfit   Role // that its header names outright and its values do not fit
}

// Describe reads a header alone, for a row that may be the header or a setting.
func (s *Schema) Describe(title string) *Column {
	c := &Column{Title: title, Role: Ignore, header: readHeader(title)}
	readings := c.header.readings(s)
	// Without values to decide, "Service time" is a service time before it is any time.
	if at := slices.IndexFunc(readings, func(r reading) bool { return r.role != Window || r.certainty == Sure }); at >= 0 {
		c.take(readings[at])
	} else if len(readings) > 0 {
		c.take(readings[0])
	}
	c.readUnits(title)
	return c
}

// DescribeWith is Describe for a setting, whose one value may name its unit.
func (s *Schema) DescribeWith(title string, value grid.Cell) *Column {
	c := s.Describe(title)
	c.values = survey([]grid.Cell{value})
	c.readUnits(title)
	return c
}

// Inferred reports whether the role rests on more than the words of the header.
func (c *Column) Inferred() bool {
	return !c.Is(Ignore, Name, ID, Depot) && !c.Is(TextRoles...) && (!c.exact || c.Is(IsDelivery, IsPickup)) && !c.Chosen
}

// Exact reports whether every word of the header is known and fits the role.
func (c *Column) Exact() bool { return c.exact && c.Role != Ignore }

// Says reports whether the header has a word for any of some concepts.
func (c *Column) Says(concepts ...string) bool { return c.header.has(concepts...) }

// Is reports whether the column has any of some roles.
func (c *Column) Is(roles ...Role) bool { return slices.Contains(roles, c.Role) }

// Answer returns the role as a choice names it.
func (c *Column) Answer() Role {
	if c.Slot > 0 && c.Is(WindowRoles...) {
		return second + c.Role
	}
	return c.Role
}

// Label returns the title without the words that mark a column as kept for the driver.
func (c *Column) Label() string {
	return cmp.Or(strings.TrimSpace(strings.TrimSuffix(c.Title, KeptMark)), "Column "+grid.Letter(c.Index))
}

// KeptMark ends the header of a column that is kept for the driver without being asked for.
const KeptMark = "(for the driver)"

// Subject returns what a column of yes and no is about: "tail lift" for "Needs tail lift?".
func (c *Column) Subject() string {
	words := slices.DeleteFunc(strings.Fields(strings.ToLower(strings.ReplaceAll(c.Title, "_", " "))), func(word string) bool {
		return vocab.Of(word).Has("needs", "is")
	})
	return strings.Trim(strings.Join(words, " "), "?: ")
}

// Flags reports whether the column holds only yes and no.
func (c *Column) Flags() bool { return c.values.all(c.values.flags + c.values.zeroOrOne) }

func (c *Column) String() string {
	if c.Title == "" {
		return grid.Letter(c.Index)
	}
	return fmt.Sprintf("%s (%s)", grid.Letter(c.Index), text.Name(c.Title))
}

func (c *Column) take(r reading) { c.Role, c.Certainty, c.exact = r.role, r.certainty, r.exact }

func (c *Column) guess(role Role, doubt string, args ...any) {
	c.Role, c.Certainty, c.Doubt = role, Doubtful, fmt.Sprintf(doubt, args...)
}

func (c *Column) settle(role Role) { c.Role, c.Certainty, c.Doubt = role, Likely, "" }

// drop lets go of a column, with a warning if one is given.
func (c *Column) drop(warning string, args ...any) {
	if c.Role, c.Doubt = Ignore, ""; c.values.filled > 0 {
		c.Warning = fmt.Sprintf(warning, args...)
	}
}

// judge gives the column the role that its own header and values suggest.
func (c *Column) judge(schema *Schema, title, chosen string) {
	c.header, c.values, c.Role = readHeader(title), survey(c.Samples), Ignore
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
	if at := slices.IndexFunc(readings, c.values.fit); at >= 0 {
		c.take(readings[at])
	} else if at := slices.IndexFunc(c.header.mendedReadings(schema, readings), c.values.fit); at >= 0 {
		c.take(c.header.mendedReadings(schema, readings)[at])
		c.Certainty = Doubtful
	}
	if len(readings) > 0 && c.Role == Ignore && readings[0].certainty == Sure {
		c.misfit = readings[0].role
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
	"money other id code number order phone date postcode distance length route cost vehicle contact driver lat lon name")

// weighValues lets values that speak for themselves give a role, or correct one.
func (c *Column) weighValues(schema *Schema) {
	v := c.values
	unexplained := c.Role == Ignore && !slices.ContainsFunc(c.header, func(term vocab.Term) bool {
		return term.Has(explainedAway...) && !term.Has("filler", "hours")
	})
	typed := c.Says("type", "action")
	switch {
	case v.most(v.pairs) && (unexplained || c.Is(Address, Lat, Lon) || c.Is(Name) && c.Certainty < Sure):
		c.settle(LatLon)
	case c.Is(WindowStart, WindowEnd) && v.most(v.ranges) && !c.Says("from", "to", "earliest", "latest"):
		c.settle(Window)
	case schema == Stops && (unexplained || c.Is(Depot) || c.Role == Ignore && typed) &&
		v.givesDirections(typed):
		if !c.Is(Depot) || c.Certainty < Sure {
			c.settle(OrderType)
		}
	case c.Is(WindowStart, WindowEnd) && c.Says("date"):
		c.guess(c.Role, "its header speaks of a date")
	case c.Is(Delivery, Pickup, Load) && v.most(v.codes) && c.header.unit(parse.Weight, parse.Volume) == "":
		c.guess(Order, "its values look like order numbers, not amounts")
	case unexplained:
		c.guessByValues(schema)
	}
	if c.Role == LatLon && slices.IndexFunc(c.header, isLon) >= 0 && slices.IndexFunc(c.header, isLon) < slices.IndexFunc(c.header, isLat) {
		c.Role = LonLat
	}
}

func isLon(term vocab.Term) bool { return term.Has("lon", "x") }
func isLat(term vocab.Term) bool { return term.Has("lat", "y") }

func (c *Column) guessByValues(schema *Schema) {
	v := c.values
	switch {
	case v.most(v.ranges) && c.Says("delivery", "pickup", "opens"):
		c.settle(Window)
	case v.most(v.ranges):
		c.guess(Window, "it looks like windows")
	case v.all(v.durations) && schema == Stops:
		c.guess(Service, "it looks like lengths of time")
	case v.most(v.clocks):
		c.guess(WindowEnd, "it looks like times of day")
	case v.most(v.timed):
		c.drop("it seems to hold times")
	case schema != Stops || !v.most(v.numbers) || v.most(v.codes) || v.largest == 0 || v.serial && c.Index == 0:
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
		c.Slot = max(c.header.slot()-1, 0)
		// In "Opening hours" and "Second window" the words are no units.
		isName := func(term vocab.Term) bool { return !term.Bracketed && (term.Has("hours") || term.Word == "second") }
		c.Unit = header(slices.DeleteFunc(slices.Clone(c.header), isName)).unit(parse.Time)
	default:
		if c.Unit = c.header.unit(parse.Time); c.Says("mmss") {
			c.Unit = MinutesAndSeconds
		}
	}
}

// MinutesAndSeconds is the Unit of a column in which 05:00 is five minutes.
const MinutesAndSeconds = "mm:ss"
