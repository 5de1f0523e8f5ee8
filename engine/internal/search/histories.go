package search

import (
	"slices"

	"github.com/quadrille-editor/quadrille/engine/internal/automaton"
	"github.com/quadrille-editor/quadrille/engine/internal/budget"
	"github.com/quadrille-editor/quadrille/engine/internal/intern"
	"github.com/quadrille-editor/quadrille/engine/internal/system"
)

// Unexplained looks for a run after which no single trace has every peer's history
// as a prefix of that peer's view. It tracks whole histories, so on a loop it can
// find a fault but never finish.
func Unexplained(sys *system.System, traces *automaton.Automaton, scope Scope) Result {
	meter := sys.Meter.Child()
	defer meter.Release()
	trees := make([]*automaton.Automaton, len(sys.Locals))
	spell := make([]func(int32) []int32, len(sys.Locals))
	for peer, local := range sys.Locals {
		trees[peer], spell[peer] = automaton.Unfold(meter, local)
	}

	w := newWalk(system.New(meter, sys.Alphabet, sys.Semantics, trees), scope)
	defer w.meter.Release()
	histories := make([][]int32, len(trees))
	w.faulty = func(state system.State, enabled []system.Step) bool {
		// What explains a longer history explains this one, so the check can wait
		// for a state where every message that can be received has been.
		if len(enabled) > 0 && !system.IsSend(enabled[0]) {
			return false
		}
		for peer := range histories {
			histories[peer] = spell[peer](state[peer])
			meter.Spend(4 + len(histories[peer]))
		}
		return !Explained(meter, sys.Alphabet, traces, histories)
	}
	result := w.run()
	for len(result.Run) > 0 {
		shorter := result.Run[:len(result.Run)-1]
		explained := true
		meter.Try(scope.Effort, func() { explained = Explained(meter, sys.Alphabet, traces, sys.Histories(shorter)) })
		if explained {
			break
		}
		result.Run = shorter
	}
	return result
}

// Explained reports whether one trace has each history as a prefix of that peer's
// view.
func Explained(meter *budget.Meter, a *system.Alphabet, traces *automaton.Automaton, histories [][]int32) bool {
	meter = meter.Child()
	defer meter.Release()
	// A node is a state of the traces, the events left in all, and how much of each
	// history the trace has matched.
	node := make([]int32, 2+len(histories))
	for _, history := range histories {
		node[1] += int32(len(history))
	}
	seen := intern.New(meter, 4)
	seen.Add(node...)
	// Nodes that have just matched an event go first, or a peer whose history is
	// used up could lead the search through all that it may do next.
	matching, idle := []int32{0}, []int32{}
	for len(matching)+len(idle) > 0 {
		var current []int32
		if len(matching) > 0 {
			current, matching = seen.At(matching[len(matching)-1]), matching[:len(matching)-1]
		} else {
			current, idle = seen.At(idle[0]), idle[1:]
		}
		if current[1] == 0 {
			return true
		}
		for _, move := range slices.Backward(traces.Moves(current[0])) {
			meter.Spend(4)
			copy(node, current)
			node[0] = move.To
			if !match(node, histories, a.Sender[move.Letter], move.Letter) ||
				!match(node, histories, a.Receiver[move.Letter], move.Letter) {
				continue
			}
			if id, added := seen.Add(node...); added && node[1] < current[1] {
				matching = append(matching, id)
			} else if added {
				idle = append(idle, id)
			}
		}
	}
	return false
}

// match moves a node past a letter of a peer's view, unless its history differs.
func match(node []int32, histories [][]int32, peer, letter int32) bool {
	history, matched := histories[peer], &node[2+peer]
	if int(*matched) == len(history) {
		return true
	}
	if history[*matched] != letter {
		return false
	}
	*matched++
	node[1]--
	return true
}
