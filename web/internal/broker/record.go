package broker

import (
	"context"
	"encoding/json"
	"errors"
	"slices"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"milkrun/solver/vrp"
)

const recordKey = ".run"

// record is all that the server and the workers have to agree on about a run. Only the server creates
// one. It is read from the stream's leader, since a replica may lag, and replaced only if no one else
// has done so meanwhile.
type record struct {
	Stop bool `json:"stop,omitempty"`
	// Holder names the shift under way. It is empty before the first, and after one handed the run back.
	Holder string `json:"holder,omitempty"`
	Beats  int    `json:"beats"` // rises while a holder is alive
	// Lost names the holders that fell silent, and were never heard of again.
	Lost []string `json:"lost,omitempty"`

	Seconds    float64  `json:"seconds"`
	Cost       *float64 `json:"cost,omitempty"`
	LowerBound *float64 `json:"lower_bound,omitempty"`
	Plan       *parcel  `json:"plan,omitempty"`
	Outcome    *parcel  `json:"outcome,omitempty"`

	exists   bool
	revision uint64
}

// outcome is how a run ended.
type outcome struct {
	Result vrp.Result `json:"result"`
	Error  string     `json:"error,omitempty"`
}

// verdict is the error of a step that worked, and found that there is nothing to do.
type verdict string

func (v verdict) Error() string { return string(v) }

const (
	errUnwanted      verdict = "the run has ended or was withdrawn"
	errHeldElsewhere verdict = "another worker has the run"
	errHolderSilent  verdict = "the run's worker may yet be alive"
)

func failed(err error) bool {
	_, isVerdict := errors.AsType[verdict](err)
	return err != nil && !isVerdict
}

// read returns a run's record. One that was purged, or does not parse, does not exist.
func (s *store) read(ctx context.Context, runID string) (record, error) {
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	entry, err := s.leaders.GetLastMsg("KV_"+bucket, "$KV."+bucket+"."+runID+recordKey, nats.Context(ctx))
	if errors.Is(err, nats.ErrMsgNotFound) {
		return record{}, nil
	} else if err != nil {
		return record{}, err
	}
	r := record{revision: entry.Sequence}
	r.exists = json.Unmarshal(entry.Data, &r) == nil
	return r, nil
}

// write replaces the revision that the record was read at.
func (s *store) write(ctx context.Context, runID string, r *record) error {
	value, err := json.Marshal(r)
	if err != nil {
		return err
	}
	revision, err := s.keys.Update(ctx, runID+recordKey, value, r.revision)
	if err == nil {
		r.exists, r.revision = true, revision
	}
	return err
}

// update changes the record of a run that has not ended, unless change returns an error. It begins from
// the known one, if that exists, and keeps it up to date.
func (s *store) update(ctx context.Context, runID string, known *record, change func(*record) error) (err error) {
	const tries = 10
	for try := range tries {
		if try > 0 || !known.exists {
			fresh, err := s.read(ctx, runID)
			if err != nil {
				return err
			}
			*known = fresh
		}
		if !known.exists || known.Outcome != nil {
			return errUnwanted
		}
		changed := *known
		changed.Lost = slices.Clone(known.Lost)
		if err := change(&changed); err != nil {
			return err
		}
		if err = s.write(ctx, runID, &changed); err == nil {
			*known = changed
		}
		if !errors.Is(err, jetstream.ErrKeyRevisionMismatch) {
			break
		}
	}
	return err
}
