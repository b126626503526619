package sheet

import (
	"regexp"
	"strings"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/vrp"
)

var timeOfDay = regexp.MustCompile(`(?i)\b\d\d?(?:[:hu]\d\d\b| ?(?:[ap]m|uhr|uur)\b)`)

// warnOfRemarks names the stops whose notes state a rule that the plan would not follow.
func (r *reader) warnOfRemarks() {
	var timed, collected sample
	for _, e := range r.stops {
		if e.Window == nil && strings.ContainsAny(e.Notes, "0123456789") && timeOfDay.MatchString(e.Notes) {
			timed.add(e)
		}
		_, aside, _ := strings.Cut(e.Name, "(")
		if e.hasAmounts() && e.Pickups() == (vrp.Amounts{}) && !r.orders.has(columns.Pickup) && (saysPickup(aside) || saysPickup(e.Notes)) {
			collected.add(e)
		}
	}
	if timed.count > 0 {
		r.warn("The notes name a time at %s. Notes are only for the driver; a plan keeps to a time that stands in a window column.", timed)
	}
	if collected.count > 0 {
		r.warn("The name or the notes speak of a pick-up at %s, and the amount was read as a delivery. An Order type column tells them apart.", collected)
	}
}

func saysPickup(remark string) bool {
	return remark != "" && len(remark) <= len("collection of empties only") && columns.Direction(remark) == columns.Pickup && mentions(remark, "pickup")
}
