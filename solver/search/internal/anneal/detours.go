package anneal

// staleAfter is how many changes to a route a noted detour is trusted for.
const staleAfter = 16

// detourCache remembers what a node's cheapest detour on each route cost when it was last scanned.
// Most routes pass far from a node and change little between steps, so that rules them out unseen.
type detourCache struct {
	versions []uint32 // by slot, counting the route's changes
	noted    []notedDetour
}

type notedDetour struct {
	cost    float32
	version uint32
}

func (c *detourCache) reset(nodes, slots int) {
	c.versions, c.noted = cleared(c.versions, slots), cleared(c.noted, nodes*slots)
}

// of returns a node's entries by slot.
func (c *detourCache) of(node int32) []notedDetour { return c.noted[int(node)*len(c.versions):] }

func (c *detourCache) noteChange(slot int32) { c.versions[slot]++ }

// forget is for a slot that gets another route, or another vehicle.
func (c *detourCache) forget(slot int32) { c.versions[slot] += staleAfter }

// least returns the noted cost, or 0 if the route has changed too much since.
func (d notedDetour) least(version uint32) float64 {
	if version-d.version >= staleAfter {
		return 0
	}
	return float64(d.cost)
}
