package bidi

import "testing"

func TestOnlyTextThatCouldReorderItsNeighboursIsIsolated(t *testing.T) {
	for text, want := range map[string]string{
		"":                 "",
		"Café 24, 東京":      "Café 24, 東京",
		"מכולת 24":         "\u2068מכולת 24\u2069",
		"Bar النور":        "\u2068Bar النور\u2069",
		"١٢":               "\u2068١٢\u2069",
		"\u202eInn":        "\u2068Inn\u2069",
		"א\u2069ב\nג":      "\u2068אב ג\u2069",
		"\u2068مقهى\u2069": "\u2068مقهى\u2069",
	} {
		if got := Isolate(text); got != want {
			t.Errorf("Isolate(%+q) = %+q, want %+q", text, got, want)
		}
	}
}
