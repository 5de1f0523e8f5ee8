-- +goose Up
CREATE TABLE discussions (
    diagram TEXT PRIMARY KEY REFERENCES diagrams ON DELETE CASCADE,
    stamp   BIGINT NOT NULL, -- counts the changes to the diagram's threads
    source  BYTEA NOT NULL   -- the text whose names the pins use
);

CREATE TABLE threads (
    diagram  TEXT NOT NULL REFERENCES diagrams ON DELETE CASCADE,
    id       BIGINT NOT NULL, -- the stamp of the change that made it
    pin      BYTEA NOT NULL,  -- JSON
    quote    BYTEA NOT NULL,
    resolved BOOLEAN NOT NULL DEFAULT FALSE,
    PRIMARY KEY (diagram, id)
);

CREATE TABLE comments (
    diagram    TEXT NOT NULL,
    thread     BIGINT NOT NULL,
    id         BIGINT NOT NULL, -- as a thread's
    author     BYTEA NOT NULL,
    role       TEXT NOT NULL,   -- of the link that it came by
    body       BYTEA NOT NULL,
    written_at BIGINT NOT NULL,
    PRIMARY KEY (diagram, thread, id),
    FOREIGN KEY (diagram, thread) REFERENCES threads ON DELETE CASCADE
);
