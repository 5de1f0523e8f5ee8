package system

import (
	"slices"

	"github.com/quadrille-editor/quadrille/engine/internal/automaton"
	"github.com/quadrille-editor/quadrille/engine/internal/intern"
)

// Sends returns the lazy deterministic automaton of the system's traces. A trace
// gets a stop mark if it can end in a state that mark accepts.
func (s *System) Sends(mark func(state State, enabled []Step) bool) *automaton.Automaton {
	states := intern.New(s.Meter, 0)
	states.Add(s.Start()...)
	var enabled []Step
	var next State
	runs := automaton.Lazy(s.Meter, func(id int32) ([]automaton.Move, bool) {
		state := states.At(id)
		enabled = s.Enabled(enabled[:0], state)
		moves := make([]automaton.Move, len(enabled))
		for i, step := range enabled {
			next = s.Apply(next[:0], state, step)
			moves[i].Letter = step
			moves[i].To, _ = states.Add(next...)
		}
		return moves, mark(state, enabled)
	})
	rename := slices.Repeat([]int32{automaton.None}, 2*len(s.Letters))
	for letter := range int32(len(s.Letters)) {
		rename[Send(letter)] = letter
	}
	return automaton.Determinise(s.Meter, runs, rename)
}
