package streets

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"strconv"
	"testing"

	"milkrun/internal/streets/streetstest"
	"milkrun/solver/vrp"
)

// BenchmarkStreets measures each step on the extract that MILKRUN_STREETS names, and on generated
// regions with about as many road segments as Porto, and with ten times as many.
func BenchmarkStreets(b *testing.B) {
	if path := os.Getenv("MILKRUN_STREETS"); path != "" {
		b.Run("extract", func(b *testing.B) { benchmarkExtract(b, path) })
	}
	b.Run("generated", func(b *testing.B) { benchmarkExtract(b, streetstest.NewRegion(243, 1).File(b)) })
	b.Run("tenfold", func(b *testing.B) { benchmarkExtract(b, streetstest.NewRegion(768, 1).File(b)) })
}

func benchmarkExtract(b *testing.B, path string) {
	prepared := filepath.Join(b.TempDir(), "prepared")
	var m *Map
	step := func(name string, work func() error) {
		b.Run(name, func(b *testing.B) {
			resetPeak()
			for b.Loop() {
				if err := work(); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(peakMegabytes(), "peak-MB")
			b.ReportMetric(float64(m.Arcs), "segments")
		})
	}
	open := func() (err error) {
		m = nil
		m, err = Open(b.Context(), path, prepared, quiet)
		return err
	}
	step("prepare", func() error {
		_ = os.Remove(prepared) // it is not there at first
		return open()
	})
	m = nil
	step("open", open)

	random := rand.New(rand.NewPCG(1, 2))
	in := &vrp.Instance{Coordinates: vrp.Geographic, Metric: vrp.Haversine}
	var addresses []string
	for len(in.Nodes) < 1000 {
		street := m.Addresses.Streets[random.IntN(len(m.Addresses.Streets))]
		if street.First == street.End {
			continue
		}
		site := m.Addresses.Sites[street.First]
		if lon, lat := site.At.Degrees(); m.Core.Holds(site.At) && m.Covers(lon, lat) {
			in.Nodes = append(in.Nodes, vrp.Node{X: lon, Y: lat})
			name := []rune(street.Name)
			if len(addresses)%4 == 0 { // a typo
				name[len(name)/2] = 'x'
			}
			addresses = append(addresses, string(name)+" "+m.Addresses.Texts[site.Number])
		}
	}
	step("table", func() error {
		_, _, err := m.Measure(b.Context(), in, nil)
		return err
	})
	step("addresses", func() error {
		for _, text := range addresses {
			m.Addresses.Locate(text)
		}
		return nil
	})
}

// resetPeak and peakMegabytes follow the resident memory of the process, on Linux.
func resetPeak() {
	debug.FreeOSMemory()
	_ = os.WriteFile("/proc/self/clear_refs", []byte("5"), 0)
}

func peakMegabytes() float64 {
	status, _ := os.ReadFile("/proc/self/status")
	found := regexp.MustCompile(`VmHWM:\s*(\d+)`).FindSubmatch(status)
	if found == nil {
		return 0
	}
	kilobytes, _ := strconv.ParseFloat(string(found[1]), 64)
	return kilobytes * 1024 / 1e6
}
