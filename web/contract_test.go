package web

import (
	"bytes"
	"flag"
	"fmt"
	"mime"
	"net/http"
	"os"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/labstack/echo/v4"
	"github.com/santhosh-tekuri/jsonschema/v6"

	"milkrun/web/internal/webtest"
)

// contract is openapi.json, ready to hold answers against.
type contract struct {
	mutex    sync.Mutex
	document any
	schemas  *jsonschema.Compiler
	unseen   map[string]bool // the operations that no test has seen succeed
}

var described contract

// TestMain also fails if the tests, taken together, left a described operation out.
func TestMain(m *testing.M) {
	code := m.Run()
	whole := flag.Lookup("test.run").Value.String()+flag.Lookup("test.skip").Value.String() == "" && !testing.Short()
	if code == 0 && whole && len(described.unseen) > 0 {
		fmt.Println("FAIL: no test in this package gets a successful answer from", described.unseen)
		code = 1
	}
	os.Exit(code)
}

func theContract(t *testing.T) *contract {
	t.Helper()
	c := &described
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.document != nil {
		return c
	}
	text, err := os.ReadFile("internal/api/openapi.json")
	webtest.Check(t, err)
	document, err := jsonschema.UnmarshalJSON(bytes.NewReader(text))
	webtest.Check(t, err)
	forbidOtherKeys(document)
	c.document, c.schemas, c.unseen = document, jsonschema.NewCompiler(), map[string]bool{}
	c.schemas.AssertFormat()
	webtest.Check(t, c.schemas.AddResource("openapi.json", document))
	for path := range c.at("paths") {
		for method := range c.at("paths", path) {
			c.unseen[method+" "+path] = true
		}
	}
	return c
}

// forbidOtherKeys makes a key that is not described an error.
func forbidOtherKeys(node any) {
	switch node := node.(type) {
	case []any:
		for _, item := range node {
			forbidOtherKeys(item)
		}
	case map[string]any:
		for _, item := range node {
			forbidOtherKeys(item)
		}
		if node["properties"] != nil && node["additionalProperties"] == nil {
			node["unevaluatedProperties"] = false
		}
	}
}

// at returns the object that the keys lead to, or nil.
func (c *contract) at(keys ...string) map[string]any {
	object, _ := c.document.(map[string]any)
	for _, key := range keys {
		object, _ = object[key].(map[string]any)
	}
	return object
}

// hold returns how an answer differs from what is described. It passes routes that are not described.
func (c *contract) hold(path, method string, status int, contentType string, body []byte) error {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.at("paths", path, method) == nil {
		return nil
	}
	place := []string{"paths", path, method, "responses", strconv.Itoa(status)}
	if status < http.StatusBadRequest {
		delete(c.unseen, method+" "+path)
	} else if c.at(place...) == nil {
		place[len(place)-1] = "default"
	}
	if reference, ok := c.at(place...)["$ref"].(string); ok {
		place = strings.Split(reference, "/")[1:]
	}
	media, _, _ := mime.ParseMediaType(contentType)
	isJSON := strings.HasSuffix(media, "json")
	switch content := c.at(append(place, "content")...); {
	case c.at(place...) == nil:
		return fmt.Errorf("the status %d is not described", status)
	case content == nil && !isJSON, content["*/*"] != nil:
		return nil
	case content[media] == nil:
		return fmt.Errorf("the content type %q is not described", media)
	case media == "text/event-stream" && strings.HasSuffix(path, "/runs/{id}/events"):
		return c.holdEvents(body)
	case isJSON:
		return c.validate(body, append(place, "content", media, "schema")...)
	}
	return nil
}

func (c *contract) holdEvents(stream []byte) (err error) {
	for line := range bytes.Lines(stream) {
		if data, found := bytes.CutPrefix(line, []byte("data: ")); found && err == nil {
			err = c.validate(data, "components", "schemas", "Run")
		}
	}
	return err
}

func (c *contract) validate(body []byte, place ...string) error {
	pointer := "openapi.json#"
	for _, key := range place {
		pointer += "/" + strings.ReplaceAll(key, "/", "~1")
	}
	schema, err := c.schemas.Compile(pointer)
	if err != nil {
		return err
	}
	value, err := jsonschema.UnmarshalJSON(bytes.NewReader(body))
	if err != nil {
		return err
	}
	return schema.Validate(value)
}

// heldToDescription fails the test on any answer that differs from openapi.json.
func heldToDescription(t *testing.T, server *Server) http.Handler {
	t.Helper()
	c, router := theContract(t), server.Handler.(*echo.Echo)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		answer, routed := &copyingWriter{ResponseWriter: w, status: http.StatusOK}, router.NewContext(r, w)
		router.Router().Find(r.Method, r.URL.Path, routed)
		server.ServeHTTP(answer, r)
		path, contentType := routeParameter.ReplaceAllString(routed.Path(), "{$1}"), w.Header().Get("Content-Type")
		if err := c.hold(path, strings.ToLower(r.Method), answer.status, contentType, answer.body.Bytes()); err != nil {
			t.Errorf("%s %s differs from openapi.json: %v", r.Method, path, err)
		}
	})
}

type copyingWriter struct {
	http.ResponseWriter
	status int
	body   bytes.Buffer
}

func (w *copyingWriter) WriteHeader(status int) {
	w.status = status
	w.ResponseWriter.WriteHeader(status)
}

func (w *copyingWriter) Write(p []byte) (int, error) {
	w.body.Write(p)
	return w.ResponseWriter.Write(p)
}

func (w *copyingWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }
