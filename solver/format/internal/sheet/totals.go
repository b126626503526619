package sheet

import (
	"math"
	"slices"
	"strings"
)

const (
	totalWords = "total totals grandtotal subtotal sum sums summe gesamt gesamtsumme zwischensumme ergebnis totaal subtotaal eindtotaal " +
		"totale totali totaux totalgeneral soustotal somme suma totales soma razem yhteensa totalt"
	afterTotal = "all stops stop rows orders customers"
)

var amountRoles = []role{roleDelivery, rolePickup, roleLoad}

// skipTotals removes totals and remarks. A row with a place of its own stays, so a filling station
// named Total is still a stop.
func (r *reader) skipTotals() {
	var totals, remarks sample
	sums, kept := map[role]float64{}, r.stops[:0]
	lastKept := r.header.row.Number
	for i, s := range r.stops {
		switch {
		case s.shifted:
			kept = append(kept, s)
		case r.isTotal(s, sums, len(kept), i == len(r.stops)-1):
			totals.add(s)
		case r.isRemark(s) && s.row.Number > lastKept+1:
			remarks.add(s)
		default:
			kept, lastKept = append(kept, s), s.row.Number
			for _, role := range append([]role{roleLat, roleX}, amountRoles...) {
				sums[role] += readNumber(r.cell(s, role)).likely()
			}
		}
	}
	r.stops = kept
	if totals.count > 0 {
		r.note("Skipped as totals: %s.", totals)
	}
	if remarks.count > 0 {
		r.warn("Skipped, with no place and no amount: %s.", remarks)
	}
}

func (r *reader) isTotal(s *stop, sums map[role]float64, above int, last bool) bool {
	isSum := func(role role) bool {
		return above > 1 && sums[role] != 0 && math.Abs(readNumber(r.cell(s, role)).likely()-sums[role]) <= 1e-3*math.Abs(sums[role])
	}
	addsUp := slices.ContainsFunc(amountRoles, isSum)
	switch named := isTotalLabel(s.label) || isTotalLabel(s.row.Cells[0].Text); {
	case among(fold(r.cell(s, roleDepot).Text), "stop depot"):
		return false
	case !named:
		return s.Name == "" && addsUp && !r.hasPlace(s) && r.hasPlaceColumns()
	case !r.hasPlaceColumns():
		return addsUp || last
	}
	first := []string{r.cell(s, roleLat).Text, r.cell(s, roleX).Text, r.cell(s, roleLatLon).Text}
	return !r.hasPlace(s) || slices.ContainsFunc(first, isTotalLabel) || isTotalLabel(r.cell(s, roleLon).Text) ||
		addsUp && (isSum(roleLat) || isSum(roleX))
}

// isTotalLabel accepts "Total:" and "Total (7 stops)", but not "Total Garage".
func isTotalLabel(label string) bool {
	if len(label) < len("sum") || label[0] <= '9' {
		return false
	}
	all := slices.DeleteFunc(bare(label), func(word string) bool { return word[0] <= '9' || among(word, afterTotal) })
	return among(strings.Join(all, ""), totalWords)
}

// isRemark reports whether a row is a lone line of text, such as a heading or a footnote. Right
// below a stop, it is more likely a stop that was not filled in.
func (r *reader) isRemark(s *stop) bool {
	if len(s.row.Cells) != 1 || !r.hasPlaceColumns() || isDepotName(s.Name) || r.cell(s, roleAddress).Text != "" {
		return false
	}
	return s.Name != "" || s.row.Cells[0].Column == r.columns[0].index && !strings.ContainsAny(s.row.Cells[0].Text[:1], "-0123456789")
}
