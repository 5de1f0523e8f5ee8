package diff

import (
	"slices"

	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

// A Pairing matches a drawing of the old file with one of the new.
type Pairing struct {
	// Old and New index each document's Drawings. One is -1 for a drawing with no partner.
	Old, New int
	// States gives, for each old state, the new one that it became, or -1.
	States []int
}

// Pair matches drawings by their peer. It matches states by name, and the remaining
// ones by the messages that lead to them, so that a rename changes no edge. The new
// file's drawings come first.
func Pair(before, after *syntax.Document) []Pairing {
	unpaired := map[string]int{}
	for i, drawing := range before.Drawings {
		unpaired[drawing.Peer] = i
	}
	var pairings []Pairing
	for i, drawing := range after.Drawings {
		pairing := Pairing{Old: -1, New: i}
		if partner, found := unpaired[drawing.Peer]; found {
			delete(unpaired, drawing.Peer)
			pairing.Old, pairing.States = partner, pairStates(before.Drawings[partner].Machine, drawing.Machine)
		}
		pairings = append(pairings, pairing)
	}
	for i, drawing := range before.Drawings {
		if _, left := unpaired[drawing.Peer]; left {
			pairings = append(pairings, Pairing{Old: i, New: -1, States: slices.Repeat([]int{-1}, len(drawing.Machine.States))})
		}
	}
	return pairings
}

func pairStates(before, after *machine.Machine) []int {
	named := newMatching(before, after)
	number := make(map[string]int, len(after.States))
	for state, name := range after.States {
		number[name] = state
	}
	for state, name := range before.States {
		if partner, found := number[name]; found {
			named.match(state, partner)
		}
	}
	named.follow()
	if sameMachine(before, after, named.partner) {
		return named.partner
	}
	// Names mislead where states were numbered afresh.
	unnamed := newMatching(before, after)
	unnamed.follow()
	if sameMachine(before, after, unnamed.partner) {
		return unnamed.partner
	}
	return named.partner
}

type matching struct {
	before, after *machine.Machine
	partner       []int
	taken         []bool
	// matched lists the old states in the order in which they found a partner.
	matched []int
}

func newMatching(before, after *machine.Machine) *matching {
	return &matching{before: before, after: after, partner: slices.Repeat([]int{-1}, len(before.States)), taken: make([]bool, len(after.States))}
}

func (m *matching) match(state, partner int) {
	if m.partner[state] < 0 && !m.taken[partner] {
		m.partner[state], m.taken[partner], m.matched = partner, true, append(m.matched, state)
	}
}

// follow matches the states to which one message leads from matched states.
func (m *matching) follow() {
	if len(m.before.States) == 0 || len(m.after.States) == 0 {
		return
	}
	m.match(m.before.Initial, m.after.Initial)
	for i := 0; i < len(m.matched) && len(m.matched) < len(m.partner); i++ {
		state := m.matched[i]
		targets := map[machine.Message][]int{}
		for _, edge := range leaving(m.after, m.partner[state]) {
			targets[m.after.Message(edge)] = append(targets[m.after.Message(edge)], m.after.Edges[edge].Target)
		}
		for _, edge := range leaving(m.before, state) {
			message, target := m.before.Message(edge), m.before.Edges[edge].Target
			for ; m.partner[target] < 0 && len(targets[message]) > 0; targets[message] = targets[message][1:] {
				m.match(target, targets[message][0])
			}
		}
	}
}

func leaving(m *machine.Machine, state int) []int {
	edges := slices.Concat(m.Alternatives[state]...)
	slices.Sort(edges)
	return slices.Compact(edges)
}
