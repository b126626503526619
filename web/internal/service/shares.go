package service

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"slices"
	"time"

	"milkrun/db"
	"milkrun/internal/limits"
	"milkrun/internal/plans"
	"milkrun/web/internal/problem"
)

// Share makes a link to one run, to one route of it (by its number; 0 for all), or to a comparison
// of several runs. The zero time means that it never expires.
func (s *Service) Share(ctx context.Context, runIDs []string, route int, expiresAt time.Time) (db.Share, error) {
	if err := checkExpiry(expiresAt); err != nil {
		return db.Share{}, err
	}
	if len(runIDs) != 1 && !Comparable(runIDs) {
		return db.Share{}, problem.New(http.StatusBadRequest,
			"a link shows one run, or compares 2 to %d different ones", limits.ComparedRuns)
	}
	if route != 0 {
		if err := s.checkRoute(ctx, runIDs, route); err != nil {
			return db.Share{}, err
		}
	}
	share, err := s.DB.CreateShare(ctx, runIDs, route, expiresAt)
	return share, problem.Missing(err, "run")
}

// Comparable reports whether the runs are different ones, and as many as a comparison takes.
func Comparable(runIDs []string) bool {
	distinct := len(slices.Compact(slices.Sorted(slices.Values(runIDs))))
	return distinct == len(runIDs) && distinct >= 2 && distinct <= limits.ComparedRuns
}

func (s *Service) checkRoute(ctx context.Context, runIDs []string, route int) error {
	run, err := s.Run(ctx, runIDs[0])
	switch {
	case err != nil:
		return err
	case len(runIDs) > 1:
		return problem.New(http.StatusBadRequest, "route: a comparison is shared as a whole")
	case !run.State.Ended():
		return problem.New(http.StatusConflict, "route: the routes change until the run has ended; stop it or wait")
	case plans.Find(run.Result.Routes, route) < 0:
		return problem.New(http.StatusBadRequest, "route: there is no route %d among the %d of this plan", route, run.Vehicles)
	}
	return nil
}

// SetShareExpiry changes when a link runs out. The zero time means never.
func (s *Service) SetShareExpiry(ctx context.Context, id string, expiresAt time.Time) error {
	if err := checkExpiry(expiresAt); err != nil {
		return err
	}
	return problem.Missing(s.DB.SetShareExpiry(ctx, id, expiresAt), "link")
}

// RevokeShare deletes a link.
func (s *Service) RevokeShare(ctx context.Context, id string) error {
	return problem.Missing(s.DB.RevokeShare(ctx, id), "link")
}

func checkExpiry(expiresAt time.Time) error {
	if !expiresAt.IsZero() && !expiresAt.After(time.Now()) {
		return problem.New(http.StatusBadRequest, "the expiry must be in the future")
	}
	return nil
}

// OpenShare returns the link with a token. One that expired or was revoked looks as if it never was.
func (s *Service) OpenShare(ctx context.Context, token string) (db.Share, error) {
	share, err := s.DB.OpenShare(ctx, token)
	if errors.Is(err, db.ErrNotFound) {
		return share, problem.New(http.StatusNotFound, "this link has expired, was revoked or is mistyped; ask for a new one")
	}
	return share, err
}

// ShareURL returns the whole address of a link, for the sender of a request.
func (s *Service) ShareURL(r *http.Request, share db.Share) string {
	return cmp.Or(s.publicURL, "http://"+r.Host) + "/s/" + share.Token
}
