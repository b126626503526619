// Package diff finds what differs between two instances and between two plans. It pairs their
// stops, pairs their routes by Bertsekas's auction algorithm, and lists the legs and stops that changed.
package diff

import "milkrun/solver/vrp"

// None stands for a stop or route that has no counterpart.
const None = -1

// Stops pairs the nodes of two instances.
type Stops struct {
	// InB holds, for each node of the first instance, its number in the second, or None. InA is its inverse.
	InB, InA []int
	// A and B are the instances.
	A, B *vrp.Instance
}

type likeness struct {
	name, order      string
	x, y             float64
	delivery, pickup float64
	isStop           bool // a stop is never paired with a depot
}

// PairStops pairs stops by order number, name and place, the surest signs first. Only where the instances are
// versions of one another does a stop's number, or do its amounts, say which stop it is.
func PairStops(a, b *vrp.Instance, versions bool) Stops {
	pairs := Stops{InB: unpaired(a.NodeCount()), InA: unpaired(b.NodeCount()), A: a, B: b}
	if a.Depots() == 1 && b.Depots() == 1 {
		pairs.InB[0], pairs.InA[0] = 0, 0
	}
	placed := a.Coordinates != vrp.NoCoordinates && a.Coordinates == b.Coordinates
	pairs.pairBy(func(in *vrp.Instance, i int) (likeness, bool) {
		return likeness{name: in.NodeName(i), order: in.Node(i).Order}, in.Node(i).Order != ""
	})
	pairs.pairBy(func(in *vrp.Instance, i int) (likeness, bool) {
		return likeness{name: in.NodeName(i), x: in.Node(i).X, y: in.Node(i).Y}, placed
	})
	pairs.pairBy(func(in *vrp.Instance, i int) (likeness, bool) {
		return likeness{name: in.NodeName(i)}, versions || placed && in.Node(i).Name != "" && in.Coordinates == vrp.Geographic
	})
	pairs.pairBy(func(in *vrp.Instance, i int) (likeness, bool) {
		return likeness{x: in.Node(i).X, y: in.Node(i).Y}, placed
	})
	pairs.pairBy(func(in *vrp.Instance, i int) (likeness, bool) {
		node := in.Node(i)
		if versions {
			return likeness{delivery: node.Delivery, pickup: node.Pickup}, !placed
		}
		return likeness{name: in.NodeName(i), delivery: node.Delivery, pickup: node.Pickup}, !placed
	})
	if pairs.InB[0] == None && pairs.InA[0] == None {
		pairs.InB[0], pairs.InA[0] = 0, 0
	}
	return pairs
}

// pairBy pairs, in file order, the stops not yet paired that are alike.
func (s Stops) pairBy(like func(*vrp.Instance, int) (key likeness, known bool)) {
	waiting := map[likeness][]int{}
	for j, partner := range s.InA {
		if partner == None {
			if key, known := like(s.B, j); known {
				key.isStop = s.B.IsStop(j)
				waiting[key] = append(waiting[key], j)
			}
		}
	}
	for i, partner := range s.InB {
		if partner != None {
			continue
		}
		key, known := like(s.A, i)
		key.isStop = s.A.IsStop(i)
		if known && len(waiting[key]) > 0 {
			j := waiting[key][0]
			s.InB[i], s.InA[j], waiting[key] = j, i, waiting[key][1:]
		}
	}
}

// Shared returns how many stops both instances have.
func (s Stops) Shared() (count int) {
	for _, partner := range s.InB[1:len(s.A.Nodes)] {
		if partner != None {
			count++
		}
	}
	return count
}

func unpaired(count int) []int {
	partners := make([]int, count)
	for i := range partners {
		partners[i] = None
	}
	return partners
}
