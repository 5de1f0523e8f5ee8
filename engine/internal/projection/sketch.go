package projection

import (
	"maps"
	"slices"

	"github.com/quadrille-editor/quadrille/engine/internal/budget"
	"github.com/quadrille-editor/quadrille/engine/machine"
)

const silent = -1

// A sketch is a regular drawing that can be changed. Each edge is in one block, the
// smallest relation that holds it.
type sketch struct {
	meter   *budget.Meter
	from    *machine.Machine
	names   []string
	initial int
	edges   []*edge
	// incoming and outgoing have the edges that are still there, by number.
	incoming, outgoing []map[int]*edge
}

type edge struct {
	number         int
	sources        []int
	letter, target int
	block          *block // nil once removed
}

type block struct{ edges []*edge }

// sketchOf copies a drawing, with the messages that a peer does not see made silent.
func sketchOf(meter *budget.Meter, m *machine.Machine, peer string) *sketch {
	meter.Hold(400*len(m.States) + 200*len(m.Edges))
	s := &sketch{meter: meter, from: m, names: slices.Clone(m.States), initial: m.Initial}
	for range m.States {
		s.incoming, s.outgoing = append(s.incoming, map[int]*edge{}), append(s.outgoing, map[int]*edge{})
	}
	for e, original := range m.Edges {
		letter := original.Letter
		if !m.Message(e).Involves(peer) {
			letter = silent
		}
		s.add(&block{}, slices.Clone(original.Sources), letter, original.Target)
	}
	for _, alternatives := range m.Alternatives {
		for _, alternative := range alternatives {
			for _, e := range alternative[1:] {
				s.unite(s.edges[alternative[0]].block, s.edges[e].block)
			}
		}
	}
	return s
}

func (s *sketch) add(b *block, sources []int, letter, target int) {
	s.meter.Spend(40 * len(sources))
	e := &edge{len(s.edges), sources, letter, target, b}
	s.edges, b.edges = append(s.edges, e), append(b.edges, e)
	s.incoming[target][e.number] = e
	for _, source := range sources {
		s.outgoing[source][e.number] = e
	}
}

func (s *sketch) remove(e *edge) {
	s.meter.Spend(len(e.block.edges))
	e.block.edges = slices.DeleteFunc(e.block.edges, func(other *edge) bool { return other == e })
	e.block = nil
	delete(s.incoming[e.target], e.number)
	for _, source := range e.sources {
		delete(s.outgoing[source], e.number)
	}
}

func (s *sketch) unite(into, other *block) {
	if into != other {
		s.meter.Spend(len(other.edges))
		for _, e := range other.edges {
			e.block = into
		}
		into.edges = append(into.edges, other.edges...)
	}
}

// merge moves every edge of one state to another.
func (s *sketch) merge(gone, kept int) {
	s.meter.Spend(20 * (1 + len(s.incoming[gone]) + len(s.outgoing[gone])))
	for _, e := range s.incoming[gone] {
		e.target, s.incoming[kept][e.number] = kept, e
	}
	for _, e := range s.outgoing[gone] {
		e.sources[slices.Index(e.sources, gone)], s.outgoing[kept][e.number] = kept, e
		slices.Sort(e.sources)
	}
	clear(s.incoming[gone])
	clear(s.outgoing[gone])
	if s.initial == gone {
		s.initial = kept
	}
}

// inOrder lists edges by number, so that the result never depends on a map's order.
func inOrder(edges map[int]*edge) []*edge {
	return slices.SortedFunc(maps.Values(edges), func(a, b *edge) int { return a.number - b.number })
}

// build returns the part of the sketch that arrows reach, or nil if it has a silent
// edge.
func (s *sketch) build() *machine.Machine {
	reached := map[int]bool{s.initial: true}
	for pending := []int{s.initial}; len(pending) > 0; pending = pending[1:] {
		for _, e := range s.outgoing[pending[0]] {
			if !reached[e.target] {
				reached[e.target], pending = true, append(pending, e.target)
			}
		}
	}
	var builder machine.Builder
	initial, built := builder.State(s.names[s.initial]), map[*block]bool{nil: true}
	for _, first := range s.edges {
		if built[first.block] || !slices.ContainsFunc(first.sources, func(source int) bool { return reached[source] }) {
			continue
		}
		built[first.block] = true
		var relation []machine.Transition
		for _, e := range first.block.edges {
			if e.letter == silent {
				return nil
			}
			s.meter.Spend(100 * len(e.sources))
			for _, source := range e.sources {
				relation = append(relation, machine.Transition{
					Source: builder.State(s.names[source]), Message: s.from.Letters[e.letter], Target: builder.State(s.names[e.target]),
				})
			}
		}
		builder.Relation(relation...)
	}
	return builder.Build(initial)
}
