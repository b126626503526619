package generate

import "milkrun/solver/vrp"

// Example is a built-in instance.
type Example struct {
	Slug     string // names it in addresses and on the command line
	Title    string
	Blurb    string // one sentence on what it shows
	Instance *vrp.Instance
}

// Examples returns fresh copies of the built-in instances, the paper's two first.
func Examples() []Example {
	example := func(slug string, in *vrp.Instance, blurb string) Example {
		return Example{Slug: slug, Title: in.Name, Blurb: blurb, Instance: in}
	}
	return []Example{
		example("paper-1", paperExample1(), "13 stops and 3 vehicles. Try a route limit of 420 to see what it costs."),
		example("paper-2", paperExample2(), "13 stops close together, with heavier loads and 3 vehicles."),
		example("linen", linenRound(), "50 hotels, inns and spas around York swap clean linen for used, at most 52 km a van."),
		example("wholesale", wholesaleDay(),
			"30 food orders from two depots, by vans and a lorry, with second trips, breaks and a courier."),
	}
}

// FindExample returns the example with a slug, if there is one.
func FindExample(slug string) (Example, bool) {
	for _, example := range Examples() {
		if example.Slug == slug {
			return example, true
		}
	}
	return Example{}, false
}
