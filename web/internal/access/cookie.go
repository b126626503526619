package access

import (
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"net/http"
	"strings"
	"time"
	"unicode"

	"github.com/labstack/echo/v4"
)

const (
	cookieName = "milkrun_sign_in"
	signInLife = 30 * 24 * time.Hour
)

// SignIn checks a typed password and gives the browser its cookie. A wrong password is a problem
// with the status 401, and one too many with 429.
func (g *Guard) SignIn(c echo.Context, password string) error {
	if !g.HasPassword() {
		return nil
	}
	if err := g.try(c, password); err != nil {
		return err
	}
	secret := rand.Text()
	if err := g.config.DB.SignIn(c.Request().Context(), g.key(secret), time.Now().Add(signInLife)); err != nil {
		return err
	}
	g.setCookie(c, secret, int(signInLife.Seconds()))
	return nil
}

// SignOut ends the browser's sign-in, so that a copy of its cookie is worthless too.
func (g *Guard) SignOut(c echo.Context) error {
	if cookie, err := c.Cookie(cookieName); err == nil {
		if err := g.config.DB.SignOut(c.Request().Context(), g.key(cookie.Value)); err != nil {
			return err
		}
	}
	g.setCookie(c, "", -1)
	return nil
}

// LocalPath returns next if it is a path on this server, and "/" otherwise.
func LocalPath(next string) string {
	// Browsers read a backslash as a slash, and drop tabs and line breaks.
	misleading := func(r rune) bool { return r == '\\' || unicode.IsControl(r) }
	if !strings.HasPrefix(next, "/") || strings.HasPrefix(next, "//") || strings.ContainsFunc(next, misleading) {
		return "/"
	}
	return next
}

func (g *Guard) signedIn(r *http.Request) (bool, error) {
	cookies := r.CookiesNamed(cookieName)
	if len(cookies) == 0 {
		return false, nil
	}
	return g.config.DB.SignedIn(r.Context(), g.key(cookies[0].Value))
}

// key ties a cookie to the password, so that a new password signs everyone out.
func (g *Guard) key(secret string) string {
	hash := hmac.New(sha256.New, []byte(secret))
	hash.Write([]byte(g.config.Password))
	return hex.EncodeToString(hash.Sum(nil))
}

func (g *Guard) setCookie(c echo.Context, value string, seconds int) {
	c.SetCookie(&http.Cookie{
		Name: cookieName, Value: value, Path: "/", MaxAge: seconds, HttpOnly: true, SameSite: http.SameSiteLaxMode,
		Secure: g.config.PublicURL != nil && g.config.PublicURL.Scheme == "https",
	})
}
