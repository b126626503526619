package ui

import (
	"bytes"
	"context"
	"io"

	"github.com/a-h/templ"
	lru "github.com/hashicorp/golang-lru/v2"
)

// The parts that a Site keeps take at most 128 MB, and a few in practice.
const (
	maxKept      = 128
	maxKeptBytes = 1 << 20
)

// NewSite returns a site that remembers the parts of pages that are Kept.
func NewSite(tileURL string, signOut bool) Site {
	kept, _ := lru.New[string, []byte](maxKept) // it fails only for a size below 1
	return Site{TileURL: tileURL, SignOut: signOut, kept: kept}
}

// Kept renders its children once for each key, for parts that are slow to draw and never change.
// With an empty key it renders them each time.
func Kept(key string) templ.Component {
	return templ.ComponentFunc(func(ctx context.Context, w io.Writer) error {
		children, kept := templ.GetChildren(ctx), SiteOf(ctx).kept
		ctx = templ.ClearChildren(ctx)
		if kept == nil || key == "" {
			return children.Render(ctx, w)
		}
		html, found := kept.Get(key)
		if !found {
			var drawn bytes.Buffer
			if err := children.Render(ctx, &drawn); err != nil {
				return err
			}
			if html = bytes.Clone(drawn.Bytes()); len(html) <= maxKeptBytes {
				kept.Add(key, html)
			}
		}
		_, err := w.Write(html)
		return err
	})
}
