package vrptest

import (
	"math"
	"math/rand/v2"

	"milkrun/solver/vrp"
)

// AllFeatures has every rule of real fleets.
const AllFeatures = vrp.ShipmentPairs<<1 - 1

// RandomFleet is Random under a random mix of the rules of real fleets: from one or two to all.
func RandomFleet(seed uint64, stops int) *vrp.Instance {
	r := rand.New(rand.NewPCG(seed, 11))
	share, mix := []float64{0.12, 0.3, 0.5, 0.9}[r.IntN(4)], vrp.Features(0)
	for feature := vrp.Features(1); feature < AllFeatures; feature <<= 1 {
		if r.Float64() < share {
			mix |= feature
		}
	}
	return RandomWith(seed, stops, mix)
}

// RandomWith returns an instance with a Fleet that may use the given rules, and uses no others.
func RandomWith(seed uint64, stops int, mix vrp.Features) *vrp.Instance {
	m := mixer{Rand: rand.New(rand.NewPCG(seed, 13)), in: Random(seed, stops), mix: mix}
	m.leg, m.horizon = m.scales()
	m.loosen()
	m.addDepots()
	m.addKinds()
	types := 1
	if mix.Has(vrp.SeveralTypes) {
		types = 2 + m.IntN(2)
	}
	if mix.Has(vrp.SkillNeeds) {
		m.in.Skills = []string{"fridge", "tail lift"}
	}
	for k := range types {
		m.in.Fleet = append(m.in.Fleet, m.vehicleType(k))
	}
	for stop := 1; stop <= stops; stop++ {
		m.changeStop(&m.in.Nodes[stop])
	}
	m.addShipments()
	return m.in
}

type mixer struct {
	*rand.Rand
	in           *vrp.Instance
	mix          vrp.Features
	leg, horizon float64 // a typical distance, and the time of a long day
}

// often reports, two times in three, whether the mix has a rule.
func (m *mixer) often(feature vrp.Features) bool { return m.mix.Has(feature) && m.IntN(3) > 0 }

func (m *mixer) pick(values ...float64) float64 { return values[m.IntN(len(values))] }

// upTo returns a whole number, so that limits are often met exactly.
func (m *mixer) upTo(most float64) float64 { return math.Round(m.Float64() * most) }

func (m *mixer) scales() (leg, horizon float64) {
	for stop := 1; stop <= m.in.Stops(); stop++ {
		leg += m.in.Distance(0, stop) / float64(m.in.Stops())
		horizon = max(horizon, m.in.TravelTime(0, stop)+m.in.TravelTime(stop, 0))
	}
	return leg + 1, math.Ceil(2*horizon) + 6
}

// loosen lifts some limits, or with many rules hardly an instance would have a plan.
func (m *mixer) loosen() {
	m.in.MaxRouteLength *= m.pick(0, 1, 2)
	m.in.MaxRouteDuration *= m.pick(0, 1, 2)
	m.in.Vehicles *= m.IntN(2)
}

func (m *mixer) addDepots() {
	in := m.in
	if !m.mix.Has(vrp.SeveralDepots) {
		return
	}
	for range 1 + m.IntN(2) {
		near := in.Nodes[m.IntN(len(in.Nodes))]
		depot := vrp.Node{X: near.X + m.upTo(2), Y: near.Y}
		if m.IntN(3) == 0 {
			depot.Window = &vrp.Window{Earliest: m.upTo(m.horizon / 4), Latest: m.horizon + m.upTo(m.horizon)}
		}
		in.OtherDepots = append(in.OtherDepots, depot)
		in.Distances, in.Durations = m.widened(in.Distances, 2*m.leg), m.widened(in.Durations, 20)
	}
}

func (m *mixer) widened(table [][]float64, span float64) [][]float64 {
	if table == nil {
		return nil
	}
	last := make([]float64, len(table)+1)
	for k := range table {
		table[k], last[k] = append(table[k], m.upTo(span)), m.upTo(span)
	}
	return append(table, last)
}

func (m *mixer) addKinds() {
	if !m.mix.Has(vrp.SeveralKinds) {
		return
	}
	m.in.LoadKinds, m.in.FurtherCapacity[0] = []string{"kg", "cages"}, 3+m.upTo(4)
	for stop := 1; stop <= m.in.Stops(); stop++ {
		m.in.Nodes[stop].FurtherDelivery[0], m.in.Nodes[stop].FurtherPickup[0] = m.upTo(3), m.upTo(2)
	}
}

func (m *mixer) changeStop(node *vrp.Node) {
	if m.often(vrp.SeveralWindows) {
		var windows []vrp.Window
		for range 2 + m.IntN(2) {
			opens := m.upTo(m.horizon)
			windows = append(windows, vrp.Window{Earliest: opens, Latest: opens + m.upTo(m.horizon/4)})
		}
		node.SetWindows(windows)
	}
	if m.mix.Has(vrp.SkillNeeds) {
		node.Needs = vrp.SkillSet(m.IntN(4) & m.IntN(4))
	}
	if m.often(vrp.OptionalStops) {
		node.Optional, node.SkipCost = true, m.pick(0, 0.25, m.upTo(m.leg), m.upTo(3*m.leg), m.upTo(30*m.leg))
	}
}

// addShipments follows one order of the stops, so that there is no cycle. A stop may be in several.
func (m *mixer) addShipments() {
	stops := m.in.Stops()
	if !m.mix.Has(vrp.ShipmentPairs) || stops < 2 {
		return
	}
	order := m.Perm(stops)
	for range 1 + m.IntN(1+stops/3) {
		first := m.IntN(stops - 1)
		shipment := vrp.Shipment{From: 1 + order[first], To: 1 + order[first+1+m.IntN(stops-1-first)]}
		for kind, capacity := range m.in.Capacities() {
			shipment.Amount[kind] = capacity * m.pick(0, 0.25, 0.5)
		}
		m.in.Shipments = append(m.in.Shipments, shipment)
	}
}
