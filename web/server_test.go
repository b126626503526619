package web

import (
	"cmp"
	"log/slog"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"testing"

	"milkrun/web/internal/webtest"
)

const password = "correct horse"

// site is a server on loopback, with a client that has its password.
type site struct {
	webtest.Client
	stranger webtest.Client
	server   *Server
	log      *webtest.Log
}

func newSite(t *testing.T, config Config) site {
	t.Helper()
	log := &webtest.Log{}
	config.DB, config.Threads = cmp.Or(config.DB, filepath.Join(t.TempDir(), "milkrun.db")), 1
	config.Log = slog.New(slog.NewJSONHandler(log, &slog.HandlerOptions{Level: slog.LevelDebug}))
	server, err := Open(t.Context(), config)
	webtest.Check(t, err)
	front := httptest.NewServer(heldToDescription(t, server))
	t.Cleanup(func() {
		front.Close()
		webtest.Check(t, server.Close())
	})
	stranger := webtest.Client{T: t, URL: front.URL}
	if config.Password == "" {
		return site{stranger, stranger, server, log}
	}
	return site{stranger.With("Authorization", "Bearer "+config.Password), stranger, server, log}
}

// solved returns the id of a finished run of the triangle.
func (s site) solved(settings webtest.Object) string {
	s.T.Helper()
	id := s.Queue(s.Upload(webtest.Triangle), settings)
	s.Await(id, webtest.Run.Ended)
	return id
}

// quick settles the triangle without the engine.
var quick = webtest.Object{"method": "nearest"}

func TestSettingsAreChecked(t *testing.T) {
	for _, test := range []struct {
		config Config
		want   string // empty if they are accepted
	}{
		{Config{Addr: "127.0.0.1:8080"}, ""},
		{Config{Addr: "localhost:8080"}, ""},
		{Config{Addr: "[::1]:8080"}, ""},
		{Config{Addr: ":8080"}, "MILKRUN_PASSWORD"},
		{Config{Addr: "0.0.0.0:8080"}, "MILKRUN_PASSWORD"},
		{Config{Addr: "[::]:8080"}, "MILKRUN_PASSWORD"},
		{Config{Addr: "localhost.example.com:8080"}, "MILKRUN_PASSWORD"},
		{Config{Addr: ":8080", Password: password}, ""},
		{Config{Addr: ":8080", BehindProxy: true}, ""},
		{Config{Addr: "8080"}, "--addr"},
		{Config{Addr: "127.0.0.1:99999"}, "--addr"},
		{Config{Password: " "}, "space"},
		{Config{PublicURL: "https://Routes.example.com/"}, ""},
		{Config{PublicURL: "routes.example.com"}, "--public-url"},
		{Config{PublicURL: "https://example.com/routes"}, "--public-url"},
		{Config{TileURL: "none"}, ""},
		{Config{TileURL: "https://example.com/tiles"}, "--tile-url"},
		{Config{Threads: 1000}, "--threads"},
		{Config{NATS: NATS{URL: "nats://example.com", Cert: "server.go"}}, "--nats-key"},
		{Config{NATS: NATS{Creds: "server.go"}}, "need --nats"},
	} {
		test.config.Addr, test.config.DB = cmp.Or(test.config.Addr, DefaultAddr), "milkrun.db"
		if err := test.config.Check(); (err == nil) != (test.want == "") || err != nil && !strings.Contains(err.Error(), test.want) {
			t.Errorf("%+v: got %v, want %q", test.config, err, test.want)
		}
	}
}

func TestAPublicAddressWithoutAPasswordIsWarnedOf(t *testing.T) {
	const public = "https://routes.example.com"
	for config, want := range map[Config]bool{
		{PublicURL: public}:                     true,
		{PublicURL: public, Password: password}: false,
		{PublicURL: public, BehindProxy: true}:  false,
		{PublicURL: "http://localhost:9000"}:    false,
		{}:                                      false,
	} {
		if warned := newSite(t, config).log.Has("set MILKRUN_PASSWORD"); warned != want {
			t.Errorf("%+v: warned is %v", config, warned)
		}
	}
}
