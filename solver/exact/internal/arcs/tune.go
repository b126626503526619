package arcs

// These trade the strength of a node against its time. None bears on correctness.
const (
	columnsPerStop = 5    // the LP's share of the live links; the rest are priced
	cutsPerRound   = 12   // or a quarter of the stops, if that is more
	enoughCuts     = 4    // from the pool, to go without separating
	worthwhile     = 0.02 // the least violation of a cut
	keptSlack      = 0.01 // a cut with more is left out when the LP is built again
	poolSize       = 1000
	strongDepth    = 4 // deeper nodes make do with quick separation

	// A node stops cutting when so many rounds together have closed less than this share of its gap.
	rootRounds, rootShare = 10, 0.002
	nodeRounds, nodeShare = 2, 0.08

	setCandidates       = 20
	setPrior, linkPrior = 2, 0.7 // how likely each kind of candidate is to win
	mostTrials          = 30     // at the root, and two fewer at each level
	leastTrials         = 5
	lookAhead           = 5 // trials without a better candidate
	trialPivots         = 12
)
