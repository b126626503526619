package vrplib

import (
	"regexp"
	"slices"
	"strings"
)

// firstRows returns the first lines that are not blank.
func firstRows(source string, count int) (rows []entry) {
	for row := range (entry{value: source[:min(len(source), 4096)], line: 1}).rows() {
		if rows = append(rows, row); len(rows) == count {
			break
		}
	}
	return rows
}

// isSolomon looks for the heading of the customers. With separators, and nothing on the vehicles
// above it, the file is a spreadsheet made from one.
func isSolomon(source string) bool {
	hasVehicles := false
	for _, row := range firstRows(source, 12) {
		if isCustomerHeading(row) {
			return !strings.ContainsAny(row.value, ",;|") && (hasVehicles || !strings.Contains(row.value, "\t"))
		}
		hasVehicles = hasVehicles || isVehicleHeading(row)
	}
	return false
}

// customerHeading has Solomon's columns in their order, since that is how the rows are read.
var customerHeading = regexp.MustCompile(`(?i)\bX.*\bY.*DEMAND.*READY.*DUE.*SERVICE`)

func isCustomerHeading(row entry) bool {
	return customerHeading.MatchString(row.value[:min(len(row.value), 256)])
}

func isVehicleHeading(row entry) bool {
	key, _ := cutKey(row.value)
	return strings.HasPrefix(key, "VEHICLE") || key == "NUMBER"
}

// isLiLim looks for the line on the vehicles, perhaps below a title, and then the depot as node 0.
func isLiLim(source string) bool {
	rows := firstRows(source, 3)
	if len(rows) > 0 && !isFigures(rows[0]) {
		rows = rows[1:]
	}
	if len(rows) < 2 || !isFigures(rows[0]) || !isFigures(rows[1]) {
		return false
	}
	head, depot := rows[0].words(3), rows[1].words(len(liLimColumns))
	return (len(head) == 2 || len(head) == 3) && len(depot) == len(liLimColumns) && depot[0] == "0"
}

func isFigures(row entry) bool {
	return !slices.ContainsFunc(row.words(len(liLimColumns)), func(word string) bool { return !isNumber(word) })
}

// isEnd knows the lines with which some copies of the sets end.
func isEnd(row entry) bool {
	words := row.words(len(liLimColumns))
	nothing := !slices.ContainsFunc(words[1:], func(word string) bool { return strings.Trim(word, "0.") != "" })
	return nothing && (words[0] == "-1" || words[0] == "999" && len(words) >= len(solomonColumns) || strings.EqualFold(words[0], "EOF"))
}
