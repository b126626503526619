// Package loadname words the kind of load that stands after a figure.
package loadname

import "milkrun/internal/bidi"

// singular is a list and not a rule, since users name their kinds of load in any language.
var singular = map[string]string{
	"bags": "bag", "barrels": "barrel", "bins": "bin", "bottles": "bottle", "boxes": "box", "cages": "cage",
	"cartons": "carton", "cases": "case", "crates": "crate", "items": "item", "kegs": "keg", "litres": "litre",
	"packages": "package", "pallets": "pallet", "parcels": "parcel", "passengers": "passenger", "pieces": "piece",
	"seats": "seat", "tonnes": "tonne", "trays": "tray", "trolleys": "trolley", "units": "unit",
}

// After returns the name of a kind of load as it follows a figure: "cages" after 2, and "cage" after 1.
func After(figure, name string) string {
	if one, known := singular[name]; known && figure == "1" {
		return one
	}
	return bidi.Isolate(name)
}
