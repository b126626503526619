package network

import (
	"math"
	"slices"

	"milkrun/solver/vrp"
)

// interval is a span of time, without its ends.
type interval struct{ from, to float64 }

func (n *Network) addHours(in *vrp.Instance) {
	v, ahead, back := n.Vehicle, n.Forward, n.Backward
	grace := n.lateness()
	for node := range n.Size {
		opens, closes := v.Hours(node)
		ahead.Opens, ahead.Closes = append(ahead.Opens, opens), append(ahead.Closes, closes+grace)
		back.Opens, back.Closes = append(back.Opens, -closes-grace), append(back.Closes, -opens)
		n.require(Windows, opens > 0 || !math.IsInf(closes, 1))
	}
	for _, side := range []*Side{ahead, back} {
		side.lastUsefulLeave = max(side.Opens[0], side.Closes[0]-v.MaxRouteDuration+grace)
	}
	// Node 0 has one window, which cannot say that the start closes early or the end opens late.
	opens, closes := v.Hours(0)
	_, startCloses := in.Node(in.DepotNode(v.Start)).Hours()
	endOpens, _ := in.Node(in.DepotNode(v.End)).Hours()
	n.exact = n.exact && startCloses >= closes && (v.Open || endOpens <= opens)
	if !in.Features().Has(vrp.SeveralWindows) {
		return
	}
	// The least duration over several windows is not one of these resources.
	if n.Rules&Duration != 0 {
		n.exact = false
		return
	}
	ahead.closed, back.closed = make([][]interval, n.Size), make([][]interval, n.Size)
	for stop := 1; stop < n.Size; stop++ {
		ahead.closed[stop] = between(in.Nodes[stop].Windows(), grace)
		for _, closed := range slices.Backward(ahead.closed[stop]) {
			back.closed[stop] = append(back.closed[stop], interval{-closed.to, -closed.from})
		}
	}
}

// between returns the times that lie between windows, which come in the order of their opening.
func between(windows []vrp.Window, grace float64) (closed []interval) {
	closes := math.Inf(-1)
	for k, window := range windows {
		if k > 0 && window.Earliest > closes {
			closed = append(closed, interval{closes, window.Earliest})
		}
		closes = max(closes, window.Latest+grace)
	}
	return closed
}

// lateness returns how late a visit may be: the tolerance, and the error of adding up times in
// another order than Evaluate does.
func (n *Network) lateness() float64 {
	const summingError = 1e-13
	largest := 0.0
	for node := range n.Size {
		opens, closes := n.Vehicle.Hours(node)
		largest = max(largest, opens)
		if !math.IsInf(closes, 1) {
			largest = max(largest, closes)
		}
	}
	return vrp.Tolerance + summingError*largest
}

func (s *Side) serviceStart(node int, arrival float64) float64 {
	start := max(arrival, s.Opens[node])
	if s.closed == nil {
		return start
	}
	for _, closed := range s.closed[node] {
		if start > closed.from && start < closed.to {
			return closed.to
		}
	}
	return start
}
