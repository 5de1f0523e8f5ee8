package search

import (
	"github.com/quadrille-editor/quadrille/engine/internal/automaton"
	"github.com/quadrille-editor/quadrille/engine/internal/system"
)

// Stuck looks for a run to a state where a waiting message can never be received,
// or where no event is possible though some peer may not stop.
func Stuck(sys *system.System, scope Scope) Result {
	w := newWalk(sys, scope)
	defer w.meter.Release()
	letter := automaton.None
	w.faulty = func(state system.State, enabled []system.Step) bool {
		letter = sys.Refused(state)
		if waiting := sys.Waiting(state); letter == automaton.None && len(enabled) == 0 && len(waiting) > 0 {
			letter = waiting[0]
		}
		return letter != automaton.None || len(enabled) == 0 && len(sys.Unfinished(state)) > 0
	}
	f := &futures{walk: w, receivers: map[int32][]int32{}}
	w.followed = f.record

	result := w.run()
	if result.Run == nil && w.expanded > 0 {
		if node, waiting := f.firstHopeless(); node != automaton.None {
			return Result{Run: w.runTo(node), Letter: waiting, States: result.States}
		}
	}
	result.Letter = letter
	return result
}

// futures keeps the steps of a walk, to find a message that waits in every state
// that can follow.
type futures struct {
	*walk
	// The steps into each node form a linked list; 0 ends it.
	lastInto []int32
	steps    []linkedStep
	// receivers lists, by channel, the nodes that can receive from it.
	receivers map[int32][]int32
	// open lists the nodes with a step out of scope, after which anything may come.
	open []int32
}

type linkedStep struct{ from, previous int32 }

func (f *futures) record(from int32, step system.Step, to int32) {
	f.meter.Hold(16)
	if to == automaton.None {
		f.open = append(f.open, from)
		return
	}
	for int(to) >= len(f.lastInto) {
		f.lastInto = append(f.lastInto, 0)
	}
	f.steps = append(f.steps, linkedStep{from, f.lastInto[to]})
	f.lastInto[to] = int32(len(f.steps))
	if !system.IsSend(step) {
		channel := f.sys.Channels[system.LetterOf(step)]
		f.receivers[channel] = append(f.receivers[channel], from)
	}
}

// firstHopeless returns the first node from which the search is finished and never
// receives from a channel that holds a message, with that message; or None.
func (f *futures) firstHopeless() (node, letter int32) {
	for unexpanded := f.expanded; int(unexpanded) < f.tree.Len(); unexpanded++ {
		f.open = append(f.open, unexpanded)
	}
	unfinished := f.leadingTo(f.open, make([]bool, f.tree.Len()))

	holders := map[int32][]int32{}
	for id := range f.expanded {
		waiting := f.sys.Waiting(f.tree.At(id)[1:])
		f.meter.Spend(1 + len(waiting))
		for i, letter := range waiting {
			if !unfinished[id] && f.sys.Channels.AtFront(waiting, i) {
				holders[f.sys.Channels[letter]] = append(holders[f.sys.Channels[letter]], id, letter)
			}
		}
	}

	node, letter = automaton.None, automaton.None
	hopeful := make([]bool, len(unfinished))
	for channel, held := range holders {
		copy(hopeful, unfinished)
		f.leadingTo(f.receivers[channel], hopeful)
		for ; len(held) > 0; held = held[2:] {
			if !hopeful[held[0]] && (node == automaton.None || held[0] < node || held[0] == node && held[1] < letter) {
				node, letter = held[0], held[1]
			}
		}
	}
	return node, letter
}

// leadingTo marks the nodes from which one of the given nodes can be reached. It
// uses up the list.
func (f *futures) leadingTo(pending []int32, marked []bool) []bool {
	for len(pending) > 0 {
		f.meter.Spend(1)
		node := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if marked[node] {
			continue
		}
		marked[node] = true
		if int(node) < len(f.lastInto) {
			for link := f.lastInto[node]; link != 0; link = f.steps[link-1].previous {
				pending = append(pending, f.steps[link-1].from)
			}
		}
	}
	return marked
}
