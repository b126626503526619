package templates

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"milkrun/internal/streets/address"
	"milkrun/internal/streets/earth"
	"milkrun/internal/streets/geocode"
	"milkrun/solver/format"
	"milkrun/templates/ui"
)

// keyDoubtful is the reader's choice that accepts the best guesses.
const keyDoubtful = "doubtful"

// listedAddress is an address with every row that has it.
type listedAddress struct {
	geocode.Row
	rows []string
}

// addressGroups parts the addresses that were looked up by whether they need a look, the least sure first.
func (p PreviewPage) addressGroups() (open, settled []listedAddress) {
	var all []listedAddress
	position := map[string]int{}
	for _, row := range p.Addresses {
		if row.Source != geocode.FromMap && row.Source != geocode.FromMemory {
			continue
		}
		key := address.Key(row.Address)
		if _, seen := position[key]; !seen {
			position[key], all = len(all), append(all, listedAddress{Row: row})
		}
		all[position[key]].rows = append(all[position[key]].rows, rowName(row))
	}
	slices.SortStableFunc(all, func(a, b listedAddress) int { return cmp.Compare(a.state().rank, b.state().rank) })
	count := 0
	for count < len(all) && all[count].NeedsLook() {
		count++
	}
	return all[:count], all[count:]
}

func rowName(row geocode.Row) string {
	switch {
	case row.Number == 0:
		return row.Name
	case row.Name == "":
		return fmt.Sprint("Row ", row.Number)
	}
	return fmt.Sprintf("%s, row %d", row.Name, row.Number)
}

func (a listedAddress) who() string {
	const named = 3
	if len(a.rows) > named {
		return fmt.Sprintf("%s and %d more", strings.Join(a.rows[:named], " · "), len(a.rows)-named)
	}
	return strings.Join(a.rows, " · ")
}

type addressState struct {
	rank int
	tone ui.Tone
	word string
}

func (a listedAddress) state() addressState {
	switch {
	case a.Match == address.None:
		return addressState{0, ui.Bad, "Not found"}
	case a.Match == address.Doubtful:
		return addressState{1, ui.Warn, "In doubt"}
	case a.Source == geocode.FromMemory:
		return addressState{2, ui.Info, "Remembered"}
	case a.Match == address.OnStreet:
		return addressState{3, ui.Neutral, "Estimated"}
	}
	return addressState{4, ui.Good, "Found"}
}

// tally counts sorted addresses by their state, as in "2 estimated, 27 found".
func tally(addresses []listedAddress) string {
	var parts []string
	for len(addresses) > 0 {
		state, count := addresses[0].state(), 1
		for count < len(addresses) && addresses[count].state() == state {
			count++
		}
		parts, addresses = append(parts, ui.Number(float64(count))+" "+strings.ToLower(state.word)), addresses[count:]
	}
	return strings.Join(parts, ", ")
}

// isAboutAddress reports whether a fault is one that the list of addresses shows.
func (p PreviewPage) isAboutAddress(fault format.Fault) bool {
	return fault.Choice == keyDoubtful || geocode.IsNotFound(fault.Cause) || len(p.Points) == 0 && needsStreets(fault)
}

func needsStreets(fault format.Fault) bool {
	return strings.Contains(fault.Cause, "needs a street map")
}

func (p PreviewPage) waitsForAddresses() bool { return slices.ContainsFunc(p.Faults, p.isAboutAddress) }

// allLookedUp reports whether the list has addresses and no coordinates of its own.
func (p PreviewPage) allLookedUp() bool {
	fromFile := func(row geocode.Row) bool { return row.Source == geocode.FromFile && row.Number > 0 }
	rows := p.Addresses
	for _, point := range p.Points {
		if point.Depot && !p.standsAlone() && len(rows) > 0 {
			rows = rows[:len(rows)-1] // a set-up's depots come last, and are not the file's
		}
	}
	return len(rows) > 0 && !slices.ContainsFunc(rows, fromFile)
}

func (p PreviewPage) acceptsGuesses() bool { return p.Form.Values.Get(keyDoubtful) == "accept" }

// pinAddresses returns the address of each point on the map whose place was looked up.
func (p PreviewPage) pinAddresses() map[int]string {
	type spot struct {
		name string
		at   earth.Point
	}
	written := map[spot]string{}
	for _, row := range p.Addresses {
		if row.Source != geocode.FromFile && len(row.Candidates) > 0 {
			written[spot{row.Name, row.Candidates[0].At}] = row.Address
		}
	}
	addresses := map[int]string{}
	for i, point := range p.Points {
		at := earth.At(point.X, point.Y)
		if text := cmp.Or(written[spot{point.Name, at}], written[spot{"", at}]); text != "" {
			addresses[i] = text
		}
	}
	return addresses
}

func placeText(at earth.Point) string {
	lon, lat := at.Degrees()
	return fmt.Sprintf("%.6f, %.6f", lat, lon)
}
