package web

import (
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
	"milkrun/web/internal/memory"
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

func TestALargeDraftWaitsForMemoryLikeAnUpload(t *testing.T) {
	s := newSite(t, Config{}).server.service
	id, err := s.DB.CreateDraft(t.Context(), db.Draft{File: []byte("name"), TableFile: make([]byte, memory.SmallUpload)})
	webtest.Check(t, err)
	uploads := memory.NewUploads(memory.SmallUpload)
	first, endFirst := uploads.Begin(t.Context())
	_, err = s.Draft(first, id)
	webtest.Check(t, err)

	second, endSecond := uploads.Begin(t.Context())
	defer endSecond()
	impatient, cancel := context.WithTimeout(second, 100*time.Millisecond)
	defer cancel()
	if _, err := s.Draft(impatient, id); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("beside the first, the second got %v", err)
	}
	endFirst()
	_, err = s.Draft(second, id)
	webtest.Check(t, err)
}
