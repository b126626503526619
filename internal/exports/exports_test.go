package exports

import (
	"testing"

	"milkrun/solver/format"
)

func TestEveryKindOfResultIsListed(t *testing.T) {
	for _, kind := range format.Kinds() {
		if f, _ := Lookup(kind.Name); f.Extension != kind.Extension {
			t.Errorf("%s is listed as %+v", kind.Name, f)
		}
	}
	for _, f := range All() {
		if f.Extension == "" || f.ContentType == "" {
			t.Errorf("%s has no writer", f.Name)
		}
	}
}
