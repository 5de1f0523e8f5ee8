package search

import (
	"slices"

	"github.com/quadrille-editor/quadrille/engine/internal/automaton"
	"github.com/quadrille-editor/quadrille/engine/internal/system"
)

// Lagging looks for a run in which the first wrong send is by the given peer, under
// a buffered semantics. Until then the trace is a good one, so all other peers may
// as well be in step with it: only this peer's state and buffers are searched.
//
// A channel holds at most bound messages. If that leaves runs out, a second search
// remembers of any further messages only which they are, and lets the peer receive
// them in any number and order. Finding nothing there finishes the search too.
func Lagging(sys *system.System, traces *automaton.Automaton, peer int32, bound int, effort int64) Result {
	l := &lag{sys: sys, traces: traces, peer: peer, bound: bound}
	result := l.run(effort)
	if result.Exhausted && !result.Finished {
		l.overflows = true
		rough := l.run(effort)
		result.States += rough.States
		result.Finished = rough.Exhausted
	}
	return result
}

type lag struct {
	sys       *system.System
	traces    *automaton.Automaton
	peer      int32
	bound     int
	overflows bool

	tree     *automaton.Tree
	expanded int32
	clipped  bool
	key      []int32
	spare    []int32
}

type lagNode struct {
	trace, local      int32
	waiting, overflow []int32
}

func (l *lag) run(effort int64) (result Result) {
	meter := l.sys.Meter.Child()
	defer meter.Release()
	l.expanded = 0
	done := meter.Try(effort, func() {
		l.tree = automaton.NewTree(meter, automaton.Start, automaton.Start, 0)
		for ; int(l.expanded) < l.tree.Len() && result.Run == nil; l.expanded++ {
			if wrong := l.expand(); wrong != automaton.None {
				result.Run = append(l.withOthersInStep(l.tree.Path(l.expanded)), system.Send(wrong))
			}
		}
	})
	result.Exhausted = done && result.Run == nil
	result.Finished = result.Exhausted && !l.clipped
	result.States = int(l.expanded)
	return result
}

// expand adds the successors of the next node, or returns a wrong send.
func (l *lag) expand() (wrong int32) {
	key := l.tree.At(l.expanded)
	n := lagNode{key[0], key[1], key[3 : 3+key[2]], key[3+key[2]:]}
	sys, local := l.sys, l.sys.Locals[l.peer]

	for i, letter := range n.waiting {
		if next := local.Next(n.local, letter); next != automaton.None && sys.Channels.AtFront(n.waiting, i) {
			l.spare = sys.Channels.Take(l.spare[:0], n.waiting, letter)
			l.add(system.Receive(letter), lagNode{n.trace, next, l.spare, n.overflow})
		}
	}
	for _, letter := range n.overflow {
		if next := local.Next(n.local, letter); next != automaton.None && sys.Channels.Load(n.waiting, letter) == 0 {
			l.add(system.Receive(letter), lagNode{n.trace, next, n.waiting, n.overflow})
		}
	}
	for _, move := range local.Moves(n.local) {
		if sys.Sender[move.Letter] == l.peer {
			next := l.traces.Next(n.trace, move.Letter)
			if next == automaton.None {
				return move.Letter
			}
			l.add(system.Send(move.Letter), lagNode{next, move.To, n.waiting, n.overflow})
		}
	}
	for _, move := range l.traces.Moves(n.trace) {
		if sys.Sender[move.Letter] != l.peer {
			l.otherSends(n, move)
		}
	}
	return automaton.None
}

func (l *lag) otherSends(n lagNode, move automaton.Move) {
	channels, letter := l.sys.Channels, move.Letter
	n.trace = move.To
	switch {
	case l.sys.Receiver[letter] != l.peer:
	case channels.Load(n.waiting, letter) < l.bound && channels.Load(n.overflow, letter) == 0:
		l.spare = channels.Put(l.spare[:0], n.waiting, letter)
		n.waiting = l.spare
	case !l.overflows:
		l.clipped = true
		return
	default:
		if place, present := slices.BinarySearch(n.overflow, letter); !present {
			l.spare = slices.Insert(append(l.spare[:0], n.overflow...), place, letter)
			n.overflow = l.spare
		}
	}
	l.add(system.Send(letter), n)
}

func (l *lag) add(step system.Step, n lagNode) {
	l.key = append(append(append(l.key[:0], n.trace, n.local, int32(len(n.waiting))), n.waiting...), n.overflow...)
	l.tree.Grow(l.expanded, step, l.key...)
}

// withOthersInStep has every other peer receive each message at once.
func (l *lag) withOthersInStep(steps []system.Step) []system.Step {
	var run []system.Step
	for _, step := range steps {
		run = append(run, step)
		if letter := system.LetterOf(step); system.IsSend(step) && l.sys.Receiver[letter] != l.peer {
			run = append(run, system.Receive(letter))
		}
	}
	return run
}
