// Package study reruns the experiment of Anbuudayasankar, Ganesh and Mohandas: their MILP against
// two heuristics, on their two examples and on random instances of 7 to 15 nodes. They give no
// seeds, capacities or limits, so the random instances follow their recipe and are not theirs.
package study

import (
	"context"
	"fmt"
	"time"

	"milkrun/solver"
	"milkrun/solver/generate"
	"milkrun/solver/vrp"
)

// DefaultTimeLimit is the time for each run. Only the paper's model on the larger cases uses it all.
const DefaultTimeLimit = 10 * time.Second

// Case is one instance of the study.
type Case struct {
	Name     string
	Instance *vrp.Instance
	// Printed quotes the costs that the paper gives for this very instance. Nothing is computed from
	// them, and three of the four plans behind them break the capacity.
	Printed map[solver.Method]float64
}

// Methods lists the methods compared, in the order of a Table's columns.
func Methods() []solver.Method {
	return []solver.Method{solver.Nearest, solver.FisherJaikumar, solver.Paper, solver.Auto}
}

// Cases returns the two examples, then four instances each of 7, 9, 11, 13 and 15 nodes. The same
// seed gives the same cases.
func Cases(seed int64) ([]Case, error) {
	const eachSize = 4
	examples := generate.Examples()
	cases := []Case{
		{examples[0].Title, examples[0].Instance,
			map[solver.Method]float64{solver.Nearest: 1228, solver.FisherJaikumar: 1011}},
		{examples[1].Title, examples[1].Instance,
			map[solver.Method]float64{solver.Nearest: 117, solver.FisherJaikumar: 102}},
	}
	for nodes := 7; nodes <= 15; nodes += 2 {
		for number := 1; number <= eachSize; number++ {
			in, err := randomInstance(nodes-1, 1000*seed+int64(10*nodes+number))
			if err != nil {
				return nil, err
			}
			in.Name = fmt.Sprintf("%d nodes, no. %d", nodes, number)
			cases = append(cases, Case{Name: in.Name, Instance: in})
		}
	}
	return cases, nil
}

// randomInstance has as many vehicles as nearest neighbour takes, so that it too has a plan.
func randomInstance(stops int, seed int64) (*vrp.Instance, error) {
	in, err := generate.Random(generate.Options{Stops: stops, Seed: seed, Vehicles: vrp.NoLimit})
	if err != nil {
		return nil, err
	}
	result, err := solver.Solve(context.Background(), in, solver.Options{Method: solver.Nearest})
	in.Vehicles = len(result.Routes)
	return in, err
}

// Run solves each case by each method, with the other options as given. It tells starting, if not
// nil, of each run. If ctx ends or a run fails, the Table has the runs that were finished.
func Run(
	ctx context.Context, cases []Case, opts solver.Options, starting func(done, total int, c Case, method solver.Method),
) (Table, error) {
	if opts.TimeLimit == 0 {
		opts.TimeLimit = DefaultTimeLimit
	}
	methods := Methods()
	results := make([][]*vrp.Result, len(cases))
	for c, one := range cases {
		for m, method := range methods {
			if ctx.Err() != nil {
				break
			}
			if opts.Method = method; starting != nil {
				starting(c*len(methods)+m, len(cases)*len(methods), one, method)
			}
			result, err := solver.Solve(ctx, one.Instance, opts)
			if err != nil {
				return NewTable(cases, results), fmt.Errorf("%s by %s: %w", one.Name, method, err)
			}
			if ctx.Err() == nil {
				results[c] = append(results[c], &result)
			}
		}
	}
	return NewTable(cases, results), nil
}
