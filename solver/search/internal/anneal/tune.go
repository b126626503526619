package anneal

var T = struct {
	Rate, Share, Patience, MaxString, Removed, Split, Spared, CrossLimit, Cross, Relinks, Blink, Full                                                                                float64
	Hot, Cold, Whole, Region, Steps, Runs, Local, Reheat, Explore, MinRoutes, Children, Apart, Pop, PoolT, Cap, Warm, Big, Era, SPTime, SPSize, Stale, V, D, E, F, SP, Quad, A, B, C float64
}{Rate: 0.01, Share: 0.4, Patience: 100, MaxString: 10, Removed: 10, Split: 0.5, Spared: 30, CrossLimit: 1, Cross: 0.2, Relinks: 2, Blink: 0.01, Full: 0.02,
	Hot: 2.5, Cap: 1, Cold: 0.07, Whole: 250, Region: 200, Steps: 40, A: 1.33, B: 2, C: 0.315, D: 2.65, E: 0.17, Quad: 3, Big: 2.5, Era: 2, Warm: 500, F: 50, Stale: 16, SPTime: 0.2, Local: 100, SP: 6, SPSize: 3000, Runs: 8, Reheat: 0.3, Explore: 0.35, Children: 50, Apart: 0.15, Pop: 8, PoolT: 0.4, MinRoutes: 6}

func (a *Annealer) W() float64 { return a.weights[0] / a.fair }
