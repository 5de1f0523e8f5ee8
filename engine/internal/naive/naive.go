// Package naive runs a peer system straight from the definitions, for tests. It shares
// the peers' automata with the engine, but neither its network nor its searches.
package naive

import (
	"fmt"
	"slices"

	"github.com/quadrille-editor/quadrille/engine/internal/budget"
	"github.com/quadrille-editor/quadrille/engine/internal/peers"
	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/network"
)

// A System is some peers and a network.
type System struct {
	group     *peers.Group
	semantics network.Semantics
}

// A State is where each peer is, and the waiting messages, oldest first.
type State struct {
	locals  []int32
	Waiting []machine.Message
	// Trace is that of the first run that was seen to end here.
	Trace []machine.Message
}

// New joins peers by a network.
func New(drawn []machine.Peer, semantics network.Semantics) System {
	return System{peers.New(budget.New(0), drawn), semantics}
}

// Start returns the state before any event.
func (s System) Start() State {
	return State{locals: make([]int32, len(s.group.Peers))}
}

// Next returns the state after each possible event.
func (s System) Next(from State) map[network.Event]State {
	next := map[network.Event]State{}
	for letter, m := range s.group.Letters {
		if to, ok := s.move(from, m.Sender, letter); ok {
			to.Trace = append(slices.Clone(from.Trace), m)
			if s.semantics == network.Rendezvous {
				to, ok = s.move(to, m.Receiver, letter)
			} else {
				to.Waiting = append(slices.Clone(from.Waiting), m)
			}
			if ok {
				next[network.Event{Action: network.Send, Message: m}] = to
			}
		}
		first := slices.IndexFunc(from.Waiting, func(other machine.Message) bool { return s.sameChannel(m, other) })
		if to, ok := s.move(from, m.Receiver, letter); ok && first >= 0 && from.Waiting[first] == m {
			to.Waiting = slices.Delete(slices.Clone(from.Waiting), first, first+1)
			next[network.Event{Action: network.Receive, Message: m}] = to
		}
	}
	return next
}

func (s System) move(state State, name string, letter int) (State, bool) {
	peer := slices.Index(s.group.Peers, name)
	state.locals = slices.Clone(state.locals)
	state.locals[peer] = s.group.Local(int32(peer)).Next(state.locals[peer], int32(letter))
	return state, state.locals[peer] >= 0
}

func (s System) sameChannel(a, b machine.Message) bool {
	switch s.semantics {
	case network.Queue:
		return a.Receiver == b.Receiver
	case network.P2P:
		return a.Receiver == b.Receiver && a.Sender == b.Sender
	default:
		return a == b
	}
}

// States returns where the runs with at most so many sends end, once for each trace.
func (s System) States(sends int) []State {
	states, seen := []State{s.Start()}, map[string]bool{}
	for i := 0; i < len(states); i++ {
		for _, to := range s.Next(states[i]) {
			if key := fmt.Sprint(to); len(to.Trace) <= sends && !seen[key] {
				seen[key], states = true, append(states, to)
			}
		}
	}
	return states
}

// Receives reports whether a run from a state, with at most so many more sends, receives
// a message.
func (s System) Receives(from State, m machine.Message, sends int) bool {
	from.Trace = nil
	seen := map[string]bool{}
	for level := []State{from}; len(level) > 0 && sends >= 0; sends-- {
		var later []State
		for i := 0; i < len(level); i++ {
			key := fmt.Sprint(level[i].locals, level[i].Waiting)
			if seen[key] {
				continue
			}
			seen[key] = true
			for event, to := range s.Next(level[i]) {
				switch {
				case event.Action == network.Send:
					later = append(later, to)
				case event.Message == m:
					return true
				default:
					level = append(level, to)
				}
			}
		}
		level = later
	}
	return false
}
