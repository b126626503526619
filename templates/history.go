package templates

import (
	"fmt"
	"maps"
	"net/url"
	"strconv"

	"milkrun/solver"
	"milkrun/solver/sweep"
	"milkrun/templates/ui"
)

// HistoryPage is one page of the list of all runs.
type HistoryPage struct {
	// Query holds the search, the filters, the order and the page, as in the address.
	Query url.Values
	// InstanceName is that of the instance in Query, if there is one.
	InstanceName string
	Runs         []HistoryRun
	// Skipped counts the runs on earlier pages. Total is a floor if More is set.
	Number, Skipped, Total int
	More                   bool
}

// HistoryRun is a run with the sweep or study that it is part of, if any.
type HistoryRun struct {
	Run
	Group ui.Link
	// Whole, if set, makes the row stand for all of the group.
	Whole *HistoryGroup
}

// HistoryGroup is a sweep, or without a Setting a study.
type HistoryGroup struct {
	ID          string
	Setting     sweep.Setting
	From, To    float64
	Runs, Ended int
}

func (r HistoryRun) changing() bool {
	return r.Live() || r.Whole != nil && r.Whole.Ended < r.Whole.Runs
}

func (r HistoryRun) groupTitle() string {
	if r.Whole.Setting == "" {
		return "The paper's study"
	}
	return r.InstanceName
}

func (g *HistoryGroup) summary() string {
	if g.Setting == "" {
		return ui.Count(g.Runs, "run")
	}
	return fmt.Sprintf("%s from %s to %s · %s", settingNames[g.Setting], ui.Number(g.From), ui.Number(g.To), ui.Count(g.Runs, "run"))
}

func (g *HistoryGroup) outcome() (ui.Tone, string) {
	if g.Ended < g.Runs {
		return ui.Info, fmt.Sprintf("%d of %d done", g.Ended, g.Runs)
	}
	return ui.Neutral, "Done"
}

var historyStatuses = []ui.Option{
	{Text: "Any status"},
	{Value: "optimal", Text: "Proved best"},
	{Value: "feasible", Text: "Plan, no proof"},
	{Value: "infeasible", Text: "No plan exists"},
	{Value: "unknown", Text: "No plan found"},
	{Value: "unfinished", Text: "Waiting or running"},
	{Value: "cancelled", Text: "Stopped"},
	{Value: "failed", Text: "Failed"},
}

var historyOrders = []ui.Option{
	{Value: "-date", Text: "Newest first"},
	{Value: "date", Text: "Oldest first"},
	{Value: "length", Text: "Shortest first"},
	{Value: "-length", Text: "Longest first"},
	{Value: "cost", Text: "Cheapest first"},
	{Value: "-cost", Text: "Dearest first"},
	{Value: "gap", Text: "Smallest gap first"},
	{Value: "-gap", Text: "Largest gap first"},
	{Value: "instance", Text: "Instance, A to Z"},
	{Value: "-instance", Text: "Instance, Z to A"},
}

func historyMethods() []ui.Option {
	choices := []ui.Option{{Text: "Any method"}}
	for _, method := range append(solver.Methods(), manual) {
		choices = append(choices, ui.Option{Value: string(method), Text: MethodName(method)})
	}
	return choices
}

// with returns the address of the first page with one key changed. An empty value takes the key out.
func (p HistoryPage) with(key, value string) string {
	query := maps.Clone(p.Query)
	query.Del("page")
	query.Set(key, value)
	maps.DeleteFunc(query, func(_ string, values []string) bool { return values[0] == "" })
	if len(query) == 0 {
		return "/runs"
	}
	return "/runs?" + query.Encode()
}

func (p HistoryPage) url() string { return p.with("page", p.Query.Get("page")) }

func (p HistoryPage) filtered() bool {
	for _, key := range []string{"q", "instance", "status", "method", "starred", "ungrouped"} {
		if p.Query.Get(key) != "" {
			return true
		}
	}
	return false
}

// sorting says how a column is sorted now, in ARIA's words, and where a click on its head leads.
func (p HistoryPage) sorting(column string) (now, next string) {
	switch order := p.Query.Get("sort"); {
	case order == column:
		return "ascending", p.with("sort", "-"+column)
	case order == "-"+column, order == "" && column == "date":
		return "descending", p.with("sort", column)
	case column == "date":
		return "none", p.with("sort", "")
	default:
		return "none", p.with("sort", column)
	}
}

func (p HistoryPage) pager() (previous ui.Link, position string, next ui.Link) {
	if p.Number > 1 {
		previous = ui.Link{Text: "Previous", URL: p.with("page", strconv.Itoa(p.Number-1))}
	}
	last := p.Skipped + len(p.Runs)
	if last < p.Total {
		next = ui.Link{Text: "Next", URL: p.with("page", strconv.Itoa(p.Number+1))}
	}
	return previous, fmt.Sprintf("%s to %s of %s", ui.Number(float64(p.Skipped+1)), ui.Number(float64(last)), p.count()), next
}

func (p HistoryPage) count() string {
	if p.More {
		return "over " + ui.Count(p.Total, "run")
	}
	return ui.Count(p.Total, "run")
}

func (p HistoryPage) field(name, label string) ui.Field {
	return ui.Field{Name: name, Label: label, Value: p.Query.Get(name)}
}
