package db

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"encoding/json"
	"fmt"
	"time"
)

// querier is a pool or a transaction.
type querier interface {
	ExecContext(ctx context.Context, query string, args ...any) (sql.Result, error)
	QueryContext(ctx context.Context, query string, args ...any) (*sql.Rows, error)
}

// list runs a query and scans each row into the fields of a new T.
func list[T any](ctx context.Context, q querier, fields func(*T) []any, query string, args ...any) ([]T, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	// Given a context that can end, the driver starts a goroutine for every row. Our queries are short.
	rows, err := q.QueryContext(context.WithoutCancel(ctx), query, args...)
	if err != nil {
		return nil, explain(err)
	}
	defer rows.Close()
	var found []T
	for rows.Next() {
		var item T
		if err := rows.Scan(fields(&item)...); err != nil {
			return nil, explain(err)
		}
		found = append(found, item)
	}
	return found, explain(rows.Err())
}

// one is list for a query that finds one row, or else ErrNotFound.
func one[T any](ctx context.Context, q querier, fields func(*T) []any, query string, args ...any) (item T, err error) {
	found, err := list(ctx, q, fields, query, args...)
	if err != nil {
		return item, err
	}
	if len(found) == 0 {
		return item, ErrNotFound
	}
	return found[0], nil
}

// scalar is the fields of a row with one column.
func scalar[T any](value *T) []any { return []any{value} }

// millis stores a time as milliseconds, and the zero time as NULL.
type millis time.Time

func now() millis { return millis(time.Now()) }

func (m millis) Value() (driver.Value, error) {
	return sql.NullInt64{Int64: time.Time(m).UnixMilli(), Valid: !time.Time(m).IsZero()}.Value()
}

func (m *millis) Scan(source any) error {
	if count, ok := source.(int64); ok {
		*m = millis(time.UnixMilli(count).UTC())
	}
	return nil
}

// span stores a duration as milliseconds, rounded up.
type span time.Duration

func (s span) Value() (driver.Value, error) {
	return (time.Duration(s) + time.Millisecond - 1).Milliseconds(), nil
}

func (s *span) Scan(source any) error {
	count, _ := source.(int64)
	*s = span(time.Duration(count) * time.Millisecond)
	return nil
}

// optional stores empty text as NULL, as a reference to nothing must be.
type optional string

func (o optional) Value() (driver.Value, error) {
	return sql.NullString{String: string(o), Valid: o != ""}.Value()
}

func (o *optional) Scan(source any) error {
	text, _ := source.(string)
	*o = optional(text)
	return nil
}

// asJSON stores a value as JSON text. To scan, it must hold a pointer.
type asJSON struct{ value any }

func (j asJSON) Value() (driver.Value, error) {
	text, err := json.Marshal(j.value)
	return string(text), err
}

func (j asJSON) Scan(source any) error {
	switch text := source.(type) {
	case nil:
		return nil
	case string:
		return json.Unmarshal([]byte(text), j.value)
	}
	return fmt.Errorf("a JSON column holds a %T", source)
}

// jsonField is the fields of a row with one JSON column.
func jsonField[T any](value *T) []any { return []any{asJSON{value}} }
