package text

import (
	"math"
	"strconv"
	"strings"
)

// exactDigits is how many decimal digits a float64 always holds exactly.
const exactDigits = 15

var powersOfTen = [exactDigits + 1]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// ParseNumber reads a finite decimal number with a point, such as -12.5 or 1e3. Unlike strconv it
// refuses NaN, Inf, hexadecimal and underscores.
func ParseNumber(word string) (value float64, ok bool) {
	if value, ok = shortDecimal(word); ok {
		return value, true
	}
	if strings.ContainsAny(word, "xX_") {
		return 0, false
	}
	value, err := strconv.ParseFloat(word, 64)
	return value, err == nil && !math.IsNaN(value) && !math.IsInf(value, 0)
}

// shortDecimal is the quick way for the millions of cells in a matrix. Both sides of its division
// are exact, so the result is correctly rounded.
func shortDecimal(word string) (value float64, ok bool) {
	if word == "" || word == "." || len(word) > exactDigits {
		return 0, false
	}
	digits, point := 0, -1
	for i := range len(word) {
		switch c := word[i]; {
		case c >= '0' && c <= '9':
			digits = digits*10 + int(c-'0')
		case c == '.' && point < 0:
			point = i
		default:
			return 0, false
		}
	}
	if point < 0 {
		return float64(digits), true
	}
	return float64(digits) / powersOfTen[len(word)-point-1], true
}

// AppendNumber appends the shortest decimal that reads back as exactly value.
func AppendNumber(buffer []byte, value float64) []byte {
	switch size := math.Abs(value); {
	case size < 1e15 && value == math.Trunc(value):
		return strconv.AppendInt(buffer, int64(value), 10)
	case size < 1e-9:
		return strconv.AppendFloat(buffer, value, 'e', -1, 64)
	}
	return strconv.AppendFloat(buffer, value, 'f', -1, 64)
}

// Number returns the shortest decimal that reads back as exactly value.
func Number(value float64) string { return string(AppendNumber(nil, value)) }

// Tidy removes the last digits' noise that a change of units leaves, as in 509.99999999999994.
func Tidy(value float64) float64 {
	tidied, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', exactDigits-2, 64), 64)
	return tidied
}
