package web

import (
	"net/http"
	"net/url"
	"path/filepath"
	"strings"
	"testing"

	"milkrun/web/internal/access"
	"milkrun/web/internal/webtest"
)

func TestNoRouteIsOpenByAccident(t *testing.T) {
	s := newSite(t, Config{Password: password})
	id := s.solved(quick)
	open := map[string]int{
		"GET /healthz": http.StatusOK, "GET /readyz": http.StatusOK, "GET /static/*": http.StatusNotFound,
		"GET /sign-in": http.StatusOK, "POST /sign-in": http.StatusUnauthorized,
	}
	forged := s.stranger.With("Cookie", "milkrun_sign_in=made-up")
	for _, route := range s.routes() {
		// A run's id is no token, so whatever is under a share link must find nothing.
		answer := forged.Do(route.Method, routeParameter.ReplaceAllString(route.Path, id), nil)
		switch status, isOpen := open[route.Method+" "+route.Path]; {
		case isOpen:
			answer.Want(status)
		case route.Method == http.MethodGet && strings.HasPrefix(route.Path, "/s/:token"), route.Path == access.MarksRoute:
			answer.Want(http.StatusNotFound)
		case strings.HasPrefix(route.Path, "/api/") || route.Path == "/metrics":
			answer.WantProblem(http.StatusUnauthorized, "Bearer")
		case !strings.HasPrefix(answer.Want(http.StatusSeeOther).Header.Get("Location"), "/sign-in"):
			t.Errorf("%s leads to %s", answer.Asked, answer.Header.Get("Location"))
		}
		if strings.Contains(answer.Body, "Triangle") || strings.Contains(answer.Body, "Bakery") {
			t.Errorf("%s shows the instance", answer.Asked)
		}
	}
	for _, path := range []string{"/static/../runs/", "/s/x/../../runs/", "/s/x/%2e%2e/%2e%2e/runs/", "//runs/", "/healthz/../runs/"} {
		if answer := s.stranger.Get(path + id); answer.Status == http.StatusOK {
			t.Errorf("%s is open", answer.Asked)
		}
	}
}

func signIn(c webtest.Client, typed string) webtest.Answer {
	c.T.Helper()
	form := url.Values{"password": {typed}, "next": {"/runs"}}
	return c.With("Content-Type", "application/x-www-form-urlencoded").Post("/sign-in", form.Encode())
}

func TestSigningInAndOut(t *testing.T) {
	file := filepath.Join(t.TempDir(), "milkrun.db")
	s := newSite(t, Config{DB: file, Password: password, PublicURL: "https://routes.example.com"})
	if wrong := signIn(s.stranger, "wrong").Want(http.StatusUnauthorized); wrong.Header.Get("Set-Cookie") != "" {
		t.Error("a wrong password got a cookie")
	}
	cookie, err := http.ParseSetCookie(signIn(s.stranger, password).Want(http.StatusSeeOther).Header.Get("Set-Cookie"))
	if err != nil || !cookie.HttpOnly || !cookie.Secure || cookie.SameSite != http.SameSiteLaxMode {
		t.Fatalf("got the cookie %v, %v", cookie, err)
	}
	pair := cookie.Name + "=" + cookie.Value
	browser := s.stranger.With("Cookie", pair)
	browser.Get("/").Want(http.StatusOK)
	browser.Get("/api/v1/runs").Want(http.StatusOK)

	newSite(t, Config{DB: file, Password: password}).stranger.With("Cookie", pair).Get("/").Want(http.StatusOK)
	newSite(t, Config{DB: file, Password: "changed"}).stranger.With("Cookie", pair).Get("/").Want(http.StatusSeeOther)
	browser.Post("/sign-out", nil).Want(http.StatusSeeOther)
	browser.Get("/api/v1/runs").Want(http.StatusUnauthorized)
	if s.log.Has(password) || s.log.Has(cookie.Value) {
		t.Errorf("a secret is in the log: %s", s.log)
	}
}

func TestSigningInLeadsOnlyToThisServer(t *testing.T) {
	for _, next := range []string{"", "https://example.com", "//example.com", `/\example.com`, "/\t/example.com", "/#\n", "javascript:1"} {
		if got := access.LocalPath(next); got != "/" {
			t.Errorf("%q leads to %q", next, got)
		}
	}
	if next := "/compare?run=a&run=b"; access.LocalPath(next) != next {
		t.Errorf("%q was refused", next)
	}
}

func TestWrongPasswordsAreLimitedForEachSender(t *testing.T) {
	s := newSite(t, Config{Password: password, PublicURL: "https://routes.example.com"})
	guesser := s.stranger.With("X-Forwarded-For", "192.0.2.1")
	for range 5 {
		signIn(guesser, "wrong").Want(http.StatusUnauthorized)
		guesser.With("Authorization", "Bearer wrong").Get("/api/v1/runs").Want(http.StatusUnauthorized)
	}
	signIn(guesser, password).Want(http.StatusTooManyRequests)
	// Only the last hop is the proxy's word.
	s.With("X-Forwarded-For", "192.0.2.9, 192.0.2.1").Get("/api/v1/runs").WantProblem(http.StatusTooManyRequests, "wait a minute")
	s.With("X-Forwarded-For", "192.0.2.2").Get("/api/v1/runs").Want(http.StatusOK)

	direct := newSite(t, Config{Password: password})
	for range 10 {
		signIn(direct.stranger, "wrong").Want(http.StatusUnauthorized)
	}
	direct.With("X-Forwarded-For", "192.0.2.2").Get("/api/v1/runs").Want(http.StatusTooManyRequests)
}

func TestEveryCrossSiteWriteIsRefused(t *testing.T) {
	s := newSite(t, Config{PublicURL: "https://routes.example.com:443"})
	for _, route := range s.routes() {
		if route.Method == http.MethodGet || route.Method == http.MethodHead {
			continue
		}
		for _, foreign := range []webtest.Client{
			s.With("Sec-Fetch-Site", "cross-site"), s.With("Sec-Fetch-Site", "same-site"),
			s.With("Origin", "https://example.com"), s.With("Origin", "null"), s.With("Origin", "http://127.0.0.1:1"),
		} {
			foreign.Do(route.Method, route.Path, nil).Want(http.StatusForbidden)
		}
	}
	for _, own := range []webtest.Client{
		s.Client, s.With("Sec-Fetch-Site", "same-origin"), s.With("Origin", s.URL), s.With("Origin", "https://routes.example.com"),
	} {
		own.Upload(webtest.Triangle)
	}
	s.With("Sec-Fetch-Site", "cross-site").Get("/").Want(http.StatusOK)
}

func TestAForeignHostIsRefused(t *testing.T) {
	s := newSite(t, Config{PublicURL: "https://routes.example.com"})
	for _, host := range []string{"example.com", "localhost.example.com", "127.0.0.1.example.com:8080", "192.0.2.1"} {
		s.With("Host", host).Get("/api/v1/runs").WantProblem(http.StatusForbidden, "--public-url")
		s.With("Host", host).Get("/").Want(http.StatusForbidden)
	}
	for _, host := range []string{"localhost:9000", "[::1]:8080", "Routes.Example.com", "routes.example.com:443"} {
		s.With("Host", host).Get("/api/v1/runs").Want(http.StatusOK)
	}
	s.Post("/api/v1/runs/"+s.solved(quick)+"/shares", nil).Want(http.StatusCreated, `"url":"https://routes.example.com/s/`)
}

func TestThePolicyAllowsOnlyThisServerAndItsTiles(t *testing.T) {
	s := newSite(t, Config{TileURL: "https://tiles.example.com/{z}/{x}/{y}.png?key=1"})
	policy := s.Get("/").Header.Get("Content-Security-Policy")
	if !strings.HasPrefix(policy, "default-src 'none'; script-src 'self';") || strings.Contains(policy, "unsafe") ||
		!strings.HasSuffix(policy, "img-src 'self' data: https://tiles.example.com") {
		t.Errorf("got the policy %s", policy)
	}
}
