-- Times are milliseconds since 1970. Large values stand in tables of their own, so that lists
-- never read them. seq orders rows by age.

-- +goose Up
CREATE TABLE instances (
    seq        INTEGER PRIMARY KEY,
    id         TEXT NOT NULL UNIQUE,
    parent_id  TEXT REFERENCES instances (id) ON DELETE SET NULL,
    name       TEXT NOT NULL,
    source     TEXT NOT NULL,
    stops      INTEGER NOT NULL,
    capacity   REAL NOT NULL,
    unit       TEXT NOT NULL,
    metric     TEXT NOT NULL,
    roads      INTEGER NOT NULL,
    created_at INTEGER NOT NULL
) STRICT;
CREATE INDEX instances_parent ON instances (parent_id) WHERE parent_id IS NOT NULL;
CREATE INDEX instances_source ON instances (source);
CREATE INDEX instances_name ON instances (name COLLATE NOCASE, seq, id);

CREATE TABLE instance_files (
    instance_id TEXT PRIMARY KEY REFERENCES instances (id) ON DELETE CASCADE,
    notes       TEXT NOT NULL,
    file        BLOB NOT NULL
) STRICT;

CREATE TABLE road_lines (
    instance_id TEXT NOT NULL REFERENCES instances (id) ON DELETE CASCADE,
    stops       TEXT NOT NULL,
    line        TEXT NOT NULL,
    PRIMARY KEY (instance_id, stops)
) STRICT;

CREATE TABLE drafts (
    id         TEXT PRIMARY KEY,
    created_at INTEGER NOT NULL,
    name       TEXT NOT NULL,
    table_name TEXT NOT NULL,
    file       BLOB,
    table_file BLOB
) STRICT;

CREATE TABLE run_groups (
    seq         INTEGER PRIMARY KEY,
    id          TEXT NOT NULL UNIQUE,
    kind        TEXT NOT NULL,
    instance_id TEXT REFERENCES instances (id) ON DELETE CASCADE,
    spec        TEXT NOT NULL,
    created_at  INTEGER NOT NULL,
    served_at   INTEGER NOT NULL
) STRICT;
CREATE INDEX run_groups_instance ON run_groups (instance_id);

CREATE TABLE servers (id TEXT PRIMARY KEY) STRICT;

CREATE TABLE runs (
    seq           INTEGER PRIMARY KEY,
    id            TEXT NOT NULL UNIQUE,
    instance_id   TEXT NOT NULL REFERENCES instances (id) ON DELETE CASCADE,
    parent_id     TEXT REFERENCES runs (id) ON DELETE SET NULL,
    group_id      TEXT REFERENCES run_groups (id) ON DELETE CASCADE,
    name          TEXT NOT NULL DEFAULT '',
    note          TEXT NOT NULL DEFAULT '',
    starred       INTEGER NOT NULL DEFAULT 0,
    words         TEXT NOT NULL DEFAULT '', -- what a search reads; see labels.go
    method        TEXT NOT NULL,
    time_limit_ms INTEGER NOT NULL,
    seed          INTEGER NOT NULL DEFAULT 0,
    overrides     TEXT NOT NULL DEFAULT '{}',
    locked_routes INTEGER NOT NULL DEFAULT 0,
    state         TEXT NOT NULL CHECK (state IN ('queued', 'running', 'done', 'cancelled', 'failed')),
    status        TEXT NOT NULL DEFAULT '',
    cost          REAL,
    lower_bound   REAL,
    gap           REAL,
    vehicles      INTEGER NOT NULL DEFAULT 0,
    seconds       REAL NOT NULL DEFAULT 0,
    error         TEXT NOT NULL DEFAULT '',
    server_id     TEXT,
    crashes       INTEGER NOT NULL DEFAULT 0,
    stopping      INTEGER NOT NULL DEFAULT 0,
    created_at    INTEGER NOT NULL,
    started_at    INTEGER,
    finished_at   INTEGER
) STRICT;
-- One index for each order of the history, each with every column that its filters read.
CREATE INDEX runs_date ON runs (seq, starred, state, status, method, group_id, instance_id, words);
CREATE INDEX runs_instance ON runs (instance_id, seq, starred, state, status, method, group_id, words);
CREATE INDEX runs_cost ON runs (cost, seq, starred, state, status, method, group_id, instance_id, words);
CREATE INDEX runs_gap ON runs (gap, seq, starred, state, status, method, group_id, instance_id, words);
CREATE INDEX runs_state ON runs (state);
CREATE INDEX runs_parent ON runs (parent_id) WHERE parent_id IS NOT NULL;
CREATE INDEX runs_group ON runs (group_id) WHERE group_id IS NOT NULL;
CREATE INDEX runs_server ON runs (server_id) WHERE server_id IS NOT NULL;

CREATE TABLE run_inputs (
    run_id      TEXT PRIMARY KEY REFERENCES runs (id) ON DELETE CASCADE,
    known_bound REAL NOT NULL,
    start       TEXT NOT NULL,
    locked      TEXT NOT NULL
) STRICT;

-- best is the best plan of a run under way; result takes its place when the run ends.
CREATE TABLE run_outputs (
    run_id TEXT PRIMARY KEY REFERENCES runs (id) ON DELETE CASCADE,
    trace  TEXT NOT NULL,
    best   TEXT NOT NULL,
    result TEXT NOT NULL
) STRICT;

CREATE TABLE shares (
    seq        INTEGER PRIMARY KEY,
    id         TEXT NOT NULL UNIQUE,
    token      TEXT NOT NULL UNIQUE,
    route      INTEGER NOT NULL,
    created_at INTEGER NOT NULL,
    expires_at INTEGER
) STRICT;

CREATE TABLE share_runs (
    share_id TEXT NOT NULL REFERENCES shares (id) ON DELETE CASCADE,
    position INTEGER NOT NULL,
    run_id   TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    PRIMARY KEY (share_id, position)
) STRICT;
CREATE INDEX share_runs_run ON share_runs (run_id);

-- A comparison that lost a run is no longer what was shared.
-- +goose StatementBegin
CREATE TRIGGER share_goes_with_run BEFORE DELETE ON runs BEGIN
    DELETE FROM shares WHERE id IN (SELECT share_id FROM share_runs WHERE run_id = OLD.id);
END;
-- +goose StatementEnd

-- key is a keyed hash of the cookie, so a copy of this file signs no one in.
CREATE TABLE sign_ins (
    key        TEXT PRIMARY KEY,
    expires_at INTEGER NOT NULL
) STRICT;
