package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"milkrun/solver/format"
	"milkrun/solver/road"
	"milkrun/solver/vrp"
)

// roads holds the flags that say where road distances come from.
type roads struct {
	extract extract
	address string // of an OSRM server
	traffic float64
}

func (r *roads) addFlags(cmd *cobra.Command) {
	r.extract.addFlag(cmd)
	cmd.Flags().StringVar(&r.address, "osrm", "",
		"the `URL` of an OSRM server for road distances; \"\" turns it off (default $MILKRUN_OSRM)")
	cmd.Flags().Float64Var(&r.traffic, "traffic", 1, "the `factor` on road driving times, or $MILKRUN_TRAFFIC")
}

// settle fills in from the environment what the flags leave out.
func (r *roads) settle(cmd *cobra.Command) error {
	if !cmd.Flags().Changed("osrm") {
		r.address = os.Getenv("MILKRUN_OSRM")
	}
	if factor := os.Getenv("MILKRUN_TRAFFIC"); factor != "" && !cmd.Flags().Changed("traffic") {
		if cmd.Flags().Lookup("traffic").Value.Set(factor) != nil {
			return badInput(fmt.Errorf("MILKRUN_TRAFFIC: %q is not a number", factor))
		}
	}
	if err := road.CheckTraffic(r.traffic); err != nil {
		return badInput(fmt.Errorf("--traffic: %w", err))
	}
	return r.extract.settle(cmd)
}

func (r *roads) any() bool { return r.extract.path != "" || r.address != "" }

// asked reports whether a flag names the roads, which are then meant for this very instance. The
// environment's are for the instances that they apply to.
func (r *roads) asked(cmd *cobra.Command) bool {
	return r.extract.path != "" && cmd.Flags().Changed("streets") || r.address != "" && cmd.Flags().Changed("osrm")
}

// source returns the extract for the stops that it covers, and else the OSRM server.
func (r *roads) source(cmd *cobra.Command) (road.Source, error) {
	var osrm road.Source
	if r.address != "" {
		client, err := road.New(r.address)
		if err != nil {
			return nil, badInput(fmt.Errorf("--osrm: %w", err))
		}
		osrm = client
	}
	if r.extract.path == "" {
		return osrm, nil
	}
	m, err := r.extract.open(cmd)
	switch {
	case err != nil:
		return nil, err
	case osrm != nil:
		return m.Before(osrm), nil
	}
	return m, nil
}

// read is format.Read with the addresses looked up and the roads measured. It prints the notes.
func (r *roads) read(cmd *cobra.Command, path string, data []byte, opts format.Options) (*vrp.Instance, error) {
	if err := r.settle(cmd); err != nil {
		return nil, err
	}
	geocoder := r.extract.geocoder(cmd)
	if r.extract.path != "" {
		opts.Locate = geocoder.Locate
	}
	in, notes, err := format.Read(data, opts)
	if err := cmp.Or(geocoder.Err, badFile(path, withFlags(err))); err != nil {
		return nil, err
	}
	printNotes(cmd, inputName(path), notes)
	return r.measure(cmd, path, in)
}

// measure gives the instance road distances if there are roads for it.
func (r *roads) measure(cmd *cobra.Command, path string, in *vrp.Instance) (*vrp.Instance, error) {
	leave := func(why string) (*vrp.Instance, error) {
		printNotes(cmd, inputName(path), []string{why})
		return in, nil
	}
	switch unused := !r.any() || !r.asked(cmd) && !road.Applies(in); {
	case unused && cmd.Flags().Changed("traffic"):
		return nil, badInput(errors.New("--traffic: it scales the times along roads, so it needs --streets or --osrm, and real places"))
	case unused:
		return in, nil
	case in.Distances != nil || in.Durations != nil:
		return leave("The instance has its own table, so no roads were measured.")
	}
	source, err := r.source(cmd)
	if err != nil {
		return nil, err
	}
	if !r.asked(cmd) && r.address == "" && !r.coversAny(in) {
		return leave("Distances are straight lines, as the street map covers none of the places.")
	}
	bar := startProgress(cmd.ErrOrStderr(), 0)
	measured, notes, err := road.WithTraffic(source, r.traffic).Measure(cmd.Context(), in, func(done, total int) {
		bar.set(float64(done)/float64(total), "measuring road distances")
	})
	bar.stop()
	switch {
	case err == nil:
		printNotes(cmd, inputName(path), notes)
		return measured, nil
	case cmd.Context().Err() != nil:
		return nil, errors.New("stopped while measuring road distances")
	case errors.Is(err, road.ErrServer):
		return nil, err
	}
	return nil, badFile(path, err)
}

func (r *roads) coversAny(in *vrp.Instance) bool {
	return slices.ContainsFunc(in.Nodes, func(node vrp.Node) bool { return r.extract.opened.Covers(node.X, node.Y) })
}
