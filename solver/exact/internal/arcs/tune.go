package arcs

// These trade the strength of a node against its time. None bears on correctness.
const (
	columnsPerStop = 5
	nodeRounds     = 2
	nodeShare      = 0.03
	cutsPerRound   = 12
	enoughCuts     = 4
	quickOnly      = 0
	keptSlack      = 0.01
	poolSize       = 1000
	setCandidates  = 20
	setPrior       = 2
	linkPrior      = 0.7
	reload         = 0
	leastTrials    = 8
	mostTrials     = 30
	lookAhead      = 8
	trialPivots    = 20
)
