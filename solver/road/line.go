package road

import (
	"context"
	"errors"
	"slices"

	"milkrun/solver/vrp"
)

// routePoints is osrm-routed's default --max-viaroute-size.
const routePoints = 500

// Line is Path for a route from the first depot and back.
func (c *Client) Line(ctx context.Context, in *vrp.Instance, stops []int) ([][2]float64, error) {
	return c.Path(ctx, in, slices.Concat([]int{0}, stops, []int{0}))
}

// Path fetches the roads through some nodes, as Source describes.
func (c *Client) Path(ctx context.Context, in *vrp.Instance, nodes []int) ([][2]float64, error) {
	if in.Coordinates != vrp.Geographic {
		return nil, errors.New("a line along roads needs latitudes and longitudes")
	}
	// A vehicle may turn round at a stop, as it may in the table.
	const query = "overview=full&geometries=geojson&continue_straight=false&generate_hints=false"
	var line [][2]float64
	ahead, size := nodes, routePoints
	for len(ahead) > 1 {
		part := ahead[:min(size, len(ahead))]
		got, err := c.get(ctx, "route", in, part, query)
		switch {
		case errors.Is(err, errTooBig) && len(part) > 2:
			size = (len(part) + 1) / 2
			continue
		case err != nil:
			return nil, err
		case len(got.Routes) == 0 || len(got.Routes[0].Geometry.Coordinates) == 0:
			return nil, c.failed("its route has no line")
		}
		line, ahead = append(line, got.Routes[0].Geometry.Coordinates...), ahead[len(part)-1:]
	}
	return slices.Compact(line), nil
}
