-- The first release left deleted rows in the file's free space. Writing the file afresh drops them.

-- +goose NO TRANSACTION
-- +goose Up
VACUUM;
