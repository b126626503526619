package main

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"milkrun/internal/streets"
	"milkrun/internal/streets/address"
	"milkrun/internal/streets/geocode"
)

// extract holds the flag that names an OpenStreetMap extract, and the map once it is needed.
type extract struct {
	path   string
	opened *streets.Map
}

func (e *extract) addFlag(cmd *cobra.Command) {
	cmd.Flags().StringVar(&e.path, "streets", "",
		"an OpenStreetMap extract, `FILE.osm.pbf`, for addresses and road distances; \"\" turns it off (default $MILKRUN_STREETS)")
}

// settle takes the environment's extract where the flag is not given. One that the flag names must
// look sound even if it is not needed.
func (e *extract) settle(cmd *cobra.Command) error {
	if !cmd.Flags().Changed("streets") {
		e.path = os.Getenv("MILKRUN_STREETS")
		return nil
	}
	if e.path == "" {
		return nil
	}
	return badFile(e.path, streets.CheckFile(e.path))
}

func (e *extract) open(cmd *cobra.Command) (*streets.Map, error) {
	if e.opened != nil {
		return e.opened, nil
	}
	bar := startProgress(cmd.ErrOrStderr(), 0)
	bar.set(0, "opening the streets")
	m, err := streets.Open(cmd.Context(), e.path, preparedPath(e.path), bar.set)
	bar.stop()
	switch {
	case cmd.Context().Err() != nil:
		return nil, errors.New("stopped while preparing the streets")
	case m == nil:
		return nil, badFile(e.path, err)
	case err != nil:
		printNotes(cmd, e.path, []string{err.Error()})
	}
	e.opened = m
	return m, nil
}

// preparedPath is in the user's cache. It goes by the extract's path, so a newer download replaces the older.
func preparedPath(extractPath string) string {
	folder, err := os.UserCacheDir()
	if err != nil {
		return extractPath + ".prepared"
	}
	if absolute, err := filepath.Abs(extractPath); err == nil {
		extractPath = absolute
	}
	digest := sha256.Sum256([]byte(extractPath))
	return filepath.Join(folder, "milkrun", "streets", fmt.Sprintf("%.40s-%x", filepath.Base(extractPath), digest[:6]))
}

func (e *extract) geocoder(cmd *cobra.Command) *geocode.Geocoder {
	return &geocode.Geocoder{Index: func() (*address.Index, error) {
		m, err := e.open(cmd)
		if err != nil {
			return nil, err
		}
		return m.Addresses, nil
	}}
}
