package store

import (
	"context"
	"encoding/json"
)

// An Event is news from another server. With only a Diagram, it says that its
// text or its links have changed. With nothing, that events may have been missed.
type Event struct {
	Diagram string `json:"diagram"`
	// Signal is a passing message of a few kilobytes at most, which is not stored.
	Signal json.RawMessage `json:"signal,omitempty"`
}

// Listen passes on other servers' events, in order, until ctx ends. SQLite has
// none, and returns at once.
func (s *Store) Listen(ctx context.Context, receive func(Event)) {
	s.backend.listen(ctx, receive)
}

// Signal sends a passing message about a diagram to the other servers.
func (s *Store) Signal(ctx context.Context, diagram string, signal json.RawMessage) error {
	return s.read(ctx, func(ctx context.Context) error {
		return s.backend.announce(ctx, s.writer, Event{diagram, signal})
	})
}
