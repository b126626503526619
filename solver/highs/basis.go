package highs

import "milkrun/solver/highs/internal/wasm"

// Basis is a point that the simplex method can start again from.
type Basis struct{ columns, rows []int }

// Basis returns where the last Solve of an LP ended, or nil if it left no basis.
func (m *Model) Basis() *Basis {
	if m.instance == nil || m.intInfo("basis_validity") == 0 {
		return nil
	}
	columns := m.instance.Alloc(4 * (m.Columns() + m.rows))
	defer m.instance.Free(columns)
	rows := columns + wasm.Pointer(4*m.Columns())
	m.call("Highs_getBasis", columns, rows)
	return &Basis{m.instance.Ints(columns, m.Columns()), m.instance.Ints(rows, m.rows)}
}

// SetBasis makes the next Solve start from a basis. Rows and columns may have been added since it
// was taken, but not deleted. With nil the next Solve starts afresh.
func (m *Model) SetBasis(basis *Basis) {
	const atLower, basic = 0, 1 // values of HighsBasisStatus
	if basis == nil {
		m.call("Highs_clearSolver")
		return
	}
	m.call("Highs_setBasis", padded(basis.columns, m.Columns(), atLower), padded(basis.rows, m.rows, basic))
}

func padded(statuses []int, size, filler int) []int {
	all := make([]int, size)
	for k := copy(all, statuses); k < size; k++ {
		all[k] = filler
	}
	return all
}
