package web

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/solver/format"
	"milkrun/web/internal/memory"
	"milkrun/web/internal/problem"
	"milkrun/web/internal/webtest"
)

func TestUploadsAreAdmittedBySize(t *testing.T) {
	const megabyte, unannounced = 1 << 20, -1
	for name, test := range map[string]struct {
		megabytes []int
		atOnce    int
	}{
		"many small":                    {[]int{1, 1, 1, 1, 1, 1, 1, 1}, 8},
		"as many as fit":                {[]int{2, 2, 2, 2, 2, 2, 2}, 5},
		"one past all the memory":       {[]int{12, 2}, 1},
		"a small one passes a long row": {[]int{6, 6, 6, 1}, 2},
		"unannounced":                   {[]int{unannounced, unannounced}, 1},
	} {
		synctest.Test(t, func(t *testing.T) {
			read, letGo := make(chan struct{}, len(test.megabytes)), make(chan struct{})
			e := echo.New()
			e.Use(limitClients(time.Hour, memory.NewUploads(120*megabyte))) // for files of 10 MB in all
			e.POST("/", func(c echo.Context) error {
				_, err := io.Copy(io.Discard, c.Request().Body)
				read <- struct{}{}
				<-letGo
				return err
			})
			var clients sync.WaitGroup
			for _, size := range test.megabytes {
				request := httptest.NewRequest(http.MethodPost, "/", strings.NewReader(strings.Repeat(" ", max(size, -2*size)*megabyte)))
				if size == unannounced {
					request.ContentLength = -1
				}
				clients.Go(func() {
					answer := httptest.NewRecorder()
					if e.ServeHTTP(answer, request); answer.Code != http.StatusOK {
						t.Errorf("%s: got %d", name, answer.Code)
					}
				})
				synctest.Wait()
			}
			if len(read) != test.atOnce {
				t.Errorf("%s: %d were read at once, want %d", name, len(read), test.atOnce)
			}
			close(letGo)
			clients.Wait()
		})
	}
}

// packedSpaces is a few kilobytes that unpack to two megabytes.
func packedSpaces(t *testing.T) []byte {
	t.Helper()
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	part, err := archive.Create("xl/workbook.xml")
	webtest.Check(t, err)
	_, err = part.Write(bytes.Repeat([]byte(" "), 2*memory.SmallUpload))
	webtest.Check(t, errors.Join(err, archive.Close()))
	return file.Bytes()
}

func TestWhatIsLargeOnlyOnceReadWaitsForMemoryLikeAnUpload(t *testing.T) {
	s := newSite(t, Config{}).server.service
	draft, err := s.DB.CreateDraft(t.Context(), db.Draft{File: []byte("name"), FleetFile: make([]byte, memory.SmallUpload)})
	webtest.Check(t, err)
	reading := func(file []byte, opts format.Options) func(context.Context) error {
		return func(ctx context.Context) error {
			_, err := s.Read(ctx, file, opts)
			return err
		}
	}
	for name, test := range map[string]struct {
		step  func(context.Context) error
		waits bool
	}{
		"a small file":        {reading([]byte(webtest.Triangle), format.Options{}), false},
		"a workbook":          {reading(packedSpaces(t), format.Options{}), true},
		"a workbook of roads": {reading([]byte(webtest.Triangle), format.Options{Distances: packedSpaces(t)}), true},
		"a formula":           {reading([]byte("DIMENSION: 900\nEDGE_WEIGHT_TYPE: CEIL_2D"), format.Options{}), true},
		"Li and Lim's rows":   {reading([]byte("1 1 1\n"+strings.Repeat("0 0 0 0 0 0 0 0 0\n", 900)), format.Options{}), true},
		"VROOM's jobs":        {reading([]byte(`{"jobs": [`+strings.Repeat(`{"location_index": 0},`, 900)), format.Options{}), true},
		"a draft": {func(ctx context.Context) error {
			_, err := s.Draft(ctx, draft)
			return err
		}, true},
	} {
		uploads := memory.NewUploads(memory.SmallUpload)
		first, endFirst := uploads.Begin(t.Context())
		webtest.Check(t, memory.Admit(first, format.MaxBytes))
		second, endSecond := uploads.Begin(t.Context())
		if !test.waits {
			webtest.Check(t, test.step(second))
		} else if err := test.step(soonOver(second, t)); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("%s, while another upload holds the memory: got %v", name, err)
		}
		endFirst()
		if err := test.step(second); err != nil && problem.From(err).Status != http.StatusBadRequest {
			t.Errorf("%s, once the memory is free: got %v", name, err)
		}
		endSecond()
	}
}

func soonOver(ctx context.Context, t *testing.T) context.Context {
	t.Helper()
	ctx, cancel := context.WithTimeout(ctx, 100*time.Millisecond)
	t.Cleanup(cancel)
	return ctx
}
