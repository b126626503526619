-- A set-up is the depots, vehicles, rules and column choices that go with each day's list.

-- +goose Up
CREATE TABLE setups (
    id          TEXT PRIMARY KEY,
    folded_name TEXT NOT NULL UNIQUE,
    used_at     INTEGER NOT NULL,
    updated_at  INTEGER NOT NULL,
    file        BLOB NOT NULL
) STRICT;

-- The headers of the spreadsheet that an instance was read from, and what was chosen about them.
CREATE TABLE instance_layouts (
    instance_id TEXT PRIMARY KEY REFERENCES instances (id) ON DELETE CASCADE,
    layout      TEXT NOT NULL
) STRICT;

-- +goose StatementBegin
CREATE TRIGGER version_keeps_layout AFTER INSERT ON instances BEGIN
    INSERT INTO instance_layouts SELECT NEW.id, layout FROM instance_layouts WHERE instance_id = NEW.parent_id;
END;
-- +goose StatementEnd
