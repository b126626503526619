// Package ui holds what every page is built from: the layout, form fields, badges, notices, dialogs
// and figures. Its classes are defined in static/css.
package ui

import (
	"context"

	lru "github.com/hashicorp/golang-lru/v2"
)

// Site is what pages need to know about the server.
type Site struct {
	// TileURL is the street map's address with {z}, {x} and {y}. Empty offers no street map.
	TileURL string
	// StreetsURL draws the server's own street map, if it has one. StreetsArea is where that has roads,
	// as a JSON list of boxes: west, south, east and north.
	StreetsURL, StreetsArea string
	// SignOut is set where people sign in with a password.
	SignOut bool

	kept *lru.Cache[string, []byte]
}

type siteKey struct{}

// WithSite returns a context in which components render for that site.
func WithSite(ctx context.Context, site Site) context.Context {
	return context.WithValue(ctx, siteKey{}, site)
}

// SiteOf returns the site of a context, or the zero Site.
func SiteOf(ctx context.Context) Site {
	site, _ := ctx.Value(siteKey{}).(Site)
	return site
}

// Page describes the frame around a page's content.
type Page struct {
	Title string
	// Section is the path of the navigation entry to mark, such as "/runs".
	Section string
	// Public pages are seen without signing in, and have no link into the rest.
	Public bool
	Narrow bool
}

// Link is an address with its text.
type Link struct{ Text, URL string }

var sections = []Link{
	{"Start", "/"},
	{"Set-ups", "/setups"},
	{"Runs", "/runs"},
	{"Instances", "/instances"},
	{"Links", "/shares"},
	{"Streets", "/streets"},
}

// Tone is the colour of a badge or notice.
type Tone string

// The tones.
const (
	Neutral Tone = "tone-neutral"
	Good    Tone = "tone-good"
	Info    Tone = "tone-info"
	Warn    Tone = "tone-warn"
	Bad     Tone = "tone-bad"
)

func (t Tone) icon() string {
	switch t {
	case Good:
		return "check"
	case Warn, Bad:
		return "alert"
	default:
		return "info"
	}
}
