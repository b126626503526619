// Package planfile reads a plan: a result in JSON, a bare list of routes, or a VRPLIB .sol file.
// Whether the plan fits an instance is for vrp.Evaluate to say.
package planfile

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"milkrun/solver/format/internal/jsonscan"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// maxEntries bounds routes and visits together, with room for a plan that repeats stops.
const maxEntries = 5 * vrp.MaxStops

var (
	errTooLarge = fmt.Errorf("the plan is past the limit of %d routes and visits", maxEntries)
	routeLine   = regexp.MustCompile(`(?i)^route\s*#?\s*\d*\s*:`)
)

// Read tells the kinds of plan apart by content.
func Read(source string) (vrp.Plan, error) {
	if first := jsonscan.New(source).Peek(); first != '{' && first != '[' {
		return readSol(source)
	}
	r := jsonReader{Scanner: jsonscan.New(source)}
	r.document()
	if err := r.Finish(); err != nil {
		return nil, err
	}
	if r.plan == nil {
		return nil, errors.New(`routes: there are none; a plan is a result with "routes", a list such as [[1, 2], [3]], or a .sol file`)
	}
	return r.plan, nil
}

type jsonReader struct {
	*jsonscan.Scanner
	plan    vrp.Plan
	entries int
}

func (r *jsonReader) document() {
	if r.Peek() == '[' {
		for range r.List() {
			r.count()
			r.plan = append(r.plan, r.route())
		}
		return
	}
	for key := range r.Object() {
		if key == "routes" || key == "result" { // the API wraps the result in its run
			r.document()
		} else {
			r.Skip()
		}
	}
}

func (r *jsonReader) route() (stops []int) {
	if r.Peek() != '{' {
		return r.stops()
	}
	for key := range r.Object() {
		if key == "stops" {
			stops = r.stops()
		} else {
			r.Skip()
		}
	}
	if stops == nil {
		r.Failf(`the route has no "stops"`)
	}
	return stops
}

func (r *jsonReader) stops() []int {
	stops := []int{}
	for range r.List() {
		r.count()
		stops = append(stops, r.Int())
	}
	return withoutDepot(stops)
}

func (r *jsonReader) count() {
	if r.entries++; r.entries > maxEntries {
		r.Failf("%v", errTooLarge)
	}
}

func readSol(source string) (vrp.Plan, error) {
	var plan vrp.Plan
	number, entries := 0, 0
	for line := range strings.Lines(source) {
		number++
		line = strings.TrimSpace(line)
		if line == "" || line[0]|0x20 != 'r' && !unicode.IsDigit(rune(line[0])) {
			continue // the cost, a time or a remark
		}
		label := routeLine.FindString(line[:min(len(line), 64)])
		if label == "" {
			if first, _, _ := strings.Cut(strings.ToLower(line), " "); line[0]|0x20 == 'r' && first != "route" && !strings.Contains(first, "#") {
				continue
			}
			return nil, fmt.Errorf(`line %d: expected a route such as "Route #1: 3 1 2", found %s`, number, text.Quote(line))
		}
		stops := []int{}
		for word := range strings.FieldsFuncSeq(line[len(label):], func(r rune) bool { return r == ',' || unicode.IsSpace(r) }) {
			stop, err := strconv.Atoi(word)
			if err != nil {
				return nil, fmt.Errorf("line %d: %s is not the number of a stop", number, text.Quote(word))
			}
			if stops = append(stops, stop); len(stops) > maxEntries {
				break
			}
		}
		if entries += 1 + len(stops); entries > maxEntries {
			return nil, errTooLarge
		}
		plan = append(plan, withoutDepot(stops))
	}
	if plan == nil {
		return nil, errors.New(`the file has no routes; a plan is a JSON result, a list such as [[1, 2], [3]], or lines such as "Route #1: 3 1 2"`)
	}
	return plan, nil
}

// withoutDepot accepts a route that is written from the depot and back to it.
func withoutDepot(stops []int) []int {
	if last := len(stops) - 1; last > 0 && stops[0] == 0 && stops[last] == 0 {
		return stops[1:last]
	}
	return stops
}
