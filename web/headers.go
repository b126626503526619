package web

import (
	"strings"

	"github.com/labstack/echo/v4"
)

// A map file carries its own styles, and may do nothing else.
const filePolicy = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'"

// secureHeaders lets a page load only what this server sends, and tiles from one named source.
func secureHeaders(tileSource string) echo.MiddlewareFunc {
	pagePolicy := "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; connect-src 'self'; " +
		"form-action 'self'; base-uri 'none'; frame-ancestors 'none'; " + strings.TrimSpace("img-src 'self' data: "+tileSource)
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			header := c.Response().Header()
			header.Set(echo.HeaderContentSecurityPolicy, pagePolicy)
			if strings.HasSuffix(c.Path(), ".svg") {
				header.Set(echo.HeaderContentSecurityPolicy, filePolicy)
			}
			// Under no-referrer a browser posts forms with "Origin: null", so it is only for share
			// links, whose pages set strict-origin for themselves. Neither policy lets a path out.
			header.Set(echo.HeaderReferrerPolicy, "strict-origin")
			if strings.HasPrefix(c.Request().URL.Path, "/s/") {
				header.Set(echo.HeaderReferrerPolicy, "no-referrer")
			}
			header.Set(echo.HeaderXContentTypeOptions, "nosniff")
			header.Set(echo.HeaderCacheControl, "no-store")
			header.Set("Cross-Origin-Opener-Policy", "same-origin")
			header.Set("X-Robots-Tag", "noindex")
			return next(c)
		}
	}
}
