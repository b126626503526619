package db

import (
	"fmt"
	"testing"
	"time"
)

func TestForgottenAndUnusedPlacesLeaveTheFiles(t *testing.T) {
	t.Parallel()
	d, _ := withInstance(t)
	ctx := t.Context()
	name := func(number int) string { return fmt.Sprintf("Customer-%05d", number) }
	for number := range 3 {
		must(t, d.RememberPlace(ctx, Place{Key: name(number), Address: name(number), Lon: 4, Lat: 50}))
	}
	if found := customersIn(t, d.path); len(found) != 3 {
		t.Fatalf("before they are forgotten, the files have %v", found)
	}
	must(t, d.exec(ctx, `UPDATE places SET used_at = 1`))
	must(t, d.UsePlaces(ctx, []string{name(0), name(1)}))
	must(t, d.ForgetPlaces(ctx, time.Now().Add(-time.Hour)))
	must(t, d.ForgetPlace(ctx, name(1)))
	awaitOnly(t, d, 1)
	kept, err := d.PlacesByKey(ctx, []string{name(0), name(1), name(2)})
	if must(t, err); len(kept) != 1 || kept[0].Key != name(0) {
		t.Errorf("kept %+v", kept)
	}
}
