package bcp

// These affect only speed. Work is in the steps that pricing counts.
const (
	firstNeighbours   = 4
	poolRoutesPerStop = 5
	routesPerStop     = 10
	routesPerPricing  = 100
	smoothingPercent  = 70

	pullPercent      = 15
	sketchPasses     = 32
	sketchSteps      = 100
	sketchWindow     = 4
	sketchAbove      = 25
	precisionPercent = 2

	minorShare = 2
	easyWork   = 20_000_000
	hardWork   = 2_000_000_000

	subsetRowsPerRound = 40
	tailingPercent     = 2

	maxListed      = 200_000
	maxListingWork = 200_000_000
	maxPartition   = 300

	edgeCandidates  = 12
	setCandidates   = 4
	probeIterations = 100
)
