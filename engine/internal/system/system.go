// Package system is the one step function: what deterministic peers can do next
// under each of the four semantics. Checking, animation and replay all use it.
package system

import (
	"slices"

	"github.com/quadrille-editor/quadrille/engine/internal/automaton"
	"github.com/quadrille-editor/quadrille/engine/internal/budget"
	"github.com/quadrille-editor/quadrille/engine/network"
)

// A State is each peer's local state, followed by the waiting messages.
type State = []int32

// A System is peers joined by a network.
type System struct {
	*Alphabet
	Semantics network.Semantics
	Channels  Channels
	// Locals has each peer's deterministic automaton.
	Locals []*automaton.Automaton
	Meter  *budget.Meter

	refused map[[2]int32]bool
}

// New joins peers by a network.
func New(meter *budget.Meter, a *Alphabet, semantics network.Semantics, locals []*automaton.Automaton) *System {
	return &System{
		Alphabet: a, Semantics: semantics, Channels: ChannelsOf(a, semantics), Locals: locals, Meter: meter,
		refused: map[[2]int32]bool{},
	}
}

// Start returns the state in which every peer is at its start and nothing waits.
func (s *System) Start() State {
	return make(State, len(s.Locals))
}

// Waiting returns the messages that have been sent and not received.
func (s *System) Waiting(state State) []int32 {
	return state[len(s.Locals):]
}

// Enabled appends the steps that are possible in a state, receives first.
func (s *System) Enabled(steps []Step, state State) []Step {
	s.Meter.Spend(2 * len(state))
	waiting := s.Waiting(state)
	for i, letter := range waiting {
		if s.Channels.AtFront(waiting, i) && s.accepts(state, letter) {
			steps = append(steps, Receive(letter))
		}
	}
	for peer, local := range s.Locals {
		moves := local.Moves(state[peer])
		s.Meter.Spend(len(moves))
		for _, move := range moves {
			if int(s.Sender[move.Letter]) == peer && (s.Semantics != network.Rendezvous || s.accepts(state, move.Letter)) {
				steps = append(steps, Send(move.Letter))
			}
		}
	}
	return steps
}

func (s *System) accepts(state State, letter int32) bool {
	receiver := s.Receiver[letter]
	return s.Locals[receiver].Next(state[receiver], letter) != automaton.None
}

// Apply appends to into the state that an enabled step leads to.
func (s *System) Apply(into []int32, state State, step Step) []int32 {
	offset, letter := len(into), LetterOf(step)
	into = append(into, state[:len(s.Locals)]...)
	advance := func(peer int32) {
		into[offset+int(peer)] = s.Locals[peer].Next(state[peer], letter)
	}
	advance(s.Actor(step))
	switch {
	case s.Semantics == network.Rendezvous:
		advance(s.Receiver[letter])
		return into
	case IsSend(step):
		return s.Channels.Put(into, s.Waiting(state), letter)
	default:
		return s.Channels.Take(into, s.Waiting(state), letter)
	}
}

// Replay returns the state after a run, or false if a step is not possible.
func (s *System) Replay(run []Step) (State, bool) {
	state := s.Start()
	var spare State
	var enabled []Step
	for _, step := range run {
		if enabled = s.Enabled(enabled[:0], state); !slices.Contains(enabled, step) {
			return nil, false
		}
		state, spare = s.Apply(spare[:0], state, step), state
	}
	return state, true
}

// Unfinished returns the peers that may not stop where they are.
func (s *System) Unfinished(state State) []int32 {
	var peers []int32
	for peer, local := range s.Locals {
		if !local.MayStop(state[peer]) {
			peers = append(peers, int32(peer))
		}
	}
	return peers
}

// Histories returns the letters that each peer has sent and received in a run.
func (s *System) Histories(run []Step) [][]int32 {
	histories := make([][]int32, len(s.Locals))
	for _, step := range run {
		letter := LetterOf(step)
		histories[s.Actor(step)] = append(histories[s.Actor(step)], letter)
		if s.Semantics == network.Rendezvous {
			histories[s.Receiver[letter]] = append(histories[s.Receiver[letter]], letter)
		}
	}
	return histories
}
