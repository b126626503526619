package road

import (
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"time"
)

// ErrServer marks a failure of the server or of the way to it. Any other error is about the stops.
var ErrServer = errors.New("the OSRM server failed")

// Client is the Source that talks to one OSRM server.
type Client struct {
	base  *url.URL
	http  *http.Client
	pause time.Duration // before the first retry; it doubles for each further one
	pace  *pace
}

// New returns a client for the server at an address such as http://localhost:5000.
func New(address string) (*Client, error) {
	base, err := url.Parse(strings.TrimSpace(address))
	if err != nil || base.Scheme != "http" && base.Scheme != "https" || base.Hostname() == "" {
		return nil, errors.New("the OSRM server's address must start with http:// or https://, as in http://localhost:5000")
	}
	for _, service := range []string{"/table/v1", "/route/v1"} {
		if strings.Contains(base.Path, service) {
			return nil, fmt.Errorf("the OSRM server's address must end before %s", service)
		}
	}
	// A little over a second, so that no two requests arrive within one.
	slow := &pace{gap: 1050 * time.Millisecond}
	return &Client{base: base, pause: 250 * time.Millisecond, pace: slow, http: &http.Client{
		Timeout: 30 * time.Second,
		// Customers' places go only to the server that the operator named.
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}}, nil
}

// failed leaves out all of the address but its host, since the rest may hold a password or a key.
func (c *Client) failed(format string, args ...any) error {
	return fmt.Errorf("%w (%s): %w", ErrServer, c.base.Host, fmt.Errorf(format, args...))
}
