package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"milkrun/solver/road"
	"milkrun/solver/vrp"
)

// roads holds the flag that names an OSRM server.
type roads struct{ address string }

func (r *roads) addFlag(cmd *cobra.Command) {
	cmd.Flags().StringVar(&r.address, "osrm", "", "the `URL` of an OSRM server for road distances; \"\" turns it off (default $MILKRUN_OSRM)")
}

// measure gives the instance road distances if a server is named. The environment's server is for
// the instances that it applies to; one named by the flag is meant for this instance.
func (r *roads) measure(cmd *cobra.Command, path string, in *vrp.Instance) (*vrp.Instance, error) {
	address, asked := r.address, cmd.Flags().Changed("osrm")
	if !asked {
		address = os.Getenv("MILKRUN_OSRM")
	}
	switch {
	case address == "", !asked && !road.Applies(in):
		return in, nil
	case in.Distances != nil || in.Durations != nil:
		printNotes(cmd, inputName(path), []string{"The instance has its own table, so the OSRM server was not asked."})
		return in, nil
	}
	client, err := road.New(address)
	if err != nil {
		return nil, badInput(fmt.Errorf("--osrm: %w", err))
	}
	bar := startProgress(cmd.ErrOrStderr(), 0)
	measured, notes, err := client.Measure(cmd.Context(), in, func(done, total int) {
		bar.set(float64(done)/float64(total), "fetching road distances")
	})
	bar.stop()
	switch {
	case err == nil:
		printNotes(cmd, inputName(path), notes)
		return measured, nil
	case cmd.Context().Err() != nil:
		return nil, errors.New("stopped while fetching road distances")
	case errors.Is(err, road.ErrServer):
		return nil, err
	}
	return nil, badFile(path, err)
}
