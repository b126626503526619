// Package static embeds the dashboard's bundled scripts, styles and fonts, and serves them. Their
// sources lie beside it: make bundles every file in js/features and css into dist.
package static

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"io/fs"
	"net/http"
	"path"
	"strings"
	"sync"
	"time"
)

// Prefix is the path under which Handler expects its requests.
const Prefix = "/static/"

//go:embed dist
var dist embed.FS

var contentTypes = map[string]string{
	".css":   "text/css; charset=utf-8",
	".js":    "text/javascript; charset=utf-8",
	".svg":   "image/svg+xml",
	".woff2": "font/woff2",
}

type asset struct {
	plain, gzipped []byte
	version        string
}

var assets = sync.OnceValue(func() map[string]asset {
	found := map[string]asset{}
	entries, _ := fs.ReadDir(dist, "dist") // embedded files always read
	for _, entry := range entries {
		if name := entry.Name(); contentTypes[path.Ext(name)] != "" {
			plain, _ := dist.ReadFile("dist/" + name)
			sum := sha256.Sum256(plain)
			found[name] = asset{plain, compress(plain), hex.EncodeToString(sum[:6])}
		}
	}
	return found
})

func compress(plain []byte) []byte {
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, _ = packer.Write(plain) // a buffer takes every write
	_ = packer.Close()
	return packed.Bytes()
}

// Built reports whether the binary holds the bundle. A bare go build leaves it out.
func Built() bool {
	_, found := assets()["app.js"]
	return found
}

// URL returns the address of a bundled file. It changes with the content, so browsers may keep it.
func URL(name string) string {
	return Prefix + name + "?v=" + assets()[name].version
}

// Handler serves the bundled files under Prefix.
func Handler() http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		name := strings.TrimPrefix(r.URL.Path, Prefix)
		file, found := assets()[name]
		if !found {
			http.NotFound(w, r)
			return
		}
		body := file.plain
		if strings.Contains(r.Header.Get("Accept-Encoding"), "gzip") && len(file.gzipped) < len(body) {
			w.Header().Set("Content-Encoding", "gzip")
			body = file.gzipped
		}
		w.Header().Add("Vary", "Accept-Encoding")
		w.Header().Set("Content-Type", contentTypes[path.Ext(name)])
		w.Header().Set("Cache-Control", "public, max-age=31536000, immutable")
		http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(body))
	})
}
