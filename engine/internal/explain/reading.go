package explain

import (
	"slices"

	"github.com/quadrille-editor/quadrille/engine/internal/automaton"
	"github.com/quadrille-editor/quadrille/engine/internal/model"
	"github.com/quadrille-editor/quadrille/engine/internal/system"
	"github.com/quadrille-editor/quadrille/engine/network"
)

// Looking for a cause may take this much work; past it the sentence is vaguer.
const effort = 1 << 19

// A reading is a run, with how far its trace follows the choreography.
type reading struct {
	sys    *system.System
	traces *automaton.Automaton
	run    []system.Step
	trace  []int32
	// states[i] is the choreography's state before trace[i], while it has one.
	states []int32
}

func read(sys *system.System, traces *automaton.Automaton, run []system.Step) *reading {
	trace := system.Trace(run)
	return &reading{sys, traces, run, trace, model.Follow(traces, trace)}
}

// overtaken finds the last time that a peer received a message ahead of an older
// one where the order mattered to it.
func (r *reading) overtaken(peer int32) (early, older int32, found bool) {
	if r.sys.Semantics == network.Rendezvous {
		return 0, 0, false
	}
	local, state := r.sys.Locals[peer], automaton.Start
	follow := func(from int32, letters ...int32) int32 {
		for _, letter := range letters {
			if from != automaton.None {
				from = local.Next(from, letter)
			}
		}
		return from
	}
	var waiting []int32
	for _, step := range r.run {
		letter := system.LetterOf(step)
		if system.IsSend(step) && r.sys.Receiver[letter] == peer {
			waiting = append(waiting, letter)
		}
		if r.sys.Actor(step) != peer {
			continue
		}
		if place := slices.Index(waiting, letter); place >= 0 {
			r.sys.Meter.Spend(place)
			passed, next := waiting[:place], local.Next(state, letter)
			inOrder, ahead := follow(follow(state, passed...), letter), follow(next, passed...)
			// States of a lazy automaton can differ and still behave alike.
			if place > 0 && (ahead == automaton.None || local.Built() && ahead != inOrder) {
				early, older, found = letter, waiting[0], true
			}
			waiting = slices.Delete(waiting, place, place+1)
		}
		state = local.Next(state, letter)
	}
	return early, older, found
}

// lastSend returns the place in trace[:end] of a peer's last send, or -1.
func (r *reading) lastSend(peer int32, end int) int {
	for end--; end >= 0 && r.sys.Sender[r.trace[end]] != peer; {
		end--
	}
	return end
}

// pathTo returns a shortest way to a state that allows a letter, over the letters
// that allowed accepts.
func (r *reading) pathTo(from, letter int32, allowed func(int32) bool) (path []int32, found bool) {
	r.sys.Meter.Try(effort, func() {
		path, found = automaton.Find(r.sys.Meter, r.traces, from, allowed,
			func(state int32) bool { return r.traces.Next(state, letter) != automaton.None })
	})
	return path, found
}

// missedChoice finds the last choice before trace[end] whose other branch looks
// the same to the sender of that letter, and allows it.
func (r *reading) missedChoice(end int) (taken int32, found bool) {
	wrong := r.trace[end]
	peer := r.sys.Sender[wrong]
	meter := r.sys.Meter.Child()
	defer meter.Release()
	meter.Try(effort, func() {
		view := []int32{wrong}
		for i := end - 1; i >= 0 && !found; i-- {
			if taken = r.trace[i]; r.sys.Involves(taken, peer) {
				view = slices.Insert(view, 0, taken)
			}
			found = len(r.traces.Moves(r.states[i])) > 1 && r.shows(automaton.NewTree(meter, r.states[i], 0), peer, view)
		}
	})
	return taken, found
}

// shows reports whether a trace from the root of the tree gives a peer that view.
func (r *reading) shows(tree *automaton.Tree, peer int32, view []int32) bool {
	for id := int32(0); int(id) < tree.Len(); id++ {
		state, seen := tree.At(id)[0], tree.At(id)[1]
		if int(seen) == len(view) {
			return true
		}
		for _, move := range r.traces.Moves(state) {
			if move.Letter == view[seen] {
				tree.Grow(id, move.Letter, move.To, seen+1)
			} else if !r.sys.Involves(move.Letter, peer) {
				tree.Grow(id, move.Letter, move.To, seen)
			}
		}
	}
	return false
}
