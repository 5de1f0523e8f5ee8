// Package traces lists and counts traces up to a length.
package traces

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"

	"github.com/quadrille-editor/quadrille/engine/internal/automaton"
	"github.com/quadrille-editor/quadrille/engine/internal/budget"
	"github.com/quadrille-editor/quadrille/engine/internal/firing"
	"github.com/quadrille-editor/quadrille/engine/internal/model"
	"github.com/quadrille-editor/quadrille/engine/internal/peers"
	"github.com/quadrille-editor/quadrille/engine/internal/system"
	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/network"
)

// Smaller peers make fewer states of the system, but lazy ones will do.
const buildEffort = 1 << 22

// Options choose the traces.
type Options struct {
	// Semantics, if set, asks for the traces of the projected peers under it, in place
	// of those of the drawing.
	Semantics network.Semantics
	// Stable keeps the traces of runs that end with no message waiting, and Complete
	// those of runs that end where nothing more is possible.
	Stable, Complete bool
	MaxLength        int
	Memory           int64 // in bytes, or 0 for 1 GB
}

// A Set is finitely many traces.
type Set struct {
	letters []machine.Message
	// levels[n] has the states after n letters; a move leads into the next level.
	levels [][]node
	cut    bool
}

type node struct {
	moves  []automaton.Move
	member bool
	// count is the number of members that go through here.
	count *big.Int
}

// Of returns the traces of a choreography.
func Of(ctx context.Context, m *machine.Machine, options Options) (set *Set, err error) {
	if len(m.States) == 0 {
		return nil, errors.New("there is no state to start from")
	}
	meter := budget.New(options.Memory)
	err = meter.Run(ctx, func() {
		built := model.New(meter, firing.ArrowsOf(m))
		if options.Semantics == "" {
			set = collect(meter, built.Traces(), m.Letters, options.MaxLength, options.Complete)
			return
		}
		meter.Try(buildEffort, built.Build)
		built.Forget()
		set = ofRuns(built.System(options.Semantics), options)
	})
	if err != nil {
		return nil, fmt.Errorf("cannot follow the traces: %w", budget.Reason(err))
	}
	return set, nil
}

// OfSystem returns the traces of a peer system under the options' semantics.
func OfSystem(ctx context.Context, drawn []machine.Peer, options Options) (set *Set, err error) {
	if _, err := network.ParseSemantics(string(options.Semantics)); err != nil {
		return nil, err
	}
	meter := budget.New(options.Memory)
	err = meter.Run(ctx, func() {
		group := peers.New(meter, drawn)
		meter.Try(buildEffort, group.Build)
		group.Forget()
		set = ofRuns(group.System(options.Semantics), options)
	})
	if err != nil {
		return nil, fmt.Errorf("cannot follow the traces: %w", budget.Reason(err))
	}
	return set, nil
}

func ofRuns(sys *system.System, options Options) *Set {
	sends := sys.Sends(func(state system.State, enabled []system.Step) bool {
		return (!options.Stable || len(sys.Waiting(state)) == 0) && (!options.Complete || len(enabled) == 0)
	})
	return collect(sys.Meter, sends, sys.Letters, options.MaxLength, true)
}

// collect unrolls a deterministic automaton. With marked set, only traces with a stop
// mark are members.
func collect(meter *budget.Meter, a *automaton.Automaton, letters []machine.Message, maxLength int, marked bool) *Set {
	set := &Set{letters: letters}
	for states := []int32{automaton.Start}; len(states) > 0; {
		level, place := make([]node, len(states)), map[int32]int32{}
		var next []int32
		for i, state := range states {
			level[i].member = !marked || a.MayStop(state)
			if len(set.levels) == maxLength {
				set.cut = set.cut || len(a.Moves(state)) > 0
				continue
			}
			meter.Spend(16 + 8*len(a.Moves(state)))
			meter.Hold(100 + 16*len(a.Moves(state)))
			for _, move := range a.Moves(state) {
				if _, known := place[move.To]; !known {
					place[move.To], next = int32(len(next)), append(next, move.To)
				}
				level[i].moves = append(level[i].moves, automaton.Move{Letter: move.Letter, To: place[move.To]})
			}
		}
		set.levels, states = append(set.levels, level), next
	}
	set.count(meter)
	return set
}

func (s *Set) count(meter *budget.Meter) {
	for length := len(s.levels) - 1; length >= 0; length-- {
		for i, n := range s.levels[length] {
			count := new(big.Int)
			if n.member {
				count.SetInt64(1)
			}
			for _, move := range n.moves {
				count.Add(count, s.levels[length+1][move.To].count)
			}
			meter.Spend(len(n.moves) * (1 + len(count.Bits())))
			meter.Hold(8 * len(count.Bits()))
			s.levels[length][i].count = count
		}
	}
}

// Count returns the number of traces, without listing them.
func (s *Set) Count() *big.Int {
	return new(big.Int).Set(s.levels[0][0].count)
}

// Cut reports whether some run goes on past the greatest length.
func (s *Set) Cut() bool {
	return s.cut
}

// All yields each trace before its extensions. The slice is reused.
func (s *Set) All() iter.Seq[[]machine.Message] {
	return func(yield func([]machine.Message) bool) {
		s.walk(nil, s.levels[0][0], yield)
	}
}

func (s *Set) walk(trace []machine.Message, n node, yield func([]machine.Message) bool) bool {
	if n.member && !yield(trace) {
		return false
	}
	for _, move := range n.moves {
		next := s.levels[len(trace)+1][move.To]
		if next.count.Sign() > 0 && !s.walk(append(trace, s.letters[move.Letter]), next, yield) {
			return false
		}
	}
	return true
}
