package grid

import "strings"

// guard keeps a spreadsheet program from running text in a CSV file as a formula.
func guard(cell string) string {
	if likeFormula(cell) {
		return "'" + cell
	}
	return cell
}

// unguard undoes guard, and the ="007" with which other programs keep leading zeros.
func unguard(cell string) string {
	switch {
	case len(cell) < 2:
	case cell[0] == '\'' && likeFormula(cell):
		return cell[1:]
	case strings.HasPrefix(cell, `="`) && strings.HasSuffix(cell, `"`) && strings.Count(cell, `"`) == 2:
		return trim(cell[2 : len(cell)-1])
	}
	return cell
}

func likeFormula(cell string) bool {
	cell = strings.TrimLeft(cell, "' \t\r\n")
	return strings.IndexAny(cell, "=+-@＝＋－＠") == 0
}
