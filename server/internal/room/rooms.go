// Package room puts the edits to a diagram in order, and passes them on to all
// who have it open. Nobody hears of an edit before it is durable.
//
// The store has the last word. A room is one server's copy of a diagram, and
// catches up whenever another server has got ahead.
package room

import (
	"context"
	"sync"
	"time"

	"github.com/quadrille-editor/quadrille/server/internal/analysis"
	"github.com/quadrille-editor/quadrille/server/internal/store"
)

// listenTime is how long a new server waits to hear the others, before it starts without.
const listenTime = 10 * time.Second

// Rooms has a room for each diagram that is in use on this server.
type Rooms struct {
	store    *store.Store
	analysis *analysis.Service
	maxBytes int

	running context.Context
	stop    context.CancelFunc
	workers sync.WaitGroup

	mu   sync.Mutex
	open map[string]*Room
}

// New returns rooms whose texts may grow to maxBytes. They must be closed.
func New(diagrams *store.Store, service *analysis.Service, maxBytes int) *Rooms {
	rs := &Rooms{store: diagrams, analysis: service, maxBytes: maxBytes, open: map[string]*Room{}}
	rs.running, rs.stop = context.WithCancel(context.Background())
	listening := make(chan struct{})
	started := sync.OnceFunc(func() { close(listening) })
	rs.workers.Go(func() {
		defer started()
		diagrams.Listen(rs.running, func(event store.Event) {
			started()
			rs.hear(event)
		})
	})
	// Signals that are sent before this server listens would be lost.
	select {
	case <-listening:
	case <-time.After(listenTime):
	}
	return rs
}

// Close ends the work in the background.
func (rs *Rooms) Close() {
	rs.mu.Lock()
	rs.stop()
	rs.mu.Unlock()
	rs.workers.Wait()
}

// Open returns a diagram's room, which lasts until all who opened it have released it.
func (rs *Rooms) Open(diagram string) (room *Room, release func()) {
	rs.mu.Lock()
	defer rs.mu.Unlock()
	room, ok := rs.open[diagram]
	if !ok {
		room = &Room{
			rooms: rs, diagram: diagram, Feed: rs.analysis.NewFeed(), members: map[*Member]struct{}{},
			behind: make(chan struct{}, 1), signals: make(chan []byte, signalQueue),
		}
		room.open, room.close = context.WithCancel(rs.running)
		rs.open[diagram] = room
		if rs.running.Err() == nil {
			rs.workers.Go(room.follow)
		}
	}
	room.users++
	return room, func() {
		rs.mu.Lock()
		defer rs.mu.Unlock()
		if room.users--; room.users == 0 {
			delete(rs.open, diagram)
			room.close()
			room.Feed.Close()
		}
	}
}

// Recheck turns out those whose link to a diagram no longer holds.
func (rs *Rooms) Recheck(diagram string) {
	room, release := rs.Open(diagram)
	defer release()
	room.refresh()
}

// hear never blocks, so one slow room cannot hold up the news for others.
func (rs *Rooms) hear(event store.Event) {
	rs.mu.Lock()
	defer rs.mu.Unlock()
	if event.Diagram == "" {
		for _, room := range rs.open {
			offer(room.behind, struct{}{})
		}
	} else if room, ok := rs.open[event.Diagram]; ok && event.Signal == nil {
		offer(room.behind, struct{}{})
	} else if ok {
		offer(room.signals, []byte(event.Signal))
	}
}

func offer[T any](queue chan T, value T) {
	select {
	case queue <- value:
	default:
	}
}
