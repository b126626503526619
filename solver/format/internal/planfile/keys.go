package planfile

import "milkrun/solver/vrp"

func (r *jsonReader) stopKeys() (keys []vrp.StopKey) {
	for range r.ListUpTo(vrp.MaxStops, "stops") {
		var key vrp.StopKey
		fields := map[string]*string{"name": &key.Name, "order": &key.Order, "place": &key.Place, "digest": &key.Digest}
		for name := range r.Object() {
			if field := fields[name]; field != nil {
				*field = r.Text()
			} else {
				r.Skip()
			}
		}
		keys = append(keys, key)
	}
	return keys
}

// numbered gives the routes their places as numbers, unless each has a number of its own.
func numbered(routes vrp.Previous) vrp.Previous {
	seen := map[int]bool{}
	for _, route := range routes {
		if route.Number >= 1 && route.Number <= maxEntries {
			seen[route.Number] = true
		}
	}
	for k := 0; k < len(routes) && len(seen) < len(routes); k++ {
		routes[k].Number = k + 1
	}
	return routes
}
