package diff

import (
	"encoding/binary"
	"slices"

	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

// A reading numbers the parts of two machines alike, so that equal parts get equal numbers.
type reading struct {
	// edges numbers each edge by its sources, message and target.
	edges []int
	// firings numbers each edge by all that decides what firing it does: the edge, and
	// the alternatives with which it opens its sources.
	firings []int
}

type numbering struct {
	messages map[machine.Message]int
	lists    map[string]int
	key      []byte
}

// number gives equal lists equal numbers. The items are a set.
func (n *numbering) number(first, second int, items []int) int {
	slices.Sort(items)
	n.key = binary.AppendVarint(binary.AppendVarint(n.key[:0], int64(first)), int64(second))
	for _, item := range items {
		n.key = binary.AppendVarint(n.key, int64(item))
	}
	number, known := n.lists[string(n.key)]
	if !known {
		number = len(n.lists)
		n.lists[string(n.key)] = number
	}
	return number
}

// readBoth reads two machines, given the new state of each old one.
func readBoth(before, after *machine.Machine, partner []int) (was, is reading) {
	n := &numbering{messages: map[machine.Message]int{}, lists: map[string]int{}}
	was = n.read(before, func(state int) int {
		if partner[state] < 0 {
			return len(after.States) + state
		}
		return partner[state]
	})
	return was, n.read(after, func(state int) int { return state })
}

func (n *numbering) read(m *machine.Machine, state func(int) int) reading {
	// Lists of different kinds begin differently.
	const alternativeKind, openingKind, firingKind = -1, -2, -3
	r := reading{make([]int, len(m.Edges)), make([]int, len(m.Edges))}
	for e, edge := range m.Edges {
		if _, known := n.messages[m.Message(e)]; !known {
			n.messages[m.Message(e)] = len(n.messages)
		}
		r.edges[e] = n.number(n.messages[m.Message(e)], state(edge.Target), mapped(edge.Sources, state))
	}
	alternatives := make([][]int, len(m.States))
	for source := range m.States {
		for _, alternative := range m.Alternatives[source] {
			edges := mapped(alternative, func(edge int) int { return r.edges[edge] })
			alternatives[source] = append(alternatives[source], n.number(alternativeKind, state(source), edges))
		}
	}
	for e, edge := range m.Edges {
		var openings []int
		for _, opening := range m.Openings[e] {
			opened := make([]int, len(opening))
			for i, index := range opening {
				opened[i] = alternatives[edge.Sources[i]][index]
			}
			openings = append(openings, n.number(openingKind, 0, opened))
		}
		r.firings[e] = n.number(firingKind, r.edges[e], openings)
	}
	return r
}

func mapped(items []int, f func(int) int) []int {
	result := make([]int, len(items))
	for i, item := range items {
		result[i] = f(item)
	}
	return result
}

// missing returns the places in numbers of those that others lacks.
func missing(numbers, others []int) []int {
	present := make(map[int]bool, len(others))
	for _, number := range others {
		present[number] = true
	}
	var places []int
	for place, number := range numbers {
		if !present[number] {
			places = append(places, place)
		}
	}
	return places
}

// sameMachine reports whether two machines fire alike, edge for edge.
func sameMachine(before, after *machine.Machine, partner []int) bool {
	if len(before.Edges) != len(after.Edges) || len(before.Edges) == 0 {
		return len(before.Edges) == len(after.Edges)
	}
	was, is := readBoth(before, after, partner)
	return partner[before.Initial] == after.Initial && len(missing(was.firings, is.firings)) == 0
}

func sameDrawings(before, after *syntax.Document, pairings []Pairing) bool {
	return !slices.ContainsFunc(pairings, func(p Pairing) bool {
		return !sameMachine(machineOf(before, p.Old), machineOf(after, p.New), p.States)
	})
}

// machineOf returns a drawing's machine, or one with no states for -1.
func machineOf(doc *syntax.Document, drawing int) *machine.Machine {
	if drawing < 0 {
		return &machine.Machine{}
	}
	return doc.Drawings[drawing].Machine
}
