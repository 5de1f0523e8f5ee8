package proof

import (
	"slices"

	"github.com/quadrille-editor/quadrille/engine/internal/model"
	"github.com/quadrille-editor/quadrille/engine/internal/system"
)

// ReceivesInTurn reports whether, on the drawing, no message to a peer follows an
// earlier one that it could overtake, unless that peer sends in between or knows to
// wait. An owned choreography without collisions is then free of stuck states too.
func ReceivesInTurn(m *model.Model, channels system.Channels) bool {
	visited := make([]int, len(m.Machine.States)) // the last edge whose walk met each state, plus one
	var pending []int
	uses := usesOfLetters(m)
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
			overtaken := false
			for _, next := range m.Shape.Outgoing[state] {
				later := letterOn(m, next)
				if !m.Involves(later, peer) {
					pending = append(pending, m.Machine.Edges[next].Target)
				} else if m.Receiver[later] == peer && channels.Overtakes(later, earlier) {
					overtaken = true
				}
			}
			if overtaken && !waitsAt(m, state, peer, uses) {
				return false
			}
		}
	}
	return true
}

// waitsAt reports whether a peer can always tell that a token has yet to reach a state,
// so that it leaves a message from there alone if that arrives early.
func waitsAt(m *model.Model, state int, peer int32, uses []int) bool {
	incoming, outgoing := m.Shape.Incoming[state], m.Shape.Outgoing[state]
	m.Meter.Spend(len(incoming) + len(outgoing))
	unseen := func(edge int) bool { return !m.Involves(letterOn(m, edge), peer) }
	drawnTwice := func(edge int) bool { return uses[letterOn(m, edge)] > 1 }
	if slices.ContainsFunc(incoming, unseen) || slices.ContainsFunc(outgoing, drawnTwice) {
		return false
	}
	return len(m.Machine.Alternatives[state]) == 1 || !slices.ContainsFunc(outgoing, unseen) && !returnsUnasked(m, state, peer)
}

// returnsUnasked reports whether a loop leads back to a state with no send of a peer.
func returnsUnasked(m *model.Model, state int, peer int32) bool {
	seen := map[int]bool{}
	for pending := []int{state}; len(pending) > 0 && !seen[state]; pending = pending[1:] {
		for _, edge := range m.Shape.Outgoing[pending[0]] {
			m.Meter.Spend(8)
			if target := m.Machine.Edges[edge].Target; m.Sender[letterOn(m, edge)] != peer && !seen[target] {
				seen[target], pending = true, append(pending, target)
			}
		}
	}
	return seen[state]
}
