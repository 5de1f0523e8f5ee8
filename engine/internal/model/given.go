package model

import (
	"github.com/quadrille-editor/quadrille/engine/internal/automaton"
	"github.com/quadrille-editor/quadrille/engine/internal/budget"
	"github.com/quadrille-editor/quadrille/engine/internal/system"
)

// Given returns a built model with no drawing, for the arguments that read only the
// minimal automata. Each local automaton must have at least its peer's views.
func Given(meter *budget.Meter, a *system.Alphabet, traces *automaton.Automaton, locals []*automaton.Automaton) *Model {
	m := &Model{Alphabet: a, Meter: meter, minimal: map[int32]*automaton.Automaton{Everyone: traces}, lazyMeter: meter.Child()}
	for peer, local := range locals {
		m.minimal[int32(peer)] = local
	}
	return m
}
