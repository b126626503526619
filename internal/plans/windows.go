package plans

import (
	"math"
	"strings"

	"milkrun/solver/vrp"
)

// OpeningTimes writes a node's windows for people, or "" if it is always open.
func OpeningTimes(in *vrp.Instance, node int) string {
	var spans []string
	for _, window := range in.Node(node).Windows() {
		spans = append(spans, Span(in, window))
	}
	return strings.Join(spans, ", ")
}

// Span writes one window, as "08:00–10:00" or "from 08:00".
func Span(in *vrp.Instance, window vrp.Window) string {
	if math.IsInf(window.Latest, 1) {
		return "from " + in.FormatTime(window.Earliest)
	}
	return in.FormatTime(window.Earliest) + "–" + in.FormatTime(window.Latest)
}
