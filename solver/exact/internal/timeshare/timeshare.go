// Package timeshare shares out the time that is left to a context.
package timeshare

import (
	"context"
	"time"
)

// Left returns the time until the deadline, or a minute if there is none.
func Left(ctx context.Context) time.Duration {
	if deadline, set := ctx.Deadline(); set {
		return time.Until(deadline)
	}
	return time.Minute
}

// Of returns a context that ends after a share of the time that is Left.
func Of(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	return context.WithTimeout(ctx, time.Duration(share*float64(Left(ctx))))
}
