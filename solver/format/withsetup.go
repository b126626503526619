package format

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

func (o Options) setupInstance() *vrp.Instance {
	if o.Setup == nil {
		return nil
	}
	return o.Setup.Instance
}

// withSetupChoices adds the set-up's choices under those of the options.
func (o Options) withSetupChoices() Options {
	if o.Setup != nil {
		own := o.Choices
		o.Choices = map[string]string{}
		maps.Copy(o.Choices, o.Setup.Choices)
		maps.Copy(o.Choices, own)
	}
	return o
}

// parseWithSetup reads the stops of a file, and takes all else from the set-up.
func (o Options) parseWithSetup(data []byte, withRows bool) *Preview {
	if len(o.Fleet)+len(o.Depots) > 0 || o.Choices["depot"] != "" {
		return &Preview{Faults: []Fault{{Cause: "a set-up has its own depots and vehicles; give either it or those"}}}
	}
	saved := o.withSetupChoices()
	p := saved.parse(data, withRows)
	sheetIsGone := slices.ContainsFunc(p.Faults, func(fault Fault) bool { return fault.Choice == "sheet" })
	switch {
	case !p.Spreadsheet && len(o.Setup.Choices) > 0:
		p = o.parse(data, withRows)
	case sheetIsGone && o.Choices["sheet"] == "": // it may have been named after its day
		delete(saved.Choices, "sheet")
		p = saved.parse(data, withRows)
	}
	p.Warnings = append(o.Setup.headerWarnings(o.Layout(p)), p.Warnings...)
	if p.Instance != nil && p.Instance.Stops() > 0 {
		var err error
		p.Instance, err = o.Setup.around(p.Instance, p.Spreadsheet)
		addFaults(p, err)
	}
	return p
}

func (s *Setup) headerWarnings(list Layout) (warnings []string) {
	if len(s.Headers) == 0 || len(list.Headers) == 0 {
		return nil
	}
	if missing := headersNotIn(s.Layout, list); missing != nil {
		warnings = append(warnings, "The earlier list had columns that this one lacks: "+text.List(missing)+".")
	}
	if added := headersNotIn(list, s.Layout); added != nil {
		warnings = append(warnings, "This list has columns that the earlier one lacked: "+text.List(added)+".")
	}
	return warnings
}

// around returns the set-up with the stops, shipments and tables of a list. With matched, the list's
// loads have already been held against the set-up's capacities.
func (s *Setup) around(list *vrp.Instance, matched bool) (*vrp.Instance, error) {
	if err := s.checkPlaces(list); err != nil {
		return nil, err
	}
	in := *s.Instance
	in.Name, in.Metric, in.Unit, in.Roads = list.Name, list.Metric, cmp.Or(list.Unit, in.Unit), list.Roads
	in.Distances, in.Durations, in.Shipments = list.Distances, list.Durations, slices.Clone(list.Shipments)
	in.Nodes = slices.Concat(in.Nodes[:1], list.Nodes[1:])
	in.OtherDepots, in.Fleet, in.Skills = slices.Clone(in.OtherDepots), slices.Clone(in.Fleet), slices.Clone(in.Skills)
	in.ClockTimes = in.ClockTimes || list.ClockTimes
	if list.Coordinates != in.Coordinates {
		dropPlaces(&in)
	}
	var err error
	for i := range in.Nodes[1:] {
		stop := &in.Nodes[i+1]
		if stop.Needs, err = addSkills(&in, list.SkillNames(stop.Needs)); err != nil {
			return nil, err
		}
	}
	if matched {
		err = takeMatched(&in, list)
	} else {
		err = matchLoads(&in, list.LoadKinds)
	}
	if err != nil {
		return nil, err
	}
	return &in, nil
}

func (s *Setup) checkPlaces(list *vrp.Instance) error {
	own, tabled := s.Instance, list.Distances != nil || list.Durations != nil
	switch {
	case tabled && list.Depots() != own.Depots():
		return fmt.Errorf("the list's table has %d depots, and the set-up has %d", list.Depots(), own.Depots())
	case list.Unit != own.Unit && list.Unit != "" && own.Unit != "":
		return fmt.Errorf("the list's distances are in %s, and the set-up's in %s; use the same in both", list.Unit, own.Unit)
	case list.Coordinates == own.Coordinates, list.Distances != nil:
		return nil
	case own.Coordinates == vrp.NoCoordinates:
		return errors.New("the set-up's depot has no place, so the list needs a distance table")
	}
	return errors.New("one of the list and the set-up has x and y, and the other latitude and longitude; use the same in both")
}

// dropPlaces leaves an instance to its table, and keeps its travel times.
func dropPlaces(in *vrp.Instance) {
	in.Speed = 1 / in.Pace()
	in.Coordinates = vrp.NoCoordinates
	for i := range in.NodeCount() {
		in.Node(i).X, in.Node(i).Y = 0, 0
	}
}

// addSkills returns the set of some skills, and gives the instance those that it lacks.
func addSkills(in *vrp.Instance, names []string) (set vrp.SkillSet, err error) {
	for _, name := range names {
		k := slices.Index(in.Skills, name)
		if k < 0 {
			k = slices.IndexFunc(in.Skills, func(known string) bool { return strings.EqualFold(known, name) })
		}
		if k < 0 && len(in.Skills) == vrp.MaxSkills {
			return 0, fmt.Errorf("%s is past the limit of %d skills", text.Quote(name), vrp.MaxSkills)
		}
		if k < 0 {
			k, in.Skills = len(in.Skills), append(in.Skills, name)
		}
		set |= 1 << k
	}
	return set, nil
}

// takeMatched takes the capacities in the units of a spreadsheet's amounts, and the skills that stand
// for its fixed vehicles.
func takeMatched(in, list *vrp.Instance) error {
	if len(list.Fleet) != len(in.Fleet) || list.Depots() != in.Depots() || list.Kinds() != in.Kinds() {
		return errors.New("the set-up's names cannot be told from a blank or a total; rename its depots, vehicles or kinds of load")
	}
	converted := list.Capacities() != in.Capacities() && in.Fleet == nil
	for k := range in.Fleet {
		skills, err := addSkills(in, list.SkillNames(list.Fleet[k].Skills))
		if err != nil {
			return err
		}
		converted = converted || list.Fleet[k].Capacity != in.VehicleType(k).Capacity
		in.Fleet[k].Skills |= skills
	}
	if converted {
		in.LoadKinds = list.LoadKinds
		in.SetCapacities(list.Capacities())
		for k := range in.Fleet {
			in.Fleet[k].Capacity = list.Fleet[k].Capacity
		}
	}
	return nil
}

// matchLoads puts the amounts of the stops and shipments into the order of the set-up's kinds of load.
func matchLoads(in *vrp.Instance, listed []string) error {
	if in.Kinds() == 1 && len(listed) <= 1 && (len(listed) == 0 || in.LoadKinds == nil) {
		return nil
	}
	order := make([]int, len(listed))
	for k, kind := range listed {
		order[k] = slices.IndexFunc(in.LoadKinds, func(own string) bool { return strings.EqualFold(own, kind) })
		if order[k] < 0 {
			return fmt.Errorf("the list has a kind of load, %s, for which the set-up has no capacity", text.Quote(kind))
		}
	}
	var unnamed bool
	reordered := func(amounts vrp.Amounts) (own vrp.Amounts) {
		unnamed = unnamed || len(listed) == 0 && amounts[0] > 0
		for k, kind := range order {
			own[kind] += amounts[k]
		}
		return own
	}
	for i := range in.Nodes {
		in.Nodes[i].SetDeliveries(reordered(in.Nodes[i].Deliveries()))
		in.Nodes[i].SetPickups(reordered(in.Nodes[i].Pickups()))
	}
	for k := range in.Shipments {
		in.Shipments[k].Amount = reordered(in.Shipments[k].Amount)
	}
	if unnamed {
		return fmt.Errorf("the set-up has several kinds of load (%s), so the list must say which each amount is", strings.Join(in.LoadKinds, ", "))
	}
	return nil
}
