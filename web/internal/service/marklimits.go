package service

import (
	"sync"
	"time"

	"github.com/hashicorp/golang-lru/v2/simplelru"
	"golang.org/x/time/rate"
)

// A link may make a whole route's marks at once, as a driver who catches up does, and then one in two seconds.
const (
	marksAtOnce  = 60
	markEvery    = 2 * time.Second
	linksTracked = 10000
)

// markLimits limits how often each link makes a mark. Its zero value is ready for use.
type markLimits struct {
	mutex sync.Mutex
	links *simplelru.LRU[string, *rate.Limiter]
}

func (m *markLimits) allow(linkID string) bool {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.links == nil {
		m.links, _ = simplelru.NewLRU[string, *rate.Limiter](linksTracked, nil) // it fails only for a size below 1
	}
	limiter, known := m.links.Get(linkID)
	if !known {
		limiter = rate.NewLimiter(rate.Every(markEvery), marksAtOnce)
		m.links.Add(linkID, limiter)
	}
	return limiter.Allow()
}
