// Package access decides who gets in. Every route is closed unless Open names it.
package access

import (
	"crypto/sha256"
	"crypto/subtle"
	"net/http"
	"net/url"
	"strings"

	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/web/internal/problem"
)

// SignInPath is the page that asks for the password. Its "next" parameter says where to go then.
const SignInPath = "/sign-in"

// MarksRoute is the one route that changes anything without the password: a driver marks a stop.
const MarksRoute = "/s/:token/marks"

// Config is what a Guard needs.
type Config struct {
	DB *db.DB
	// Password, if empty, lets everyone in.
	Password string
	// PublicURL is the server's real address, or nil.
	PublicURL *url.URL
	// ListenHost is the host that the server was told to listen on.
	ListenHost string
}

// Guard checks requests. It is safe for concurrent use.
type Guard struct {
	config Config
	tries  tries
}

// New returns a guard.
func New(config Config) *Guard { return &Guard{config: config} }

// HasPassword reports whether people have to sign in.
func (g *Guard) HasPassword() bool { return g.config.Password != "" }

// Open reports whether a route, given by its pattern, needs no password.
func Open(method, route string) bool {
	if route == SignInPath || route == MarksRoute && method == http.MethodPost {
		return true
	}
	shared := route == "/s/:token" || strings.HasPrefix(route, "/s/:token/")
	public := route == "/healthz" || route == "/readyz" || route == "/static/*"
	return (method == http.MethodGet || method == http.MethodHead) && (shared || public)
}

// ForScripts reports whether a path is answered with JSON errors, and never with a page.
func ForScripts(path string) bool { return strings.HasPrefix(path, "/api/") || path == "/metrics" }

// RequirePassword is the middleware that lets in a bearer token or a signed-in browser.
func (g *Guard) RequirePassword(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		r := c.Request()
		if !g.HasPassword() || Open(r.Method, c.Path()) {
			return next(c)
		}
		if token, sent := bearerToken(r); sent {
			if err := g.try(c, token); err != nil {
				return err
			}
			return next(c)
		}
		switch signedIn, err := g.signedIn(r); {
		case err != nil:
			return err
		case signedIn:
			return next(c)
		case ForScripts(r.URL.Path):
			return unauthorised(c, "send the password in the header \"Authorization: Bearer PASSWORD\"")
		case r.Method == http.MethodGet && r.URL.Path != "/":
			return c.Redirect(http.StatusSeeOther, SignInPath+"?next="+url.QueryEscape(r.URL.RequestURI()))
		}
		return c.Redirect(http.StatusSeeOther, SignInPath)
	}
}

// Admits reports whether a request to an open route would also get into a closed one.
func (g *Guard) Admits(c echo.Context) bool {
	if !g.HasPassword() {
		return true
	}
	if token, sent := bearerToken(c.Request()); sent {
		return g.try(c, token) == nil
	}
	signedIn, err := g.signedIn(c.Request())
	return signedIn && err == nil
}

func bearerToken(r *http.Request) (token string, sent bool) {
	scheme, token, _ := strings.Cut(r.Header.Get(echo.HeaderAuthorization), " ")
	return strings.TrimSpace(token), strings.EqualFold(scheme, "Bearer")
}

// try checks a password, unless its sender has had too many wrong ones.
func (g *Guard) try(c echo.Context, password string) error {
	// Hashes have one length, so the time taken says nothing of the password's either.
	given, wanted := sha256.Sum256([]byte(password)), sha256.Sum256([]byte(g.config.Password))
	right := subtle.ConstantTimeCompare(given[:], wanted[:]) == 1
	if !g.tries.allow(g.sender(c.Request()), right) {
		c.Response().Header().Set(echo.HeaderRetryAfter, "60")
		return problem.New(http.StatusTooManyRequests, "too many wrong passwords; wait a minute and try again")
	}
	if !right {
		return unauthorised(c, "the password is wrong")
	}
	return nil
}

func unauthorised(c echo.Context, detail string) error {
	c.Response().Header().Set(echo.HeaderWWWAuthenticate, `Bearer realm="Milkrun"`)
	return problem.New(http.StatusUnauthorized, "%s", detail)
}
