package sheet

import (
	"slices"
	"strings"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/text"
)

// checkColumns reports the columns that are missing, doubled or left unused.
func (r *reader) checkColumns() {
	var unused sample
	unusedNumbers := false
	for i := range r.columns {
		c := &r.columns[i]
		if c.role != roleIgnore || len(c.samples) == 0 {
			continue
		}
		numeric := !c.chosen && slices.ContainsFunc(c.samples, func(cell grid.Cell) bool { return cell.Kind != grid.Time && readNumber(cell).valid() })
		at, key := r.placeIn(r.header.row.Number, c), keyColumn+grid.Letter(c.index)
		switch like := r.missingAmountLike(c.title); {
		case c.rival != "":
			r.fault(at, "it means the same as column %s; remove one, or mark one as not used (%s=ignore)", c.rival, key)
		case numeric && like != "":
			r.fault(at, "is this the %s amount? Name it %q, or say what it means (%s=%s or %s=ignore)", like, like, key, like, key)
		default:
			unused.add(c)
		}
		unusedNumbers = unusedNumbers || numeric
	}
	if unused.count > 0 {
		r.note("Not used: column %s.", unused)
	}
	for _, pair := range [][2]role{{roleLat, roleLon}, {roleLon, roleLat}, {roleX, roleY}, {roleY, roleX}} {
		if r.has(pair[0]) && !r.has(pair[1]) {
			r.fault(r.placeIn(r.header.row.Number, r.holders[pair[0]]), "there is no %s column to go with it", pair[1])
		}
	}
	r.checkAmountColumns(unusedNumbers)
}

func (r *reader) checkAmountColumns(unusedNumbers bool) {
	switch {
	case r.has(roleLoad) && r.has(roleDelivery):
		r.fault(r.placeIn(r.header.row.Number, r.holders[roleLoad]), "there is a delivery column too; mark one of them as not used")
	case r.has(roleLoad), r.has(roleDelivery) && r.has(rolePickup):
	case r.has(roleDelivery):
		r.note("There is no pick-up column, so nothing is picked up.")
	case r.has(rolePickup):
		r.note("There is no delivery column, so nothing is delivered.")
	case unusedNumbers:
		r.fault(r.placeIn(r.header.row.Number, nil), `no column holds amounts; name one "Delivery" or "Pickup", or say which it is (as in column_D=delivery)`)
	default:
		r.warn("There is no delivery or pick-up column, so every amount is 0.")
	}
}

// missingAmountLike returns the amount that has no column, if the title may be a spelling of it.
func (r *reader) missingAmountLike(title string) role {
	folded := strings.Join(bare(title), "")
	for _, amount := range []role{roleDelivery, rolePickup} {
		_, edits := text.Nearest(folded, []string{string(amount)})
		if !r.has(amount) && !r.has(roleLoad) && len(folded) > 3 && (edits <= 2 || strings.Contains(folded, string(amount[:4]))) {
			return amount
		}
	}
	return ""
}
