package db

import (
	"context"
	"database/sql"
	"errors"
	"time"

	"milkrun/internal/fold"
)

// MaxSetups is how many set-ups may be saved. Each is held against every list that is dropped.
const MaxSetups = 200

// Refusals to save a set-up.
var (
	ErrSetupNameTaken = errors.New("name: another set-up has that name")
	ErrTooManySetups  = errors.New("the server is at its limit of 200 set-ups; delete one first")
)

// Setup is a saved set-up.
type Setup struct {
	ID        string
	UpdatedAt time.Time
	File      []byte // as format.WriteSetup writes it
}

const selectSetups = `SELECT id, updated_at, file FROM setups `

func setupFields(s *Setup) []any { return []any{&s.ID, (*millis)(&s.UpdatedAt), &s.File} }

// Setup finds a set-up by its id.
func (d *DB) Setup(ctx context.Context, id string) (Setup, error) {
	return one(ctx, d.reader, setupFields, selectSetups+`WHERE id = ?`, id)
}

// Setups lists all set-ups, the one that was last used or saved first.
func (d *DB) Setups(ctx context.Context) ([]Setup, error) {
	return list(ctx, d.reader, setupFields, selectSetups+`ORDER BY used_at DESC, rowid DESC`)
}

// SaveSetup replaces the set-up with an id, or adds one if the id is empty. Names must differ by
// more than case and accents.
func (d *DB) SaveSetup(ctx context.Context, id, name string, file []byte) (Setup, error) {
	saved := Setup{ID: id, UpdatedAt: time.Now().UTC().Truncate(time.Millisecond), File: file}
	if id == "" {
		saved.ID = newID()
	}
	return saved, d.write(ctx, func(tx *sql.Tx) error {
		var others, namesakes int
		err := tx.QueryRowContext(ctx, `SELECT count(*), count(*) FILTER (WHERE folded_name = ?) FROM setups WHERE id != ?`,
			fold.Text(name), id).Scan(&others, &namesakes)
		statement := `UPDATE setups SET folded_name = ?2, used_at = ?3, updated_at = ?3, file = ?4 WHERE id = ?1`
		switch {
		case err != nil:
			return err
		case namesakes > 0:
			return ErrSetupNameTaken
		case id == "" && others >= MaxSetups:
			return ErrTooManySetups
		case id == "":
			statement = `INSERT INTO setups (id, folded_name, used_at, updated_at, file) VALUES (?1, ?2, ?3, ?3, ?4)`
		}
		return changeOne(ctx, tx, statement, saved.ID, fold.Text(name), millis(saved.UpdatedAt), file)
	})
}

// UseSetup puts a set-up first among Setups, if it is still there.
func (d *DB) UseSetup(ctx context.Context, id string) error {
	return d.exec(ctx, `UPDATE setups SET used_at = ? WHERE id = ?`, now(), id)
}

// DeleteSetup deletes a set-up. The instances that were made with it stay.
func (d *DB) DeleteSetup(ctx context.Context, id string) error {
	return changeOne(ctx, d.writer, `DELETE FROM setups WHERE id = ?`, id)
}

// SaveLayout stores how an instance's spreadsheet was read. Its later versions take that over.
func (d *DB) SaveLayout(ctx context.Context, instanceID string, layout any) error {
	return d.exec(ctx, `INSERT OR REPLACE INTO instance_layouts (instance_id, layout) VALUES (?, ?)`, instanceID, asJSON{layout})
}

// ReadLayout fills in what SaveLayout stored, if anything.
func (d *DB) ReadLayout(ctx context.Context, instanceID string, layout any) error {
	fields := func(*struct{}) []any { return []any{asJSON{layout}} }
	_, err := list(ctx, d.reader, fields, `SELECT layout FROM instance_layouts WHERE instance_id = ?`, instanceID)
	return err
}
