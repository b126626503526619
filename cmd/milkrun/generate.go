package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"milkrun/solver/format"
	"milkrun/solver/generate"
	"milkrun/solver/vrp"
)

type generateFlags struct {
	opts    generate.Options
	example string
	output  output
}

func generateCommand() *cobra.Command {
	var f generateFlags
	cmd := &cobra.Command{
		Use:   "generate",
		Short: "Write a random instance or a built-in example",
		Long: `Write an instance as JSON. The same flags give the same instance. The capacity,
vehicles and route limit that you leave out are set so that a plan exists.`,
		Example: `  milkrun generate --stops 50 --seed 7 --output round.json
  milkrun generate --stops 200 --layout clustered | milkrun solve -
  milkrun generate --example paper-1 --max-route-length 420`,
		Args: arguments(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			in, err := f.instance()
			if err != nil {
				return badInput(err)
			}
			if err := f.output.check(); err != nil {
				return err
			}
			return f.output.write(cmd, func(w io.Writer) error { return format.WriteJSON(w, in) })
		},
	}
	flags := cmd.Flags()
	flags.IntVar(&f.opts.Stops, "stops", generate.DefaultStops, "how many stops")
	flags.StringVar((*string)(&f.opts.Layout), "layout", string(generate.Uniform), choices(generate.Layouts()))
	flags.Int64Var(&f.opts.Seed, "seed", 0, "picks the places and amounts")
	flags.StringVar(&f.example, "example", "", "write a built-in instance: "+choices(exampleSlugs()))
	flags.Var(overrideFlag{&f.opts.Capacity}, "capacity", "what one vehicle holds")
	flags.Var(overrideFlag{&f.opts.Vehicles}, "vehicles", `the most routes a plan may have, or "none"`)
	flags.Var(overrideFlag{&f.opts.MaxRouteLength}, "max-route-length", `the longest a route may be, or "none"`)
	f.output.addFlag(cmd)
	offerChoices(cmd, "layout", generate.Layouts())
	offerChoices(cmd, "example", exampleSlugs())
	for _, random := range []string{"stops", "layout", "seed"} {
		cmd.MarkFlagsMutuallyExclusive("example", random)
	}
	return cmd
}

func (f *generateFlags) instance() (*vrp.Instance, error) {
	if f.opts.Stops < 1 {
		return nil, fmt.Errorf("stops: %d is not between 1 and %d", f.opts.Stops, vrp.MaxStops)
	}
	if f.example == "" {
		return generate.Random(f.opts)
	}
	example, found := generate.FindExample(f.example)
	if !found {
		return nil, fmt.Errorf("--example: %q is not %s", f.example, choices(exampleSlugs()))
	}
	overrides := vrp.Overrides{Capacity: f.opts.Capacity, Vehicles: f.opts.Vehicles, MaxRouteLength: f.opts.MaxRouteLength}
	return overrides.Apply(example.Instance)
}

func exampleSlugs() []string {
	var slugs []string
	for _, example := range generate.Examples() {
		slugs = append(slugs, example.Slug)
	}
	return slugs
}
