package db

import (
	"errors"
	"fmt"
	"testing"
)

func TestADeletedSetupAndAnOverwrittenOneLeaveTheFiles(t *testing.T) {
	t.Parallel()
	d, _ := withInstance(t)
	ctx := t.Context()
	doomed, err := d.SaveSetup(ctx, "", "Pubs", customers(0, 500))
	must(t, err)
	edited, err := d.SaveSetup(ctx, "", "Cafés", customers(500, 1000))
	must(t, err)
	listed, err := d.CreateInstance(ctx, Instance{}, []byte("{}"), nil)
	must(t, err)
	must(t, d.SaveLayout(ctx, listed.ID, "Customer-99999"))
	if found := len(customersIn(t, d.path)); found < 900 {
		t.Fatalf("only %d names can be found before the delete", found)
	}
	must(t, d.DeleteSetup(ctx, doomed.ID))
	_, err = d.SaveSetup(ctx, edited.ID, "Cafés", customers(500, 501))
	must(t, err)
	must(t, d.Delete(ctx, Deletion{InstanceID: listed.ID}))
	must(t, d.emptyLog(ctx))
	awaitOnly(t, d, 1)
}

func TestSetupsAreLimitedAndTheirNamesDiffer(t *testing.T) {
	t.Parallel()
	d, _ := withInstance(t)
	ctx := t.Context()
	must(t, d.exec(ctx, fmt.Sprintf(`WITH RECURSIVE n (k) AS (SELECT 2 UNION ALL SELECT k + 1 FROM n WHERE k < %d)
		INSERT INTO setups SELECT k, k, 0, 0, x'' FROM n`, MaxSetups)))
	_, err := d.SaveSetup(ctx, "", "Cafés", []byte("{}"))
	must(t, err)
	for _, c := range []struct {
		id, name string
		want     error
	}{{"2", "CAFES", ErrSetupNameTaken}, {"", "One more", ErrTooManySetups}, {"gone", "Pubs", ErrNotFound}, {"2", "Pubs", nil}} {
		if _, err := d.SaveSetup(ctx, c.id, c.name, []byte("{}")); !errors.Is(err, c.want) {
			t.Errorf("saving %q as %q: %v, want %v", c.id, c.name, err, c.want)
		}
	}
}
