package pages_test

import (
	"net/http"
	"testing"

	"milkrun/web"
)

func BenchmarkPages(b *testing.B) {
	s := newSite(b, web.Config{})
	instance := s.post("/generate", "stops=200&seed=1").redirect()
	run := s.solve(instance, "method=search&seconds=0.5")
	for name, path := range map[string]string{"start": "/", "instance": instance, "run": run} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				s.get(path).status(http.StatusOK)
			}
		})
	}
}
