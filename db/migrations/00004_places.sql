-- Places that people gave for addresses, and settings that are changed on a page.

-- +goose Up
CREATE TABLE places (
    key     TEXT PRIMARY KEY, -- the address without case, accents and punctuation
    address TEXT NOT NULL,
    lon     REAL NOT NULL,
    lat     REAL NOT NULL,
    used_at INTEGER NOT NULL
) STRICT;

CREATE TABLE settings (
    name  TEXT PRIMARY KEY,
    value REAL NOT NULL
) STRICT;
