package native

import (
	"errors"
	"io"
	"maps"
	"slices"
	"strings"

	"milkrun/solver/format/internal/jsonscan"
	"milkrun/solver/vrp"
)

// Layout is how a spreadsheet was read.
type Layout struct {
	// Headers are those of the list of stops. A later list is recognised by them.
	Headers []string `json:"headers,omitempty"`
	// Choices are the answers that hold for any list with these headers.
	Choices map[string]string `json:"choices,omitempty"`
}

// listKeys are the keys of an instance file that belong to one day's list.
var listKeys = []string{"stops", "shipments", "matrix", "durations", "metric", "roads", "what_fits_cost"}

// ReadSetup parses a set-up file: an instance file without stops, with the keys of a Layout.
func ReadSetup(source string) (in *vrp.Instance, layout Layout, err error) {
	r := reader{Scanner: jsonscan.New(source), numberNamed: map[string]int{}}
	r.in.Nodes = make([]vrp.Node, 1)
	for key := range r.Object() {
		switch {
		case key == "headers":
			for range r.ListUpTo(maxDetails, "headers") {
				layout.Headers = append(layout.Headers, r.Label())
			}
		case key == "choices":
			layout.Choices = map[string]string{}
			for choice := range r.Object() {
				layout.Choices[strings.Clone(choice)] = r.Label()
			}
		case slices.Contains(listKeys, key):
			r.Failf("a set-up has no %q; that comes with each day's list", key)
		default:
			r.member(key)
		}
	}
	if err := r.Finish(); err != nil {
		return nil, layout, err
	}
	if len(r.depots) == 0 {
		return nil, layout, errors.New(`depot: it is missing; a set-up needs "depot" or "depots"`)
	}
	return &r.in, layout, r.settle(true)
}

// WriteSetup is the inverse of ReadSetup. The instance has no stops.
func WriteSetup(w io.Writer, in *vrp.Instance, layout Layout) error {
	var file strings.Builder
	if err := Write(&file, in); err != nil {
		return err
	}
	var choices, more members
	for _, key := range slices.Sorted(maps.Keys(layout.Choices)) {
		choices = append(choices, quote(key)+": "+quote(layout.Choices[key]))
	}
	more.names("headers", layout.Headers)
	if choices != nil {
		more.add("choices", choices.object())
	}
	const end = "\n}\n"
	parts := append([]string{strings.TrimSuffix(file.String(), end)}, more...)
	_, err := io.WriteString(w, strings.Join(parts, ",\n  ")+end)
	return err
}

// borrowDepots gives a file that has only stops the depots of a set-up, if there is one.
func (r *reader) borrowDepots(setup *vrp.Instance) {
	if setup == nil || len(r.depots) > 0 {
		return
	}
	r.depots = slices.Concat(setup.Nodes[:1], setup.OtherDepots)
	r.depotCoordinates = slices.Repeat([]vrp.Coordinates{setup.Coordinates}, len(r.depots))
}
