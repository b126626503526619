package access

import (
	"net/http"
	"net/netip"
	"strings"
	"sync"
	"time"

	"github.com/labstack/echo/v4"
)

const (
	maxWrongTries = 10
	triesWindow   = time.Minute
	maxSenders    = 10000 // past this, new senders share one count
)

// tries counts each sender's wrong passwords. All counts are forgotten a window after the first.
type tries struct {
	mutex sync.Mutex
	wrong map[netip.Prefix]int
	since time.Time
}

// allow counts a try and reports whether it may be answered. A sender at the limit is refused with
// the right password too, or guessing could go on.
func (t *tries) allow(sender netip.Prefix, right bool) bool {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if len(t.wrong) == 0 || time.Since(t.since) > triesWindow {
		t.wrong, t.since = map[netip.Prefix]int{}, time.Now()
	}
	if _, known := t.wrong[sender]; !known && len(t.wrong) >= maxSenders {
		sender = netip.Prefix{}
	}
	if t.wrong[sender] >= maxWrongTries {
		return false
	}
	if !right {
		t.wrong[sender]++
	}
	return true
}

// sender returns the network that a request came from. Only a proxy on this machine, which a public
// URL implies, is believed about whom it forwards for.
func (g *Guard) sender(r *http.Request) netip.Prefix {
	peer, _ := netip.ParseAddrPort(r.RemoteAddr)
	address := peer.Addr().Unmap()
	if address.IsLoopback() && g.config.PublicURL != nil {
		hops := strings.Split(strings.Join(r.Header.Values(echo.HeaderXForwardedFor), ","), ",")
		if forwarded, err := netip.ParseAddr(strings.TrimSpace(hops[len(hops)-1])); err == nil {
			address = forwarded.Unmap()
		}
	}
	const household = 64 // one IPv6 customer has a whole /64
	network, _ := address.Prefix(min(address.BitLen(), household))
	return network
}
