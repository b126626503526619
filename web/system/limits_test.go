//go:build unix

package system_test

import (
	"archive/zip"
	"bytes"
	"io"
	"net/http"
	"strings"
	"testing"

	"milkrun/db"
	"milkrun/web/internal/webtest"
)

// swollenWorkbook is small, and unpacks to 256 MB.
func swollenWorkbook(t *testing.T) string {
	t.Helper()
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for name, megabytes := range map[string]int{"[Content_Types].xml": 0, "xl/workbook.xml": 0, "xl/worksheets/sheet1.xml": 256} {
		part, err := archive.Create(name)
		webtest.Check(t, err)
		for spaces := bytes.Repeat([]byte(" "), 1<<20); megabytes > 0 && err == nil; megabytes-- {
			_, err = part.Write(spaces)
		}
		webtest.Check(t, err)
	}
	webtest.Check(t, archive.Close())
	return file.String()
}

func TestEachLimitIsNamedUnderACapOnMemoryAndTime(t *testing.T) {
	// Threads' stacks count as data, so the cap also fixes the cores.
	cmd := limited(limited(serveCommand(t, newFile(t)), "-d 1000000"), "-t 60")
	cmd.Env = []string{"GOMAXPROCS=2"}
	s := listening(t, cmd)
	list := func(item string, count int) string { return "[" + strings.Repeat(item+",", count-1) + item + "]" }
	const begin = `{"capacity": 1, "depot": {"x": 0, "y": 0}, "stops": `
	for name, test := range map[string]struct{ file, want string }{
		"stops":             {begin + list(`{"x": 1, "y": 1}`, 20_001) + "}", "20000"},
		"millions of stops": {begin + list(`{}`, 20_000_000) + "}", "20000"},
		"rows":              {"name,x,y,delivery,pickup\nDepot,0,0,0,0\n" + strings.Repeat("a,1,1,1,1\n", 5_000_000), "20000"},
		"dimension":         {"NAME : x\nTYPE : VRPSPD\nDIMENSION : 2000000000\nCAPACITY : 1\n", "20000"},
		"matrix":            {`{"capacity": 1, "depot": {}, "stops": ` + list(`{}`, 3001) + `, "matrix": ` + list(list("1", 3002), 3002) + "}", "3000"},
		"long matrix row":   {begin + `[{"x": 1, "y": 1}], "matrix": [` + list("1", 30_000_000) + "]}", "matrix"},
		"nesting":           {begin + strings.Repeat("[", 60<<20), ""},
		"workbook":          {swollenWorkbook(t), "64 MB"},
	} {
		t.Log(name)
		s.Post("/api/v1/instances?capacity=1", test.file).WantProblem(http.StatusBadRequest, test.want)
	}
	s.Post("/api/v1/runs", `{"start": `+strings.Repeat("[", 7<<20)).WantProblem(http.StatusBadRequest, "depth")
	unannounced := io.MultiReader(strings.NewReader(strings.Repeat(" ", 64<<20+1)))
	s.Post("/api/v1/instances", unannounced).WantProblem(http.StatusRequestEntityTooLarge, "64 MB")
	s.Get("/api/v1/instances").Want(http.StatusOK, `{"instances":[]}`)

	largest := s.Store(webtest.Random(t, 20_000))
	for _, method := range []string{"paper", "flow"} {
		s.Post("/api/v1/runs", webtest.Object{"instance_id": largest, "method": method}).WantProblem(http.StatusBadRequest, "auto")
	}
}

func TestAFullDiskRefusesAnUploadAndDamagesNothing(t *testing.T) {
	file, in := newFile(t), webtest.Random(t, 30)
	s := listening(t, limited(serveCommand(t, file), "-f 2048")) // no file grows past 1 or 2 MB, by the shell
	instance := s.Store(in)
	large := strings.Replace(webtest.Triangle, `{"name": "Laundry"`,
		strings.Repeat(`{"name": "`+strings.Repeat("Laundry ", 20)+`", "x": 1, "y": 1},`, 19_000)+`{"name": "Last"`, 1)
	s.Post("/api/v1/instances", large).WantProblem(http.StatusServiceUnavailable, "full")
	s.Await(s.Queue(instance, webtest.Search(in, 0.02)), webtest.Run.Ended).WantPlan(t, db.Done, in)
	s.terminate()
	if wantIntact(t, file); ask(t, file, `SELECT count(*) FROM instances`) != "1" {
		t.Error("part of the refused upload was stored")
	}
}
