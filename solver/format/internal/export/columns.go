package export

import (
	"milkrun/solver/format/internal/grid"
	"milkrun/solver/vrp"
)

// column is one column of a table whose rows are of type T.
type column[T any] struct {
	title string
	value func(T) any
}

type columns[T any] []column[T]

func (c *columns[T]) add(title string, value func(T) any) { c.addIf(true, title, value) }

func (c *columns[T]) addIf(wanted bool, title string, value func(T) any) {
	if wanted {
		*c = append(*c, column[T]{title, value})
	}
}

// addAmounts adds a column for each kind of load. A nil leaves the cells blank.
func (c *columns[T]) addAmounts(in *vrp.Instance, title string, amounts func(T) *vrp.Amounts) {
	for kind := range in.Kinds() {
		c.add(withKind(in, title, kind), func(row T) any {
			if all := amounts(row); all != nil {
				return rounded(all[kind])
			}
			return nil
		})
	}
}

func withKind(in *vrp.Instance, title string, kind int) string {
	if len(in.LoadKinds) == 0 {
		return title
	}
	return title + " (" + in.LoadKinds[kind] + ")"
}

// table returns the headings, and then the rows.
func (c *columns[T]) table(rows []T) [][]any {
	headings := each(*c, func(col column[T]) any { return grid.Heading(col.title) })
	return append([][]any{headings}, each(rows, func(row T) []any {
		return each(*c, func(col column[T]) any { return col.value(row) })
	})...)
}
