package repair

import (
	"slices"
	"strconv"

	"github.com/quadrille-editor/quadrille/engine/internal/automaton"
	"github.com/quadrille-editor/quadrille/engine/internal/firing"
	"github.com/quadrille-editor/quadrille/engine/machine"
)

// withBatons makes each token a baton: one peer holds it at each state, every message
// is sent by the receiver of the one before, and whoever gets it knows where it is.
// Without forks that is always sound, since at most one message is ever under way.
func withBatons(arrows *firing.Arrows) plan {
	m := arrows.Machine
	p, holder, ambiguous := planFor(m), holders(arrows), ambiguousLetters(m)
	last := make([]int, len(m.Edges)) // the link that carries each edge's own message
	for e, edge := range m.Edges {
		message := m.Message(e)
		last[e] = e
		if chooser := holder[edge.Sources[0]]; chooser != message.Sender {
			last[e] = p.before(last[e], goAheadFor(chooser, message))
		}
		if ambiguous[edge.Letter] {
			told := noticeOf(arrows, e, message.Receiver)
			answer := arrivalOf(told.message, message.Sender)
			told.unit = p.newUnit()
			answer.unit, answer.role = told.unit, notice
			last[e] = p.before(p.before(last[e], told), answer)
		}
	}

	// A receiver cannot tell apart edges with one message and one target, so they share what follows.
	type arrival struct{ letter, target int }
	shared := map[arrival]int{}
	for _, group := range arrivingTogether(m) {
		first := m.Edges[group[0]]
		next := holder[first.Target]
		if next == "" {
			continue
		}
		if state, ok := shared[arrival{first.Letter, first.Target}]; ok && len(group) == 1 {
			p.links[last[group[0]]].target = state
			continue
		}
		collector, unit := next, p.newUnit()
		if len(group) > 1 {
			collector = collectorFor(m, group, next)
		}
		ends := make([]int, len(group))
		for i, e := range group {
			if ends[i] = last[e]; m.Message(e).Receiver != collector {
				arrived := arrivalOf(m.Message(e), collector)
				arrived.unit = unit
				ends[i] = p.after(arrived, last[e])
			}
		}
		if len(group) > 1 {
			arrived := allArrived(collector, next)
			arrived.unit = unit
			p.after(arrived, ends...)
		} else {
			shared[arrival{first.Letter, first.Target}] = p.links[last[group[0]]].target
		}
	}
	return p
}

// holders picks the peer that decides at each state with a way out. The sources of a join
// share theirs.
func holders(arrows *firing.Arrows) []string {
	m := arrows.Machine
	holder := make([]string, len(m.States))
	for first := range m.States {
		if holder[first] != "" || len(arrows.Outgoing[first]) == 0 {
			continue
		}
		// A peer is the better holder the fewer messages it would make necessary.
		linked, score := []int{first}, map[string]int{}
		holder[first] = m.Message(arrows.Outgoing[first][0]).Sender
		for i := 0; i < len(linked); i++ {
			for _, edge := range arrows.Outgoing[linked[i]] {
				score[m.Message(edge).Sender] += 3
				for _, source := range m.Edges[edge].Sources {
					if holder[source] == "" {
						holder[source], linked = holder[first], append(linked, source)
					}
				}
			}
			for _, edge := range arrows.Incoming[linked[i]] {
				score[m.Message(edge).Receiver] += 2
				score[m.Message(edge).Sender]++
			}
		}
		best := holder[first]
		for _, edge := range arrows.Outgoing[first] {
			if sender := m.Message(edge).Sender; score[sender] > score[best] {
				best = sender
			}
		}
		for _, state := range linked {
			holder[state] = best
		}
	}
	return holder
}

// ambiguousLetters marks the messages that do not tell their receiver where they lead.
func ambiguousLetters(m *machine.Machine) []bool {
	ambiguous, target := make([]bool, len(m.Letters)), map[int]int{}
	for _, edge := range m.Edges {
		if other, seen := target[edge.Letter]; seen && other != edge.Target {
			ambiguous[edge.Letter] = true
		}
		target[edge.Letter] = edge.Target
	}
	return ambiguous
}

// arrivingTogether parts the edges into the branches of a fork that share a target.
func arrivingTogether(m *machine.Machine) (groups [][]int) {
	placed := make([]bool, len(m.Edges))
	for _, relation := range m.Relations {
		first := len(groups)
		for _, e := range relation {
			if placed[e] {
				continue
			}
			placed[e] = true
			i := slices.IndexFunc(groups[first:], func(group []int) bool {
				other := m.Edges[group[0]]
				return other.Target == m.Edges[e].Target && slices.Equal(other.Sources, m.Edges[e].Sources)
			})
			if i < 0 {
				groups = append(groups, []int{e})
			} else {
				groups[first+i] = append(groups[first+i], e)
			}
		}
	}
	return groups
}

// collectorFor picks the peer that waits for a group of edges and then tells the next.
func collectorFor(m *machine.Machine, group []int, next string) string {
	for _, e := range group {
		if receiver := m.Message(e).Receiver; receiver != next {
			return receiver
		}
	}
	return m.Message(group[0]).Sender
}

// withNothingToAdd has each peer whose optional message races with a join say when it has
// none.
func withNothingToAdd(arrows *firing.Arrows) plan {
	m := arrows.Machine
	p := planFor(m)
	for state, edges := range arrows.Outgoing {
		joins := slices.DeleteFunc(slices.Clone(edges), func(e int) bool { return len(m.Edges[e].Sources) == 1 })
		if len(joins) == 0 || len(m.Alternatives[state]) < 2 {
			continue
		}
		waiter := m.Message(joins[0]).Sender
		if i := slices.IndexFunc(edges, func(e int) bool { return !slices.Contains(joins, e) && m.Message(e).Sender != waiter }); i >= 0 {
			p.gate(nothingInsteadOf(m.Message(edges[i]), waiter), state, joins)
		}
	}
	return p
}

// withOneMessage lists the plans that add a single message.
func withOneMessage(arrows *firing.Arrows) (plans []plan) {
	m := arrows.Machine
	add := func(change func(*plan)) {
		p := planFor(m)
		change(&p)
		plans = append(plans, p)
	}
	for e := range m.Edges {
		message := m.Message(e)
		for _, peer := range m.Peers {
			if peer != message.Receiver {
				add(func(p *plan) { p.after(arrivalOf(message, peer), e) })
			}
			if peer != message.Sender {
				add(func(p *plan) { p.before(e, goAheadFor(peer, message)) })
				add(func(p *plan) { p.before(e, noticeOf(arrows, e, peer)) })
			}
		}
	}
	return plans
}

// drawAutomaton draws a minimal automaton with the same complete traces: where a trace is
// complete though it can also go on, its last message also leads to a state with no way out.
func drawAutomaton(m *machine.Machine, traces *automaton.Automaton) *machine.Machine {
	var builder machine.Builder
	for _, peer := range m.Peers {
		builder.Peer(peer)
	}
	state := func(number int32) int { return builder.State("s" + strconv.Itoa(int(number))) }
	for source := range int32(traces.Size()) {
		from := state(source)
		for _, move := range traces.Moves(source) {
			builder.Relation(machine.Transition{Source: from, Message: m.Letters[move.Letter], Target: state(move.To)})
			if traces.MayStop(move.To) && len(traces.Moves(move.To)) > 0 {
				builder.Relation(machine.Transition{Source: from, Message: m.Letters[move.Letter], Target: builder.State("end")})
			}
		}
	}
	return builder.Build(0)
}
