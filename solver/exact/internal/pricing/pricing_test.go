package pricing

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"milkrun/solver/exact/internal/network"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/vrp"
)

const noLimit = math.MaxInt32

// trial is a pricing problem with random duals, and every valid route to check it by.
type trial struct {
	in      *vrp.Instance
	net     *network.Network
	random  *rand.Rand
	pricer  *Pricer
	problem Problem
	routes  [][]int
	costs   []float64
}

func newTrial(seed uint64) *trial {
	in := vrptest.Random(seed, 3+int(seed%4))
	if seed%2 == 1 {
		const stated = vrp.SeveralKinds | vrp.SeveralDepots | vrp.OpenRoutes | vrp.Shifts | vrp.SkillNeeds | vrp.SeveralWindows
		if fleet := vrptest.RandomWith(seed, in.Stops(), stated&vrp.Features(seed*0x9e3779b9>>8)); fleet.FleetLimit() > 0 && network.New(fleet).Exact {
			in = fleet
		}
	}
	net := network.New(in).Types[0]
	t := &trial{in: in, net: net, random: rand.New(rand.NewPCG(seed, 1))}
	usable := slices.DeleteFunc(criticalCandidates(net), func(g *Critical) bool { return !(g.limit > 0) || math.IsInf(g.limit, 1) })
	critical := usable[t.random.IntN(len(usable))]
	critical.prepare()
	t.pricer = New(net.Size)

	duals := make([]float64, net.Size)
	for node := range duals {
		duals[node] = t.random.Float64() * slices.Max(net.Forward.Distance[node])
	}
	arcs := network.NewTable(net.Size, func(from, to int) float64 { return net.Forward.Distance[from][to] - duals[to] })
	var penalties []Penalty
	for range []int{0, 3, 70}[t.random.IntN(3)] {
		penalties = append(penalties, Penalty{t.subsetRow(), t.random.Float64() * duals[1] / 8})
	}
	t.problem = Problem{critical, NewGraph(net), NewRelaxation(net, net.Rules, net.Size), NewPrices(arcs, slices.Clone(penalties))}
	t.listRoutes(nil, arcs, penalties)
	return t
}

func (t *trial) subsetRow() *SubsetRow {
	size := t.net.Size
	row := &SubsetRow{Members: t.random.Perm(size - 1)[:3]}
	for k := range row.Members {
		row.Members[k]++
	}
	if t.random.IntN(3) > 0 {
		row.Memory = NewEdges(size)
		for range 2 * size {
			row.Memory.Add(1+t.random.IntN(size-1), 1+t.random.IntN(size-1))
		}
	}
	return row
}

func (t *trial) listRoutes(stops []int, arcs network.Table, penalties []Penalty) {
	if _, valid := vrp.EvaluateRoute(t.in, stops); valid && len(stops) > 0 {
		cost := 0.0
		for from, to := range network.Arcs(stops) {
			cost += arcs[from][to]
		}
		for _, penalty := range penalties {
			cost += penalty.Cost * float64(penalty.Row.Count(stops))
		}
		t.routes, t.costs = append(t.routes, slices.Clone(stops)), append(t.costs, cost)
	}
	for stop := 1; stop < t.net.Size; stop++ {
		if !slices.Contains(stops, stop) {
			t.listRoutes(append(stops, stop), arcs, penalties)
		}
	}
}

func (t *trial) least() float64 { return slices.Min(append(slices.Clone(t.costs), 0)) }

func (t *trial) relax() {
	t.problem.Relaxation = NewRelaxation(t.net, network.Rules(t.random.IntN(32)), t.random.IntN(3))
}

func (t *trial) price(test *testing.T) Found {
	test.Helper()
	found, complete := t.pricer.Price(test.Context(), t.problem, Exact, 0, 2, noLimit)
	if !complete {
		test.Fatal("pricing gave up")
	}
	slices.Sort(found.Lows)
	return found
}

func TestExactPricingFindsTheCheapestRoute(t *testing.T) {
	for seed := range uint64(1000) {
		trial := newTrial(seed)
		found := trial.price(t)
		if math.Abs(found.Lows[0]-trial.least()) > 1e-9 {
			t.Fatalf("seed %d: least %g, want %g", seed, found.Lows[0], trial.least())
		}
		for k, stops := range trial.routes {
			for other, others := range trial.routes[:min(k, 30)] {
				shared := slices.ContainsFunc(stops, func(stop int) bool { return slices.Contains(others, stop) })
				if !shared && trial.costs[k]+trial.costs[other] < found.Lows[0]+found.Lows[1]-1e-9 {
					t.Fatalf("seed %d: %v and %v cost less than the lows %v", seed, stops, others, found.Lows)
				}
			}
		}
		for _, stops := range found.Routes {
			k := slices.IndexFunc(trial.routes, func(valid []int) bool { return slices.Equal(valid, stops) })
			if k < 0 || math.Abs(trial.problem.Prices.Of(stops)-trial.costs[k]) > 1e-9 {
				t.Fatalf("seed %d: %v is invalid or wrongly priced", seed, stops)
			}
		}
	}
}

func TestTighteningARelaxationEndsAtTheCheapestRoute(t *testing.T) {
	for seed := range uint64(500) {
		trial := newTrial(seed)
		for trial.relax(); ; {
			found, relaxation := trial.price(t), trial.problem.Relaxation
			if found.Lows[0] > trial.least()+1e-9 || slices.ContainsFunc(found.Routes, func(stops []int) bool { return !relaxation.Allows(stops) }) {
				t.Fatalf("seed %d: found %+v, and the least is %g", seed, found, trial.least())
			}
			if trial.problem.Relaxation = relaxation.WithoutCycles(found.Routes); trial.problem.Relaxation != nil {
				continue
			}
			if trial.problem.Relaxation = relaxation.WithRules(found.Routes, slices.Repeat([]float64{1}, len(found.Routes)), 0); trial.problem.Relaxation != nil {
				continue
			}
			if found.Lows[0] < trial.least()-1e-9 {
				t.Fatalf("seed %d: ended at %g, want %g", seed, found.Lows[0], trial.least())
			}
			break
		}
	}
}

func TestFixingAndEnumeratingKeepWhatIsWithinTheGap(t *testing.T) {
	for seed := range uint64(700) {
		trial := newTrial(seed)
		if len(trial.routes) == 0 {
			continue
		}
		if seed%3 == 0 {
			trial.relax()
		}
		gap := trial.costs[trial.random.IntN(len(trial.costs))] + 1e-7
		trial.pricer.Parallel = seed%2 == 0
		trial.price(t)
		graph, fixed := trial.pricer.FixArcs(gap, noLimit)
		marks := slices.Repeat([][]uint64{make([]uint64, trial.net.Size)}, trial.net.Size)
		enumerated, complete := trial.pricer.Enumerate(Enumeration{Gap: gap, Graph: graph, Marks: marks, MaxRoutes: 1e6, MaxWork: noLimit, Valid: trial.valid})
		if !fixed || !complete {
			t.Fatalf("seed %d: gave up", seed)
		}
		shortest := map[stopSet]float64{}
		for _, stops := range enumerated {
			if _, twice := shortest[setOf(stops)]; twice || trial.problem.Prices.Of(stops) >= gap {
				t.Fatalf("seed %d: %v is enumerated needlessly", seed, stops)
			}
			shortest[setOf(stops)] = trial.length(stops)
		}
		for k, stops := range trial.routes {
			if trial.costs[k] >= gap {
				continue
			}
			if !graph.Allows(stops) {
				t.Fatalf("seed %d: an arc of %v was removed", seed, stops)
			}
			// With subset rows a shorter order may lie outside the gap, and still push this one out.
			if length, found := shortest[setOf(stops)]; len(trial.problem.Prices.penalties) == 0 && (!found || length > trial.length(stops)+1e-9) {
				t.Fatalf("seed %d: nothing enumerated stands in for %v", seed, stops)
			}
		}
	}
}

func (t *trial) valid(stops []int) bool {
	_, valid := vrp.EvaluateRoute(t.in, stops)
	return valid
}

func (t *trial) length(stops []int) float64 {
	route, _ := vrp.EvaluateRoute(t.in, stops)
	return route.Length
}

func setOf(stops []int) (set stopSet) {
	for _, stop := range stops {
		set.add(stop)
	}
	return set
}

func TestPricingGivesUpAtItsLimitOfWork(t *testing.T) {
	net := network.New(vrptest.Random(1, 30)).Types[0]
	problem := Problem{NewCritical(net, nil), NewGraph(net), NewRelaxation(net, net.Rules, 4), NewPrices(net.Forward.Distance, nil)}
	if _, complete := New(net.Size).Price(t.Context(), problem, Exact, 0, 10, 10); complete {
		t.Error("it claims to be complete")
	}
}
