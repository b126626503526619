package format

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/native"
	"milkrun/solver/format/internal/sheet"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/format/internal/vroom"
	"milkrun/solver/format/internal/vrplib"
)

var (
	likeJSON   = regexp.MustCompile(`^(\s|//.*\n|#.*\n|/\*.*\*/)*(\{|\[\s*([\[\]{"\d]|$))`)
	likeMarkup = regexp.MustCompile(`(?i)^\s*<(\?xml|!doctype|html|table)`)
)

// parse picks the reader by the content. The preview's instance has yet to be validated.
func (o Options) parse(data []byte, withRows bool) *Preview {
	forSheet := sheet.Options{
		Overrides: o.Overrides, Choices: maps.Clone(o.Choices), Rows: withRows,
		Distances: o.Distances, Fleet: o.Fleet, Depots: o.Depots, Locate: o.Locate, Setup: o.setupInstance(),
	}
	delete(forSheet.Choices, vrplib.RoundingKey)
	var p *Preview
	if grid.IsZip(data) {
		p = sheet.ReadWorkbook(data, forSheet)
	} else {
		p = o.parseText(data, forSheet)
	}
	offered := slices.ContainsFunc(p.Choices, func(c Choice) bool { return c.Key == vrplib.RoundingKey })
	if o.Choices[vrplib.RoundingKey] != "" && !offered {
		p.Notes = append(p.Notes, "The choice of rounding was not used. It is for the straight lines of a benchmark file.")
	}
	return p
}

func (o Options) parseText(data []byte, forSheet sheet.Options) *Preview {
	decoded, err := text.DecodeAs(data, o.Choices["encoding"])
	p := &Preview{Notes: decoded.Notes}
	if err == nil {
		p.Format, err = recognise(decoded.Text)
	}
	if err != nil {
		addFaults(p, err)
		return p
	}
	var notes []string
	switch p.Format {
	case "csv":
		return sheet.ReadText(decoded, forSheet)
	case "json":
		p.Instance, notes, err = native.ReadFor(forSheet.Setup, decoded.Text, len(o.Distances) > 0)
	case "vroom":
		p.Instance, notes, err = vroom.Read(decoded.Text)
	default:
		err = vrplib.Read(decoded.Text, p, o.Choices[vrplib.RoundingKey])
	}
	if err != nil && decoded.CodePage != "" { // a letter of another code page can hold the byte of a backslash
		err = fmt.Errorf("%w\nthe file is not UTF-8, which may be the cause; save it as UTF-8", err)
	}
	p.Notes = append(p.Notes, notes...)
	addFaults(p, err)
	if err == nil && p.Instance.Stops() > 0 && len(o.Distances)+len(o.Fleet)+len(o.Depots)+len(forSheet.Choices) > 0 {
		amended := sheet.Amend(p.Instance, forSheet)
		amended.Format, amended.Notes = p.Format, append(p.Notes, amended.Notes...)
		amended.Choices = append(p.Choices, amended.Choices...)
		return amended
	}
	return p
}

// recognise names the format of a text. Whatever is in no other is a list of stops.
func recognise(source string) (format string, err error) {
	start := strings.TrimSpace(source)
	start = start[:min(len(start), 4096)]
	switch {
	case likeMarkup.MatchString(start):
		return "", errors.New("the file is a web page or XML; open it in a spreadsheet program and save it as .xlsx or CSV")
	case likeJSON.MatchString(start) && vroom.Recognise(source):
		return "vroom", nil
	case likeJSON.MatchString(start):
		return "json", nil
	}
	if format, found := vrplib.Recognise(source); found {
		return format, nil
	}
	return "csv", nil
}
