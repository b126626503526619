package geo

import (
	"math"
	"slices"

	"milkrun/solver/vrp"
)

const (
	maxLandmarks = 40
	maxRefined   = 120 // nodes; refining costs their square for each round
	refineRounds = 60
	powerRounds  = 200
)

// schematic places nodes so that their spacing follows the distances, by landmark multidimensional
// scaling (de Silva and Tenenbaum), which reads only a few rows of a large table.
func schematic(in *vrp.Instance) []Point {
	n := in.NodeCount()
	if n == 0 {
		return nil
	}
	// The shorter way, and no longer than by the depot: tables mark closed roads by huge figures.
	direct := func(i, j int) float64 { return min(in.Distance(i, j), in.Distance(j, i)) }
	apart := func(i, j int) float64 { return min(direct(i, j), direct(i, 0)+direct(0, j)) }
	landmarks, squares := chooseLandmarks(n, apart)
	xs, ys := scale(landmarks, squares)
	places := make([]Point, n)
	for i := range places {
		places[i] = Point{xs[i], ys[i]}
	}
	if n <= maxRefined {
		refine(places, apart)
	}
	return places
}

// chooseLandmarks picks nodes far from each other, with their squared distances to every node.
func chooseLandmarks(n int, apart func(i, j int) float64) (landmarks []int, squares [][]float64) {
	nearest := slices.Repeat([]float64{math.Inf(1)}, n)
	for next := 0; len(landmarks) < min(n, maxLandmarks); next = slices.Index(nearest, slices.Max(nearest)) {
		row := make([]float64, n)
		for i := range row {
			distance := apart(next, i)
			row[i], nearest[i] = distance*distance, min(nearest[i], distance)
		}
		nearest[next] = -1
		landmarks, squares = append(landmarks, next), append(squares, row)
	}
	return landmarks, squares
}

// scale does classical scaling on the landmarks and places every node along its two main axes.
func scale(landmarks []int, squares [][]float64) (xs, ys []float64) {
	k := len(landmarks)
	means, mean := make([]float64, k), 0.0
	for a := range k {
		for _, landmark := range landmarks {
			means[a] += squares[a][landmark] / float64(k)
		}
		mean += means[a] / float64(k)
	}
	products := make([][]float64, k)
	for a := range k {
		for b, landmark := range landmarks {
			products[a] = append(products[a], (means[a]+means[b]-mean-squares[a][landmark])/2)
		}
	}
	axis := func(least float64) (positions []float64, value float64) {
		positions = make([]float64, len(squares[0]))
		vector, value := takeEigenvector(products)
		if value <= least {
			return positions, 0
		}
		for a, weight := range vector {
			for i := range positions {
				positions[i] += weight * (means[a] - squares[a][i]) / (2 * math.Sqrt(value))
			}
		}
		return positions, value
	}
	xs, first := axis(0)
	ys, _ = axis(first * 1e-6)
	return xs, ys
}

// takeEigenvector finds the largest eigenvalue by power iteration and removes it from the matrix.
// The shift keeps the negative eigenvalues of a non-metric table from winning.
func takeEigenvector(matrix [][]float64) (vector []float64, value float64) {
	shift := 0.0
	for a, row := range matrix {
		shift += dot(row, row)
		vector = append(vector, math.Sin(float64(1+a*a)))
	}
	if shift = math.Sqrt(shift); shift == 0 {
		return vector, 0
	}
	next := make([]float64, len(vector))
	for range powerRounds {
		for a, row := range matrix {
			next[a] = dot(row, vector) + shift*vector[a]
		}
		length := math.Sqrt(dot(next, next))
		if length == 0 {
			return vector, 0
		}
		for a := range vector {
			vector[a] = next[a] / length
		}
		value = length - shift
	}
	for a, row := range matrix {
		for b := range row {
			row[b] -= value * vector[a] * vector[b]
		}
	}
	return vector, value
}

// refine moves each node in turn to where its distances fit best (stress majorization). It also
// parts nodes that the two main axes put on one spot.
func refine(places []Point, apart func(i, j int) float64) {
	for range refineRounds {
		for i := range places {
			var sum Point
			for j, other := range places {
				if j == i {
					continue
				}
				dx, dy := places[i].X-other.X, places[i].Y-other.Y
				length := math.Sqrt(dx*dx + dy*dy)
				if length == 0 {
					dy, dx = math.Sincos(float64(i - j))
					length = 1
				}
				stretch := apart(i, j) / length
				sum = Point{sum.X + other.X + dx*stretch, sum.Y + other.Y + dy*stretch}
			}
			others := float64(max(len(places)-1, 1))
			places[i] = Point{sum.X / others, sum.Y / others}
		}
	}
}

func dot(a, b []float64) (sum float64) {
	for i := range a {
		sum += a[i] * b[i]
	}
	return sum
}
