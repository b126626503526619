package web

import (
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/url"
	"strings"
	"time"

	"milkrun/internal/streets"
	"milkrun/solver/road"
	"milkrun/web/internal/access"
	"milkrun/web/jobs"
)

// The defaults of the settings.
const (
	DefaultAddr       = "127.0.0.1:8080"
	DefaultTileURL    = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
	DefaultMaxStreams = 200
)

// Config holds the server's settings. docs/operations.md describes each.
type Config struct {
	Addr        string
	DB          string // the database file
	Password    string
	BehindProxy bool // a proxy signs people in, so no password is needed
	PublicURL   string
	TileURL     string  // empty or "none" offers no street map
	OSRM        string  // empty offers no road distances
	Streets     string  // an OpenStreetMap extract; empty lets one be uploaded
	Traffic     float64 // the factor on driving times; 0 lets it be set on a page
	NATS        NATS    // without a URL, runs are solved in this process
	Runs        int     // solved at once; 0 for one a core
	Threads     int     // that the runs share; 0 for one a core
	MaxStreams  int     // 0 for DefaultMaxStreams
	Log         *slog.Logger

	DeleteAfter time.Duration // the age at which ended runs and their instances are deleted; 0 for never
	// SolverCommand is the argument with which this program calls ServeSolver. With it, runs are solved in
	// child processes, and without it in this one.
	SolverCommand string
}

// Check returns the reason why the server would refuse these settings, if any.
func (c Config) Check() error {
	host, port, err := net.SplitHostPort(c.Addr)
	if err == nil {
		_, err = net.LookupPort("tcp", port)
	}
	switch {
	case err != nil:
		return fmt.Errorf("--addr: %q is not a host and a port, such as %s", c.Addr, DefaultAddr)
	case !access.Loopback(host) && c.Password == "" && !c.BehindProxy:
		return fmt.Errorf("others can reach %s, so set MILKRUN_PASSWORD, or pass --behind-proxy if a proxy signs people in", c.Addr)
	case c.Password != strings.TrimSpace(c.Password):
		return errors.New("the password begins or ends with a space, which a bearer token cannot carry")
	case c.DB == "":
		return errors.New("--db: name a file")
	case c.Traffic != 0 && road.CheckTraffic(c.Traffic) != nil:
		return fmt.Errorf("--traffic: %w", road.CheckTraffic(c.Traffic))
	case c.DeleteAfter < 0:
		return errors.New("--delete-after: must not be negative")
	case c.MaxStreams < 0:
		return errors.New("--max-streams: must not be negative")
	}
	_, publicErr := c.publicURL()
	_, tileErr := c.tileSource()
	_, roadsErr := c.roads()
	roadsErr = errors.Join(roadsErr, c.checkStreets())
	return errors.Join(checkRoom(c.Runs, c.Threads), publicErr, tileErr, roadsErr, c.NATS.Check())
}

func (c Config) checkStreets() error {
	if c.Streets == "" {
		return nil
	}
	if err := streets.CheckFile(c.Streets); err != nil {
		return fmt.Errorf("--streets: %s: %w", c.Streets, err)
	}
	return nil
}

// roads returns a client of the OSRM server, or nil without one.
func (c Config) roads() (*road.Client, error) {
	if c.OSRM == "" {
		return nil, nil
	}
	client, err := road.New(c.OSRM)
	if err != nil {
		return nil, fmt.Errorf("--osrm: %w", err)
	}
	return client, nil
}

func checkRoom(runs, threads int) error {
	if min(runs, threads) < 0 || max(runs, threads) > jobs.MaxCores {
		return fmt.Errorf("--runs and --threads go from 1 to %d", jobs.MaxCores)
	}
	return nil
}

// publicURL returns the setting as a browser writes it in Origin, or nil without one.
func (c Config) publicURL() (*url.URL, error) {
	if c.PublicURL == "" {
		return nil, nil
	}
	address, ok := webAddress(strings.ToLower(strings.TrimSuffix(c.PublicURL, "/")))
	if !ok || address.String() != address.Scheme+"://"+address.Host {
		return nil, fmt.Errorf("--public-url: %q is not an address without a path, such as https://milkrun.example.com", c.PublicURL)
	}
	address.Host = strings.TrimSuffix(address.Host, map[string]string{"http": ":80", "https": ":443"}[address.Scheme])
	return address, nil
}

// tileSource returns the tile server as the content security policy names it.
func (c Config) tileSource() (string, error) {
	if c.TileURL == "" || c.TileURL == "none" {
		return "", nil
	}
	address, ok := webAddress(c.TileURL)
	for _, field := range []string{"{z}", "{x}", "{y}"} {
		ok = ok && strings.Contains(c.TileURL, field)
	}
	if !ok {
		return "", fmt.Errorf("--tile-url: %q is not an address with {z}, {x} and {y}, such as %s", c.TileURL, DefaultTileURL)
	}
	return address.Scheme + "://" + address.Host, nil
}

func webAddress(text string) (*url.URL, bool) {
	address, err := url.Parse(text)
	return address, err == nil && (address.Scheme == "http" || address.Scheme == "https") &&
		address.Hostname() != "" && !strings.ContainsAny(address.Host, ";,'")
}
