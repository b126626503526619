package service

import (
	"context"
	"errors"
	"slices"
	"time"

	"milkrun/db"
	"milkrun/solver"
	"milkrun/solver/study"
	"milkrun/solver/vrp"
	"milkrun/web/internal/problem"
)

// StudySpec is what a study is run on. It keeps the cases as they were when it began.
type StudySpec struct {
	Seed    int64       `json:"seed"`
	Seconds float64     `json:"seconds"`
	Cases   []StudyCase `json:"cases"`
}

// StudyCase is one instance of a study.
type StudyCase struct {
	InstanceID string                    `json:"instance_id"`
	Name       string                    `json:"name"`
	Stops      int                       `json:"stops"`
	Printed    map[solver.Method]float64 `json:"printed,omitempty"`
}

// Study is the paper's study as it is now.
type Study struct {
	db.Group
	StudySpec
	// Table counts only the runs that came to their own end.
	Table study.Table
	// Runs go by case and then by method, as in Table. One that was deleted has no ID.
	Runs [][]db.Run
}

// StartStudy stores the study's instances and queues their runs. It returns the id of their group.
func (s *Service) StartStudy(ctx context.Context, seed int64, timeLimit time.Duration) (id string, err error) {
	cases, err := study.Cases(seed)
	if err != nil {
		return "", problem.Invalid(err)
	}
	spec := StudySpec{Seed: seed, Seconds: timeLimit.Seconds()}
	defer func() {
		if err != nil {
			for _, stored := range spec.Cases {
				err = errors.Join(err, s.DB.Delete(context.WithoutCancel(ctx), db.Deletion{InstanceID: stored.InstanceID}))
			}
		}
	}()
	var quick, slow []db.NewRun // the paper's model goes last, so that the rest of the table fills at once
	for _, c := range cases {
		stored, err := s.CreateInstance(ctx, c.Instance, Origin{Source: db.SourceStudy})
		if err != nil {
			return "", err
		}
		spec.Cases = append(spec.Cases, StudyCase{InstanceID: stored.ID, Name: c.Name, Stops: stored.Stops, Printed: c.Printed})
		for _, method := range study.Methods() {
			run := db.NewRun{InstanceID: stored.ID, Settings: db.Settings{Method: method, TimeLimit: timeLimit, Seed: seed}}
			if method == solver.Paper {
				slow = append(slow, run)
			} else {
				quick = append(quick, run)
			}
		}
	}
	return s.queueWithSpec(ctx, db.Group{Kind: KindStudy}, spec, slices.Concat(quick, slow))
}

// Study finds a study by the id of its group.
func (s *Service) Study(ctx context.Context, id string) (found Study, err error) {
	if found.Group, err = s.Group(ctx, KindStudy, id); err != nil {
		return found, err
	}
	runs, results, err := s.members(ctx, found.Group, &found.StudySpec)
	if err != nil {
		return found, err
	}
	methods := study.Methods()
	var cases []study.Case
	var grid [][]*vrp.Result
	for _, c := range found.Cases {
		ownRuns, ownResults := make([]db.Run, len(methods)), make([]*vrp.Result, len(methods))
		for k, run := range runs {
			if m := slices.Index(methods, run.Method); m >= 0 && run.InstanceID == c.InstanceID {
				if ownRuns[m] = run; run.State == db.Done {
					ownResults[m] = results[k]
				}
			}
		}
		cases = append(cases, study.Case{Name: c.Name, Printed: c.Printed, Instance: &vrp.Instance{Nodes: make([]vrp.Node, c.Stops+1)}})
		found.Runs, grid = append(found.Runs, ownRuns), append(grid, ownResults)
	}
	found.Table = study.NewTable(cases, grid)
	return found, nil
}
