package vrp

import (
	"fmt"
	"strings"
)

// DriverList returns the type's own Drivers, or nil.
func (t *VehicleType) DriverList() []string {
	if t.Drivers == nil {
		return nil
	}
	return *t.Drivers
}

// SetDrivers replaces the type's Drivers.
func (t *VehicleType) SetDrivers(names []string) {
	t.Drivers = nil
	if len(names) > 0 {
		t.Drivers = &names
	}
}

// driversFault says why a list of drivers is not well formed, or returns "".
func driversFault(names []string) string {
	if len(names) > MaxStops {
		return fmt.Sprintf("%d is past the limit of %d drivers", len(names), MaxStops)
	}
	seen := make(map[string]bool, len(names))
	for k, name := range names {
		if strings.TrimSpace(name) == "" {
			return fmt.Sprintf("driver %d has no name", k+1)
		}
		if seen[name] {
			return fmt.Sprintf("two are named %.60q; tell them apart, as by an initial", name)
		}
		seen[name] = true
	}
	return ""
}
