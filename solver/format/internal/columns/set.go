package columns

import (
	"slices"

	"milkrun/solver/format/internal/vocab"
)

// Set is the columns of one list, from left to right.
type Set []*Column

// Source is what is known of a column before it is judged.
type Source struct {
	Column *Column // with its Index, Title and Samples
	Unit   string  // from a row of units below the header
	Chosen string  // the user's answer, if any
}

// Judge gives each column a role: first by its own header and values, and then by its neighbours.
// Rival columns of amounts are left for MatchKinds, which knows what the vehicles hold.
func (s *Schema) Judge(sources []Source, spoken vocab.Languages) Set {
	var set Set
	for _, source := range sources {
		title := source.Column.Title
		if source.Unit != "" {
			title += " (" + source.Unit + ")"
		}
		source.Column.judge(s, title, source.Chosen, spoken)
		set = append(set, source.Column)
	}
	if s == Stops || s == Depots {
		set.weighPlaces()
		set.weighWindows()
	}
	if s == Stops {
		set.weighAmounts()
		set.weighDirections()
		set.weighNames()
	}
	set.attachSuffixes()
	set.settleRivals()
	set.dropNeedless()
	if s == Stops {
		set.seekAmounts()
		set.seekWindows()
	}
	return set
}

// With returns the columns that have any of some roles.
func (s Set) With(roles ...Role) (found Set) {
	for _, c := range s {
		if c.Is(roles...) {
			found = append(found, c)
		}
	}
	return found
}

// First returns the first column with any of some roles, or nil.
func (s Set) First(roles ...Role) *Column {
	for _, c := range s {
		if c.Is(roles...) {
			return c
		}
	}
	return nil
}

// Has reports whether a column has any of some roles.
func (s Set) Has(roles ...Role) bool { return s.First(roles...) != nil }

func (s Set) where(keep func(*Column) bool) Set {
	return slices.DeleteFunc(slices.Clone(s), func(c *Column) bool { return !keep(c) })
}

// beside returns the column to the left (-1) or right (+1) of another, or an empty one.
func (s Set) beside(c *Column, side int) *Column {
	if at := slices.Index(s, c) + side; at >= 0 && at < len(s) {
		return s[at]
	}
	return &Column{Role: Ignore}
}

// rank orders the claims of columns to one role.
func (c *Column) rank() (rank int) {
	merits := []bool{c.Chosen, c.values.filled > 0, c.Certainty == Sure, c.Certainty == Likely, c.exact, !c.byValues}
	if c.Is(Lat, Lon) {
		merits = append(merits, c.values.most(c.values.degrees))
	}
	if c.Is(Name) {
		merits = append(merits, !c.values.all(c.values.numbers))
	}
	for _, merit := range merits {
		if rank *= 2; merit {
			rank++
		}
	}
	return rank
}

// Best returns the column with the best claim, and the leftmost of equals. It is nil for no columns.
func (s Set) Best() (best *Column) {
	for _, c := range s {
		if best == nil || c.rank() > best.rank() {
			best = c
		}
	}
	return best
}

// shared lists the roles that several columns may have at once.
var shared = []Role{Ignore, Keep, Person, Suffix, Phone, Notes, Address, Needs, Delivery, Pickup, Load, Capacity}

// settleRivals leaves each other role to one column, and each window's role to one for each window.
func (s Set) settleRivals() {
	for _, c := range s {
		if c.Is(shared...) {
			continue
		}
		best := s.where(func(other *Column) bool { return other.Role == c.Role && other.Slot == c.Slot }).Best()
		switch isText := c.Is(Name, ID, Depot, OrderType, Shipment, FixedVehicle) || c.Is(TextRoles...); {
		case c == best, c.Is(Service) && c.addsTo(best):
		case c.Is(Order) && c.Certainty == Doubtful && c.header.direction() != "":
			c.Role = Ignore // and the question whether it holds amounts stays open
		case c.values.filled == 0, isText && !c.Chosen:
			c.drop("")
		case c.Is(PlaceRoles...) && c.rank() == best.rank() && c.Says("pickup", "delivery"):
			c.guess(Ignore, "it is a second place on each row; give each end of a shipment a row of its own, with a Shipment column")
		case c.rank() == best.rank():
			c.guess(Ignore, "it means the same as column %s", best)
		case c.Is(PlaceRoles...):
			c.drop("")
		default:
			c.drop("column %s says the same kind of thing", best)
		}
	}
	// A guess at mere text is not worth a question.
	for _, c := range s.With(Name, ID, Order, Metric, Title, Drivers, Speed, Vehicles, Priority, SkipCost, Shipment, FixedVehicle, X, Y) {
		if c.Certainty == Doubtful && !c.byValues && (!c.Is(Order) || c.Says("reference")) {
			c.drop("")
		}
	}
}

// addsTo reports whether two columns of service times both count, as those for loading and unloading do.
func (c *Column) addsTo(other *Column) bool {
	loads := func(c *Column) bool { return c.Says("load", "pickup") }
	unloads := func(c *Column) bool { return c.Says("unload", "delivery") }
	if c.Chosen || other.Chosen {
		return c.Chosen && other.Chosen
	}
	return c.rank() == other.rank() && loads(c) != unloads(c) && loads(c) == unloads(other) && unloads(c) == loads(other)
}

// dropNeedless lets go of columns whose job a better one does.
func (s Set) dropNeedless() {
	drop := func(needless bool, roles ...Role) {
		for _, c := range s.With(roles...) {
			if needless && !c.Chosen {
				c.drop("")
			}
		}
	}
	pair := s.First(LatLon, LonLat)
	drop(pair != nil && pair.Chosen, Lat, Lon, X, Y)
	drop(s.Has(Lat) && s.Has(Lon), LatLon, LonLat, X, Y)
	drop(s.Has(X) && s.Has(Y), Lat, Lon, LatLon, LonLat)
	for _, c := range s.With(Window) {
		ends := s.With(WindowStart, WindowEnd).where(func(end *Column) bool { return end.Slot == c.Slot })
		switch best := ends.Best(); {
		case best == nil:
		case c.Chosen && !best.Chosen, best.values.filled == 0, best.Certainty == Doubtful && c.Certainty > Doubtful:
			for _, end := range ends {
				end.drop("column %s gives the windows", c)
			}
		case !c.Chosen:
			c.drop("column %s gives the windows", best)
		}
	}
}
