package sample

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

// Peers parses a peer system.
func Peers(t testing.TB, source string) (peers []machine.Peer) {
	t.Helper()
	doc := syntax.Parse([]byte(source), syntax.Limits{})
	if len(doc.Errors) > 0 || doc.Kind != syntax.System {
		t.Fatalf("not a system: %v in\n%s", doc.Errors, source)
	}
	for _, drawing := range doc.Drawings {
		peers = append(peers, machine.Peer{Name: drawing.Peer, Machine: drawing.Machine})
	}
	return peers
}

// ManySystems is to [RandomSystem] what [Many] is to Random.
func ManySystems(t testing.TB, count int) iter.Seq2[string, []machine.Peer] {
	if asked, err := strconv.Atoi(os.Getenv("QUADRILLE_CASES")); err == nil {
		count = asked
	} else if testing.Short() {
		count /= 10
	}
	return func(yield func(string, []machine.Peer) bool) {
		for seed := range uint64(count) {
			if source := RandomSystem(seed); t.Failed() || !yield(source, Peers(t, source)) {
				return
			}
		}
	}
}

// RandomSystem returns the text of a small peer system that depends on the seed alone.
// Peers drawn apart seldom fit together, so it grows them by messages that one peer
// sends and another receives, with loops, choices, forks and a few stray edges.
// Every third one has a backlog instead.
func RandomSystem(seed uint64) string {
	r := rand.New(rand.NewPCG(seed, 2))
	if seed%3 == 2 {
		return backlog(r)
	}
	peers, labels := make([]growingPeer, 2+r.IntN(3)), 1+r.IntN(4)
	for range 2 + r.IntN(7) {
		from := r.IntN(len(peers))
		to := (from + 1 + r.IntN(len(peers)-1)) % len(peers)
		label, style := r.IntN(labels), r.IntN(8)
		for _, side := range []struct {
			peer, other int
			mark        string
		}{{from, to, "!"}, {to, from, "?"}} {
			if r.IntN(6) == 0 {
				style = r.IntN(9)
			}
			peers[side.peer].grow(r, style, fmt.Sprintf("%c %s m%d", 'A'+side.other, side.mark, label))
		}
	}
	text := "system\n"
	for i, peer := range peers {
		text += fmt.Sprintf("peer %c {\nstate 0\ninitial 0\n%s}\n", 'A'+i, strings.Join(peer.lines, ""))
	}
	return text
}

// backlog returns a system in which messages pile up: B reads them only once A has told
// it to, by way of C. B can take most messages in most of its states.
func backlog(r *rand.Rand) string {
	var writer, reader strings.Builder
	sends, states := 3+r.IntN(3), 2+r.IntN(4)
	signal := 2 + r.IntN(sends-2)
	for i := range sends {
		if i == signal {
			fmt.Fprintf(&writer, "%d -> %d: C ! go\n", i, i+1)
		} else {
			fmt.Fprintf(&writer, "%d -> %d: B ! m%d\n", i, i+1, r.IntN(2))
		}
	}
	fmt.Fprintf(&writer, "%d -> %d: B ! m%d\n", sends, r.IntN(sends+1), r.IntN(2))
	for i := range 2 * states {
		if r.IntN(5) > 0 {
			fmt.Fprintf(&reader, "%d -> %d: A ? m%d\n", i/2, r.IntN(states), i%2)
		}
	}
	return "system\npeer A {\n" + writer.String() + "}\npeer B {\nidle -> 0: C ? go\n" + reader.String() +
		"}\npeer C {\n0 -> 1: A ? go\n1 -> 2: B ! go\n2 -> 2: A ? go\n}\n"
}

type growingPeer struct {
	lines    []string
	at, last int
}

func (p *growingPeer) grow(r *rand.Rand, style int, action string) {
	source, target := p.at, p.last+1
	switch style {
	case 0:
		target = p.at
	case 1:
		target = 0
	case 2:
		source = r.IntN(p.last + 1)
	case 3:
		target = r.IntN(p.last + 1)
	case 8:
		p.lines = append(p.lines, fmt.Sprintf("par {\n%d -> %d: %s\n", source, target, action))
		// The fork's other branch repeats the message, to the same place or to a state of its own.
		p.last += 2
		p.lines, p.at = append(p.lines, fmt.Sprintf("%d -> %d: %s\n}\n", source, target+r.IntN(2), action)), target
		return
	}
	p.lines = append(p.lines, fmt.Sprintf("%d -> %d: %s\n", source, target, action))
	p.at, p.last = target, max(p.last, target)
}

// Disturbed returns a system in which one edge is gone, leads elsewhere, or has a copy at
// another state. Projections fit together, and this brings them to the brink of a fault.
func Disturbed(seed uint64, drawn []machine.Peer) []machine.Peer {
	r := rand.New(rand.NewPCG(seed, 3))
	drawn = slices.Clone(drawn)
	peer := &drawn[r.IntN(len(drawn))]
	m := peer.Machine
	if len(m.Edges) == 0 {
		return drawn
	}
	var b machine.Builder
	for _, name := range m.States {
		b.State(name)
	}
	chosen, change, other := r.IntN(len(m.Edges)), r.IntN(4), r.IntN(len(m.States))
	for _, relation := range m.Relations {
		var transitions []machine.Transition
		for _, edge := range relation {
			target := m.Edges[edge].Target
			if edge == chosen && change == 0 {
				continue
			} else if edge == chosen && change == 1 {
				target = other
			}
			for _, source := range m.Edges[edge].Sources {
				transitions = append(transitions, machine.Transition{Source: source, Message: m.Message(edge), Target: target})
			}
		}
		b.Relation(transitions...)
	}
	if change > 1 {
		b.Relation(machine.Transition{Source: other, Message: m.Message(chosen), Target: m.Edges[chosen].Target})
	}
	peer.Machine = b.Build(m.Initial)
	return drawn
}
