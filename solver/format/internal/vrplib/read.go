package vrplib

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"milkrun/solver/format/internal/preview"
	"milkrun/solver/vrp"
)

// reader keeps all nodes in the file's order, in in.Nodes, until arrange puts the depots in place.
type reader struct {
	*file
	*preview.Preview
	in       vrp.Instance
	rounding string // as the user chose it, or empty
	kind     string // TYPE
	size     int    // DIMENSION
	ids      []int  // the number of each node in the file
	byID     map[int]int
	depots   []int // their positions in the file
	order    []int // the node of the instance at each position
}

// Recognise returns the format of a text if it is one of this package: vrplib, solomon or lilim.
func Recognise(source string) (format string, found bool) {
	switch {
	case hasKeys(source):
		return "vrplib", true
	case isSolomon(source):
		return "solomon", true
	case isLiLim(source):
		return "lilim", true
	}
	return "", false
}

var dimensionLine = regexp.MustCompile(`(?im)^\s*DIMENSION[\s:=]+(\d{1,9})`)

// CountNodes returns about how many nodes a file of this package has, or 0 for any other file.
func CountNodes(source string) int {
	if match := dimensionLine.FindStringSubmatch(source); match != nil {
		nodes, _ := strconv.Atoi(match[1])
		return nodes
	}
	if isSolomon(source) || isLiLim(source) {
		return strings.Count(source, "\n")
	}
	return 0
}

// Read parses a file of a format that Recognise names, and adds its instance, notes and choices to
// the preview. The instance has yet to be validated.
func Read(source string, p *preview.Preview, rounding string) (err error) {
	r := reader{Preview: p, rounding: rounding, file: &file{}}
	steps := []func() error{func() error { return r.table(source) }, r.arrange, r.euclidean}
	if p.Format == "vrplib" {
		if r.file, err = split(source); err != nil {
			return err
		}
		steps = []func() error{
			r.problemType, r.dimension, r.limits, r.places, r.amounts, r.times, r.prizes, r.releaseTimes,
			r.findDepots, r.arrange, r.fleet, r.weights, r.applyExtras,
		}
	}
	for _, step := range steps {
		if err := step(); err != nil {
			return err
		}
	}
	p.Instance = &r.in
	return nil
}

func (r *reader) has(key string) bool {
	_, present := r.entries[key]
	return present
}

func (r *reader) note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(r.Notes, note) {
		r.Notes = append(r.Notes, note)
	}
}
