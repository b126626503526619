package service

import (
	"context"
	"math"
	"net/http"
	"strings"
	"time"

	"milkrun/db"
	"milkrun/internal/streets/address"
	"milkrun/internal/streets/earth"
	"milkrun/internal/streets/geocode"
	"milkrun/solver/format"
	"milkrun/web/internal/problem"
)

// Geocoder returns what places the addresses of one list. Where the server has a street map, or soon
// will, it is put into the options.
func (s *Service) Geocoder(ctx context.Context, opts *format.Options) *geocode.Geocoder {
	state := s.Streets.State()
	geocoder := &geocode.Geocoder{
		Remembered: func(keys []string) (map[string]earth.Point, error) { return s.remembered(ctx, keys) },
		Index: func() (*address.Index, error) {
			switch {
			case state.Map != nil:
				return state.Map.Addresses, nil
			case state.Preparing != "":
				return nil, problem.New(http.StatusConflict, "the street map is still being prepared; try again when it is ready")
			}
			return nil, problem.New(http.StatusConflict, "looking addresses up needs a street map; add one on the Streets page")
		},
	}
	if state.Map != nil || state.Preparing != "" {
		opts.Locate = geocoder.Locate
	}
	return geocoder
}

func (s *Service) remembered(ctx context.Context, keys []string) (map[string]earth.Point, error) {
	places, err := s.DB.PlacesByKey(ctx, keys)
	found := make(map[string]earth.Point, len(places))
	var idle []string
	for _, place := range places {
		found[place.Key] = earth.At(place.Lon, place.Lat)
		if time.Since(place.UsedAt) > time.Hour {
			idle = append(idle, place.Key)
		}
	}
	if idle != nil {
		_ = s.DB.UsePlaces(ctx, idle) // it only puts off their expiry, and must not fail a reading
	}
	return found, err
}

// LocateAddress places one typed address.
func (s *Service) LocateAddress(ctx context.Context, text string) (geocode.Row, error) {
	return s.Geocoder(ctx, &format.Options{}).LocateOne(text)
}

// LocateList places the rows of a spreadsheet, and stores nothing.
func (s *Service) LocateList(ctx context.Context, file []byte, opts format.Options) ([]geocode.Row, error) {
	geocoder := s.Geocoder(ctx, &opts)
	err := s.ParseUpload(ctx, file, opts, func() error {
		if err := geocoder.LocateFile(file, opts); geocoder.Err == nil {
			return problem.Invalid(err)
		}
		return geocoder.Err
	})
	return geocoder.Rows, err
}

// RememberPlace has every later list put an address there, in place of what the street map says.
func (s *Service) RememberPlace(ctx context.Context, text string, lon, lat float64) error {
	const longest = 1000
	text = strings.ToValidUTF8(strings.TrimSpace(text), "\uFFFD")
	if len(text) > longest {
		return problem.New(http.StatusBadRequest, "address: it is past the limit of %d characters", longest)
	}
	key := address.Key(text)
	switch onGlobe := math.Abs(lon) <= 180 && math.Abs(lat) <= 90; {
	case key == "":
		return problem.New(http.StatusBadRequest, "address: it has no letter or digit to remember it by")
	case !onGlobe:
		return problem.New(http.StatusBadRequest, "the latitude must be from -90 to 90, and the longitude from -180 to 180")
	}
	return s.DB.RememberPlace(ctx, db.Place{Key: key, Address: text, Lon: lon, Lat: lat})
}

// ForgetPlace erases the place that was given for an address, if any.
func (s *Service) ForgetPlace(ctx context.Context, text string) error {
	return s.DB.ForgetPlace(ctx, address.Key(text))
}
