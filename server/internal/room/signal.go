package room

import (
	"encoding/json"
	"slices"

	"github.com/quadrille-editor/quadrille/server/internal/link"
)

// signalQueue is how many signals from other servers may wait. More are dropped.
const signalQueue = 64

type signal struct {
	Kind string          `json:"kind"`
	Data json.RawMessage `json:"data"`
	To   []link.Role     `json:"to"`
}

// Signal sends a small passing message, such as a cursor's place, to the other
// members who have one of the roles, on every server. It is not stored, and may be lost.
func (r *Room) Signal(from *Member, kind string, data any, to ...link.Role) error {
	body, err := json.Marshal(data)
	if err != nil {
		return err
	}
	s := signal{kind, body, to}
	r.deliver(from, s)
	if body, err = json.Marshal(s); err != nil {
		return err
	}
	return r.rooms.store.Signal(r.rooms.running, r.diagram, body)
}

// relay delivers another server's signal, after the edits that came before it.
func (r *Room) relay(body []byte) {
	select {
	case <-r.behind:
		r.refresh()
	default:
	}
	var s signal
	if json.Unmarshal(body, &s) == nil {
		r.deliver(nil, s)
	}
}

func (r *Room) deliver(from *Member, s signal) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for member := range r.members {
		if member != from && slices.Contains(s.To, member.Access.Role) {
			member.Send(s.Kind, s.Data)
		}
	}
}
