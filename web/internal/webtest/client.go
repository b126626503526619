// Package webtest talks to a server as a script does, for tests.
package webtest

import (
	"bytes"
	"encoding/json"
	"io"
	"net/http"
	"strings"
	"testing"
)

// Client sends requests to one server. It follows no redirects.
type Client struct {
	T      testing.TB
	URL    string
	Header map[string]string
}

// With returns a client that also sends a header.
func (c Client) With(name, value string) Client {
	header := map[string]string{}
	for name, value := range c.Header {
		header[name] = value
	}
	header[name], c.Header = value, header
	return c
}

// Answer is a whole response.
type Answer struct {
	t      testing.TB
	Asked  string
	Status int
	Header http.Header
	Body   string
}

var transport = &http.Transport{MaxIdleConnsPerHost: 100}

// Try sends a request. A body that is neither text nor a reader is sent as JSON.
func (c Client) Try(method, path string, body any) (Answer, error) {
	response, err := c.Start(method, path, body)
	if err != nil {
		return Answer{}, err
	}
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	return Answer{c.T, method + " " + path, response.StatusCode, response.Header, string(text)}, err
}

// Start is Try with the response's body left to read and close.
func (c Client) Start(method, path string, body any) (*http.Response, error) {
	var content io.Reader
	switch body := body.(type) {
	case nil:
	case string:
		content = strings.NewReader(body)
	case io.Reader:
		content = body
	default:
		text, err := json.Marshal(body)
		if err != nil {
			return nil, err
		}
		content = bytes.NewReader(text)
	}
	request, err := http.NewRequestWithContext(c.T.Context(), method, c.URL+path, content)
	if err != nil {
		return nil, err
	}
	for name, value := range c.Header {
		request.Header.Set(name, value)
	}
	request.Host = c.Header["Host"]
	return transport.RoundTrip(request)
}

// Do is Try for a request that must get an answer.
func (c Client) Do(method, path string, body any) Answer {
	c.T.Helper()
	answer, err := c.Try(method, path, body)
	Check(c.T, err)
	return answer
}

// Get is Do without a body.
func (c Client) Get(path string) Answer {
	c.T.Helper()
	return c.Do(http.MethodGet, path, nil)
}

// Post is Do for a POST.
func (c Client) Post(path string, body any) Answer {
	c.T.Helper()
	return c.Do(http.MethodPost, path, body)
}

// Want ends the test unless the answer has the status and holds each of the texts.
func (a Answer) Want(status int, texts ...string) Answer {
	a.t.Helper()
	if a.Status != status {
		a.t.Fatalf("%s: got %d, want %d: %.500s", a.Asked, a.Status, status, a.Body)
	}
	for _, text := range texts {
		if !strings.Contains(a.Body, text) {
			a.t.Fatalf("%s: %q is not in: %.2000s", a.Asked, text, a.Body)
		}
	}
	return a
}

// WantProblem is Want for an error of the API, whose detail must hold the text.
func (a Answer) WantProblem(status int, text string) {
	a.t.Helper()
	problem := Decode[struct {
		Status        int
		Title, Detail string
	}](a.Want(status))
	if a.Header.Get("Content-Type") != "application/problem+json" || problem.Status != status || problem.Title == "" ||
		!strings.Contains(problem.Detail, text) {
		a.t.Fatalf("%s: want a problem with %q, got %s: %s", a.Asked, text, a.Header.Get("Content-Type"), a.Body)
	}
}

// ID returns the id in the answer.
func (a Answer) ID() string {
	a.t.Helper()
	return Decode[struct{ ID string }](a).ID
}

// Decode reads an answer's JSON.
func Decode[T any](a Answer) (value T) {
	a.t.Helper()
	Check(a.t, json.Unmarshal([]byte(a.Body), &value))
	return value
}

// Check ends the test on an error.
func Check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
