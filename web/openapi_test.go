package web

import (
	"fmt"
	"maps"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/labstack/echo/v4"

	"milkrun/internal/limits"
	"milkrun/solver"
	"milkrun/web/internal/access"
	"milkrun/web/internal/service"
	"milkrun/web/internal/webtest"
)

var routeParameter = regexp.MustCompile(`:(\w+)`)

// routes leaves out those for HEAD, which are held against those for GET.
func (s site) routes() []*echo.Route {
	isHead := func(route *echo.Route) bool { return route.Method == http.MethodHead }
	return slices.DeleteFunc(s.server.Handler.(*echo.Echo).Routes(), isHead)
}

type schema struct {
	Enum       []string
	Properties map[string]schema
}

type description struct {
	Paths map[string]map[string]struct {
		Parameters []struct {
			Name   string
			Schema schema
		}
	}
	Components struct{ Schemas map[string]schema }
}

func (s site) description() description {
	return webtest.Decode[description](s.Get("/api/v1/openapi.json").Want(http.StatusOK))
}

func TestOpenAPIHasTheRoutersRoutes(t *testing.T) {
	s := newSite(t, Config{})
	var routed, described []string
	for _, route := range s.routes() {
		if access.ForScripts(route.Path) || route.Path == "/healthz" || route.Path == "/readyz" {
			routed = append(routed, route.Method+" "+routeParameter.ReplaceAllString(route.Path, "{$1}"))
		}
	}
	for path, operations := range s.description().Paths {
		for method := range operations {
			described = append(described, strings.ToUpper(method)+" "+path)
		}
	}
	slices.Sort(routed)
	slices.Sort(described)
	if diff := cmp.Diff(routed, described); diff != "" {
		t.Errorf("(-router +openapi.json):\n%s", diff)
	}
}

func TestOpenAPIHasTheKeysAndChoicesThatAreTaken(t *testing.T) {
	s := newSite(t, Config{})
	d := s.description()
	newRun := d.Components.Schemas["NewRun"].Properties
	s.Post("/api/v1/runs", `{"not like any key": 1}`).
		WantProblem(http.StatusBadRequest, "the known ones are "+strings.Join(slices.Sorted(maps.Keys(newRun)), ", "))
	if got, want := fmt.Sprint(newRun["method"].Enum), fmt.Sprint(solver.Methods()); got != want {
		t.Errorf("the methods are %s, not %s", want, got)
	}
	formats := d.Paths["/api/v1/runs/{id}/download"]["get"].Parameters[1].Schema.Enum
	if diff := cmp.Diff(slices.Sorted(slices.Values(service.ExportFormats())), slices.Sorted(slices.Values(formats))); diff != "" {
		t.Errorf("(-formats +openapi.json):\n%s", diff)
	}
	s.Get("/api/v1/openapi.json").Want(http.StatusOK,
		fmt.Sprintf("\"maxItems\": %d\n", limits.ComparedRuns-1),
		fmt.Sprintf(`"note": {"type": "string", "maxLength": %d}`, limits.MarkNote))
	for _, parameter := range d.Paths["/api/v1/instances"]["post"].Parameters {
		if answer := s.Post("/api/v1/instances?"+parameter.Name+"=", webtest.Triangle); answer.Status != http.StatusCreated {
			t.Errorf("%s: %s", parameter.Name, answer.Body)
		}
	}
}

// The tests' server holds each of these answers against the description.
func TestEachKindOfAnswerIsDescribed(t *testing.T) {
	s := newSite(t, Config{})
	s.solved(webtest.Object{"method": "exact", "capacity": 6})
	s.solved(webtest.Object{"method": "exact", "vehicles": "none", "max_route_length": 9, "name": "Too short"})
	run := s.solved(webtest.Object{"method": "exact", "vehicles": 2, "locked": [][]int{{1}}})
	instance := s.Upload(webtest.Triangle)
	s.share(run, `{"route": 1, "expires_at": "2999-01-01T00:00:00Z"}`)
	for _, path := range []string{
		"/runs", "/runs/" + run, "/runs/" + run + "/download", "/runs/" + run + "/shares", "/shares",
		"/instances", "/instances/" + instance,
	} {
		s.Get("/api/v1" + path).Want(http.StatusOK)
	}
	s.Get("/healthz").Want(http.StatusOK)
	s.Do(http.MethodDelete, "/api/v1/runs/"+run, nil).Want(http.StatusNoContent)
	s.Do(http.MethodDelete, "/api/v1/instances/"+instance, nil).Want(http.StatusNoContent)
	s.Get("/api/v1/runs/" + run).Want(http.StatusNotFound)
}

func TestAnAnswerThatDiffersFromTheDescriptionIsCaught(t *testing.T) {
	c := theContract(t)
	const fine = `{"instances": [{"id": "a", "name": "b", "stops": 1, "capacity": 1, "metric": "matrix", "roads": false,
		"created_at": "2030-01-01T00:00:00Z"}]}`
	webtest.Check(t, c.hold("/api/v1/instances", "get", http.StatusOK, "application/json", []byte(fine)))
	for right, wrong := range map[string]string{
		`"stops": 1`: `"stops": "1"`, `"id": "a",`: ``, `"name"`: `"colour": 1, "name"`, `matrix`: `table`, `T00:00:00Z`: ``,
	} {
		body := []byte(strings.Replace(fine, right, wrong, 1))
		if c.hold("/api/v1/instances", "get", http.StatusOK, "application/json", body) == nil {
			t.Errorf("%s passed", body)
		}
	}
	if c.hold("/api/v1/instances", "get", http.StatusCreated, "application/json", []byte(fine)) == nil {
		t.Error("another status passed")
	}
}
