package templates

import "testing"

func TestAPhoneLinkDialsOneNumberOrNone(t *testing.T) {
	for text, want := range map[string]string{
		"0113 496 0001":                 "tel:01134960001",
		"+44 (0)113 496-0001":           "tel:+441134960001",
		"(0113) 496 0001 ext. 12":       "tel:01134960001",
		"Jo: 02/123.45.67":              "tel:021234567",
		"0113 496 0001 or 0113 4960002": "tel:01134960001",
		"0113 496 0001 / 0113 4960002":  "",
		"ask at the bar":                "",
	} {
		if got := phoneURL(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
