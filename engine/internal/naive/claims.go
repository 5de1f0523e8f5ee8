package naive

import (
	"fmt"
	"slices"

	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/network"
)

const (
	// A yes is held against the runs with at most so many sends.
	shortRun = 4
	// A message's receive is looked for in so many states: after a no, and after a yes.
	shortWait, longWait = 100, 5000
)

// A Claim is an answer to a question, with its run if it is no.
type Claim struct {
	Answer string
	Run    []network.Event
}

// Refute holds a yes against every short run, and a no against its own run. It returns what
// speaks against the claims, or nil.
func Refute(drawn []machine.Peer, semantics network.Semantics, synchronisable, stuckFree Claim) error {
	s, inStep := New(drawn, semantics), New(drawn, network.Rendezvous)
	if end, ok := s.play(synchronisable.Run); synchronisable.Answer == "no" && (!ok || inStep.has(end.Trace)) {
		return fmt.Errorf("%v is no run that leaves the rendezvous traces", synchronisable.Run)
	}
	if end, ok := s.play(stuckFree.Run); stuckFree.Answer == "no" && (!ok || !s.loses(end, shortWait)) {
		return fmt.Errorf("%v is no run that loses a message", stuckFree.Run)
	}
	if synchronisable.Answer != "yes" && stuckFree.Answer != "yes" {
		return nil
	}
	for _, state := range s.States(shortRun) {
		if synchronisable.Answer == "yes" && !inStep.has(state.Trace) {
			return fmt.Errorf("rendezvous lacks the trace %v", state.Trace)
		}
		if stuckFree.Answer == "yes" && s.loses(state, longWait) {
			return fmt.Errorf("after the trace %v, one of %v is not received", state.Trace, state.Waiting)
		}
	}
	return nil
}

func (s System) play(run []network.Event) (state State, ok bool) {
	state = s.Start()
	for _, event := range run {
		next := s.Next(state)
		i := slices.IndexFunc(next, func(step Step) bool { return step.Event == event })
		if i < 0 {
			return state, false
		}
		state = next[i].To
	}
	return state, true
}

// has reports whether the sends alone are a run.
func (s System) has(trace []machine.Message) bool {
	run := make([]network.Event, len(trace))
	for i, m := range trace {
		run[i] = network.Event{Action: network.Send, Message: m}
	}
	_, ok := s.play(run)
	return ok
}

func (s System) loses(state State, states int) bool {
	return slices.ContainsFunc(state.Waiting, func(m machine.Message) bool { return !s.receives(state, m, states) })
}
