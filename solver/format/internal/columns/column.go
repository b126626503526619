package columns

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"milkrun/solver/format/internal/grid"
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
	// Suffix is the column that holds the unit, date or hemisphere of each of its cells, if any.
	Suffix *Column

	header   header
	spoken   vocab.Languages // in its list
	values   values
	exact    bool    // no word of its header is unknown
	byValues bool    // its header says nothing
	misfit   reading // that its header suggests first and its values do not fit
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
	return !c.Is(Ignore, Name, Person, ID, Depot) && !c.Is(TextRoles...) && (!c.exact || c.Is(IsDelivery, IsPickup, Suffix)) && !c.Chosen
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

// Multiple returns how many of its Unit each figure counts, which is 100 for "Weight (100 kg)".
func (c *Column) Multiple() float64 { return c.header.multiple() }

// Largest returns the largest figure among the samples.
func (c *Column) Largest() float64 { return c.values.largest }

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
