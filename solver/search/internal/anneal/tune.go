package anneal

var T = struct {
	Rate, Share, Patience, MaxString, Removed, Split, Spared, CrossLimit, Cross, Relinks, Blink, Full float64
	Hot, Cold, Whole, Region, Steps, Runs, Local, Reheat, Explore, MinRoutes, SP, A, B, C             float64
}{Rate: 0.02, Share: 0.4, Patience: 100, MaxString: 10, Removed: 10, Split: 0.5, Spared: 30, CrossLimit: 1, Cross: 0.2, Relinks: 2, Blink: 0.01, Full: 0.02,
	Hot: 1, Cold: 0.02, Whole: 250, Region: 200, Steps: 40, Runs: 4, Reheat: 0.4, Explore: 1, MinRoutes: 6}
