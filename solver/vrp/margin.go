package vrp

import "slices"

// narrowed returns the part of a stop's window that the margin leaves. A window that is shorter
// than the margin leaves the moment at which it opens.
func (in *Instance) narrowed(window Window) Window {
	window.Latest = max(window.Latest-in.Margin, window.Earliest)
	return window
}

// appendWindows appends the windows of a node as a plan must keep them. A depot has no margin.
func (in *Instance) appendWindows(windows []Window, node int) []Window {
	first := len(windows)
	windows = in.Node(node).appendWindows(windows)
	if in.Margin > 0 && in.IsStop(node) {
		for k := first; k < len(windows); k++ {
			windows[k] = in.narrowed(windows[k])
		}
	}
	return windows
}

// ForMethods returns an instance that has the same valid plans at the same costs, and none of the
// settings Margin, LeaveEarly and EvenWorkloads. The margin is taken off the windows.
func (in *Instance) ForMethods() *Instance {
	if in.Margin == 0 && !in.LeaveEarly && !in.EvenWorkloads {
		return in
	}
	plain := *in
	plain.Margin, plain.LeaveEarly, plain.EvenWorkloads = 0, false, false
	plain.Nodes = slices.Clone(in.Nodes)
	for stop := 1; stop < len(in.Nodes); stop++ {
		plain.Nodes[stop].SetWindows(in.appendWindows(nil, stop))
	}
	return &plain
}
