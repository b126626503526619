package rules

// Groups returns the sets of two or more nodes that precedences tie together, each in an order that
// keeps them all. The nodes are 0 to count-1, and the precedences have no cycle.
func Groups(count int, successors func(node int) []int) [][]int {
	root, waiting := make([]int, count), make([]int, count)
	for node := range root {
		root[node] = node
	}
	find := func(node int) int {
		for ; root[node] != node; node = root[node] {
			root[node] = root[root[node]]
		}
		return node
	}
	for node := range count {
		for _, next := range successors(node) {
			root[find(next)] = find(node)
			waiting[next]++
		}
	}
	var order []int
	for node := range count {
		if waiting[node] == 0 && len(successors(node)) > 0 {
			order = append(order, node)
		}
	}
	var groups [][]int
	groupOf := map[int]int{}
	for k := 0; k < len(order); k++ {
		node := order[k]
		group, known := groupOf[find(node)]
		if !known {
			group, groups = len(groups), append(groups, nil)
			groupOf[find(node)] = group
		}
		groups[group] = append(groups[group], node)
		for _, next := range successors(node) {
			if waiting[next]--; waiting[next] == 0 {
				order = append(order, next)
			}
		}
	}
	return groups
}

// GroupLedBy returns the stops that are served or left out together with a stop, itself first. It
// returns nil for a stop that is not the first of its group.
func (m *Model) GroupLedBy(stop int) []int {
	switch group := m.Stops[stop].Group; {
	case group == nil:
		return []int{stop}
	case group[0] == stop:
		return group
	}
	return nil
}
