package bench

import (
	"fmt"
	"strconv"

	"milkrun/solver/study"
	"milkrun/solver/vrp"
)

// Run is one file's part in a benchmark.
type Run struct {
	File      string
	Stops     int
	BestKnown *float64
	Result    vrp.Result
}

func (r Run) rd() *float64 {
	if r.BestKnown == nil || r.Result.Cost == nil {
		return nil
	}
	if rd, known := study.RD(*r.Result.Cost, *r.BestKnown); known {
		return &rd
	}
	return nil
}

// FilesSheet lays out the runs and their means.
func FilesSheet(runs []Run) Sheet {
	sheet := Sheet{
		shown: [][]string{{"File", "Stops", "Cost", "Best known", "RD %", "Bound", "Seconds", "Status"}},
		full:  [][]string{{"file", "stops", "cost", "best_known", "rd_percent", "lower_bound", "seconds", "status"}},
	}
	add := func(name, stops string, cost, best, rd, bound, seconds *float64, status vrp.Status) {
		sheet.shown = append(sheet.shown, []string{name, stops, rounded(cost, 2), rounded(best, 2), rounded(rd, 3), rounded(bound, 2), rounded(seconds, 2), string(status)})
		sheet.full = append(sheet.full, []string{name, stops, exact(cost), exact(best), exact(rd), exact(bound), exact(seconds), string(status)})
	}
	var costs, rds, seconds mean
	proved := 0
	for _, run := range runs {
		result := run.Result
		add(run.File, strconv.Itoa(run.Stops), result.Cost, run.BestKnown, run.rd(), result.LowerBound, &result.Seconds, result.Status)
		costs.add(result.Cost)
		rds.add(run.rd())
		seconds.add(&result.Seconds)
		if result.Status == vrp.Optimal {
			proved++
		}
	}
	add("Mean", "", costs.value(), nil, rds.value(), nil, seconds.value(), "")
	sheet.notes = []string{fmt.Sprintf("A plan for %d of %d, %d proved shortest.", costs.count, len(runs), proved)}
	if rds.count > 0 {
		sheet.notes = append(sheet.notes, fmt.Sprintf("RD is 100 (cost - best known) / best known. Its mean covers %d of %d.", rds.count, len(runs)))
	}
	return sheet
}

// mean is the average of the figures that exist.
type mean struct {
	sum   float64
	count int
}

func (m *mean) add(value *float64) {
	if value != nil {
		m.sum += *value
		m.count++
	}
}

func (m *mean) value() *float64 {
	if m.count == 0 {
		return nil
	}
	return new(m.sum / float64(m.count))
}
