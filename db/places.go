package db

import (
	"context"
	"errors"
	"time"
)

// Place is where someone said that an address is.
type Place struct {
	Key      string // the same for every way to write the address
	Address  string
	Lon, Lat float64
	UsedAt   time.Time // when it was given, or last stood in a list
}

const placeColumns = `key, address, lon, lat, used_at`

func placeFields(p *Place) []any {
	return []any{&p.Key, &p.Address, &p.Lon, &p.Lat, (*millis)(&p.UsedAt)}
}

// RememberPlace stores a place, instead of any other with its key.
func (d *DB) RememberPlace(ctx context.Context, p Place) error {
	return d.exec(ctx, `INSERT OR REPLACE INTO places (`+placeColumns+`) VALUES (?, ?, ?, ?, ?)`,
		p.Key, p.Address, p.Lon, p.Lat, now())
}

// PlacesByKey returns the places that are remembered under any of the keys.
func (d *DB) PlacesByKey(ctx context.Context, keys []string) ([]Place, error) {
	return list(ctx, d.reader, placeFields,
		`SELECT `+placeColumns+` FROM places WHERE key IN (SELECT value FROM json_each(CAST(? AS TEXT)))`, asJSON{keys})
}

// UsePlaces notes that the places under some keys are still needed.
func (d *DB) UsePlaces(ctx context.Context, keys []string) error {
	return d.exec(ctx, `UPDATE places SET used_at = ? WHERE key IN (SELECT value FROM json_each(CAST(? AS TEXT)))`,
		now(), asJSON{keys})
}

// Places lists the latest places whose keys hold a text, up to a limit.
func (d *DB) Places(ctx context.Context, inKey string, limit int) ([]Place, error) {
	return list(ctx, d.reader, placeFields,
		`SELECT `+placeColumns+` FROM places WHERE instr(key, ?) > 0 ORDER BY used_at DESC, rowid DESC LIMIT ?`,
		inKey, limit)
}

// CountPlaces counts the remembered places.
func (d *DB) CountPlaces(ctx context.Context) (int, error) {
	return one(ctx, d.reader, scalar[int], `SELECT count(*) FROM places`)
}

// ForgetPlace drops a place, if it is there.
func (d *DB) ForgetPlace(ctx context.Context, key string) error {
	return d.exec(ctx, `DELETE FROM places WHERE key = ?`, key)
}

// ForgetPlaces drops the places that have not been used after a moment.
func (d *DB) ForgetPlaces(ctx context.Context, upTo time.Time) error {
	return d.exec(ctx, `DELETE FROM places WHERE used_at <= ?`, millis(upTo))
}

// Traffic returns the factor on driving times, which is 1 until it is set.
func (d *DB) Traffic(ctx context.Context) (float64, error) {
	factor, err := one(ctx, d.reader, scalar[float64], `SELECT value FROM settings WHERE name = 'traffic'`)
	if errors.Is(err, ErrNotFound) {
		return 1, nil
	}
	return factor, err
}

// SetTraffic stores the factor on driving times.
func (d *DB) SetTraffic(ctx context.Context, factor float64) error {
	return d.exec(ctx, `INSERT OR REPLACE INTO settings (name, value) VALUES ('traffic', ?)`, factor)
}
