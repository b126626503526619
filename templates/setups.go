package templates

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"milkrun/internal/bidi"
	"milkrun/solver/format"
	"milkrun/solver/vrp"
	"milkrun/templates/ui"
)

// Setup is a saved set-up.
type Setup struct {
	ID string
	*format.Setup
}

func (s Setup) url() string { return "/setups/" + s.ID }

func (s Setup) editURL() string { return s.url() + "/edit" }

func (s Setup) summary() string {
	in, vehicles := s.Instance, "Any number of vehicles"
	if count := vehiclesAtHand(in); count < vrp.Unlimited {
		vehicles = ui.Count(count, "vehicle")
	}
	if in.Depots() > 1 {
		return vehicles + " from " + ui.Count(in.Depots(), "depot")
	}
	if in.Nodes[0].Name == "" || in.Nodes[0].Name == "Depot" {
		return vehicles + " from one depot"
	}
	return vehicles + " from " + in.NodeLabel(0)
}

// vehicleLine words a vehicle type with its count, as "5 × Van" or "5 vehicles".
func vehicleLine(in *vrp.Instance, vehicle vrp.VehicleType) string {
	if len(in.Fleet) <= 1 {
		vehicle.Count = vehiclesAtHand(in)
	}
	switch {
	case vehicle.Name != "":
		return countOfType(vehicle)
	case vehicle.Count == vrp.Unlimited:
		return "Any number"
	}
	return ui.Count(vehicle.Count, "vehicle")
}

// driversOfType returns a type's own drivers, or else those who drive for any type.
func driversOfType(in *vrp.Instance, vehicle vrp.VehicleType) []string {
	if vehicle.Drivers != nil {
		return vehicle.DriverList()
	}
	return in.Drivers
}

// columnChoices words what was chosen about the columns, as "Out is Delivery".
func (s Setup) columnChoices() (lines []string) {
	for _, key := range slices.Sorted(maps.Keys(s.Choices)) {
		answer, subject := s.Choices[key], strings.ReplaceAll(key, "_", " ")
		header, byHeader := strings.CutPrefix(subject, "header ")
		if !byHeader && !strings.HasPrefix(key, "column_") {
			lines = append(lines, subject+": "+answer)
			continue
		}
		if k := slices.IndexFunc(s.Headers, func(known string) bool { return strings.EqualFold(known, header) }); k >= 0 {
			header = s.Headers[k]
		}
		var role string
		for _, option := range format.Roles() {
			if option.Value == answer {
				role = option.Label
			}
		}
		lines = append(lines, bidi.Isolate(header)+" → "+cmp.Or(role, answer))
	}
	return lines
}
