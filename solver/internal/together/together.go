// Package together runs parts of a solve side by side, so that a panic in one fails the solve and
// not the process.
package together

import (
	"errors"
	"fmt"
	"runtime/debug"
	"sync"
)

// Run calls every task at once, waits for them all, and returns their errors and panics.
func Run(tasks ...func() error) error {
	errs := make([]error, len(tasks))
	var group sync.WaitGroup
	for k, task := range tasks {
		group.Go(func() { errs[k] = Guard(task) })
	}
	group.Wait()
	return errors.Join(errs...)
}

// Guard calls a task and turns its panic into an error.
func Guard(task func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the solver failed: %v\n%s", cause, debug.Stack())
		}
	}()
	return task()
}
