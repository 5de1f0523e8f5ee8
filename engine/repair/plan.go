package repair

import (
	"fmt"
	"slices"

	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

// A role is what an added message is for. Pruning tries the roles in this order.
type role int

const (
	original     role = iota
	notice            // tells which of several equal messages comes
	handOver          // tells the next sender that a message has arrived
	goAhead           // lets a peer send what another has chosen
	nothingToAdd      // says that an optional message will not come
)

// A link is an edge of a plan.
type link struct {
	sources []int
	message machine.Message
	target  int

	role role
	// id names an added link. Links of one unit are of use only together.
	id, unit int
	// home is the original edge beside which the link is written.
	home   int
	reason string
}

// A plan is a drawing with added messages. Its first links stand in the relations
// of the original edges with their numbers; each further one is a relation of its own.
type plan struct {
	from  *machine.Machine
	links []link
	// states counts the states; those past the original ones are new.
	states, lastID int
}

func planFor(m *machine.Machine) plan {
	p := plan{from: m, states: len(m.States)}
	for e, edge := range m.Edges {
		p.links = append(p.links, link{sources: edge.Sources, message: m.Message(e), target: edge.Target, home: e})
	}
	return p
}

func (p plan) clone() plan {
	p.links = slices.Clone(p.links)
	return p
}

func (p *plan) newState() int {
	p.states++
	return p.states - 1
}

func (p *plan) newUnit() int {
	p.lastID++
	return p.lastID
}

// added fills in what every added link needs.
func (p *plan) added(l link, home int) link {
	l.id, l.home = p.newUnit(), home
	if l.unit == 0 {
		l.unit = l.id
	}
	return l
}

// before puts a message in the place of link i, which follows it. It returns the new
// number of that link.
func (p *plan) before(i int, l link) int {
	moved := p.links[i]
	l.sources, l.target = moved.sources, p.newState()
	moved.sources = []int{l.target}
	p.links[i] = p.added(l, moved.home)
	p.links = append(p.links, moved)
	return len(p.links) - 1
}

// after puts a message between some links and their common target: a join, if they are
// several. It returns the number of the new link.
func (p *plan) after(l link, earlier ...int) int {
	l.target = p.links[earlier[0]].target
	for _, i := range earlier {
		p.links[i].target = p.newState()
		l.sources = append(l.sources, p.links[i].target)
	}
	p.links = append(p.links, p.added(l, p.links[earlier[len(earlier)-1]].home))
	return len(p.links) - 1
}

// gate puts a message between a state and some of the edges that leave it.
func (p *plan) gate(l link, state int, edges []int) {
	l.sources, l.target = []int{state}, p.newState()
	for _, edge := range edges {
		p.links[edge].sources = renamed(p.links[edge].sources, state, l.target)
	}
	p.links = append(p.links, p.added(l, edges[0]))
}

func renamed(states []int, from, to int) []int {
	i := slices.Index(states, from)
	if i < 0 {
		return states
	}
	states = slices.Clone(states)
	states[i] = to
	return states
}

// without returns the plan less the added links that gone accepts.
func (p plan) without(gone func(link) bool) plan {
	p = p.clone()
	for {
		i := slices.IndexFunc(p.links, func(l link) bool { return l.role != original && gone(l) })
		if i < 0 {
			return p
		}
		p.leaveOut(i)
	}
}

// leaveOut undoes before, after or gate.
func (p *plan) leaveOut(i int) {
	l := p.links[i]
	switch {
	case i < len(p.from.Edges):
		next := slices.IndexFunc(p.links, func(other link) bool { return other.sources[0] == l.target })
		p.links[i] = p.links[next]
		p.links[i].sources, i = l.sources, next
	case l.target >= len(p.from.States):
		for j := range p.links {
			p.links[j].sources = renamed(p.links[j].sources, l.target, l.sources[0])
		}
	default:
		for j := range p.links {
			if slices.Contains(l.sources, p.links[j].target) {
				p.links[j].target = l.target
			}
		}
	}
	p.links = slices.Delete(p.links, i, i+1)
}

func (p plan) size() int {
	return len(p.links) - len(p.from.Edges)
}

// messages gives each link's message. An added one gets a number if it would equal
// another.
func (p plan) messages() []machine.Message {
	taken := make(map[machine.Message]bool, len(p.links))
	for _, message := range p.from.Letters {
		taken[message] = true
	}
	messages := make([]machine.Message, len(p.links))
	for i, l := range p.links {
		messages[i] = l.message
		for n := 2; l.role != original && taken[messages[i]]; n++ {
			messages[i].Label = fmt.Sprintf("%s (%d)", l.message.Label, n)
		}
		taken[messages[i]] = true
	}
	return messages
}

// names gives a name to each state in use: a new one is named after the state that it
// comes from.
func (p plan) names() []string {
	names := append(slices.Clone(p.from.States), make([]string, p.states-len(p.from.States))...)
	taken, last := make(map[string]bool, len(names)), map[string]int{}
	for _, name := range p.from.States {
		taken[name] = true
	}
	for _, l := range p.links {
		if names[l.target] != "" || l.target < len(p.from.States) {
			continue
		}
		base := p.from.States[p.from.Edges[l.home].Sources[0]]
		if l.role == nothingToAdd {
			base = names[l.sources[0]]
		}
		for names[l.target] == "" || taken[names[l.target]] {
			last[base]++
			names[l.target] = fmt.Sprintf("%s.%d", base, last[base])
		}
		taken[names[l.target]] = true
	}
	return names
}

// machine builds the drawing. The original states and peers keep their numbers.
func (p plan) machine() *machine.Machine {
	var builder machine.Builder
	names, messages := p.names(), p.messages()
	for _, peer := range p.from.Peers {
		builder.Peer(peer)
	}
	for _, name := range p.from.States {
		builder.State(name)
	}
	add := func(links ...int) {
		var transitions []machine.Transition
		for _, i := range links {
			for _, source := range p.links[i].sources {
				transitions = append(transitions, machine.Transition{
					Source: builder.State(names[source]), Message: messages[i], Target: builder.State(names[p.links[i].target]),
				})
			}
		}
		builder.Relation(transitions...)
	}
	beside := p.beside()
	for _, relation := range p.from.Relations {
		add(relation...)
		for _, edge := range relation {
			for _, i := range beside[edge] {
				add(i)
			}
			delete(beside, edge)
		}
	}
	return builder.Build(p.from.Initial)
}

// beside lists the further links by their home.
func (p plan) beside() map[int][]int {
	beside := map[int][]int{}
	for i := len(p.from.Edges); i < len(p.links); i++ {
		beside[p.links[i].home] = append(beside[p.links[i].home], i)
	}
	return beside
}

// rewirings says how to change the text of the original drawing.
func (p plan) rewirings() map[int]syntax.Rewiring {
	names, messages, beside := p.names(), p.messages(), p.beside()
	ref := func(i int) syntax.EdgeRef {
		edge := syntax.EdgeRef{Target: names[p.links[i].target], Message: messages[i]}
		for _, source := range p.links[i].sources {
			edge.Sources = append(edge.Sources, names[source])
		}
		return edge
	}
	rewirings := map[int]syntax.Rewiring{}
	for edge := range p.from.Edges {
		rewiring := syntax.Rewiring{Slot: ref(edge)}
		for _, i := range beside[edge] {
			if p.links[i].role == nothingToAdd {
				rewiring.Before = append(rewiring.Before, ref(i))
			} else {
				rewiring.After = append(rewiring.After, ref(i))
			}
		}
		rewirings[edge] = rewiring
	}
	return rewirings
}
