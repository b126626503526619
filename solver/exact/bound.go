package exact

import (
	"context"

	"milkrun/solver/exact/internal/relax"
	"milkrun/solver/vrp"
)

// QuickBound returns a cost that no plan is below. It needs no engine and no table of all
// distances. If ctx ends first, the bound is weaker but still holds.
func QuickBound(ctx context.Context, in *vrp.Instance) float64 { return relax.Quick(ctx, in) }
