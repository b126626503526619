package format

import (
	"milkrun/solver/format/internal/planfile"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// ReadFleetPlan returns the plan in a JSON result, a list such as [[1, 2], [3]], or a .sol file in
// PyVRP's dialect. The instance settles what the last two leave unsaid: the vehicle of each route
// where there is no doubt, and the place of its break. Use vrp.EvaluateFleet to check the plan.
func ReadFleetPlan(data []byte, in *vrp.Instance) (vrp.FleetPlan, error) {
	file, err := ReadPlanFile(data, in)
	if err != nil {
		return nil, err
	}
	return append(vrp.FleetPlan{}, file.Routes.Plan()...), nil
}

// PlanFile is a plan with its routes' numbers and drivers, and the keys of the list that it was made for.
type PlanFile = planfile.File

// ReadPlanFile is ReadFleetPlan with all else that the file says. Its stops are not matched to the
// instance's: see replan.MatchStops.
func ReadPlanFile(data []byte, in *vrp.Instance) (PlanFile, error) {
	source, _, err := text.Decode(data)
	if err != nil {
		return PlanFile{}, err
	}
	return planfile.Read(source, in)
}

// ReadPlan is ReadFleetPlan for alike vehicles from one depot. It returns only the stops of each route.
func ReadPlan(data []byte) (vrp.Plan, error) {
	plan, err := ReadFleetPlan(data, nil)
	return plan.Stops(), err
}
