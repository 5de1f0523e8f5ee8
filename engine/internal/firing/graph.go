package firing

import (
	"github.com/quadrille-editor/quadrille/engine/internal/automaton"
	"github.com/quadrille-editor/quadrille/engine/internal/budget"
	"github.com/quadrille-editor/quadrille/engine/machine"
)

// A Graph is a lazy automaton whose states are configurations and whose letters
// are edges. A configuration may stop when nothing can fire in it.
type Graph struct {
	*automaton.Automaton
	*Space
	// Collisions has, for each state on which tokens have collided so far, the
	// first firing that did it.
	Collisions map[int]Collision

	firings []Firing
}

// A Collision is a firing that puts a second token on its edge's target.
type Collision struct {
	From int32
	Edge int
}

// NewGraph returns the graph of all firings of a machine.
func NewGraph(meter *budget.Meter, m *machine.Machine) *Graph {
	g := &Graph{Space: NewSpace(meter, m), Collisions: map[int]Collision{}}
	g.Automaton = automaton.Lazy(meter, func(configuration int32) ([]automaton.Move, bool) {
		return g.fireAll(configuration, g.Enabled(configuration))
	})
	return g
}

func (g *Graph) fireAll(configuration int32, edges []int) (moves []automaton.Move, mayStop bool) {
	moves = make([]automaton.Move, 0, len(edges))
	for _, edge := range edges {
		g.firings = g.Fire(configuration, edge, g.firings[:0])
		for _, firing := range g.firings {
			moves = append(moves, automaton.Move{Letter: int32(edge), To: firing.To})
			if !firing.Collides {
				continue
			}
			target := g.machine.Edges[edge].Target
			if _, known := g.Collisions[target]; !known {
				g.Collisions[target] = Collision{configuration, edge}
			}
		}
	}
	return moves, len(moves) == 0
}
