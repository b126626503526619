//go:build unix

package system_test

import (
	"fmt"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"milkrun/web/internal/webtest"
)

// Each text that people give begins with a word for how long it is to be kept.
var keptFor = regexp.MustCompile(`(?i)(morning|noon|setup|place|draft)text`)

const (
	firm = `{"name": "Setuptext firm", "depot": {"name": "Setuptext yard", "x": 0, "y": 0, "phone": "Setuptext phone"},
		"fleet": [{"name": "Setuptext van", "count": 1, "capacity": 9, "drivers": ["Setuptext driver"]}]}`
	listHeader = "Name,X,Y,Delivery,Address,Phone,Notes,Order number\n"
	listRow    = "%[1]s name %[2]d,%[2]d,%[3]d,1,%[1]s address,%[1]s phone,%[1]s notes,%[1]s order %[2]d\n"
	place      = "Placetext Lane 7"
)

// day is what a day's work has stored.
type day struct{ setup, morning, noon string }

// workADay plans a list with a set-up, sends it to the driver, and at noon sends a newer list from
// which two customers have gone. It also leaves a remembered place and an upload that is not saved.
func workADay(t *testing.T, s server) (d day) {
	t.Helper()
	type dispatch struct{ Links []struct{ ID string } }
	send := func(instance string, settings webtest.Object) (run, link string) {
		run = s.Await(s.Queue(instance, settings), webtest.Run.Ended).ID
		return run, webtest.Decode[dispatch](s.Post("/api/v1/runs/"+run+"/dispatch", nil).Want(http.StatusOK)).Links[0].ID
	}
	upload := func(query, file string) string {
		return s.Post("/api/v1/instances?"+query, file).Want(http.StatusCreated).ID()
	}
	mark := func(link, stop, note string) {
		s.Do(http.MethodPut, "/api/v1/shares/"+link+"/marks/"+stop, webtest.Object{"state": "failed", "note": note}).Want(http.StatusNoContent)
	}
	staying := listHeader + fmt.Sprintf(listRow, "Noontext", 3, 4) + fmt.Sprintf(listRow, "Noontext", 5, 0)
	going := fmt.Sprintf(listRow, "Morningtext", 900, 9) + fmt.Sprintf(listRow, "Morningtext", 2, 2)

	d.setup = s.Post("/api/v1/setups", firm).Want(http.StatusCreated).ID()
	d.morning = upload("name=Monday&setup="+d.setup, staying+going)
	first, link := send(d.morning, webtest.Object{"name": "Morningtext run"})
	mark(link, "4", "Morningtext mark")
	// A stop that is still marked would stay in the newer list.
	s.Do(http.MethodDelete, "/api/v1/shares/"+link+"/marks/4", nil).Want(http.StatusNoContent)
	d.noon = upload("parent_id="+d.morning, staying)
	send(d.noon, webtest.Object{"name": "Noontext run", "parent_id": first, "replan": "keep_order"})
	mark(link, "1", "Noontext mark")

	s.Do(http.MethodPut, "/api/v1/places", webtest.Object{"address": place, "lat": 50, "lon": 4}).Want(http.StatusNoContent)
	s.With("Content-Type", "application/x-www-form-urlencoded").
		Post("/instances", url.Values{"cells": {"Customer,X,Y\nDrafttext,1,2"}}.Encode()).Want(http.StatusSeeOther)
	return d
}

// textsIn returns the kinds of text that stand anywhere in a database's folder.
func textsIn(t *testing.T, file string) string {
	t.Helper()
	var kinds []string
	names, err := filepath.Glob(file + "*")
	webtest.Check(t, err)
	for _, name := range names {
		content, _ := os.ReadFile(name) // a folder has none
		for _, match := range keptFor.FindAllSubmatch(content, -1) {
			kinds = append(kinds, strings.ToLower(string(match[1])))
		}
	}
	slices.Sort(kinds)
	return strings.Join(slices.Compact(kinds), " ")
}

// tablesWithRows lists the tables that are not empty, apart from the server's own.
func tablesWithRows(t *testing.T, file string) []string {
	t.Helper()
	tables := ask(t, file, `SELECT group_concat(name, ' ') FROM sqlite_schema
		WHERE type = 'table' AND name NOT IN ('goose_db_version', 'sqlite_sequence', 'servers')`)
	return slices.DeleteFunc(strings.Fields(tables), func(table string) bool { return ask(t, file, `SELECT count(*) FROM `+table) == "0" })
}

func TestEachThingThatIsDeletedLeavesTheFilesAndTheRestStays(t *testing.T) {
	t.Parallel()
	file := newFile(t)
	s := serve(t, file)
	d := workADay(t, s)
	remove := func(path string) { s.Do(http.MethodDelete, "/api/v1"+path, nil).Want(http.StatusNoContent) }
	wantOnly := func(kinds string) {
		t.Helper()
		webtest.Until(t, "the files hold only these texts: "+kinds, func() bool { return textsIn(t, file) == kinds })
	}
	wantOnly("draft morning noon place setup")

	remove("/instances/" + d.morning)
	execute(t, file, `UPDATE drafts SET created_at = 0`)
	wantOnly("noon place setup")
	remove("/instances/" + d.noon)
	remove("/places?address=" + url.QueryEscape(place))
	wantOnly("setup")
	remove("/setups/" + d.setup)
	wantOnly("")
	if left := tablesWithRows(t, file); len(left) > 0 {
		t.Errorf("%v still have rows", left)
	}
}
