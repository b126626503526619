package pages_test

import (
	"bytes"
	"encoding/json"
	"html"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"milkrun/web"
)

// site is a server on an empty database, with one browser's cookies.
type site struct {
	t       testing.TB
	server  *web.Server
	cookies []*http.Cookie
}

func newSite(t testing.TB, config web.Config) *site {
	t.Helper()
	config.DB, config.Threads = filepath.Join(t.TempDir(), "test.db"), 1
	server, err := web.Open(t.Context(), config)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := server.Close(); err != nil {
			t.Error(err)
		}
	})
	return &site{t: t, server: server}
}

// answer is a response, with checks that return it again.
type answer struct {
	t    testing.TB
	path string
	*httptest.ResponseRecorder
}

func (s *site) send(method, path string, body io.Reader, headers ...string) answer {
	request := httptest.NewRequestWithContext(s.t.Context(), method, "http://127.0.0.1"+path, body)
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	for _, cookie := range s.cookies {
		request.AddCookie(cookie)
	}
	recorder := httptest.NewRecorder()
	s.server.ServeHTTP(recorder, request)
	if cookies := recorder.Result().Cookies(); len(cookies) > 0 {
		s.cookies = cookies
	}
	return answer{s.t, path, recorder}
}

func (s *site) get(path string) answer { return s.send(http.MethodGet, path, nil) }

// post sends a form, given as a query such as "days=7&route=1".
func (s *site) post(path, form string, headers ...string) answer {
	headers = append(headers, "Content-Type", "application/x-www-form-urlencoded")
	return s.send(http.MethodPost, path, strings.NewReader(form), headers...)
}

// postScript sends a form as the pages' script does.
func (s *site) postScript(path, form string) answer {
	return s.post(path, form, "Milkrun-Fragment", "true")
}

// addInstance pastes an instance file into the start page, and returns the path of its page.
func (s *site) addInstance(file string) string {
	s.t.Helper()
	return s.post("/instances", "cells="+url.QueryEscape(file)).redirect()
}

// solve sends an instance page's form, waits for the run to end, and returns the path of its page.
func (s *site) solve(instance, form string) string {
	s.t.Helper()
	return s.await(s.post(instance+"/runs", form).redirect())
}

func (s *site) await(run string) string {
	s.t.Helper()
	s.get(run + "/events").status(http.StatusOK).holds("event: end")
	return run
}

func (a answer) status(want int) answer {
	a.t.Helper()
	if a.Code != want {
		a.t.Fatalf("%s: status %d, want %d: %s", a.path, a.Code, want, a.text())
	}
	return a
}

func (a answer) redirect() string {
	a.t.Helper()
	return a.status(http.StatusSeeOther).Header().Get("Location")
}

var tags = regexp.MustCompile(`<[^>]*>`)

// text is the page without its markup, with single spaces.
func (a answer) text() string {
	return strings.Join(strings.Fields(html.UnescapeString(tags.ReplaceAllString(a.Body.String(), " "))), " ")
}

// says checks the page's text.
func (a answer) says(texts ...string) answer {
	a.t.Helper()
	for _, text := range texts {
		if !strings.Contains(a.text(), text) {
			a.t.Errorf("%s does not say %q: %s", a.path, text, a.text())
		}
	}
	return a
}

// holds checks the page's source.
func (a answer) holds(parts ...string) answer {
	a.t.Helper()
	for _, part := range parts {
		if !bytes.Contains(a.Body.Bytes(), []byte(part)) {
			a.t.Errorf("%s does not hold %q", a.path, part)
		}
	}
	return a
}

// lacks checks that none of the parts is in the page's source.
func (a answer) lacks(parts ...string) answer {
	a.t.Helper()
	for _, part := range parts {
		if bytes.Contains(a.Body.Bytes(), []byte(part)) {
			a.t.Errorf("%s holds %q", a.path, part)
		}
	}
	return a
}

// find returns the first group of a pattern in the page's source.
func (a answer) find(pattern string) string {
	a.t.Helper()
	match := regexp.MustCompile(pattern).FindStringSubmatch(a.Body.String())
	if match == nil {
		a.t.Fatalf("%s does not match %s: %s", a.path, pattern, a.text())
	}
	return html.UnescapeString(match[1])
}

func (a answer) decode(into any) {
	a.t.Helper()
	if err := json.Unmarshal(a.Body.Bytes(), into); err != nil {
		a.t.Fatalf("%s: %v", a.path, err)
	}
}
