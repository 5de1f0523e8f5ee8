package repair

import (
	"context"
	"math"
	"slices"

	"github.com/quadrille-editor/quadrille/engine/internal/automaton"
	"github.com/quadrille-editor/quadrille/engine/internal/budget"
	"github.com/quadrille-editor/quadrille/engine/internal/firing"
	"github.com/quadrille-editor/quadrille/engine/internal/model"
	"github.com/quadrille-editor/quadrille/engine/internal/projection"
	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/network"
	"github.com/quadrille-editor/quadrille/engine/verify"
)

// A judge says whether a drawing repairs the original.
type judge struct {
	ctx       context.Context
	semantics network.Semantics
	memory    int64
	original  *model.Model
	// traces is the original's minimal automaton, or nil while that is too large.
	traces *automaton.Automaton
}

const (
	// cheapEffort builds the automaton of a fork of a few branches.
	cheapEffort = 1 << 20
	anyEffort   = math.MaxInt64 / 2
)

func newJudge(ctx context.Context, m *machine.Machine, semantics network.Semantics, memory int64) (*judge, error) {
	j, meter := &judge{ctx: ctx, semantics: semantics, memory: memory}, budget.New(memory)
	err := meter.Run(ctx, func() { j.original = model.New(meter, firing.ArrowsOf(m)) })
	if err != nil {
		return nil, err
	}
	if j.original.Shape.Safe && j.original.Shape.Forks {
		return j, j.buildTraces(cheapEffort)
	}
	return j, j.buildTraces(anyEffort)
}

// buildTraces leaves traces nil if the effort or the memory is not enough.
func (j *judge) buildTraces(effort int64) error {
	meter := j.original.Meter
	return meter.Run(j.ctx, func() {
		if !meter.Try(effort, func() { j.traces = j.original.Minimal(model.Everyone) }) {
			j.original.Forget()
		}
	})
}

func (j *judge) accepts(p plan) bool {
	return j.acceptsDrawn(p, p.machine())
}

// acceptsDrawn judges a machine that is meant to be the plan's.
func (j *judge) acceptsDrawn(p plan, m *machine.Machine) bool {
	if j.traces == nil {
		return j.plainlyKeepsTraces(p, m) && j.sound(m)
	}
	return j.sound(m) && j.keepsTraces(m) == verify.Yes
}

func (j *judge) sound(m *machine.Machine) bool {
	return verify.Sound(j.ctx, m, j.semantics, j.memory) == verify.Yes
}

// keepsTraces says whether a drawing, with the added messages hidden, has the original's
// traces and complete traces.
func (j *judge) keepsTraces(m *machine.Machine) verify.Answer {
	meter, same := budget.New(j.memory), verify.Unknown
	letters := projection.LettersOf(j.original.Alphabet, m)
	err := meter.Run(j.ctx, func() {
		// Added messages multiply the configurations of a fork, but not without end.
		meter.Try(1<<20+int64(j.traces.Size()+len(m.Edges))<<14, func() {
			hidden := automaton.Determinise(meter, firing.NewGraph(meter, m).Automaton, letters)
			pairs := automaton.NewTree(meter, automaton.Start, automaton.Start)
			for id := int32(0); int(id) < pairs.Len(); id++ {
				state, old := pairs.At(id)[0], pairs.At(id)[1]
				moves, oldMoves := hidden.Moves(state), j.traces.Moves(old)
				if hidden.MayStop(state) != j.traces.MayStop(old) ||
					!slices.EqualFunc(moves, oldMoves, func(a, b automaton.Move) bool { return a.Letter == b.Letter }) {
					same = verify.No
					return
				}
				for i, move := range moves {
					pairs.Grow(id, move.Letter, move.To, oldMoves[i].To)
				}
			}
			same = verify.Yes
		})
	})
	if err != nil {
		return verify.Unknown
	}
	return same
}

// prune leaves out added messages until none can be, or time is up: first all of a role at
// once, then units, then single ones.
func (j *judge) prune(p plan, backwards bool) plan {
	try := func(gone func(link) bool) bool {
		if j.ctx.Err() != nil {
			return false
		}
		smaller := p.without(gone)
		if smaller.size() == p.size() || !j.accepts(smaller) {
			return false
		}
		p = smaller
		return true
	}
	for _, r := range []role{notice, handOver} {
		try(func(l link) bool { return l.role == r })
	}
	for changed := true; changed; {
		changed = false
		added := slices.DeleteFunc(slices.Clone(p.links), func(l link) bool { return l.role == original })
		if backwards {
			slices.Reverse(added)
		}
		slices.SortStableFunc(added, func(a, b link) int { return int(a.role - b.role) })
		members := map[int]int{}
		for _, l := range added {
			members[l.unit]++
		}
		for _, candidate := range added {
			if members[candidate.unit] > 1 {
				members[candidate.unit] = 0
				changed = try(func(l link) bool { return l.unit == candidate.unit }) || changed
			}
		}
		for _, candidate := range added {
			changed = try(func(l link) bool { return l.id == candidate.id }) || changed
		}
	}
	return p
}
