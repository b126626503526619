package system_test

import (
	"fmt"
	"net/http"
	"os"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"testing"

	"milkrun/solver/format"
	"milkrun/solver/vrp"
	"milkrun/web/internal/webtest"
)

// largestFile has as many stops as a table may, and all but fills an upload.
func largestFile() string {
	const nodes = vrp.MaxMatrixStops + 1
	row := "[" + strings.Repeat("1234.5,", nodes-1) + "1234.5]"
	return `{"capacity": 1, "depot": {}, "stops": [` + strings.Repeat("{},", nodes-2) + `{}], "matrix": [` +
		strings.Repeat(row+",", nodes-1) + row + "]}"
}

// swellingFile is small, and its formula becomes as large a table.
func swellingFile() string {
	var file strings.Builder
	fmt.Fprintf(&file, "TYPE: TSP\nDIMENSION: %d\nEDGE_WEIGHT_TYPE: CEIL_2D\nNODE_COORD_SECTION\n", vrp.MaxMatrixStops+1)
	for node := range vrp.MaxMatrixStops + 1 {
		fmt.Fprintln(&file, node+1, node*7919%100_000, node*104_729%100_000)
	}
	return file.String()
}

// BenchmarkMemoryOfUploads reports the most memory that a new server held while it stored some files.
func BenchmarkMemoryOfUploads(b *testing.B) {
	largest := largestFile()
	if len(largest) < format.MaxBytes/10*9 {
		b.Fatalf("the file has only %d bytes", len(largest))
	}
	for _, test := range []struct {
		name, file, memory string
		atOnce             int
	}{
		{"one", largest, "16GiB", 1},
		{"eight", largest, "16GiB", 8},
		{"eight in 2 GB", largest, "2GiB", 8},
		{"sixteen that swell in 2 GB", swellingFile(), "2GiB", 16},
	} {
		b.Run(test.name, func(b *testing.B) {
			for b.Loop() {
				cmd := serveCommand(b, newFile(b))
				cmd.Env = []string{"GOMEMLIMIT=" + test.memory}
				s := listening(b, cmd)
				uploadAtOnce(b, s.Client, test.file, test.atOnce)
				b.ReportMetric(peakMegabytes(b, cmd.Process.Pid), "peak-MB")
				s.terminate()
			}
		})
	}
}

func uploadAtOnce(b *testing.B, c webtest.Client, file string, count int) {
	b.Helper()
	var uploading sync.WaitGroup
	for range count {
		uploading.Go(func() {
			if answer, err := c.Try(http.MethodPost, "/api/v1/instances", file); err != nil || answer.Status != http.StatusCreated {
				b.Errorf("got %d, %v: %.200s", answer.Status, err, answer.Body)
			}
		})
	}
	uploading.Wait()
}

func peakMegabytes(b *testing.B, pid int) float64 {
	b.Helper()
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	webtest.Check(b, err)
	kilobytes, err := strconv.Atoi(string(regexp.MustCompile(`VmHWM:\s*(\d+)`).FindSubmatch(status)[1]))
	webtest.Check(b, err)
	return float64(kilobytes >> 10)
}
