package webtest

import (
	"strings"
	"sync"
)

// Log collects what a server writes. It is safe for concurrent use.
type Log struct {
	mutex sync.Mutex
	text  strings.Builder
}

func (l *Log) Write(p []byte) (int, error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.text.Write(p)
}

func (l *Log) String() string {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.text.String()
}

// Has reports whether the text has been written.
func (l *Log) Has(text string) bool { return strings.Contains(l.String(), text) }
