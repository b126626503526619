package service

import (
	"math"
	"sync"

	"github.com/hashicorp/golang-lru/v2/simplelru"
	"golang.org/x/sync/singleflight"

	"milkrun/solver/vrp"
	"milkrun/web/internal/memory"
)

// cache keeps the instances used last, up to a size in bytes. Instances never change, so none goes stale.
type cache struct {
	loading singleflight.Group
	mutex   sync.Mutex
	recent  *simplelru.LRU[string, *vrp.Instance]
	free    int64
}

func newCache(size int64) *cache {
	c := &cache{free: size}
	// It fails only for a count below 1.
	c.recent, _ = simplelru.NewLRU(math.MaxInt, func(_ string, in *vrp.Instance) { c.free += memory.OfInstance(in) })
	return c
}

// get returns the instance, which is loaded once however many ask for it.
func (c *cache) get(id string, load func() (*vrp.Instance, error)) (*vrp.Instance, error) {
	c.mutex.Lock()
	in, found := c.recent.Get(id)
	c.mutex.Unlock()
	if found {
		return in, nil
	}
	loaded, err, _ := c.loading.Do(id, func() (any, error) {
		in, err := load()
		if err == nil {
			c.put(id, in)
		}
		return in, err
	})
	in, _ = loaded.(*vrp.Instance)
	return in, err
}

func (c *cache) put(id string, in *vrp.Instance) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.recent.Remove(id)
	c.recent.Add(id, in)
	c.free -= memory.OfInstance(in)
	for c.free < 0 && c.recent.Len() > 1 {
		c.recent.RemoveOldest()
	}
}
