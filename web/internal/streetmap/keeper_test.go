package streetmap

import (
	"bytes"
	"log/slog"
	"os"
	"path/filepath"
	"testing"

	"milkrun/internal/streets/streetstest"
	"milkrun/web/internal/webtest"
)

func TestAnUploadedExtractOutlastsARestartAndADamagedPreparedFile(t *testing.T) {
	config := Config{Folder: filepath.Join(t.TempDir(), "streets"), Log: slog.New(slog.DiscardHandler)}
	open := func() *Keeper {
		k, err := Open(t.Context(), config)
		webtest.Check(t, err)
		t.Cleanup(func() { webtest.Check(t, k.Close()) })
		k.work.Wait()
		return k
	}
	first := open()
	webtest.Check(t, first.Replace("village.osm.pbf", bytes.NewReader(streetstest.Village().Bytes())))
	first.work.Wait()

	webtest.Check(t, os.Truncate(first.path(preparedFile), 200))
	second := open()
	if state := second.State(); state.Map == nil || state.Name != "village.osm.pbf" || state.Trouble != nil {
		t.Fatalf("after the restart: %+v", state)
	}
	webtest.Check(t, second.Remove())
	if left, _ := os.ReadDir(config.Folder); len(left) > 0 || open().Map() != nil {
		t.Errorf("after it was removed, the folder has %v", left)
	}
}
