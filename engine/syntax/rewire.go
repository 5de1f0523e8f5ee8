package syntax

import (
	"slices"
	"strings"
)

// A Rewiring puts a chain of edges where one edge of a choreography was.
type Rewiring struct {
	// Slot takes the edge's place in every relation. Its sources stand for the edge's
	// own, in the same order.
	Slot EdgeRef
	// Before and After are further edges, each a relation of its own.
	Before, After []EdgeRef
}

// Rewire returns the text of a choreography without errors, with some of its edges
// rewired. Every other line stays as it is, and so does the initial state.
func Rewire(doc *Document, rewirings map[int]Rewiring) string {
	r := &rewirer{Document: doc, rewirings: rewirings, newline: "\n", mentions: map[int]int{}}
	if at := strings.IndexAny(doc.Text, "\r\n"); at >= 0 && doc.Text[at] == '\r' {
		r.newline = doc.Text[at:min(at+2, len(doc.Text))]
		if r.newline != "\r\n" {
			r.newline = "\r"
		}
	}
	m := doc.Drawings[0].Machine
	for _, relation := range m.Relations {
		for _, edge := range relation {
			r.mentions[edge]++
		}
	}

	statements, relation := doc.tree.statements, 0
	firstEdge := -1
	for i := 0; i < len(statements); i++ {
		last := max(i, int(statements[i].closer))
		if !slices.ContainsFunc(statements[i:last+1], func(s statement) bool { return s.kind == messageLine }) {
			continue
		}
		for last+1 < len(statements) && statements[last+1].kind == edgeNoteLine {
			last++
		}
		if firstEdge < 0 {
			firstEdge = r.lineStart(&statements[i])
		}
		r.relation(statements[i:last+1], m.Relations[relation])
		i, relation = last, relation+1
	}
	text := r.out.String() + doc.Text[r.copied:]

	initial := m.States[m.Initial]
	if now := Parse([]byte(text), Limits{}).Drawings[0].Machine; len(now.States) > 0 && now.States[now.Initial] != initial {
		text = text[:firstEdge] + "initial " + QuoteName(initial) + r.newline + text[firstEdge:]
	}
	return text
}

type rewirer struct {
	*Document
	rewirings map[int]Rewiring
	newline   string
	// mentions counts the relations of each edge; it is 0 once its chain is written.
	mentions map[int]int
	out      strings.Builder
	copied   int
}

// relation rewires a par block or a lone edge, given with the notes below it.
func (r *rewirer) relation(lines []statement, edges []int) {
	m := r.Drawings[0].Machine
	var before, after []EdgeRef
	slots := map[int]EdgeRef{}
	for _, edge := range edges {
		rewiring, ok := r.rewirings[edge]
		if !ok {
			continue
		}
		slots[edge] = rewiring.Slot
		if r.mentions[edge] > 0 {
			before, after = append(before, rewiring.Before...), append(after, rewiring.After...)
		}
		// A line of its own keeps its message, with its comment and its notes.
		own := slices.IndexFunc(after, func(e EdgeRef) bool { return e.Message == m.Message(edge) })
		if lines[0].kind == messageLine && r.mentions[edge] == 1 && own >= 0 {
			before = append(append(before, rewiring.Slot), after[:own]...)
			r.insert(r.lineStart(&lines[0]), before, &lines[0])
			r.replace(int(lines[0].start), int(lines[0].end), edgeLine(after[own]))
			r.insertBelow(lines, after[own+1:])
			return
		}
		r.mentions[edge] = 0
	}

	r.insert(r.lineStart(&lines[0]), before, &lines[0])
	for i := range lines {
		if lines[i].kind == messageLine {
			r.line(&lines[i], slots)
		}
	}
	r.insertBelow(lines, after)
}

// line changes those words of a line that its edge's slot has otherwise.
func (r *rewirer) line(s *statement, slots map[int]EdgeRef) {
	m := r.Drawings[0].Machine
	sources, target, words := r.tree.edgeParts(s)
	for edge, slot := range slots {
		message, old := m.Message(edge), m.Edges[edge]
		if m.States[old.Target] != target.text || words[0].text != message.Sender || words[1].text != message.Receiver || words[2].text != message.Label {
			continue
		}
		rename := func(w word, name string, quote func(string) string) {
			if w.text != name {
				r.replace(int(w.start), int(w.end), quote(name))
			}
		}
		for _, source := range sources {
			rename(source, slot.Sources[slices.IndexFunc(old.Sources, func(state int) bool { return m.States[state] == source.text })], QuoteName)
		}
		rename(target, slot.Target, QuoteName)
		rename(words[0], slot.Message.Sender, QuoteName)
		rename(words[1], slot.Message.Receiver, QuoteName)
		rename(words[2], slot.Message.Label, QuoteLabel)
	}
}

func (r *rewirer) lineStart(s *statement) int {
	start := strings.LastIndexAny(r.Text[:s.start], "\r\n") + 1
	if start == 0 && strings.HasPrefix(r.Text, "\uFEFF") {
		return len("\uFEFF")
	}
	return start
}

// insert adds lines at the start of a line, indented like a statement.
func (r *rewirer) insert(at int, edges []EdgeRef, like *statement) {
	for _, edge := range edges {
		r.replace(at, at, r.Text[r.lineStart(like):like.start]+edgeLine(edge)+r.newline)
	}
}

func (r *rewirer) insertBelow(lines []statement, edges []EdgeRef) {
	end := int(lines[len(lines)-1].end)
	if rest := strings.IndexAny(r.Text[end:], "\r\n"); rest >= 0 {
		end += rest
	} else {
		end = len(r.Text)
	}
	for _, edge := range edges {
		r.replace(end, end, r.newline+r.Text[r.lineStart(&lines[0]):lines[0].start]+edgeLine(edge))
	}
}

func (r *rewirer) replace(start, end int, text string) {
	r.out.WriteString(r.Text[r.copied:start])
	r.out.WriteString(text)
	r.copied = end
}

func edgeLine(e EdgeRef) string {
	return arrowText(e.Sources, e.Target) + messageText(e.Message.Sender, e.Message.Receiver, e.Message.Label)
}
