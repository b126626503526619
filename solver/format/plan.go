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
	source, _, err := text.Decode(data)
	if err != nil {
		return nil, err
	}
	return planfile.Read(source, in)
}

// ReadPlan is ReadFleetPlan for alike vehicles from one depot. It returns only the stops of each route.
func ReadPlan(data []byte) (vrp.Plan, error) {
	plan, err := ReadFleetPlan(data, nil)
	return plan.Stops(), err
}
