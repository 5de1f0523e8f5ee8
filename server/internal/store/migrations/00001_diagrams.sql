-- Migrations run on SQLite and PostgreSQL alike, and are never changed once released.
-- Users' text is stored as bytes, since PostgreSQL's TEXT refuses NUL. Times are Unix seconds.

-- +goose Up
CREATE TABLE diagrams (
    id        TEXT PRIMARY KEY,
    version   BIGINT NOT NULL,
    source    BYTEA NOT NULL,
    edited_at BIGINT NOT NULL
);

CREATE TABLE updates (
    diagram   TEXT NOT NULL REFERENCES diagrams ON DELETE CASCADE,
    version   BIGINT NOT NULL, -- the one that it leads to
    body      BYTEA NOT NULL,
    edited_at BIGINT NOT NULL,
    PRIMARY KEY (diagram, version)
);

CREATE TABLE revisions (
    diagram   TEXT NOT NULL REFERENCES diagrams ON DELETE CASCADE,
    version   BIGINT NOT NULL,
    name      TEXT NOT NULL DEFAULT '',
    edited_at BIGINT NOT NULL,
    source    BYTEA NOT NULL,
    PRIMARY KEY (diagram, version)
);

CREATE TABLE links (
    hash    TEXT PRIMARY KEY,
    diagram TEXT NOT NULL REFERENCES diagrams ON DELETE CASCADE,
    role    TEXT NOT NULL,
    version BIGINT NOT NULL, -- of a frozen link's revision, else 0
    token   TEXT NOT NULL,   -- for editors to look up; empty for an edit link
    UNIQUE (diagram, role, version)
);
