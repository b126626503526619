package vroom

import (
	"fmt"
	"slices"
	"strings"

	"milkrun/solver/vrp"
)

// settleLoads keeps the kinds of load that some task has.
func (r *reader) settleLoads() error {
	in, kinds := &r.in, r.usedKinds()
	if len(kinds) > vrp.MaxLoadKinds {
		return fmt.Errorf("capacity: the amounts use %d kinds of load, which is past the limit of %d", len(kinds), vrp.MaxLoadKinds)
	}
	for k := 0; k < len(kinds) && len(kinds) > 1; k++ {
		in.LoadKinds = append(in.LoadKinds, fmt.Sprint("load ", kinds[k]+1))
	}
	for k := range r.tasks {
		in.Nodes[k+1].SetDeliveries(pickKinds(r.tasks[k].delivery, kinds))
		in.Nodes[k+1].SetPickups(pickKinds(r.tasks[k].pickup, kinds))
	}
	for k := len(r.jobs); k < len(r.tasks); k += 2 {
		in.Shipments = append(in.Shipments, vrp.Shipment{From: k + 1, To: k + 2, Amount: pickKinds(r.tasks[k].carried, kinds)})
	}
	anyRoom := slices.ContainsFunc(r.vehicles, func(v vehicle) bool { return pickKinds(v.capacity, kinds) != vrp.Amounts{} })
	for k := range r.vehicles {
		capacity := pickKinds(r.vehicles[k].capacity, kinds)
		if len(kinds) == 0 { // VROOM needs no capacity where nothing is carried
			capacity = vrp.Amounts{max(1, pickKinds(r.vehicles[0].capacity, []int{0})[0])}
		} else if capacity == (vrp.Amounts{}) && anyRoom { // none at all would mean the instance's own
			capacity[0] = nextToNothing
		}
		r.vehicles[k].asType.Capacity = capacity
	}
	return nil
}

// nextToNothing stands for a 0 that would be taken for "not given". No comparison can tell them apart.
const nextToNothing = vrp.Tolerance / 1000

func (r *reader) usedKinds() (kinds []int) {
	var used [maxListed]bool
	for k := range r.tasks {
		for _, amounts := range [][]float64{r.tasks[k].delivery, r.tasks[k].pickup, r.tasks[k].carried} {
			for kind, amount := range amounts {
				used[kind] = used[kind] || amount > 0
			}
		}
	}
	for kind, inUse := range used {
		if inUse {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}

func pickKinds(written []float64, kinds []int) (all vrp.Amounts) {
	for k, kind := range kinds {
		if kind < len(written) {
			all[k] = written[kind]
		}
	}
	return all
}

// settleSkills keeps the skills that some task needs and some vehicle lacks.
func (r *reader) settleSkills() error {
	holders, bits := map[string]int{}, map[string]vrp.SkillSet{}
	for k := range r.vehicles {
		for _, skill := range slices.Compact(slices.Sorted(slices.Values(r.vehicles[k].skills))) {
			holders[skill]++
		}
	}
	for k := range r.tasks {
		for _, skill := range r.tasks[k].skills {
			if bits[skill] == 0 && holders[skill] < len(r.vehicles) {
				if len(r.in.Skills) == vrp.MaxSkills {
					return fmt.Errorf("%s, skills: past the limit of %d skills that not every vehicle has", r.tasks[k].label, vrp.MaxSkills)
				}
				bits[skill], r.in.Skills = 1<<len(r.in.Skills), append(r.in.Skills, skillName(skill))
			}
			r.in.Nodes[k+1].Needs |= bits[skill]
		}
	}
	for k := range r.vehicles {
		for _, skill := range r.vehicles[k].skills {
			r.vehicles[k].asType.Skills |= bits[skill]
		}
	}
	return nil
}

// skillName gives a number a word to go with it, since messages say what a stop "needs".
func skillName(skill string) string {
	if strings.Trim(skill, "0123456789") == "" {
		return strings.TrimSpace("skill " + skill)
	}
	return skill
}
