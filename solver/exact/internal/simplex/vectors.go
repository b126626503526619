package simplex

import "slices"

// appendCopy appends a copy of a list, in the memory of one that was there before if it can.
func appendCopy[T any](lists [][]T, list []T) [][]T {
	lists = slices.Grow(lists, 1)[:len(lists)+1]
	lists[len(lists)-1] = append(lists[len(lists)-1][:0], list...)
	return lists
}

// resized returns so many zeros, in the old memory if it can.
func resized(old []float64, size int) []float64 {
	values := slices.Grow(old[:0], size)[:size]
	clear(values)
	return values
}

func addScaled(to []float64, times float64, from []float64) {
	to = to[:len(from)]
	for k, value := range from {
		to[k] += times * value
	}
}

func squaredLength(values []float64) (sum float64) {
	for _, value := range values {
		sum += value * value
	}
	return sum
}
