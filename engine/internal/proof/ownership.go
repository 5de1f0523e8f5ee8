// Package proof holds the arguments that say yes without searching the runs of a
// system. Each is proved in docs/shortcuts.md and tested against package search.
package proof

import (
	"slices"

	"github.com/quadrille-editor/quadrille/engine/internal/model"
	"github.com/quadrille-editor/quadrille/engine/internal/system"
)

// Owned reports whether the sender of every edge sees every edge that gives or
// takes the tokens it needs. If also no tokens collide, the choreography is
// realisable under all four semantics.
func Owned(m *model.Model) bool {
	if !m.Shape.Regular || len(m.Letters) != len(m.Machine.Edges) {
		return false
	}
	for state, alternatives := range m.Machine.Alternatives {
		var senders []int32
		for _, edge := range m.Shape.Outgoing[state] {
			if sender := m.Sender[letterOn(m, edge)]; m.Shape.Live[edge] && !slices.Contains(senders, sender) {
				senders = append(senders, sender)
			}
			m.Meter.Spend(1 + len(senders))
		}
		if len(alternatives) > 1 && len(senders) > 1 {
			return false
		}
		for _, edge := range m.Shape.Incoming[state] {
			unaware := func(sender int32) bool { return !m.Involves(letterOn(m, edge), sender) }
			if m.Shape.Live[edge] && slices.ContainsFunc(senders, unaware) {
				return false
			}
		}
	}
	return true
}

// ReceivesInTurn reports whether, on the drawing, no message to a peer follows an
// earlier one that it could overtake unless that peer sends in between. An owned
// choreography without collisions is then free of stuck states too.
func ReceivesInTurn(m *model.Model, channels system.Channels) bool {
	visited := make([]int, len(m.Machine.States)) // the last edge whose walk met each state, plus one
	var pending []int
	for e, edge := range m.Machine.Edges {
		earlier := letterOn(m, e)
		peer := m.Receiver[earlier]
		for pending = append(pending[:0], edge.Target); len(pending) > 0 && m.Shape.Live[e]; {
			state := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			if visited[state] == e+1 {
				continue
			}
			visited[state] = e + 1
			m.Meter.Spend(2 + len(m.Shape.Outgoing[state]))
			for _, next := range m.Shape.Outgoing[state] {
				later := letterOn(m, next)
				if !m.Involves(later, peer) {
					pending = append(pending, m.Machine.Edges[next].Target)
				} else if m.Receiver[later] == peer && channels.Overtakes(later, earlier) {
					return false
				}
			}
		}
	}
	return true
}

// Witness returns a peer that sends or receives every message, if there is one.
// Its projection is the choreography, so under rendezvous nothing else can happen.
func Witness(m *model.Model) (peer int32, found bool) {
	for _, peer := range []int32{m.Sender[0], m.Receiver[0]} {
		missed := false
		for letter := range int32(len(m.Letters)) {
			missed = missed || !m.Involves(letter, peer)
		}
		if !missed {
			return peer, true
		}
	}
	return 0, false
}

// SoleSender returns the peer that sends every message, if there is one. The trace
// of a run is then its own history.
func SoleSender(m *model.Model) (peer int32, found bool) {
	peer = m.Sender[0]
	return peer, !slices.ContainsFunc(m.Sender, func(other int32) bool { return other != peer })
}

func letterOn(m *model.Model, edge int) int32 {
	return int32(m.Machine.Edges[edge].Letter)
}
