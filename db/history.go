package db

import (
	"context"
	"strings"

	"milkrun/internal/fold"
	"milkrun/solver"
	"milkrun/solver/vrp"
)

// Filter picks runs from the history. The zero value picks all.
type Filter struct {
	// Search holds words, each of which must occur in the run's name, its note or its instance's name.
	// Case and accents do not count.
	Search     string
	InstanceID string
	Method     solver.Method
	Status     vrp.Status
	States     []State
	Starred    bool
	// Ungrouped leaves out the runs of sweeps and studies.
	Ungrouped bool
	// OnePerGroup keeps only the first matching run of each sweep and study.
	OnePerGroup bool
}

// Sort names what the history is ordered by.
type Sort string

// The orders. Runs without the figure come last, whichever way it is sorted.
const (
	ByDate     Sort = "date"
	ByInstance Sort = "instance"
	ByCost     Sort = "cost"
	ByLength   Sort = "length"
	ByGap      Sort = "gap"
)

// HistoryQuery asks for one page of the history.
type HistoryQuery struct {
	Filter
	Sort          Sort
	Descending    bool
	Limit, Offset int
}

// HistoryPage is one page of the history.
type HistoryPage struct {
	Runs []Run
	// Total counts the runs on all pages, or with More, those counted before giving up.
	Total int
	More  bool
}

// countAhead is how far past the start of a page the matches of a filter are counted.
const countAhead = 1000

// History finds a page of runs. It makes one pass over an index that is in the order asked for and
// holds every column that a filter reads, so no query sorts or looks up more than its page.
func (d *DB) History(ctx context.Context, q HistoryQuery) (HistoryPage, error) {
	from, order := q.source()
	where, args := q.where()
	found, err := list(ctx, d.reader, scalar[int64], `SELECT r.seq FROM `+from+where+` ORDER BY `+order+` LIMIT ? OFFSET ?`,
		append(args, countAhead+1, q.Offset)...)
	if err != nil || len(found) == 0 {
		return HistoryPage{}, err
	}
	page := HistoryPage{Total: q.Offset + min(len(found), countAhead), More: len(found) > countAhead}
	if terms, _ := q.terms("r"); page.More && len(terms) == 0 {
		page.More = false
		if page.Total, err = d.countRows(ctx, q.OnePerGroup); err != nil {
			return page, err
		}
	}
	page.Runs, err = list(ctx, d.reader, runFields, selectRuns+`
		WHERE r.seq IN (SELECT value FROM json_each(?)) ORDER BY `+order, asJSON{found[:min(len(found), q.Limit)]})
	return page, err
}

func (q HistoryQuery) source() (from, order string) {
	way := " ASC"
	if q.Descending {
		way = " DESC"
	}
	switch q.Sort {
	case ByInstance:
		return `instances i INDEXED BY instances_name CROSS JOIN runs r INDEXED BY runs_instance ON r.instance_id = i.id`,
			`i.name COLLATE NOCASE` + way + `, i.seq` + way + `, r.seq` + way
	case ByCost:
		return `runs r INDEXED BY runs_cost`, `r.cost` + way + ` NULLS LAST, r.seq` + way
	case ByLength:
		return `runs r INDEXED BY runs_length`, `r.length` + way + ` NULLS LAST, r.seq` + way
	case ByGap:
		return `runs r INDEXED BY runs_gap`, `r.gap` + way + ` NULLS LAST, r.seq` + way
	}
	if q.InstanceID != "" {
		return `runs r INDEXED BY runs_instance`, `r.seq` + way
	}
	return `runs r INDEXED BY runs_date`, `r.seq` + way
}

var globEscapes = strings.NewReplacer("*", "[*]", "?", "[?]", "[", "[[]")

func (f Filter) where() (clause string, args []any) {
	terms, args := f.terms("r")
	if f.OnePerGroup && !f.Ungrouped {
		earlier, more := f.terms("e")
		earlier = append(earlier, `e.group_id = r.group_id AND e.seq < r.seq`)
		terms = append(terms, `(r.group_id IS NULL OR NOT EXISTS (
			SELECT 1 FROM runs e INDEXED BY runs_group WHERE `+strings.Join(earlier, " AND ")+`))`)
		args = append(args, more...)
	}
	if len(terms) == 0 {
		return "", nil
	}
	return ` WHERE ` + strings.Join(terms, " AND "), args
}

// terms returns the conditions on a run, which the query calls by an alias.
func (f Filter) terms(alias string) (terms []string, args []any) {
	add := func(wanted bool, term string, values ...any) {
		if wanted {
			terms, args = append(terms, alias+"."+term), append(args, values...)
		}
	}
	add(f.Starred, `starred`)
	add(f.Ungrouped, `group_id IS NULL`)
	add(f.InstanceID != "", `instance_id = ?`, f.InstanceID)
	add(f.Method != "", `method = ?`, f.Method)
	add(f.Status != "", `status = ?`, f.Status)
	add(len(f.States) > 0, `state IN (SELECT value FROM json_each(?))`, asJSON{f.States})
	for word := range strings.FieldsSeq(fold.Text(f.Search)) {
		add(true, `words GLOB ?`, "*"+globEscapes.Replace(word)+"*") // quicker than instr
	}
	return terms, args
}

func (d *DB) countRows(ctx context.Context, onePerGroup bool) (int, error) {
	query := `SELECT count(*) FROM runs`
	if onePerGroup {
		query = `SELECT (` + query + `) - count(*) + count(DISTINCT group_id) FROM runs WHERE group_id IS NOT NULL`
	}
	return one(ctx, d.reader, scalar[int], query)
}
