package vrp

import "milkrun/internal/bidi"

// NodeLabel is NodeName for people to read. A name in a right-to-left script is marked so that it
// cannot reorder the text around it.
func (in *Instance) NodeLabel(i int) string { return bidi.Isolate(in.NodeName(i)) }
