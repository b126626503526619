// Package streetmap keeps the extract that a server uses, and replaces it without a gap.
package streetmap

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"sync"
	"time"

	"milkrun/internal/streets"
)

// The files in a keeper's folder.
const (
	extractFile  = "extract.osm.pbf"
	nameFile     = "extract.name"
	preparedFile = "prepared"
	incomingFile = "incoming.partial"
)

// Config is what a Keeper needs.
type Config struct {
	// Folder holds the uploaded extract and the prepared file. It is made when first needed.
	Folder string
	// Fixed is the extract that the operator named, if any. No upload replaces it.
	Fixed string
	Log   *slog.Logger
}

// State is what a keeper has and does.
type State struct {
	Map   *streets.Map // in use, or nil
	Name  string       // of its file
	Fixed bool
	// Preparing names the file that is being prepared, if any.
	Preparing string
	Share     float64
	Stage     string
	// Trouble says why the last file could not be prepared.
	Trouble error
}

// Keeper is safe for concurrent use.
type Keeper struct {
	config Config
	life   context.Context
	end    context.CancelFunc
	work   sync.WaitGroup

	mu     sync.Mutex
	state  State
	busy   bool // a file is being received or prepared
	cancel context.CancelFunc
}

// Open loads the extract. One that the operator named must be good, and is waited for. One that was
// uploaded is prepared again in the background if that is needed.
func Open(ctx context.Context, config Config) (*Keeper, error) {
	k := &Keeper{config: config}
	k.life, k.end = context.WithCancel(context.WithoutCancel(ctx))
	leftovers, _ := os.ReadDir(config.Folder) // there may be no folder yet
	for _, file := range leftovers {
		if filepath.Ext(file.Name()) == ".partial" {
			_ = os.Remove(k.path(file.Name())) // it only takes room
		}
	}
	if config.Fixed != "" {
		m, err := k.open(ctx, config.Fixed)
		if err != nil {
			k.end()
			return nil, fmt.Errorf("--streets: %s: %w", config.Fixed, err)
		}
		k.state = State{Map: m, Name: filepath.Base(config.Fixed), Fixed: true}
	} else if _, err := os.Stat(k.path(extractFile)); err == nil {
		const usualOpening = 5 * time.Second
		name, _ := os.ReadFile(k.path(nameFile)) // the name is only shown
		k.busy = true
		select {
		case <-k.prepare(extractFile, string(name)):
		case <-time.After(usualOpening):
		}
	}
	return k, nil
}

// Close stops any preparing.
func (k *Keeper) Close() error {
	k.end()
	k.work.Wait()
	return nil
}

// State returns the state now.
func (k *Keeper) State() (state State) {
	k.locked(func() { state = k.state })
	return state
}

// Map returns the extract in use, or nil.
func (k *Keeper) Map() *streets.Map { return k.State().Map }

func (k *Keeper) locked(change func()) {
	k.mu.Lock()
	defer k.mu.Unlock()
	change()
}

func (k *Keeper) path(file string) string { return filepath.Join(k.config.Folder, file) }

func (k *Keeper) open(ctx context.Context, path string) (*streets.Map, error) {
	logged := -1
	m, err := streets.Open(ctx, path, k.path(preparedFile), func(share float64, stage string) {
		k.locked(func() { k.state.Share, k.state.Stage = share, stage })
		if tenths := int(10 * share); tenths > logged {
			logged = tenths
			k.config.Log.Info("preparing the streets", "percent", 10*tenths, "stage", stage)
		}
	})
	if m != nil && err != nil {
		k.config.Log.Warn("the streets are in use, but not kept", "error", err)
		return m, nil
	}
	return m, err
}

// Remove stops using the uploaded extract, and deletes its files.
func (k *Keeper) Remove() (err error) {
	if err := k.claim(); err != nil {
		return err
	}
	for _, file := range []string{extractFile, nameFile, preparedFile} {
		if failed := os.Remove(k.path(file)); !errors.Is(failed, fs.ErrNotExist) {
			err = errors.Join(err, failed)
		}
	}
	k.locked(func() { k.state, k.busy = State{}, false })
	return err
}
