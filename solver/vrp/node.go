package vrp

import (
	"cmp"
	"math"
	"slices"
)

// Window is a span of time. At a stop it bounds the start of service.
type Window struct {
	Earliest float64
	Latest   float64 // +Inf if it never closes
}

// Always is the window that rules nothing out.
func Always() Window { return Window{0, math.Inf(1)} }

// Detail is a further piece of text for the driver, such as a column of the order list.
type Detail struct{ Label, Text string }

// Node is a depot or a stop. A depot's amounts are zero and its service time is not counted.
// Lists stand behind pointers so that a Node stays comparable. Copies share them, so they are
// replaced and never changed.
type Node struct {
	Name     string
	X, Y     float64
	Delivery float64 // of the first kind of load
	Pickup   float64
	Service  float64
	Window   *Window // the first, or nil if always open

	FurtherDelivery, FurtherPickup FurtherAmounts
	LaterWindows                   *[]Window // those after Window, in order
	Needs                          SkillSet
	Optional                       bool // it may be left out, at SkipCost
	SkipCost                       float64

	Address, Phone, Notes, Order string
	Details                      *[]Detail
}

// Deliveries returns the delivery of each kind of load.
func (n *Node) Deliveries() Amounts { return joinAmounts(n.Delivery, &n.FurtherDelivery) }

// Pickups returns the pick-up of each kind of load.
func (n *Node) Pickups() Amounts { return joinAmounts(n.Pickup, &n.FurtherPickup) }

// SetDeliveries sets the delivery of each kind of load.
func (n *Node) SetDeliveries(all Amounts) { n.Delivery, n.FurtherDelivery = all.split() }

// SetPickups sets the pick-up of each kind of load.
func (n *Node) SetPickups(all Amounts) { n.Pickup, n.FurtherPickup = all.split() }

// Hours returns when the node first opens and last closes: 0 and +Inf without a window.
func (n Node) Hours() (earliest, latest float64) {
	if n.Window == nil {
		return 0, math.Inf(1)
	}
	latest = n.Window.Latest
	if n.LaterWindows != nil {
		for _, window := range *n.LaterWindows {
			latest = max(latest, window.Latest)
		}
	}
	return n.Window.Earliest, latest
}

// Windows returns the node's windows by their opening time, or nil if it is always open.
func (n *Node) Windows() []Window { return n.appendWindows(nil) }

func (n *Node) appendWindows(windows []Window) []Window {
	if n.Window == nil {
		return windows
	}
	windows = append(windows, *n.Window)
	if n.LaterWindows != nil {
		windows = append(windows, *n.LaterWindows...)
	}
	return windows
}

// SetWindows replaces the node's windows, which may come in any order. With none it is always open.
func (n *Node) SetWindows(windows []Window) {
	n.Window, n.LaterWindows = nil, nil
	byOpening := func(a, b Window) int { return cmp.Compare(a.Earliest, b.Earliest) }
	windows = slices.SortedStableFunc(slices.Values(windows), byOpening)
	if len(windows) > 0 {
		n.Window = &windows[0]
	}
	if len(windows) > 1 {
		n.LaterWindows = new(windows[1:])
	}
}

// DetailList returns the node's Details, or nil.
func (n *Node) DetailList() []Detail {
	if n.Details == nil {
		return nil
	}
	return *n.Details
}
