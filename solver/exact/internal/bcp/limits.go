package bcp

// These affect only speed, never what is proved. Work is in the steps that pricing counts.
const (
	firstNeighbours   = 4 // that each stop remembers before any cycle is forbidden
	poolRoutesPerStop = 5 // taken from the search to start with
	lpRoutesPerStop   = 10
	routesPerPricing  = 100
	maxBreadth        = 2 // of heuristic pricing

	// The augmented Lagrangian.
	roughAbove         = 25   // nodes; the engine solves a smaller LP as quickly
	roughPenalty       = 0.15 // in lengths of a plan's average arc
	roughPasses        = 32   // over the routes, in each step
	roughRoutesPerStop = 6
	maxRoughSteps      = 100
	maxRoughProofs     = 12 // exact pricings before its duals are taken as they are

	minorShareOfGap    = 0.02 // a change of bound that matters little
	subsetRowsPerRound = 40

	easyWork = 20_000_000 // for one pricing of 50 stops; past it, branching beats more cuts
	hardWork = 2_000_000_000

	maxEnumerated      = 200_000
	maxEnumerationWork = 200_000_000
	maxPartition       = 300 // enumerated routes that go to the engine as a MIP

	edgeCandidates       = 12
	setCandidates        = 4
	countCandidates      = 6 // of vehicle types
	assignmentCandidates = 4 // of a stop to a type
	probeIterations      = 100
)
