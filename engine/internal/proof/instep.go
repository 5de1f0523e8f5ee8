package proof

import (
	"github.com/quadrille-editor/quadrille/engine/internal/automaton"
	"github.com/quadrille-editor/quadrille/engine/internal/budget"
	"github.com/quadrille-editor/quadrille/engine/internal/model"
)

// A Doubt is where an argument failed: a search does well to start there.
type Doubt struct {
	Trace []int32
}

// inStep finds the pairs of a choreography state and a local state that one trace
// reaches. Its paths are shortest traces.
func inStep(meter *budget.Meter, m *model.Model, peer int32) *automaton.Tree {
	traces, local := m.Minimal(model.Everyone), m.Minimal(peer)
	pairs := automaton.NewTree(meter, automaton.Start, automaton.Start)
	for id := int32(0); int(id) < pairs.Len(); id++ {
		pair := pairs.At(id)
		for _, move := range traces.Moves(pair[0]) {
			next := pair[1]
			if m.Involves(move.Letter, peer) {
				next = local.Next(next, move.Letter)
			}
			pairs.Grow(id, move.Letter, move.To, next)
		}
	}
	return pairs
}
