package jobs

import "sync"

// watchers tells those who follow a run that it has changed. Signals that are not yet taken merge.
type watchers struct {
	mutex sync.Mutex
	runOf map[chan struct{}]string
}

func (w *watchers) add(id string) (news <-chan struct{}, stop func()) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.runOf == nil {
		w.runOf = map[chan struct{}]string{}
	}
	watcher := make(chan struct{}, 1)
	w.runOf[watcher] = id
	return watcher, func() {
		w.mutex.Lock()
		defer w.mutex.Unlock()
		delete(w.runOf, watcher)
	}
}

func (w *watchers) signal(id string) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	for watcher, watched := range w.runOf {
		if watched == id {
			select {
			case watcher <- struct{}{}:
			default:
			}
		}
	}
}
