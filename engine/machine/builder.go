package machine

import (
	"encoding/binary"
	"slices"
)

// A Transition is one source, message and target of a relation. States are
// numbers given by [Builder.State].
type Transition struct {
	Source  int
	Message Message
	Target  int
}

// A Builder assembles a [Machine]. The zero value is ready to use.
type Builder struct {
	machine      Machine
	states       map[string]int
	peers        map[string]bool
	letters      map[Message]int
	edges        map[string]int
	alternatives map[string]int
	openings     map[string]bool
	key          []byte
}

func (b *Builder) prepare() {
	if b.states == nil {
		b.states, b.peers, b.letters = map[string]int{}, map[string]bool{}, map[Message]int{}
		b.edges, b.alternatives, b.openings = map[string]int{}, map[string]int{}, map[string]bool{}
	}
}

// State returns the number of the named state, and adds the state if it is new.
func (b *Builder) State(name string) int {
	b.prepare()
	state, ok := b.states[name]
	if !ok {
		state = len(b.machine.States)
		b.states[name] = state
		b.machine.States = append(b.machine.States, name)
		b.machine.Alternatives = append(b.machine.Alternatives, nil)
	}
	return state
}

// Peer adds a peer if it is new. The peers of a message are added with it, so
// this is only needed to fix their order or to keep a peer that has no message.
func (b *Builder) Peer(name string) {
	b.prepare()
	if !b.peers[name] {
		b.peers[name] = true
		b.machine.Peers = append(b.machine.Peers, name)
	}
}

// Relation adds a relation, and returns the edge that each transition became.
// Transitions with the same message and target become one edge.
func (b *Builder) Relation(transitions ...Transition) []int {
	if len(transitions) == 0 {
		return nil
	}
	b.prepare()
	edges, edgeOf := b.group(transitions)
	relation := make([]int, len(edges))
	for i, edge := range edges {
		relation[i] = b.edge(edge)
	}
	for i, local := range edgeOf {
		edgeOf[i] = relation[local]
	}
	slices.Sort(relation)
	b.machine.Relations = append(b.machine.Relations, relation)
	b.addAlternatives(relation)
	return edgeOf
}

// Build returns the machine. The builder must not be used afterwards.
func (b *Builder) Build(initial int) *Machine {
	built := b.machine
	built.Initial = initial
	return &built
}

// group gathers transitions into edges, and says which one each went to.
func (b *Builder) group(transitions []Transition) (edges []Edge, edgeOf []int) {
	type end struct{ letter, target int }
	found := map[end]int{}
	edgeOf = make([]int, len(transitions))
	for i, t := range transitions {
		key := end{b.letter(t.Message), t.Target}
		local, ok := found[key]
		if !ok {
			local = len(edges)
			found[key] = local
			edges = append(edges, Edge{Letter: key.letter, Target: key.target})
		}
		edges[local].Sources = append(edges[local].Sources, t.Source)
		edgeOf[i] = local
	}
	for i := range edges {
		slices.Sort(edges[i].Sources)
		edges[i].Sources = slices.Compact(edges[i].Sources)
	}
	return edges, edgeOf
}

func (b *Builder) letter(message Message) int {
	letter, ok := b.letters[message]
	if !ok {
		letter = len(b.machine.Letters)
		b.letters[message] = letter
		b.machine.Letters = append(b.machine.Letters, message)
		b.Peer(message.Sender)
		b.Peer(message.Receiver)
	}
	return letter
}

func (b *Builder) edge(edge Edge) int {
	b.key = appendKey(appendKey(b.key[:0], edge.Letter, edge.Target), edge.Sources...)
	number, ok := b.edges[string(b.key)]
	if !ok {
		number = len(b.machine.Edges)
		b.edges[string(b.key)] = number
		b.machine.Edges = append(b.machine.Edges, edge)
		b.machine.Openings = append(b.machine.Openings, nil)
	}
	return number
}

func (b *Builder) addAlternatives(relation []int) {
	leaving := map[int]Alternative{}
	for _, edge := range relation {
		for _, source := range b.machine.Edges[edge].Sources {
			leaving[source] = append(leaving[source], edge)
		}
	}
	chosen := map[int]int{}
	for state, alternative := range leaving {
		chosen[state] = b.alternative(state, alternative)
	}
	for _, edge := range relation {
		sources := b.machine.Edges[edge].Sources
		opening := make([]int, len(sources))
		for i, source := range sources {
			opening[i] = chosen[source]
		}
		b.key = appendKey(appendKey(b.key[:0], edge), opening...)
		if !b.openings[string(b.key)] {
			b.openings[string(b.key)] = true
			b.machine.Openings[edge] = append(b.machine.Openings[edge], opening)
		}
	}
}

func (b *Builder) alternative(state int, alternative Alternative) int {
	b.key = appendKey(appendKey(b.key[:0], state), alternative...)
	index, ok := b.alternatives[string(b.key)]
	if !ok {
		index = len(b.machine.Alternatives[state])
		b.alternatives[string(b.key)] = index
		b.machine.Alternatives[state] = append(b.machine.Alternatives[state], alternative)
	}
	return index
}

func appendKey(key []byte, numbers ...int) []byte {
	for _, n := range numbers {
		key = binary.AppendUvarint(key, uint64(n))
	}
	return key
}
