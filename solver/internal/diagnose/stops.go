package diagnose

import (
	"context"
	"fmt"
	"math"

	"milkrun/solver/internal/phrase"
	"milkrun/solver/internal/reach"
	"milkrun/solver/vrp"
)

func overCapacity(in *vrp.Instance) []vrp.Reason {
	limit := in.Capacity + vrp.Tolerance
	faults := faultsOf(in, func(stop int) float64 { return max(in.Nodes[stop].Delivery, in.Nodes[stop].Pickup) - limit })
	return explain(in, faults, "have more than a vehicle holds", func(stop int) string {
		var amounts []string
		if node := in.Nodes[stop]; node.Delivery > limit {
			amounts = append(amounts, "a delivery of "+phrase.Number(node.Delivery))
		}
		if node := in.Nodes[stop]; node.Pickup > limit {
			amounts = append(amounts, "a pick-up of "+phrase.Number(node.Pickup))
		}
		return fmt.Sprintf("has %s, and a vehicle holds %s.", phrase.List(amounts), phrase.Number(in.Capacity))
	})
}

func tooFar(ctx context.Context, in *vrp.Instance) []vrp.Reason {
	direct := func(stop int) float64 { return in.Distance(0, stop) + in.Distance(stop, 0) }
	if len(over(in, direct, in.LengthLimit())) == 0 {
		return nil
	}
	trips := reach.Lengths(ctx, in)
	return explain(in, over(in, trips.Round, in.LengthLimit()), "are too far away", func(stop int) string {
		return fmt.Sprintf("is %s away and back%s, and the limit is %s.", phrase.Length(in, phrase.Above(trips.Round(stop))),
			byDetour(trips.Round(stop), direct(stop)), phrase.Length(in, in.MaxRouteLength))
	})
}

func tooSlow(ctx context.Context, in *vrp.Instance) []vrp.Reason {
	direct := func(stop int) float64 { return reach.Step(in, 0, stop) + reach.Step(in, stop, 0) }
	if len(over(in, direct, in.DurationLimit())) == 0 {
		return nil
	}
	trips := reach.Times(ctx, in)
	return explain(in, over(in, trips.Round, in.DurationLimit()), "take too long", func(stop int) string {
		return fmt.Sprintf("takes %s to reach, serve and return from%s, and a route may take %s.",
			phrase.Duration(in, phrase.Above(trips.Round(stop))), byDetour(trips.Round(stop), direct(stop)),
			phrase.Duration(in, in.MaxRouteDuration))
	})
}

func over(in *vrp.Instance, measure func(stop int) float64, limit float64) []fault {
	return faultsOf(in, func(stop int) float64 { return measure(stop) - reach.Ceiling(limit) })
}

func byDetour(shortest, direct float64) string {
	if shortest < direct-vrp.Tolerance {
		return " even by way of other stops"
	}
	return ""
}

func tooLate(ctx context.Context, in *vrp.Instance) []vrp.Reason {
	departure, depotCloses := in.Nodes[0].Hours()
	lateness := func(stop int, start, home float64) float64 {
		_, closes := in.Nodes[stop].Hours()
		return max(start-reach.Ceiling(closes), start+home-reach.Ceiling(depotCloses))
	}
	directly := func(stop int) float64 {
		opens, _ := in.Nodes[stop].Hours()
		return lateness(stop, max(opens, departure+reach.Step(in, 0, stop)), reach.Step(in, stop, 0))
	}
	if !in.HasWindows() || len(faultsOf(in, directly)) == 0 {
		return nil
	}
	start, home := reach.Earliest(ctx, in), reach.Times(ctx, in).Home
	faults := faultsOf(in, func(stop int) float64 { return lateness(stop, start[stop], home[stop]) })
	return explain(in, faults, "cannot be served in time", func(stop int) string {
		if _, closes := in.Nodes[stop].Hours(); reach.Exceeds(start[stop], closes) {
			late, limit := times(in, start[stop], closes)
			return fmt.Sprintf("closes at %s, and no vehicle can be there before %s.", limit, late)
		}
		late, limit := times(in, start[stop]+home[stop], depotCloses)
		return fmt.Sprintf("keeps a vehicle out until %s at the earliest, and the depot closes at %s.", late, limit)
	})
}

func times(in *vrp.Instance, late, limit float64) (lateText, limitText string) {
	if in.ClockTimes {
		return in.FormatTime(math.Ceil(late)), in.FormatTime(math.Floor(limit))
	}
	return phrase.Number(phrase.Above(late)), phrase.Number(limit)
}
