package projection

import (
	"slices"

	"github.com/quadrille-editor/quadrille/engine/internal/budget"
	"github.com/quadrille-editor/quadrille/engine/machine"
)

// contract takes the silent edges out of a regular drawing, and returns nil if some
// remain. Where tokens never collide, every rule here keeps the traces: a silent edge
// can then fire as early or as late as we like.
func contract(meter *budget.Meter, m *machine.Machine, peer string) *machine.Machine {
	meter = meter.Child()
	defer meter.Release()
	s := sketchOf(meter, m, peer)
	s.dropTails()
	for changed := true; changed; {
		changed = false
		for _, e := range s.edges {
			meter.Spend(1)
			if e.block != nil && e.letter == silent {
				changed = s.dropIdle(e) || s.passOn(e) || s.pullBack(e) || changed
			}
		}
	}
	s.copyBack()
	return s.build()
}

// dropTails removes the silent edges after which the peer sees nothing more.
func (s *sketch) dropTails() {
	speaks := make([]bool, len(s.names))
	var pending []int
	for _, e := range s.edges {
		if e.letter != silent {
			pending = append(pending, e.sources...)
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		if state := pending[0]; !speaks[state] {
			speaks[state] = true
			for _, e := range s.incoming[state] {
				pending = append(pending, e.sources...)
			}
		}
	}
	for _, e := range s.edges {
		if e.letter == silent && !speaks[e.target] {
			s.remove(e)
		}
	}
}

// dropIdle removes a silent edge that changes nothing: a loop, a copy of another, or
// one that only arrives together with another.
func (s *sketch) dropIdle(e *edge) bool {
	idle := e.alone() && e.sources[0] == e.target
	s.meter.Spend(len(s.outgoing[e.sources[0]]))
	for _, other := range s.outgoing[e.sources[0]] {
		if other != e && other.target == e.target && slices.Equal(other.sources, e.sources) {
			idle = idle || other.block == e.block || other.letter == silent && len(other.block.edges) == 1 && len(e.block.edges) == 1
		}
	}
	if idle {
		s.remove(e)
	}
	return idle
}

// alone reports whether an edge is neither a join nor part of a fork.
func (e *edge) alone() bool {
	return len(e.sources) == 1 && len(e.block.edges) == 1
}

// passOn merges a state with its successor when a silent edge is its only way out.
func (s *sketch) passOn(e *edge) bool {
	source := e.sources[0]
	if !e.alone() || len(s.outgoing[source]) > 1 {
		return false
	}
	for _, into := range s.incoming[source] {
		s.meter.Spend(len(into.block.edges))
		if slices.ContainsFunc(into.block.edges, func(other *edge) bool { return other.target == e.target }) {
			return false // they would come to arrive together
		}
	}
	s.remove(e)
	if len(s.incoming[e.target]) == 0 && s.initial != e.target {
		s.names[e.target] = s.names[source]
	}
	s.merge(source, e.target)
	return true
}

// pullBack merges a state with its predecessor when a silent edge is its only way in.
// If that edge is a branch of a fork, what follows it joins the fork.
func (s *sketch) pullBack(e *edge) bool {
	source, target := e.sources[0], e.target
	if len(e.sources) > 1 || len(s.incoming[target]) > 1 || target == s.initial || target == source || len(s.outgoing[target]) == 0 {
		return false
	}
	fork, following := e.block, inOrder(s.outgoing[target])
	for _, next := range following {
		if !e.alone() && next.block != following[0].block || s.clash(next.block, e) {
			return false
		}
	}
	s.remove(e)
	s.merge(target, source)
	if len(fork.edges) > 0 {
		s.unite(fork, following[0].block)
	}
	return true
}

// clash reports whether a block shares a source with the block of e, or a target
// with another edge of it.
func (s *sketch) clash(b *block, e *edge) bool {
	for _, mine := range e.block.edges {
		for _, theirs := range b.edges {
			s.meter.Spend(len(mine.sources) * len(theirs.sources))
			if mine != e && mine.target == theirs.target ||
				slices.ContainsFunc(mine.sources, func(source int) bool { return slices.Contains(theirs.sources, source) }) {
				return true
			}
		}
	}
	return false
}

// copyBack replaces the silent edges that stand alone: a state gets a copy of every
// alternative that they lead to. It does nothing if one of those has a join.
func (s *sketch) copyBack() {
	skipped := func(e *edge) bool { return e.block != nil && e.letter == silent && e.alone() }
	copies := make([][]*block, len(s.names))
	for state := range s.names {
		seen, copied := map[int]bool{state: true}, map[*block]bool{}
		for pending := []int{state}; len(pending) > 0; pending = pending[1:] {
			for _, e := range inOrder(s.outgoing[pending[0]]) {
				s.meter.Spend(20)
				switch {
				case skipped(e) && !seen[e.target]:
					seen[e.target], pending = true, append(pending, e.target)
				case skipped(e) || pending[0] == state:
				case len(e.sources) > 1:
					return
				case !copied[e.block]:
					s.meter.Hold(200 * len(e.block.edges))
					copied[e.block], copies[state] = true, append(copies[state], e.block)
				}
			}
		}
	}
	for _, blocks := range copies {
		for _, b := range blocks {
			if slices.ContainsFunc(b.edges, func(e *edge) bool { return !slices.Equal(e.sources, b.edges[0].sources) }) {
				return
			}
		}
	}
	for _, e := range s.edges {
		if skipped(e) {
			s.remove(e)
		}
	}
	for state, blocks := range copies {
		for _, original := range blocks {
			b := &block{}
			for _, e := range original.edges {
				s.add(b, []int{state}, e.letter, e.target)
			}
		}
	}
}
