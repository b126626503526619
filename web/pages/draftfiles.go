package pages

import (
	"bytes"
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/solver/format"
	"milkrun/web/internal/problem"
)

// lastingChoices hold for a corrected file too. Any other, such as a swap, could undo the correction.
var lastingChoices = []string{"sheet", "depot", "negative", "top_priority", "fleet_sheets", "unit", "time_unit"}

// secondFile is a file that goes with a draft's stops.
type secondFile struct {
	field, what string
	// answers is how the keys of the choices about its columns begin, if it has any.
	answers string
	name    *string
	content *[]byte
}

func secondFiles(draft *db.Draft) []secondFile {
	return []secondFile{
		{"table", "the distance table", "", &draft.TableName, &draft.TableFile},
		{"fleet", "the vehicles", "vehicles_column_", &draft.FleetName, &draft.FleetFile},
		{"depots", "the depots", "depots_column_", &draft.DepotsName, &draft.DepotsFile},
	}
}

func (s secondFile) isAbout(key string) bool {
	return s.answers != "" && strings.HasPrefix(key, s.answers)
}

// changeFiles puts what the form sent in place of the draft's files, and drops the answers that this outdates.
func (h *handlers) changeFiles(c echo.Context, f form, draft *db.Draft) (changed bool, err error) {
	name, content, err := stopsSent(c, f)
	if err != nil {
		return false, err
	}
	if name != "" && (name != draft.Name || !bytes.Equal(content, draft.File)) {
		if err := h.replaceStops(c, f, draft, name, content); err != nil {
			return false, err
		}
		changed = true
	}
	for _, file := range secondFiles(draft) {
		name, content, err := fileSent(c, file.field)
		switch {
		case err != nil:
			return false, err
		case name != "" && len(content) == 0:
			return false, problem.New(http.StatusBadRequest, "the file with %s is empty", file.what)
		case name != "" || f.text("remove") == file.field:
			*file.name, *file.content, changed = name, content, true
			maps.DeleteFunc(f.Values, func(key string, _ []string) bool { return file.isAbout(key) })
		}
	}
	return changed, nil
}

// replaceStops keeps the columns' meanings by their headers, since the new file may have them elsewhere.
func (h *handlers) replaceStops(c echo.Context, f form, draft *db.Draft, name string, content []byte) error {
	before, err := h.inspect(c, *draft, f.readerOptions())
	if err != nil {
		return err
	}
	maps.DeleteFunc(f.Values, func(key string, _ []string) bool {
		ofSecondFile := slices.ContainsFunc(secondFiles(draft), func(file secondFile) bool { return *file.name != "" && file.isAbout(key) })
		return format.IsChoice(key) && !slices.Contains(lastingChoices, key) && !strings.HasPrefix(key, "header_") && !ofSecondFile
	})
	for key, role := range before.ChoicesByHeader() {
		f.Values.Set(key, role)
	}
	draft.Name, draft.File = name, content
	if f.text("sheet") == "" {
		return nil
	}
	after, err := h.inspect(c, *draft, f.readerOptions())
	if err == nil && slices.ContainsFunc(after.Faults, func(fault format.Fault) bool { return fault.Choice == "sheet" }) {
		f.Values.Del("sheet")
	}
	return err
}
