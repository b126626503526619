package native

import (
	"fmt"
	"maps"
	"slices"

	"milkrun/solver/format/internal/jsonscan"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

func (r *reader) readShipments() {
	for range r.ListUpTo(vrp.MaxShipments, "shipments") {
		var shipment vrp.Shipment
		var ends [2]reference
		for key := range r.Object() {
			switch key {
			case "from":
				ends[0] = r.reference()
			case "to":
				ends[1] = r.reference()
			case "amount":
				shipment.Amount = r.amounts(&r.plainAmount)
			default:
				r.UnknownKey(key, []string{"from", "to", "amount"})
			}
		}
		if !ends[0].given || !ends[1].given {
			r.Failf(`a shipment needs "from" and "to", each a stop's name or number`)
		}
		r.in.Shipments, r.ends = append(r.in.Shipments, shipment), append(r.ends, ends)
	}
}

// stopsByName lists the stops that bear each name.
func stopsByName(in *vrp.Instance) map[string][]int {
	named := map[string][]int{}
	for stop := 1; stop <= in.Stops() && len(in.Shipments) > 0; stop++ {
		if name := in.Nodes[stop].Name; name != "" {
			named[name] = append(named[name], stop)
		}
	}
	return named
}

func (r *reader) resolveShipments() {
	named := stopsByName(&r.in)
	for k, ends := range r.ends {
		shipment := &r.in.Shipments[k]
		shipment.From, shipment.To = r.stop(ends[0], named), r.stop(ends[1], named)
		if shipment.From == shipment.To {
			r.FailAt(ends[1].place, "it is also where the shipment comes from")
		}
		if r.Err() != nil {
			return
		}
	}
}

// stop finds a stop by its number or its name. A number is a name only where a stop's is written so.
func (r *reader) stop(wanted reference, named map[string][]int) int {
	if wanted.isNumber && r.numberNamed[wanted.name] == 0 {
		number, _ := text.ParseNumber(wanted.name)
		stop := int(min(number, vrp.MaxValue))
		if float64(stop) != number || !r.in.IsStop(stop) {
			r.FailAt(wanted.place, "there is no stop %s; they are 1 to %d", text.Short(wanted.name), r.in.Stops())
		}
		return stop
	}
	switch stops := named[wanted.name]; len(stops) {
	case 1:
		return stops[0]
	case 0:
		r.FailAt(wanted.place, "no stop is named %s%s", text.Quote(wanted.name), r.advice(wanted.name, named))
	default:
		r.FailAt(wanted.place, "stops %d and %d are both named %s; give the stop's number",
			stops[0], stops[1], text.Quote(wanted.name))
	}
	return 0
}

func (r *reader) advice(name string, named map[string][]int) string {
	if slices.ContainsFunc(r.depots, func(depot vrp.Node) bool { return depot.Name == name }) {
		return "; goods from or to a depot are the stop's own delivery or pickup"
	}
	if nearest, found := jsonscan.Resembles(name, slices.Sorted(maps.Keys(named))); found {
		return fmt.Sprintf("; did you mean %s?", text.Quote(nearest))
	}
	return ""
}
