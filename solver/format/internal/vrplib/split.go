// Package vrplib reads and writes the TSPLIB family of benchmark files: the dialect of LKH-3, with
// its PICKUP_AND_DELIVERY_SECTION, and VRPLIB as PyVRP reads it. It also reads the plain tables of
// Solomon and of Li and Lim.
package vrplib

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"milkrun/solver/format/internal/text"
)

var (
	// fleetKeys are PyVRP's for vehicles that differ, or that cost more than their distance.
	fleetKeys = []string{
		"CAPACITY_SECTION", "VEHICLES_DEPOT_SECTION", "VEHICLES_RELOAD_DEPOT_SECTION", "VEHICLES_ALLOWED_CLIENTS_SECTION",
		"VEHICLES_MAX_DISTANCE_SECTION", "VEHICLES_MAX_DURATION_SECTION", "VEHICLES_MAX_RELOADS_SECTION",
		"VEHICLES_FIXED_COST_SECTION", "VEHICLES_UNIT_DISTANCE_COST_SECTION",
		"VEHICLES_MAX_RELOADS", "VEHICLES_FIXED_COST", "VEHICLES_UNIT_DISTANCE_COST",
	}
	supported = append([]string{
		"NAME", "TYPE", "DIMENSION", "CAPACITY", "VEHICLES", "DISTANCE", "SERVICE_TIME",
		"VEHICLES_MAX_DISTANCE", "VEHICLES_MAX_DURATION", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT",
		"NODE_COORD_SECTION", "DISPLAY_DATA_SECTION", "EDGE_WEIGHT_SECTION", "DEPOT_SECTION",
		"PICKUP_AND_DELIVERY_SECTION", "DEMAND_SECTION", "LINEHAUL_SECTION", "BACKHAUL_SECTION",
		"SERVICE_TIME_SECTION", "TIME_WINDOW_SECTION", "PRIZE_SECTION", "RELEASE_TIME_SECTION",
	}, fleetKeys...)
	// descriptive keys do not change the problem.
	descriptive = []string{
		"COMMENT", "SCALE", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE", "AUTHOR", "SOURCE", "DATE", "CREATED",
		"DESCRIPTION", "NOTE", "VERSION", "LICENSE", "BEST_KNOWN", "BKS", "OPTIMUM", "OPTIMAL_VALUE",
	}
)

// entry is a key with its value, or a section with its rows.
type entry struct {
	key, value string
	line       int
}

func (e entry) errorf(format string, args ...any) error {
	return fmt.Errorf("line %d, %s: %s", e.line, e.key, fmt.Sprintf(format, args...))
}

// file is a benchmark file cut into its entries, so that their order does not matter.
type file struct {
	entries map[string]entry
	extras  entry
	whole   bool // it ends in EOF
}

// hasKeys reports whether one of the text's first lines is a key or a section of this family.
func hasKeys(source string) bool {
	looked := 0
	for line := range strings.Lines(source) {
		key, value := cutKey(strings.TrimSpace(line))
		switch {
		case key == "DIMENSION" && value != "" && strings.Contains(line, ":") && strings.Count(line, ",") < 2, key == "EDGE_WEIGHT_TYPE",
			strings.HasSuffix(key, "_SECTION") && slices.Contains(supported, key):
			return true
		case looked == 200:
			return false
		}
		looked++
	}
	return false
}

// cutKey splits "KEY : value", "KEY: value" or "KEY value".
func cutKey(line string) (key, value string) {
	end := strings.IndexFunc(line, func(r rune) bool { return r == ':' || r == '=' || unicode.IsSpace(r) })
	if end < 0 {
		end = len(line)
	}
	value = strings.TrimSpace(line[end:])
	if value != "" && (value[0] == ':' || value[0] == '=') {
		value = strings.TrimSpace(value[1:])
	}
	return strings.ToUpper(line[:min(end, 64)]), value
}

func split(source string) (*file, error) {
	f := &file{entries: map[string]entry{}}
	var section entry
	number, offset, sectionStart := 0, 0, 0
	endSection := func(end int) {
		if section.key != "" {
			section.value = source[sectionStart:end]
			f.entries[section.key] = section
		}
		section = entry{}
	}
	for raw := range strings.Lines(source) {
		start, line := offset, strings.TrimSpace(raw)
		number, offset = number+1, offset+len(raw)
		switch {
		case line == "":
			continue
		case line[0] == '#':
			f.noteExtras(line[1:], number)
			continue
		case section.key != "" && isData(line):
			continue
		}
		endSection(start)
		key, value := cutKey(line)
		if f.whole = key == "EOF"; f.whole {
			return f, afterEnd(source[offset:], number)
		}
		next := entry{key: key, value: value, line: number}
		if err := f.add(next, line); err != nil {
			return nil, err
		}
		if strings.HasSuffix(key, "_SECTION") {
			section, sectionStart = next, start+len(strings.TrimRightFunc(raw, unicode.IsSpace))-len(value)
		}
	}
	endSection(len(source))
	return f, nil
}

func isData(line string) bool {
	if first := line[0] | 0x20; first < 'a' || first > 'z' {
		return true
	}
	key, _ := cutKey(line)
	return key == "NAN" || key == "INF"
}

func (f *file) add(e entry, line string) error {
	switch earlier, repeated := f.entries[e.key]; {
	case slices.Contains(descriptive, e.key):
		f.noteExtras(e.value, e.line)
	case isData(line):
		return fmt.Errorf("line %d: %s stands outside any section", e.line, text.Quote(line))
	case e.key == "MUTUALLY_EXCLUSIVE_GROUP_SECTION":
		return e.errorf("groups of which one stop is served are not supported")
	case !slices.Contains(supported, e.key):
		if nearest, edits := text.Nearest(e.key, supported); edits <= 2 && len(e.key) <= len(nearest)+2 {
			return fmt.Errorf("line %d: %s is not supported; did you mean %s?", e.line, text.Quote(e.key), nearest)
		}
		return fmt.Errorf("line %d: %s is not supported, and skipping it could change the problem; if it is only a remark, start the line with COMMENT",
			e.line, text.Quote(e.key))
	case repeated:
		return e.errorf("it was already given on line %d", earlier.line)
	default:
		f.entries[e.key] = e
	}
	return nil
}

// afterEnd refuses a section behind EOF, which would otherwise be dropped in silence.
func afterEnd(rest string, line int) error {
	if strings.Contains(rest, "_SECTION") {
		return fmt.Errorf("line %d: more sections follow EOF; a file holds one instance", line)
	}
	return nil
}
