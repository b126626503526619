-- A dispatch is one day's work as the drivers have it. Each plan that is sent is an edition of it.

-- +goose Up
CREATE TABLE dispatches (
    seq        INTEGER PRIMARY KEY,
    id         TEXT NOT NULL UNIQUE,
    day        TEXT NOT NULL, -- such as 2030-01-31
    open_until INTEGER NOT NULL,
    run_id     TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE, -- of the newest edition
    edition    INTEGER NOT NULL,
    sent_at    INTEGER NOT NULL,
    revision   INTEGER NOT NULL
) STRICT;
CREATE INDEX dispatches_run ON dispatches (run_id);

CREATE TABLE editions (
    dispatch_id TEXT NOT NULL REFERENCES dispatches (id) ON DELETE CASCADE,
    edition     INTEGER NOT NULL,
    run_id      TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    PRIMARY KEY (dispatch_id, edition)
) STRICT;
CREATE INDEX editions_run ON editions (run_id);

ALTER TABLE shares ADD COLUMN dispatch_id TEXT REFERENCES dispatches (id) ON DELETE CASCADE;
ALTER TABLE shares ADD COLUMN driver TEXT NOT NULL DEFAULT '';
CREATE INDEX shares_dispatch ON shares (dispatch_id) WHERE dispatch_id IS NOT NULL;

-- An update names stops of two plans, so it goes when either does.
CREATE TABLE route_updates (
    share_id    TEXT NOT NULL REFERENCES shares (id) ON DELETE CASCADE,
    edition     INTEGER NOT NULL,
    from_run_id TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    to_run_id   TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    sent_at     INTEGER NOT NULL,
    changes     TEXT NOT NULL,
    PRIMARY KEY (share_id, edition)
) STRICT;
CREATE INDEX route_updates_from ON route_updates (from_run_id);
CREATE INDEX route_updates_to ON route_updates (to_run_id);

-- Each version of the instance that was sent has its own copy of the marks, under its own numbers.
CREATE TABLE marks (
    dispatch_id TEXT NOT NULL REFERENCES dispatches (id) ON DELETE CASCADE,
    instance_id TEXT NOT NULL REFERENCES instances (id) ON DELETE CASCADE,
    stop        INTEGER NOT NULL,
    state       TEXT NOT NULL CHECK (state IN ('done', 'failed')),
    note        TEXT NOT NULL,
    marked_at   INTEGER NOT NULL,
    PRIMARY KEY (dispatch_id, instance_id, stop)
) STRICT;
CREATE INDEX marks_instance ON marks (instance_id);
