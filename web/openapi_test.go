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

	"milkrun/solver"
	"milkrun/web/internal/access"
	"milkrun/web/internal/service"
	"milkrun/web/internal/webtest"
)

var routeParameter = regexp.MustCompile(`:(\w+)`)

func (s site) routes() []*echo.Route { return s.server.Handler.(*echo.Echo).Routes() }

type schema struct {
	Ref        string `json:"$ref"`
	Required   []string
	Enum       []string
	Properties map[string]schema
	Items      *schema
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
		if (access.ForScripts(route.Path) || route.Path == "/healthz") && route.Method != http.MethodHead {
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
	for _, parameter := range d.Paths["/api/v1/instances"]["post"].Parameters {
		if answer := s.Post("/api/v1/instances?"+parameter.Name+"=", webtest.Triangle); answer.Status != http.StatusCreated {
			t.Errorf("%s: %s", parameter.Name, answer.Body)
		}
	}
}

func TestOpenAPIHasTheKeysThatAreAnswered(t *testing.T) {
	s := newSite(t, Config{})
	d, id := s.description(), s.solved(webtest.Object{"method": "exact", "vehicles": 2})
	for _, test := range []struct {
		schema string
		answer webtest.Answer
	}{
		{"Instance", s.Post("/api/v1/instances", webtest.Triangle)},
		{"Run", s.Get("/api/v1/runs/" + id)},
		{"Run", s.Get("/api/v1/runs/" + s.solved(webtest.Object{"method": "exact", "capacity": 6}))},
		{"Share", s.Post("/api/v1/runs/"+id+"/shares", `{"route": 1, "expires_at": "2999-01-01T00:00:00Z"}`)},
		{"Problem", s.Get("/api/v1/runs/gone")},
	} {
		d.hold(t, test.schema, schema{Ref: "/" + test.schema}, webtest.Decode[any](test.answer))
	}
}

func (d description) hold(t *testing.T, place string, want schema, value any) {
	t.Helper()
	if want.Ref != "" {
		want = d.Components.Schemas[want.Ref[strings.LastIndex(want.Ref, "/")+1:]]
	}
	switch value := value.(type) {
	case string:
		if want.Enum != nil && !slices.Contains(want.Enum, value) {
			t.Errorf("%s: %q is not described", place, value)
		}
	case []any:
		for _, item := range value {
			d.hold(t, place+"[]", *want.Items, item)
		}
	case map[string]any:
		for _, key := range want.Required {
			if value[key] == nil {
				t.Errorf("%s.%s is missing", place, key)
			}
		}
		for key, item := range value {
			if property, described := want.Properties[key]; described {
				d.hold(t, place+"."+key, property, item)
			} else {
				t.Errorf("%s.%s is not described", place, key)
			}
		}
	}
}
