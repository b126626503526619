package diagnose

import (
	"fmt"

	"milkrun/solver/internal/phrase"
	"milkrun/solver/internal/reach"
	"milkrun/solver/vrp"
)

func tooFewVehicles(in *vrp.Instance) []vrp.Reason {
	if in.Vehicles == 0 {
		return nil
	}
	var reasons []vrp.Reason
	for _, reason := range []vrp.Reason{
		tooMuchToCarry(in, "deliveries", func(node vrp.Node) float64 { return node.Delivery }),
		tooMuchToCarry(in, "pick-ups", func(node vrp.Node) float64 { return node.Pickup }),
		tooMuchToServe(in),
	} {
		if reason.Message != "" {
			reasons = append(reasons, reason)
		}
	}
	return reasons
}

// tooMuchToCarry looks at one kind of goods, all of which a vehicle has on board at the same time.
func tooMuchToCarry(in *vrp.Instance, goods string, amount func(vrp.Node) float64) vrp.Reason {
	total := 0.0
	var bulky []int
	for stop, node := range in.Nodes {
		total += amount(node)
		if reach.Exceeds(2*amount(node), in.Capacity) {
			bulky = append(bulky, stop)
		}
	}
	switch needed := in.VehiclesFor(total); {
	case needed > in.Vehicles:
		return vrp.Reason{Message: fmt.Sprintf("The %s add up to %s, which takes at least %d vehicles of capacity %s, and %s.",
			goods, phrase.Number(total), needed, phrase.Number(in.Capacity), fleet(in))}
	case len(bulky) > in.Vehicles:
		return vrp.Reason{Stops: bulky, Message: fmt.Sprintf("The %s of %s each fill more than half a vehicle, so they take %d vehicles, and %s.",
			goods, phrase.Stops(in, bulky), len(bulky), fleet(in))}
	}
	return vrp.Reason{}
}

func tooMuchToServe(in *vrp.Instance) vrp.Reason {
	const summingError = 1e-11
	total := 0.0
	for _, stop := range in.Nodes[1:] {
		total += stop.Service
	}
	opens, closes := in.Nodes[0].Hours()
	shift := min(in.DurationLimit(), closes-opens)
	if !reach.Exceeds(total*(1-summingError)/float64(in.Vehicles), shift) {
		return vrp.Reason{}
	}
	return vrp.Reason{Message: fmt.Sprintf("Service at the stops alone takes %s, a vehicle can be out for %s, and %s.",
		phrase.Duration(in, total), phrase.Duration(in, shift), fleet(in))}
}

func fleet(in *vrp.Instance) string {
	return "the fleet has " + phrase.Count(in.Vehicles, "vehicle")
}
