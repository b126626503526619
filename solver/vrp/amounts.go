package vrp

import (
	"milkrun/internal/loadname"
)

// Amounts holds a figure for each kind of load, in the order of Instance.LoadKinds.
type Amounts [MaxLoadKinds]float64

// FurtherAmounts holds the figures of the kinds of load after the first.
type FurtherAmounts [MaxLoadKinds - 1]float64

// Plus returns the sum of each kind.
func (a Amounts) Plus(b Amounts) Amounts {
	for kind := range a {
		a[kind] += b[kind]
	}
	return a
}

func joinAmounts(first float64, further *FurtherAmounts) Amounts {
	all := Amounts{first}
	copy(all[1:], further[:])
	return all
}

func (a Amounts) split() (first float64, further FurtherAmounts) { return a[0], FurtherAmounts(a[1:]) }

// Kinds returns how many kinds of load there are: at least one.
func (in *Instance) Kinds() int { return max(len(in.LoadKinds), 1) }

// Capacities returns the top-level capacity for each kind of load.
func (in *Instance) Capacities() Amounts { return joinAmounts(in.Capacity, &in.FurtherCapacity) }

// SetCapacities sets the top-level capacity for each kind of load.
func (in *Instance) SetCapacities(all Amounts) { in.Capacity, in.FurtherCapacity = all.split() }

// FormatAmount writes a figure with the name of its kind of load, if that has one: "40 kg".
func (in *Instance) FormatAmount(kind int, amount float64) string {
	return in.withKind(kind, FormatNumber(amount))
}

func (in *Instance) withKind(kind int, figure string) string {
	if kind >= len(in.LoadKinds) {
		return figure
	}
	return figure + " " + loadname.After(figure, in.LoadKinds[kind])
}
