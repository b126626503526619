package revise

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"milkrun/internal/roster"
	"milkrun/solver/vrp"
)

func readAmount(text string) (float64, error) { return readNumber(cmp.Or(text, "0"), 0, vrp.MaxValue) }

// readNumber also takes a decimal comma, unless it could as well set off thousands.
func readNumber(text string, low, high float64) (float64, error) {
	whole, fraction, comma := strings.Cut(text, ",")
	plain := strings.Replace(text, ",", ".", 1)
	value, err := strconv.ParseFloat(plain, 64)
	switch {
	case text == "":
		return 0, errors.New("type a number")
	case err != nil || strings.Trim(plain, "0123456789.+-eE") != "" || strings.ContainsAny(plain, "_xX"):
		return 0, fmt.Errorf("“%s” is not a number, such as 20 or 12.5", text)
	case comma && len(fraction) == 3 && math.Abs(value) >= 1 && high >= 1000:
		return 0, fmt.Errorf("“%s” can be read two ways; type %s or %s", text, whole+fraction, plain)
	case value < 0 && low == 0:
		return 0, errors.New("it cannot be negative")
	case value < low || value > high:
		return 0, fmt.Errorf("it must lie between %s and %s", writeNumber(low), writeNumber(high))
	}
	return value, nil
}

func writeNumber(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

// readLimit reads a number above 0, or returns 0 for no limit.
func readLimit(text string) (float64, error) {
	if text == "" || strings.EqualFold(text, "none") {
		return 0, nil
	}
	limit, err := readAmount(text)
	if err == nil && limit == 0 {
		err = errors.New("it must be above 0; leave it blank for no limit")
	}
	return limit, err
}

// wholeOr returns a reader of whole numbers, with a value for a blank cell.
func wholeOr(blank, low, high int) func(string) (int, error) {
	return func(text string) (int, error) {
		if text == "" {
			return blank, nil
		}
		value, err := readNumber(text, float64(low), float64(high))
		if err == nil && value != math.Trunc(value) {
			err = fmt.Errorf("%s is not a whole number", text)
		}
		return int(value), err
	}
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func readText(text string) (string, error) { return text, nil }

func readDrivers(text string) (*[]string, error) {
	names, seen := roster.SplitNames(text), map[string]bool{}
	for _, name := range names {
		if seen[name] {
			return nil, fmt.Errorf("two are named “%s”; tell them apart, as by an initial", name)
		}
		seen[name] = true
	}
	if names == nil {
		return nil, nil //nolint:nilnil // a type has no list of drivers
	}
	return &names, nil
}
