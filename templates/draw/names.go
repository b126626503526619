package draw

import (
	"milkrun/internal/plans"
	"milkrun/solver/vrp"
)

// Name is what a route goes by.
type Name struct {
	Number int
	Driver string
}

// NamesOf returns the name of each route.
func NamesOf(routes []vrp.Route) []Name {
	names := make([]Name, len(routes))
	for r, route := range routes {
		names[r] = Name{Number: plans.Number(routes, r), Driver: route.Driver}
	}
	return names
}

func (n Name) String() string { return printable(plans.Title(n.Number, vrp.Route{Driver: n.Driver})) }

func (m Map) name(route int) Name {
	if route < len(m.Names) {
		return m.Names[route]
	}
	return Name{Number: route + 1}
}
