package access

import (
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"strings"

	"github.com/labstack/echo/v4"

	"milkrun/web/internal/problem"
)

// RequireOwnSite is the middleware that refuses a foreign Host, which is how a page elsewhere would
// reach a private server through DNS rebinding, and a write that a browser says is cross-site.
func (g *Guard) RequireOwnSite(next echo.HandlerFunc) echo.HandlerFunc {
	origins := http.NewCrossOriginProtection()
	if g.config.PublicURL != nil {
		_ = origins.AddTrustedOrigin(g.config.PublicURL.String()) // the setting was checked to be an origin
	}
	return func(c echo.Context) error {
		if !g.ownHost(c.Request()) {
			return problem.New(http.StatusForbidden, "this server does not answer to that host name; its operator can set it with --public-url")
		}
		if err := origins.Check(c.Request()); err != nil {
			return problem.New(http.StatusForbidden, "a request from another site may not change anything here")
		}
		return next(c)
	}
}

// ownHost ignores the port, which a tunnel or a container changes.
func (g *Guard) ownHost(r *http.Request) bool {
	host := (&url.URL{Host: r.Host}).Hostname()
	if Loopback(host) || host != "" && strings.EqualFold(host, g.config.ListenHost) {
		return true
	}
	if g.config.PublicURL != nil && strings.EqualFold(host, g.config.PublicURL.Hostname()) {
		return true
	}
	local, known := r.Context().Value(http.LocalAddrContextKey).(*net.TCPAddr)
	return known && local.IP.Equal(net.ParseIP(host))
}

// Loopback reports whether a host name or address can only mean this machine.
func Loopback(host string) bool {
	address, err := netip.ParseAddr(host)
	return strings.EqualFold(host, "localhost") || err == nil && address.Unmap().IsLoopback()
}
