package native

import (
	"bytes"
	"encoding/json"
	"math"
	"strings"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// members are the `"key": value` pairs of an object. Default values are left out.
type members []string

func (m *members) add(key, value string) { *m = append(*m, `"`+key+`": `+value) }

func (m *members) object() string { return "{" + strings.Join(*m, ", ") + "}" }

func (m *members) text(key, value string) {
	if value != "" {
		m.add(key, quote(value))
	}
}

func (m *members) number(key string, value float64) { m.numberUnless(key, value, 0) }

func (m *members) numberUnless(key string, value, usual float64) {
	if value != usual {
		m.add(key, text.Number(value))
	}
}

func (m *members) flag(key string, value bool) {
	if value {
		m.add(key, "true")
	}
}

func (m *members) names(key string, names []string) {
	if len(names) > 0 {
		m.add(key, "["+strings.Join(each(names, quote), ", ")+"]")
	}
}

// lines adds a list with one item on each line.
func (m *members) lines(key string, items []string) {
	if len(items) > 0 {
		m.add(key, "[\n    "+strings.Join(items, ",\n    ")+"\n  ]")
	}
}

// amounts adds a number or, if the kinds of load have names, an object. A capacity lists even the
// kinds of which it holds none, so that the first one in a file gives their order.
func (m *members) amounts(key string, all vrp.Amounts, kinds []string) {
	if len(kinds) == 0 || all == (vrp.Amounts{}) {
		m.number(key, all[0])
		return
	}
	var figures members
	for kind, name := range kinds {
		if all[kind] != 0 || key == "capacity" {
			figures = append(figures, quote(name)+": "+text.Number(all[kind]))
		}
	}
	m.add(key, figures.object())
}

func windowPair(window vrp.Window) string {
	latest := "null"
	if !math.IsInf(window.Latest, 1) {
		latest = text.Number(window.Latest)
	}
	return "[" + text.Number(window.Earliest) + ", " + latest + "]"
}

func each[T any](items []T, write func(T) string) []string {
	written := make([]string, len(items))
	for i, item := range items {
		written[i] = write(item)
	}
	return written
}

// quote leaves <, > and & readable, since people edit these files.
func quote(value string) string {
	var quoted bytes.Buffer
	encoder := json.NewEncoder(&quoted)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value) // any string can be encoded
	return strings.TrimSuffix(quoted.String(), "\n")
}
