package grid

import (
	"encoding/xml"
	"regexp"
	"strconv"
	"strings"
	"time"

	"milkrun/solver/format/internal/text"
)

// style is what a number format adds to the meaning of a number.
type style struct {
	time   bool
	digits string // such as 00:00 or 00000, if the format pads a whole number
	unit   string // that it shows after the number
}

var (
	// literals are the parts of a number format that are not codes: quoted text, escapes, colours.
	literals = regexp.MustCompile(`(?i)"[^"]*"|[\\_*].|\[[^\]hms][^\]]*\]|\[magenta\]|general|standard`)
	padding  = regexp.MustCompile(`^(?:[0#]?0:00|0{4,})$`)
	showUnit = regexp.MustCompile(`(?i)^(?:[#0,.]+|general) ?(kg|g|t|lbs?|l|hl|m3|m³|min|h|s|km|mi|mph)$`)
	escapes  = strings.NewReplacer(`"`, "", `\`, "")
)

func styleOf(code string) style {
	if strings.ContainsAny(literals.ReplaceAllString(code, ""), "dDhHmMsSyY") {
		return style{time: true}
	}
	positive, _, _ := strings.Cut(escapes.Replace(code), ";")
	if unit := showUnit.FindStringSubmatch(positive); unit != nil {
		return style{unit: unit[1]}
	}
	return style{digits: padding.FindString(positive)}
}

func (b *workbook) readStyles(part string) error {
	custom, inCellStyles := map[int]style{}, false
	return b.elements(part, func(e xml.StartElement) {
		id, _ := strconv.Atoi(attribute(e, "numFmtId"))
		switch e.Name.Local {
		case "numFmt":
			custom[id] = styleOf(attribute(e, "formatCode"))
		case "cellXfs", "cellStyleXfs":
			inCellStyles = e.Name.Local == "cellXfs"
		case "xf":
			found, isCustom := custom[id]
			if !isCustom { // the built-in formats of dates and times, in ECMA-376 part 1, 18.8.30
				found.time = id >= 14 && id <= 22 || id >= 27 && id <= 36 || id >= 45 && id <= 47 || id >= 50 && id <= 58
			}
			if inCellStyles && len(b.styles) < maxStyles {
				b.styles = append(b.styles, found)
			}
		}
	})
}

// maxStyles is above the 65,490 that Excel allows.
const maxStyles = 1 << 17

// apply makes a number mean what the sheet shows.
func (s style) apply(cell *Cell) {
	switch {
	case s.time:
		cell.Kind = Time
	case s.unit != "":
		cell.Text += " " + s.unit
	case s.digits == "" || strings.Trim(cell.Text, "0123456789") != "":
	case strings.Contains(s.digits, ":"):
		padded := strings.Repeat("0", max(4-len(cell.Text), 0)) + cell.Text
		cell.Text, cell.Kind = padded[:len(padded)-2]+":"+padded[len(padded)-2:], Text
	case len(cell.Text) < len(s.digits) && len(s.digits) <= maxCell:
		cell.Text, cell.Kind = s.digits[len(cell.Text):]+cell.Text, Text
	}
}

// readISO turns a date, a time or a duration of a Strict workbook into a count of days.
func readISO(cell *Cell) {
	days, ok := text.ParseISODuration(cell.Text)
	written := strings.TrimSuffix(strings.TrimPrefix(cell.Text, "T"), "Z")
	if len(written) > 2 && written[2] == ':' {
		written = "1899-12-30T" + written
	}
	for _, layout := range []string{"2006-01-02T15:04:05", "2006-01-02T15:04", time.DateOnly} {
		if moment, err := time.Parse(layout, written); err == nil {
			days, ok = text.Days(moment), true
		}
	}
	if strings.HasPrefix(written, "1899-12-31") { // the day before 1900 began stands for no date too
		days--
	}
	if ok {
		cell.Text, cell.Kind = text.Number(days), Time
	}
}
