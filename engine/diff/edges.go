package diff

import (
	"fmt"
	"slices"

	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

// A Change is what happened to an edge.
type Change string

// The changes. All but Added and Removed have an edge on both sides.
const (
	Added       Change = "added"
	Removed     Change = "removed"
	Relabelled  Change = "relabelled"  // the same states, and another message
	Reconnected Change = "reconnected" // the same message, and other sources or another target
	Regrouped   Change = "regrouped"   // the same edge, which entered or left a fork
)

// An EdgeChange is an edge that is not the same in both files.
type EdgeChange struct {
	Change Change `json:"change"`
	Old    *Edge  `json:"old,omitempty"`
	New    *Edge  `json:"new,omitempty"`
}

// An Edge is an edge of one of the files.
type Edge struct {
	// Drawing indexes the document's Drawings, and Number that machine's Edges.
	Drawing int `json:"drawing"`
	Number  int `json:"number"`
	// Peer is the peer whose machine has the edge, in a system.
	Peer    string          `json:"peer,omitempty"`
	Sources []string        `json:"sources"`
	Target  string          `json:"target"`
	Message machine.Message `json:"message"`
	Line    int             `json:"line"`
}

// Edges lists the edges that differ between paired drawings. It needs no search.
func Edges(before, after *syntax.Document, pairings []Pairing) []EdgeChange {
	changes, removed := []EdgeChange{}, []EdgeChange{}
	for _, pairing := range pairings {
		p := pairEdges(machineOf(before, pairing.Old), machineOf(after, pairing.New), pairing.States)
		for edge, change := range p.changes {
			if change != "" {
				changes = append(changes, EdgeChange{change, edgeOf(before, pairing.Old, p.origin[edge]), edgeOf(after, pairing.New, edge)})
			}
		}
		for edge, kept := range p.kept {
			if !kept {
				removed = append(removed, EdgeChange{Change: Removed, Old: edgeOf(before, pairing.Old, edge)})
			}
		}
	}
	return append(changes, removed...)
}

func edgeOf(doc *syntax.Document, drawing, number int) *Edge {
	if number < 0 {
		return nil
	}
	d := doc.Drawings[drawing]
	edge := &Edge{
		Drawing: drawing, Number: number, Peer: d.Peer, Target: d.Machine.States[d.Machine.Edges[number].Target],
		Message: d.Machine.Message(number), Line: d.Edges[number].Start.Line,
	}
	for _, source := range d.Machine.Edges[number].Sources {
		edge.Sources = append(edge.Sources, d.Machine.States[source])
	}
	return edge
}

type edgePairs struct {
	// origin and changes have, for each new edge, the old one that it was and how it changed.
	origin  []int
	changes []Change
	kept    []bool // by old edge
}

func pairEdges(before, after *machine.Machine, partner []int) *edgePairs {
	p := &edgePairs{
		origin: slices.Repeat([]int{-1}, len(after.Edges)), changes: slices.Repeat([]Change{Added}, len(after.Edges)),
		kept: make([]bool, len(before.Edges)),
	}
	was, is := readBoth(before, after, partner)
	pairBy(p, "", func(edge int) int { return was.edges[edge] }, func(edge int) int { return is.edges[edge] })

	type likeness struct {
		sources string
		target  int
		message machine.Message
	}
	describe := func(m *machine.Machine, edge int, state func(int) int, blur func(*likeness)) likeness {
		sources := mapped(m.Edges[edge].Sources, state)
		slices.Sort(sources)
		described := likeness{fmt.Sprint(sources), state(m.Edges[edge].Target), m.Message(edge)}
		blur(&described)
		return described
	}
	pairAlike := func(change Change, blur func(*likeness)) {
		pairBy(p, change,
			func(edge int) likeness {
				return describe(before, edge, func(state int) int { return partner[state] }, blur)
			},
			func(edge int) likeness { return describe(after, edge, func(state int) int { return state }, blur) })
	}
	pairAlike(Relabelled, func(l *likeness) { l.message = machine.Message{} })
	pairAlike(Reconnected, func(l *likeness) { l.target = 0 })
	pairAlike(Reconnected, func(l *likeness) { l.sources = "" })
	p.markRegrouped(before, after)
	return p
}

// pairBy pairs the edges still without a partner whose keys are equal.
func pairBy[K comparable](p *edgePairs, change Change, oldKey, newKey func(edge int) K) {
	waiting := map[K][]int{}
	for edge, kept := range p.kept {
		if !kept {
			key := oldKey(edge)
			waiting[key] = append(waiting[key], edge)
		}
	}
	for edge, origin := range p.origin {
		if origin >= 0 {
			continue
		}
		if key := newKey(edge); len(waiting[key]) > 0 {
			origin, waiting[key] = waiting[key][0], waiting[key][1:]
			p.origin[edge], p.changes[edge], p.kept[origin] = origin, change, true
		}
	}
}

// markRegrouped finds the edges that are in a fork with other edges than before. Only
// edges that both files have count, so a new branch does not change its siblings.
func (p *edgePairs) markRegrouped(before, after *machine.Machine) {
	stays := slices.Repeat([]int{-1}, len(before.Edges))
	for edge, origin := range p.origin {
		if p.changes[edge] == "" {
			stays[origin] = edge
		}
	}
	n := &numbering{lists: map[string]int{}}
	forksOf := func(m *machine.Machine, newEdge func(int) int) [][]int {
		forks := make([][]int, len(after.Edges))
		for _, alternative := range slices.Concat(m.Alternatives...) {
			members := slices.DeleteFunc(mapped(alternative, newEdge), func(edge int) bool { return edge < 0 || p.changes[edge] != "" })
			number := n.number(0, 0, members)
			for _, edge := range members {
				forks[edge] = append(forks[edge], number)
			}
		}
		return forks
	}
	was, is := forksOf(before, func(edge int) int { return stays[edge] }), forksOf(after, func(edge int) int { return edge })
	for edge := range was {
		if len(missing(was[edge], is[edge]))+len(missing(is[edge], was[edge])) > 0 {
			p.changes[edge] = Regrouped
		}
	}
}
