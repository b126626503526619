package road

import (
	"context"
	"fmt"
	"math"

	"milkrun/solver/vrp"
)

// OSRM's table service now and then gives a negative value for a trip that its route service gets right.

const (
	mostAskedAgain = 100
	// More negative cells than both of these are a broken server, not a slip.
	fewNegative, shareNegative = 20, 0.01
)

type trip struct{ from, to int }

// mendNegative asks again for each negative trip between places that are apart, and else estimates it.
func (s *survey) mendNegative(ctx context.Context) (notes []string, err error) {
	var negative []trip
	for from, row := range s.Distances {
		for to, distance := range row {
			if min(distance, s.Durations[from][to]) < 0 && from != to && s.apart(from, to) {
				negative = append(negative, trip{from, to})
			}
		}
	}
	n := float64(len(s.Distances))
	if len(negative) == 0 || float64(len(negative)) > max(fewNegative, shareNegative*n*n) {
		return nil, nil
	}
	const query = "overview=false&geometries=geojson&continue_straight=false&generate_hints=false"
	for _, t := range negative[:min(len(negative), mostAskedAgain)] {
		got, err := s.get(ctx, "route", s.in, []int{t.from, t.to}, query)
		if err != nil {
			break // the estimate is there for a server that cannot help
		}
		if len(got.Routes) > 0 {
			if km, minutes := scaled(got.Routes[0].Distance, 1000), scaled(got.Routes[0].Duration, 60); sound(km, minutes) {
				s.Distances[t.from][t.to], s.Durations[t.from][t.to] = km, minutes
			}
		}
	}
	return s.estimate(negative), ctx.Err()
}

func sound(km, minutes float64) bool {
	return km > 0 && minutes >= 0 && max(km, minutes) <= vrp.MaxValue
}

// estimate fills a trip that is still negative from the way back, or else from the table as a whole.
func (s *survey) estimate(negative []trip) (notes []string) {
	detour, pace := s.averages()
	var estimated trips
	for _, t := range negative {
		distance, duration := &s.Distances[t.from][t.to], &s.Durations[t.from][t.to]
		if sound(*distance, *duration) {
			continue
		}
		km, minutes := s.Distances[t.to][t.from], s.Durations[t.to][t.from]
		if !sound(km, minutes) {
			km = math.Round(detour*s.in.Distance(t.from, t.to)*1e3) / 1e3
			minutes = math.Round(pace*km*1e3) / 1e3
		}
		if *distance <= 0 {
			*distance = km
		}
		if *duration <= 0 {
			*duration = minutes
		}
		estimated.add(s.in, t.from, t.to)
	}
	if estimated.count == 0 {
		return nil
	}
	return []string{fmt.Sprintf("The OSRM server gave a negative value %s, so an estimate is used there.", estimated.list())}
}

// averages returns how much longer roads are than straight lines, and the minutes that a km takes.
func (s *survey) averages() (detour, pace float64) {
	var straight, km, minutes float64
	for from, row := range s.Distances {
		for to, distance := range row {
			if sound(distance, s.Durations[from][to]) {
				straight, km, minutes = straight+s.in.Distance(from, to), km+distance, minutes+s.Durations[from][to]
			}
		}
	}
	if straight == 0 {
		return 1, s.in.Pace()
	}
	return max(km/straight, 1), minutes / km
}
