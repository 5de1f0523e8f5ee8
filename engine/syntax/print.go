package syntax

import (
	"strings"
	"unicode"

	"github.com/quadrille-editor/quadrille/engine/machine"
)

// Print writes a choreography as a .chor file. The title may be empty.
func Print(m *machine.Machine, title string) string {
	var out printer
	out.line(headerText(Choreography, title))
	if len(m.Peers) > 0 {
		out.line("peers ", joinNames(m.Peers, ", "))
	}
	out.machine(m, "")
	return out.String()
}

// PrintSystem writes a peer system as a .chor file. Each peer's block starts
// with its entry in comments, if it has one. An edge in which the peer takes no
// part is written as ε, which is only for reading.
func PrintSystem(title string, peers []machine.Peer, comments map[string]string) string {
	var out printer
	out.line(headerText(System, title))
	if named := namedPeers(peers); len(named) > len(peers) {
		out.line("peers ", joinNames(named, ", "))
	}
	for _, peer := range peers {
		out.blankLine()
		out.open("peer ", QuoteName(peer.Name), " {")
		out.comment(comments[peer.Name])
		out.machine(peer.Machine, peer.Name)
		out.close("}")
	}
	return out.String()
}

// namedPeers lists the peers, and then the others with which they exchange messages.
func namedPeers(peers []machine.Peer) []string {
	var named roster
	for _, peer := range peers {
		named.add(peer.Name, Range{})
	}
	for _, peer := range peers {
		for _, message := range peer.Machine.Letters {
			for _, name := range []string{message.Sender, message.Receiver} {
				if !named.has(name) {
					named.add(name, Range{})
				}
			}
		}
	}
	return named.names
}

// A printer writes indented lines.
type printer struct {
	strings.Builder
	depth int
}

func (p *printer) line(parts ...string) {
	p.WriteString(strings.Repeat("  ", p.depth))
	for _, part := range parts {
		p.WriteString(part)
	}
	p.WriteByte('\n')
}

func (p *printer) blankLine() {
	p.WriteByte('\n')
}

func (p *printer) open(parts ...string) {
	p.line(parts...)
	p.depth++
}

func (p *printer) close(parts ...string) {
	p.depth--
	p.line(parts...)
}

func (p *printer) comment(text string) {
	for _, line := range strings.FieldsFunc(text, unicode.IsControl) {
		p.line(trimSpace("# " + line))
	}
}

// machine writes a choreography's machine, or that of the named peer.
func (p *printer) machine(m *machine.Machine, peer string) {
	if len(m.States) == 0 {
		return
	}
	p.line("initial ", QuoteName(m.States[m.Initial]))
	for _, state := range loneStates(m) {
		p.line("state ", QuoteName(state))
	}
	if peer == "" && len(m.Relations) > 0 {
		p.blankLine()
	}
	for _, relation := range m.Relations {
		if len(relation) == 1 {
			p.edge(m, relation[0], peer)
			continue
		}
		p.open("par {")
		for _, edge := range relation {
			p.edge(m, edge, peer)
		}
		p.close("}")
	}
}

func loneStates(m *machine.Machine) []string {
	onEdge := make([]bool, len(m.States))
	for _, edge := range m.Edges {
		onEdge[edge.Target] = true
		for _, source := range edge.Sources {
			onEdge[source] = true
		}
	}
	var lone []string
	for state, name := range m.States {
		if !onEdge[state] {
			lone = append(lone, name)
		}
	}
	return lone
}

func (p *printer) edge(m *machine.Machine, number int, peer string) {
	edge, message := m.Edges[number], m.Message(number)
	sources := make([]string, len(edge.Sources))
	for i, source := range edge.Sources {
		sources[i] = m.States[source]
	}
	states := arrowText(sources, m.States[edge.Target])
	switch peer {
	case message.Sender:
		p.line(states, actionText(message.Receiver, "!", message.Label))
	case message.Receiver:
		p.line(states, actionText(message.Sender, "?", message.Label))
	case "":
		p.line(states, messageText(message.Sender, message.Receiver, message.Label))
	default:
		p.line(states, ": ε")
	}
}

func headerText(kind Kind, title string) string {
	if title == "" {
		return string(kind)
	}
	return string(kind) + " " + quote(title)
}

func arrowText(sources []string, target string) string {
	return joinNames(sources, " & ") + " -> " + QuoteName(target)
}

func messageText(sender, receiver, label string) string {
	return ": " + QuoteName(sender) + " -> " + QuoteName(receiver) + ": " + QuoteLabel(label)
}

func actionText(partner, mark, label string) string {
	return ": " + QuoteName(partner) + " " + mark + " " + QuoteLabel(label)
}

func joinNames(names []string, separator string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = QuoteName(name)
	}
	return strings.Join(quoted, separator)
}
