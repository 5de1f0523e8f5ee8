package firing

import (
	"slices"

	"github.com/quadrille-editor/quadrille/engine/internal/budget"
	"github.com/quadrille-editor/quadrille/engine/machine"
)

// A Shape is what can be read off a drawing without firing anything.
type Shape struct {
	Machine *machine.Machine
	// Reached marks the states that arrows lead to from the initial state, and
	// Live the edges whose sources are all reached.
	Reached, Live []bool
	// Incoming and Outgoing list the edges at each state.
	Incoming, Outgoing [][]int
	// Forks says that some alternative has several edges. Without one there is
	// never more than one token.
	Forks   bool
	Acyclic bool
	// Regular says that every edge is in one alternative at each of its sources,
	// and that edges of an alternative that share a target share their sources.
	// Then what a firing does depends on no earlier order.
	Regular bool
	// Safe says that the drawing is regular, and that tokens never collide.
	Safe bool
}

// ShapeOf reads a drawing.
func ShapeOf(meter *budget.Meter, m *machine.Machine) *Shape {
	meter.Hold(64*len(m.States) + 24*len(m.Edges))
	s := &Shape{Machine: m, Incoming: make([][]int, len(m.States)), Outgoing: make([][]int, len(m.States))}
	for e, edge := range m.Edges {
		meter.Spend(8 * len(edge.Sources))
		s.Incoming[edge.Target] = append(s.Incoming[edge.Target], e)
		for _, source := range edge.Sources {
			s.Outgoing[source] = append(s.Outgoing[source], e)
		}
	}
	s.Reached = s.ReachedFrom(m.Initial)
	s.Live = make([]bool, len(m.Edges))
	for e, edge := range m.Edges {
		s.Live[e] = !slices.ContainsFunc(edge.Sources, func(source int) bool { return !s.Reached[source] })
	}
	s.Acyclic = s.acyclic()
	s.readAlternatives(meter)
	s.Safe = s.Regular && (!s.Forks || neverCollides(meter, s))
	return s
}

// ReachedFrom marks the states that arrows lead to from the given ones.
func (s *Shape) ReachedFrom(states ...int) []bool {
	reached := make([]bool, len(s.Machine.States))
	for pending := slices.Clone(states); len(pending) > 0; {
		state := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if !reached[state] {
			reached[state] = true
			for _, edge := range s.Outgoing[state] {
				pending = append(pending, s.Machine.Edges[edge].Target)
			}
		}
	}
	return reached
}

func (s *Shape) acyclic() bool {
	waiting := make([]int, len(s.Machine.States))
	for _, edge := range s.Machine.Edges {
		waiting[edge.Target] += len(edge.Sources)
	}
	var done []int
	for state, count := range waiting {
		if count == 0 {
			done = append(done, state)
		}
	}
	for i := 0; i < len(done); i++ {
		for _, edge := range s.Outgoing[done[i]] {
			target := s.Machine.Edges[edge].Target
			if waiting[target]--; waiting[target] == 0 {
				done = append(done, target)
			}
		}
	}
	return len(done) == len(waiting)
}

func (s *Shape) readAlternatives(meter *budget.Meter) {
	m := s.Machine
	s.Regular = !slices.ContainsFunc(m.Openings, func(rows [][]int) bool { return len(rows) > 1 })
	for _, alternatives := range m.Alternatives {
		for _, alternative := range alternatives {
			if len(alternative) == 1 {
				continue
			}
			s.Forks = true
			sourcesTo := map[int][]int{}
			for _, e := range alternative {
				edge := m.Edges[e]
				meter.Spend(8 + len(edge.Sources))
				if sources, seen := sourcesTo[edge.Target]; seen && !slices.Equal(sources, edge.Sources) {
					s.Regular = false
				}
				sourcesTo[edge.Target] = edge.Sources
			}
		}
	}
}
