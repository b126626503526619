// Package cutshort lets tests end a solve at an exact point of its work, whatever the machine's speed.
package cutshort

import (
	"context"
	"sync/atomic"
)

// After returns a context that ends once Err has been called so many times.
func After(checks int) context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	c := &countdown{Context: ctx, cancel: cancel}
	c.left.Store(int64(checks))
	return c
}

type countdown struct {
	context.Context
	cancel context.CancelFunc
	left   atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		c.cancel()
	}
	return c.Context.Err()
}
