package api

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/url"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/labstack/echo/v4"

	"milkrun/web/internal/problem"
)

// maxJSON leaves room for a whole result of 20,000 stops as a starting plan.
const maxJSON = 8 << 20

// fields says where each key of a request's JSON object goes.
type fields map[string]any

// read decodes the body, which may be empty. It names each key that is unknown or of the wrong kind.
func (f fields) read(c echo.Context) error {
	body, err := io.ReadAll(http.MaxBytesReader(c.Response().Writer, c.Request().Body, maxJSON))
	if body = bytes.TrimSpace(bytes.TrimPrefix(body, []byte("\ufeff"))); err != nil || len(body) == 0 {
		return unreadable(err)
	}
	var given map[string]json.RawMessage
	if err := json.Unmarshal(body, &given); err != nil {
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			return problem.New(http.StatusBadRequest, "the body is not JSON at byte %d: %w", syntax.Offset, err)
		}
		return problem.New(http.StatusBadRequest, "the body must be a JSON object")
	}
	const maxFaults = 10
	var faults []error
	for _, key := range slices.Sorted(maps.Keys(given)) {
		if err := f.set(key, given[key]); err != nil {
			if faults = append(faults, err); len(faults) == maxFaults {
				break
			}
		}
	}
	return problem.Invalid(errors.Join(faults...))
}

func (f fields) set(key string, value json.RawMessage) error {
	target, known := f[key]
	if !known {
		return unknown("key", key, slices.Sorted(maps.Keys(f)))
	}
	err := json.Unmarshal(value, target)
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		wanted := map[reflect.Kind]string{
			reflect.String: "text", reflect.Float64: "a number", reflect.Int: "a whole number", reflect.Int64: "a whole number",
			reflect.Bool: "true or false",
		}
		if kind, known := wanted[mismatch.Type.Kind()]; known {
			return fmt.Errorf("%s: must be %s", key, kind)
		}
		return fmt.Errorf("%s: must be a list", key)
	}
	if err != nil {
		return fmt.Errorf("%s: %.300s", key, err.Error())
	}
	return nil
}

// unreadable blames the sender for a body that broke off, unless it ran into one of the server's limits.
func unreadable(err error) error {
	if err == nil || problem.From(err).Status != http.StatusInternalServerError {
		return err
	}
	return problem.New(http.StatusBadRequest, "the body could not be read: %w", err)
}

// query returns the request's parameters, each of which must be known and given once. A mistyped
// limit that was passed over in silence would give a plan that breaks it.
func query(c echo.Context, known []string, alsoKnown func(string) bool) (url.Values, error) {
	values, err := url.ParseQuery(c.Request().URL.RawQuery)
	if err != nil {
		return nil, problem.New(http.StatusBadRequest, "the query is malformed: %w", err)
	}
	for _, key := range slices.Sorted(maps.Keys(values)) {
		if !slices.Contains(known, key) && (alsoKnown == nil || !alsoKnown(key)) {
			return nil, problem.Invalid(unknown("parameter", key, known))
		}
		if len(values[key]) > 1 {
			return nil, problem.New(http.StatusBadRequest, "%s: given more than once", key)
		}
	}
	return values, nil
}

func unknown(kind, key string, known []string) error {
	const near = 3
	key = fmt.Sprintf("%.60s", key)
	distance := func(name string) int { return levenshtein.ComputeDistance(strings.ToLower(key), name) }
	nearest := slices.MinFunc(known, func(a, b string) int { return distance(a) - distance(b) })
	if distance(nearest) <= near {
		return fmt.Errorf("unknown %s %q; did you mean %q?", kind, key, nearest)
	}
	return fmt.Errorf("unknown %s %q; the known ones are %s", kind, key, strings.Join(known, ", "))
}

// paging reads which part of a list is wanted. The query may have the other parameters too.
func paging(c echo.Context, others ...string) (limit, offset int, err error) {
	const defaultLimit, maxLimit = 50, 1000
	values, err := query(c, append(others, "limit", "offset"), nil)
	if err != nil {
		return 0, 0, err
	}
	limit = defaultLimit
	if values.Has("limit") {
		if limit, err = strconv.Atoi(values.Get("limit")); err != nil || limit < 1 || limit > maxLimit {
			return 0, 0, problem.New(http.StatusBadRequest, "limit: must be a whole number from 1 to %d", maxLimit)
		}
	}
	if values.Has("offset") {
		if offset, err = strconv.Atoi(values.Get("offset")); err != nil || offset < 0 {
			return 0, 0, problem.New(http.StatusBadRequest, "offset: must be a whole number of 0 or more")
		}
	}
	return limit, offset, nil
}
