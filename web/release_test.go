package web

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"path"
	"path/filepath"
	"testing"

	"milkrun/web/internal/webtest"
)

// releasedAnswers opens a copy of a database that the first release wrote, and returns what that
// release answered from it, by path. It holds proved, locked, hand-edited and infeasible runs, a
// sweep, a new version and three links.
func releasedAnswers(t *testing.T) (s site, answers map[string]any) {
	t.Helper()
	stored, err := os.ReadFile("testdata/release-1.db")
	webtest.Check(t, err)
	recorded, err := os.ReadFile("testdata/release-1.json")
	webtest.Check(t, err)
	webtest.Check(t, json.Unmarshal(recorded, &answers))
	file := filepath.Join(t.TempDir(), "milkrun.db")
	webtest.Check(t, os.WriteFile(file, stored, 0o600))
	s = newSite(t, Config{DB: file})
	s.Client = s.With("Host", "127.0.0.1:18431") // as when the links were recorded
	return s, answers
}

func TestTheAPIKeepsEveryKeyAndValueOfARelease(t *testing.T) {
	s, answers := releasedAnswers(t)
	for route, old := range answers {
		keeps(t, route, old, webtest.Decode[any](s.Get(route).Want(http.StatusOK)))
	}
}

func TestEveryPageOfAReleasesDatabaseOpens(t *testing.T) {
	s, _ := releasedAnswers(t)
	type lists struct {
		Instances []struct{ ID string }
		Shares    []struct{ URL string }
		Runs      []struct {
			ID   string
			Cost *float64
		}
	}
	list := func(name string) lists { return webtest.Decode[lists](s.Get("/api/v1/" + name)) }
	pages := []string{"/", "/runs", "/instances", "/shares"}
	for _, instance := range list("instances").Instances {
		pages = append(pages, "/instances/"+instance.ID, "/instances/"+instance.ID+"/edit")
	}
	for _, run := range list("runs").Runs {
		page := "/runs/" + run.ID
		pages = append(pages, page)
		if run.Cost != nil {
			pages = append(pages, page+"/sheets", page+"/edit", page+"/download/csv", page+"/download/svg")
		}
	}
	for _, share := range list("shares").Shares {
		pages = append(pages, "/s/"+path.Base(share.URL))
	}
	for _, page := range pages {
		s.Get(page).Want(http.StatusOK)
	}
}

// keeps checks that a JSON value has all that an older one had. Objects may have gained keys.
func keeps(t *testing.T, place string, old, now any) {
	t.Helper()
	switch old := old.(type) {
	case map[string]any:
		object, _ := now.(map[string]any)
		for key, value := range old {
			keeps(t, place+"."+key, value, object[key])
		}
	case []any:
		list, isList := now.([]any)
		if !isList || len(list) != len(old) {
			t.Errorf("%s: got %v, want %v", place, now, old)
			return
		}
		for k, item := range old {
			keeps(t, fmt.Sprintf("%s[%d]", place, k), item, list[k])
		}
	default:
		if old != now {
			t.Errorf("%s: got %v, want %v", place, now, old)
		}
	}
}
