-- A run may follow an earlier plan, whose route numbers, drivers and served stops it keeps.

-- +goose Up
ALTER TABLE run_inputs ADD COLUMN previous TEXT NOT NULL DEFAULT 'null';
ALTER TABLE run_inputs ADD COLUMN replan TEXT NOT NULL DEFAULT '';
