package memory

import (
	"context"
	"runtime/debug"

	"golang.org/x/sync/semaphore"
)

// SmallUpload is the size up to which a file needs no admission.
const SmallUpload = 1 << 20

// perUploadedByte is what a file takes at the peak: as it arrives, parsed, and on its way to the database.
const perUploadedByte = 12

// Uploads admits large files in their turn, while they fit in its memory together. A lone one always does.
type Uploads struct {
	size int64
	free *semaphore.Weighted
}

// NewUploads returns room of so many bytes.
func NewUploads(size int64) *Uploads { return &Uploads{size, semaphore.NewWeighted(size)} }

// reservation is what one request holds.
type reservation struct {
	*Uploads
	held int64
}

type reservationKey struct{}

// Begin returns the context for Admit, and what gives its memory back. It is for one goroutine.
func (u *Uploads) Begin(ctx context.Context) (_ context.Context, end func()) {
	r := &reservation{Uploads: u}
	return context.WithValue(ctx, reservationKey{}, r), func() {
		const worthCollecting = 64 << 20
		if r.held >= worthCollecting {
			debug.FreeOSMemory() // or the next upload would pile on this one's garbage
		}
		if r.held > 0 {
			r.free.Release(r.held)
		}
	}
}

// Detach is Begin for work that outlasts the request of ctx.
func Detach(ctx context.Context) (_ context.Context, end func()) {
	if r, begun := ctx.Value(reservationKey{}).(*reservation); begun {
		return r.Begin(ctx)
	}
	return ctx, func() {}
}

// Admit waits until there is memory for a file of so many bytes, and holds it until the request ends.
func Admit(ctx context.Context, fileBytes int64) error {
	r, begun := ctx.Value(reservationKey{}).(*reservation)
	if !begun || fileBytes <= SmallUpload {
		return nil
	}
	needed := min(r.held+fileBytes*perUploadedByte, r.size)
	// Two requests that each kept a part while they waited for more could wait for ever.
	r.free.Release(r.held)
	r.held = 0
	if err := r.free.Acquire(ctx, needed); err != nil {
		return err
	}
	r.held = needed
	return nil
}
