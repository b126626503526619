package vrp

// Changes says how a plan differs from the Previous one.
type Changes struct {
	Replan Replan `json:"replan"`
	Moved  []Move `json:"moved"`
	Added  []int  `json:"added"` // the stops that were on no route, and now are
	// NotAboard lists the stops whose delivery is now on a trip that has left the depot without it.
	NotAboard []int `json:"not_aboard,omitempty"`
	// Unlocked says of each lock that had to be released why.
	Unlocked []string `json:"unlocked,omitempty"`
	// FreshCost is that of the cheapest plan found with no care for steadiness, which would have
	// moved FreshMoved stops. It is nil where the plan itself was made afresh.
	FreshCost  *float64 `json:"fresh_cost,omitempty"`
	FreshMoved int      `json:"fresh_moved,omitempty"`
}

// Move is a stop that went from one route to another, each given by its number. If the two are the
// same, it changed its place in the order. To is 0 if it is now left out.
type Move struct {
	Stop int `json:"stop"`
	From int `json:"from"`
	To   int `json:"to"`
}

// Workload says what EvenWorkloads came to. Its claims are about the plans that serve the stops
// which the cheapest plan serves, with the vehicles at hand, and with any locks and served stops.
type Workload struct {
	LongestDay float64 `json:"longest_day"` // the longest Duration of a route
	LowerBound float64 `json:"lower_bound"` // no such plan has a shorter longest day
	// Proved says that the two meet, to within one part in 10,000.
	Proved bool `json:"proved"`
	// CostProved says that no such plan is cheaper unless its longest day is longer.
	CostProved bool `json:"cost_proved"`
	// Vehicles is how many are at hand. Where the instance sets no limit, those are the ones that
	// the cheapest plan uses.
	Vehicles int `json:"vehicles"`
	// CheapestCost and CheapestLongestDay are those of the cheapest plan found, however uneven.
	CheapestCost       float64 `json:"cheapest_cost"`
	CheapestLongestDay float64 `json:"cheapest_longest_day"`
}
