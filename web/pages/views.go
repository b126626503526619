package pages

import (
	"milkrun/db"
	"milkrun/templates"
)

func runView(run db.Run) templates.Run {
	if run.Overrides.WhatFits && run.Unserved > 0 {
		run.Gap = nil // it would be one between stand-in costs
	}
	return templates.Run{
		ID: run.ID, Name: run.Name, Note: run.Note, Starred: run.Starred, ParentID: run.ParentID,
		InstanceID: run.InstanceID, InstanceName: run.InstanceName, Unit: run.Unit, Priced: run.Priced,
		Method: run.Method, TimeLimit: run.TimeLimit, Seed: run.Seed, Overrides: run.Overrides, LockedRoutes: run.LockedRoutes,
		State: string(run.State), Stopping: run.Stopping, Status: run.Status,
		Cost: run.Cost, LowerBound: run.LowerBound, Gap: run.Gap, Length: run.Length, Unserved: run.Unserved,
		Vehicles: run.Vehicles, Seconds: run.Seconds, Error: run.Error, CreatedAt: run.CreatedAt,
	}
}

// viewsOf turns each stored thing into what a template takes.
func viewsOf[Stored, View any](stored []Stored, view func(Stored) View) []View {
	views := make([]View, len(stored))
	for i, each := range stored {
		views[i] = view(each)
	}
	return views
}

const pageSize = 25

// paged fetches one page of a list.
func paged[Item any](page int, fetch func(limit, offset int) ([]Item, error)) ([]Item, templates.Paging, error) {
	items, err := fetch(pageSize+1, (page-1)*pageSize)
	return items[:min(len(items), pageSize)], templates.Paging{Page: page, More: len(items) > pageSize}, err
}
