package streetmap

import (
	"cmp"
	"context"
	"errors"
	"io"
	"net/http"
	"os"
	"runtime/debug"

	"milkrun/internal/streets"
	"milkrun/web/internal/problem"
)

// claim reserves the folder for one change.
func (k *Keeper) claim() (err error) {
	k.locked(func() {
		switch {
		case k.state.Fixed:
			err = problem.New(http.StatusConflict, "the server was started with --streets, so only its operator can change the extract")
		case k.busy:
			err = problem.New(http.StatusConflict, "another extract is being prepared; wait for it, or cancel it")
		default:
			k.busy, k.state.Trouble = true, nil
		}
	})
	return err
}

// Replace takes in an extract, refuses it if it is plainly bad, and prepares it in the background.
// The one in use stays in use until that has gone well.
func (k *Keeper) Replace(name string, content io.Reader) error {
	if err := k.claim(); err != nil {
		return err
	}
	if err := k.receive(content); err != nil {
		_ = os.Remove(k.path(incomingFile)) // it may never have been made
		k.locked(func() { k.busy = false })
		return err
	}
	k.prepare(incomingFile, name)
	return nil
}

func (k *Keeper) receive(content io.Reader) error {
	if err := os.MkdirAll(k.config.Folder, 0o700); err != nil {
		return err
	}
	file, err := os.Create(k.path(incomingFile))
	if err != nil {
		return err
	}
	_, err = io.Copy(file, io.LimitReader(content, streets.MaxBytes+1))
	if errors.Is(err, io.ErrUnexpectedEOF) {
		err = problem.New(http.StatusBadRequest, "the file did not arrive whole; send it again")
	}
	if err := cmp.Or(err, file.Sync(), file.Close()); err != nil {
		return err
	}
	return problem.Invalid(streets.CheckFile(file.Name()))
}

// Cancel gives up the preparing, if any, and returns when it has ended.
func (k *Keeper) Cancel() {
	var cancel context.CancelFunc
	if k.locked(func() { cancel = k.cancel }); cancel != nil {
		cancel()
	}
}

// prepare puts a file of the folder to use, and then frees the claim. The channel closes at the end.
func (k *Keeper) prepare(file, name string) <-chan struct{} {
	ctx, stop := context.WithCancel(k.life)
	done := make(chan struct{})
	name = cmp.Or(name, extractFile)
	k.locked(func() {
		k.state.Preparing, k.state.Share, k.state.Stage = name, 0, "opening the extract"
		k.cancel = func() {
			stop()
			<-done
		}
	})
	k.work.Go(func() {
		defer close(done)
		defer stop()
		m, err := k.open(ctx, k.path(file))
		if err == nil && file != extractFile {
			err = cmp.Or(os.Rename(k.path(file), k.path(extractFile)), os.WriteFile(k.path(nameFile), []byte(name), 0o600))
		}
		_ = os.Remove(k.path(incomingFile)) // it is gone unless something failed
		k.locked(func() {
			k.state.Preparing, k.busy, k.cancel = "", false, nil
			if err == nil {
				k.state.Map, k.state.Name = m, name
			} else if ctx.Err() == nil {
				k.state.Trouble = err
				k.config.Log.Warn("the extract cannot be used", "error", err)
			}
		})
		debug.FreeOSMemory() // preparing takes several times what the map keeps
	})
	return done
}
