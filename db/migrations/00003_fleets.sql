-- A plan's cost is no longer always its length, and a plan may leave stops out. An upload may come with
-- a list of vehicles and one of depots.

-- +goose Up
ALTER TABLE instances ADD COLUMN depots INTEGER NOT NULL DEFAULT 1;
ALTER TABLE instances ADD COLUMN vehicle_types INTEGER NOT NULL DEFAULT 1;
ALTER TABLE instances ADD COLUMN priced INTEGER NOT NULL DEFAULT 0;

ALTER TABLE runs ADD COLUMN length REAL;
ALTER TABLE runs ADD COLUMN unserved INTEGER NOT NULL DEFAULT 0;
UPDATE runs SET length = cost;
CREATE INDEX runs_length ON runs (length, seq, starred, state, status, method, group_id, instance_id, words);

ALTER TABLE drafts ADD COLUMN fleet_name TEXT NOT NULL DEFAULT '';
ALTER TABLE drafts ADD COLUMN fleet_file BLOB;
ALTER TABLE drafts ADD COLUMN depots_name TEXT NOT NULL DEFAULT '';
ALTER TABLE drafts ADD COLUMN depots_file BLOB;
