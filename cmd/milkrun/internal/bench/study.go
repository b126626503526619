package bench

import (
	"fmt"
	"strconv"
	"strings"

	"milkrun/solver/study"
	"milkrun/solver/vrp"
)

// StudySheet lays out the paper's study: a row a case for people, and a row a run for programs.
func StudySheet(table study.Table) Sheet {
	sheet := Sheet{full: [][]string{{"instance", "stops", "method", "cost", "rd_percent", "lower_bound", "seconds", "status", "printed_cost"}}}
	methods, header := []string{""}, []string{"Instance"}
	means, plans, proofs := []string{"Mean"}, []string{"Plans"}, []string{"Proved"}
	for _, summary := range table.Summaries {
		methods, header = append(methods, string(summary.Method), "", ""), append(header, "cost ", "RD %", "s")
		means = append(means, "", rounded(summary.MeanRD, 1), rounded(&summary.MeanSeconds, 2))
		plans = append(plans, fmt.Sprintf("%d of %d ", summary.Plans, summary.Runs), "", "")
		proofs = append(proofs, fmt.Sprintf("%d of %d ", summary.Proofs, summary.Runs), "", "")
	}
	sheet.shown = [][]string{methods, header}
	for _, row := range table.Rows {
		sheet.addCase(row)
	}
	sheet.shown = append(sheet.shown, means, plans, proofs)
	for _, summary := range table.Summaries {
		sheet.full = append(sheet.full, []string{"Mean", "", string(summary.Method), "", exact(summary.MeanRD), "", exact(&summary.MeanSeconds), "", ""})
	}
	sheet.notes = []string{
		"* proved shortest. RD is 100 (cost - best) / best, against the best of the row.",
		"Printed costs are quoted from the paper. Three of their four plans break the capacity.",
	}
	return sheet
}

func (s *Sheet) addCase(row study.Row) {
	shown, printed := []string{row.Name}, []string{"  as printed"}
	for _, cell := range row.Cells {
		if printed = append(printed, exact(cell.Printed)+" ", "", ""); cell.Result == nil {
			shown = append(shown, "", "", "")
			continue
		}
		result, mark := cell.Result, " "
		if result.Status == vrp.Optimal {
			mark = "*"
		}
		shown = append(shown, rounded(result.Cost, 2)+mark, rounded(cell.RD, 1), rounded(&result.Seconds, 2))
		s.full = append(s.full, []string{row.Name, strconv.Itoa(row.Stops), string(cell.Method), exact(result.Cost), exact(cell.RD),
			exact(result.LowerBound), exact(&result.Seconds), string(result.Status), exact(cell.Printed)})
	}
	if s.shown = append(s.shown, shown); strings.TrimSpace(strings.Join(printed[1:], "")) != "" {
		s.shown = append(s.shown, printed)
	}
}
