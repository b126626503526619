package vrp

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
)

// Setting replaces a setting of an instance for which zero and false are values like any other.
// The zero Setting keeps the instance's own. In JSON it is the bare value, or null.
type Setting[T float64 | bool] struct {
	Value T
	Given bool
}

// Given returns the Setting that puts a value in force.
func Given[T float64 | bool](value T) Setting[T] { return Setting[T]{value, true} }

func (s Setting[T]) or(own T) T {
	if s.Given {
		return s.Value
	}
	return own
}

// Set reads a setting as typed in a flag, a form or a query. Blank text keeps the instance's value.
func (s *Setting[T]) Set(text string) (err error) {
	var read Setting[T]
	if text = strings.TrimSpace(text); text != "" {
		read.Given = true
		switch value := any(&read.Value).(type) {
		case *float64:
			*value, err = parseQuantity(text)
		case *bool:
			*value, err = parseSwitch(text)
		}
	}
	if err == nil {
		*s = read
	}
	return err
}

func parseQuantity(text string) (float64, error) {
	if strings.EqualFold(text, "none") {
		return 0, nil
	}
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || outside(value, 0, MaxValue) != "" {
		return 0, fmt.Errorf("%.40q is not a number of 0 or more, such as 15", text)
	}
	return value, nil
}

func parseSwitch(text string) (bool, error) {
	switch strings.ToLower(text) {
	case "true", "on", "yes", "1":
		return true, nil
	case "false", "off", "no", "0":
		return false, nil
	}
	return false, fmt.Errorf("%.40q is not true or false", text)
}

// String is the inverse of Set.
func (s Setting[T]) String() string {
	if !s.Given {
		return ""
	}
	return fmt.Sprint(s.Value)
}

// MarshalJSON writes the value, or null where the instance's is kept.
func (s Setting[T]) MarshalJSON() ([]byte, error) {
	if !s.Given {
		return []byte("null"), nil
	}
	return json.Marshal(s.Value)
}

// UnmarshalJSON is the inverse of MarshalJSON.
func (s *Setting[T]) UnmarshalJSON(data []byte) error {
	if string(data) == "null" {
		return nil
	}
	return s.Set(strings.Trim(string(data), `"`))
}
