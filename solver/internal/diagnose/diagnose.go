// Package diagnose finds the simple causes of an instance having no plan, without solving it. Each
// cause is a proof on its own. Finding none proves nothing.
package diagnose

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"milkrun/internal/bidi"
	"milkrun/solver/internal/phrase"
	"milkrun/solver/internal/reach"
	"milkrun/solver/vrp"
)

// Causes returns every simple cause, and names every stop at fault. It takes linear time unless the
// direct trip to some stop fails and a detour might not.
func Causes(ctx context.Context, in *vrp.Instance) []vrp.Reason {
	d := New(ctx, in)
	var required []int
	for stop := 1; stop < len(in.Nodes); stop++ {
		if d.demands[stop].Required {
			required = append(required, stop)
		}
	}
	if len(required) > 0 && len(d.vehicles) == 0 {
		return []vrp.Reason{{Message: "The fleet has no vehicle: the count of every type is 0."}}
	}
	byTopic := map[topic][]fault{}
	for _, stop := range required {
		for _, fault := range d.faults(stop) {
			byTopic[fault.topic] = append(byTopic[fault.topic], fault)
		}
	}
	var reasons []vrp.Reason
	for topic := range topics {
		reasons = append(reasons, explain(in, byTopic[topic])...)
	}
	return slices.Concat(reasons, d.lateShipments(), d.tooFewVehicles())
}

// Diagnosis finds what keeps single stops from being served. It is not safe for concurrent use.
type Diagnosis struct {
	in       *vrp.Instance
	demands  []reach.Demand
	vehicles []*vehicle
}

// New returns a Diagnosis. Once ctx ends it finds fewer causes.
func New(ctx context.Context, in *vrp.Instance) *Diagnosis {
	d := &Diagnosis{in: in, demands: reach.Demands(in)}
	for _, v := range reach.Vehicles(in) {
		d.vehicles = append(d.vehicles, newVehicle(ctx, in, v))
	}
	return d
}

// Unservable says why no plan can serve a stop, or returns "" if there is no simple cause.
func (d *Diagnosis) Unservable(stop int) string {
	if faults := d.faults(stop); len(faults) > 0 {
		return faults[0].message(d.in)
	}
	return ""
}

// topic is a kind of fault. Reasons come in this order.
type topic int

const (
	lacksSkill topic = iota
	overCapacity
	tooManyStops
	tooFar
	tooSlow
	tooLate
	suitsNoType
	topics
)

var plurals = [topics]string{
	"need a skill that no vehicle has", "have more than a vehicle holds",
	"are tied to more stops than a route may have",
	"are too far away", "take too long", "cannot be served in time", "suit no vehicle type",
}

// fault is something that keeps a stop from being served.
type fault struct {
	topic  topic
	stop   int
	excess float64
	detail func() string // what follows the stop's name
}

func (f fault) message(in *vrp.Instance) string { return in.NodeLabel(f.stop) + " " + f.detail() }

// faults returns nothing if some vehicle might serve the stop.
func (d *Diagnosis) faults(stop int) []fault {
	demand := &d.demands[stop]
	servesDirectly := func(v *vehicle) bool { return v.Suits(demand) && v.reachesDirectly(stop) }
	if len(d.vehicles) == 0 || slices.ContainsFunc(d.vehicles, servesDirectly) {
		return nil
	}
	if len(d.vehicles) == 1 {
		return slices.Concat(d.vehicles[0].unsuited(stop, demand, true), d.vehicles[0].outOfReach(stop))
	}
	var skills vrp.SkillSet
	firsts := make([]fault, len(d.vehicles))
	for k, v := range d.vehicles {
		own := v.unsuited(stop, demand, false)
		if len(own) == 0 {
			own = v.outOfReach(stop)
		}
		if len(own) == 0 {
			return nil
		}
		firsts[k], skills = own[0], skills|v.Skills
	}
	if !skills.Covers(demand.Needs) {
		return []fault{missingSkill(d.in, stop, demand.Needs&^skills, true)}
	}
	return []fault{{suitsNoType, stop, 1, func() string { return d.byType(firsts) }}}
}

func (d *Diagnosis) byType(faults []fault) string {
	const inDetail = 4
	parts := []string{"suits no vehicle type."}
	for k, fault := range faults[:min(len(faults), inDetail)] {
		parts = append(parts, fmt.Sprintf("For %s, it %s", bidi.Isolate(d.vehicles[k].Name), fault.detail()))
	}
	if more := len(faults) - inDetail; more > 0 {
		parts = append(parts, "That leaves "+phrase.Count(more, "type")+" that cannot serve it either.")
	}
	return strings.Join(parts, " ")
}

// explain gives the worst stops a reason each, and names the others together.
func explain(in *vrp.Instance, faults []fault) []vrp.Reason {
	const inDetail = 5
	slices.SortStableFunc(faults, func(a, b fault) int { return cmp.Compare(b.excess, a.excess) })
	var reasons []vrp.Reason
	var others []int
	for k, fault := range faults {
		if k < inDetail || len(faults) == inDetail+1 {
			reasons = append(reasons, vrp.Reason{Message: fault.message(in), Stops: []int{fault.stop}})
		} else {
			others = append(others, fault.stop)
		}
	}
	if len(others) > 0 {
		message := fmt.Sprintf("%d more stops %s: %s.", len(others), plurals[faults[0].topic], phrase.Stops(in, others))
		reasons = append(reasons, vrp.Reason{Message: message, Stops: others})
	}
	return reasons
}
