package compose

import (
	"slices"
	"strconv"

	"github.com/quadrille-editor/quadrille/engine/internal/automaton"
	"github.com/quadrille-editor/quadrille/engine/internal/peers"
	"github.com/quadrille-editor/quadrille/engine/machine"
)

// A drawer turns the minimal automaton of the rendezvous traces into a machine.
type drawer struct {
	*peers.Group
	builder machine.Builder
	states  int
	// drawn gives the machine's state for each of the automaton's in pending.
	drawn   map[int32]int
	pending []int32
}

// draw draws the states that can be reached, with forks if fold is set.
func draw(g *peers.Group, fold bool) *machine.Machine {
	d := &drawer{Group: g, drawn: map[int32]int{}}
	for _, peer := range g.Peers {
		d.builder.Peer(peer)
	}
	initial := d.state(automaton.Start)
	for i := 0; i < len(d.pending); i++ {
		state := d.pending[i]
		var f *fork
		if fold {
			f = forkAt(g.Meter, g.Traces(), state)
		}
		for _, move := range g.Traces().Moves(state) {
			if f == nil || !slices.Contains(f.first, move.Letter) {
				d.edge([]int{d.drawn[state]}, move.Letter, d.state(move.To))
			}
		}
		if f != nil {
			d.fork(d.drawn[state], f)
		}
	}
	return d.builder.Build(initial)
}

func (d *drawer) newState() int {
	d.states++
	return d.builder.State(strconv.Itoa(d.states - 1))
}

func (d *drawer) state(state int32) int {
	if _, known := d.drawn[state]; !known {
		d.drawn[state], d.pending = d.newState(), append(d.pending, state)
	}
	return d.drawn[state]
}

func (d *drawer) edge(sources []int, letter int32, target int) {
	d.Meter.Spend(100 * len(sources))
	d.Meter.Hold(200 * len(sources))
	transitions := make([]machine.Transition, len(sources))
	for i, source := range sources {
		transitions[i] = machine.Transition{Source: source, Message: d.Letters[letter], Target: target}
	}
	d.builder.Relation(transitions...)
}

func (d *drawer) fork(source int, f *fork) {
	opening, states := make([]machine.Transition, len(f.first)), make([][]int, len(f.first))
	for i, letter := range f.first {
		opening[i] = machine.Transition{Source: source, Message: d.Letters[letter]}
		if f.meeting != automaton.None {
			opening[i].Target = d.state(f.meeting)
			continue
		}
		for range f.branches[i] {
			states[i] = append(states[i], d.newState())
		}
		opening[i].Target = states[i][0]
	}
	d.builder.Relation(opening...)
	if f.meeting != automaton.None {
		return
	}
	for i, b := range f.branches {
		for state, moves := range b {
			for _, move := range moves {
				d.edge([]int{states[i][state]}, move.Letter, states[i][move.To])
			}
		}
	}
	for _, j := range f.joins {
		sources := make([]int, len(j.sources))
		for i, state := range j.sources {
			sources[i] = states[i][state]
		}
		d.edge(sources, j.Letter, d.state(j.To))
	}
}
