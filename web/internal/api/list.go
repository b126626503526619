package api

import (
	"context"
	"net/http"
	"net/url"

	"milkrun/solver/format"
	"milkrun/solver/replan"
	"milkrun/solver/vrp"
	"milkrun/web/internal/problem"
)

// listChanges says how a newer list differs from its parent. Removed stops go by their old numbers.
type listChanges struct {
	Added     []int `json:"added"`
	Changed   []int `json:"changed"`
	Removed   []int `json:"removed"`
	Ambiguous []int `json:"ambiguous,omitempty"`
}

func changesBetween(before, after *vrp.Instance) *listChanges {
	match := replan.MatchStops(before.StopKeys(), after.StopKeys())
	return &listChanges{
		Added: append([]int{}, match.Added...), Changed: append([]int{}, match.Changed...),
		Removed: append([]int{}, match.Dropped...), Ambiguous: match.Ambiguous,
	}
}

// basisOf returns the set-up that a query names, or that of the instance that it names as the parent.
// Both are nil for a file that stands alone.
func (a api) basisOf(ctx context.Context, values url.Values) (setup *format.Setup, parent *vrp.Instance, err error) {
	setupID, parentID := values.Get("setup"), values.Get("parent_id")
	switch {
	case setupID != "" && parentID != "":
		err = problem.New(http.StatusBadRequest, "give setup or parent_id, but not both")
	case setupID != "":
		saved, err := a.Setup(ctx, setupID)
		return saved.Setup, nil, err
	case parentID != "":
		if _, parent, err = a.Instance(ctx, parentID); err == nil {
			setup, err = a.SetupOf(ctx, parentID, parent)
		}
	}
	return setup, parent, err
}
