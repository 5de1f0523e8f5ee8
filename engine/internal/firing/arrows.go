package firing

import (
	"slices"

	"github.com/quadrille-editor/quadrille/engine/machine"
)

// Arrows is a drawing read as a plain graph.
type Arrows struct {
	Machine *machine.Machine
	// Incoming and Outgoing list the edges at each state.
	Incoming, Outgoing [][]int
	// Reached marks the states that arrows lead to from the initial state, and
	// Live the edges whose sources are all reached.
	Reached, Live []bool
	Acyclic       bool
}

// ArrowsOf reads a drawing, in time that is linear in its size.
func ArrowsOf(m *machine.Machine) *Arrows {
	s := &Arrows{Machine: m, Incoming: make([][]int, len(m.States)), Outgoing: make([][]int, len(m.States))}
	for e, edge := range m.Edges {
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
	return s
}

// ReachedFrom marks the states that arrows lead to from the given ones.
func (s *Arrows) ReachedFrom(states ...int) []bool {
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

func (s *Arrows) acyclic() bool {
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
