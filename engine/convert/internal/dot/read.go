// Package dot reads choreography automata as Corinne writes them, and writes machines
// for Graphviz.
//
// It has a parser of its own, since those of Graphviz and gonum keep no lines.
package dot

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/quadrille-editor/quadrille/engine/convert/internal/foreign"
	"github.com/quadrille-editor/quadrille/engine/convert/internal/graph"
)

var opening = regexp.MustCompile(`(?i)^(strict +)?digraph( +("(\\.|[^"])*"|“.*”|[\pL\pN_.,-]+))? *(\{|$)`)

// Opens reports whether a line is the first of a graph.
func Opens(line string) bool {
	return (foreign.HasPrefix(line, "digraph") || foreign.HasPrefix(line, "strict")) && opening.MatchString(line)
}

// Import reads a file of one or more graphs.
func Import(f *foreign.File) {
	f.Text = foreign.StraightQuotes(f.Text)
	all := parse(f)
	diagrams := make([]foreign.Diagram, len(all))
	for i, d := range all {
		diagrams[i] = d.diagram
	}
	d := all[f.Pick(diagrams)]

	g := &graph.Graph{}
	entered, left := map[*node]bool{}, map[*node]bool{}
	for _, e := range d.edges {
		entered[e.to] = true
		left[e.from] = left[e.from] || e.attributes["label"] != ""
	}
	heads, tails := map[*node]*graph.Node{}, map[*node]*graph.Node{}
	for _, n := range d.nodes {
		if n.attributes["class"] == "note" {
			continue
		}
		heads[n], tails[n] = addNode(f, g, n, !entered[n] && !left[n])
	}
	attached := map[*node]*graph.Node{}
	for _, e := range d.edges {
		if tails[e.from] == nil || heads[e.to] == nil {
			attached[e.from] = heads[e.to]
		} else {
			addEdge(f, g, e, tails[e.from], heads[e.to])
		}
	}
	for _, n := range d.nodes {
		if heads[n] == nil && n.attributes["label"] != "" {
			g.Notes = append(g.Notes, graph.Note{On: attached[n], Text: n.attributes["label"]})
		}
	}
	g.Write(f, d.diagram.At, d.diagram.Name)
}

// addNode returns where arrows into and out of a node go. They differ for a node that
// is itself a message, as in the graphs of Domitilla, which Corinne also reads.
func addNode(f *foreign.File, g *graph.Graph, n *node, mayStart bool) (head, tail *graph.Node) {
	label, labelled := n.attributes["label"]
	shape := strings.ToLower(n.attributes["shape"])
	kind, name := graph.State, n.id
	switch {
	case n.attributes["class"] == "fork":
		kind = graph.Fork
	case n.attributes["class"] == "join":
		kind = graph.Join
	case label == "|" && n.attributes["class"] != "state":
		f.Error(n.at, "unsupported", `a "|" node cannot be imported: Corinne's automata have no parallel branches`)
	case mayStart && (labelled && foreign.Tidy(label) == "" || n.id == "s0" && !labelled || shape == "point" || shape == "none" || n.attributes["style"] == "invis"):
		kind = graph.Start
	case label != `\N`:
		name = cmp.Or(foreign.Tidy(label), name)
	}
	head = g.Add(kind, foreign.Tidy(name), n.at)
	if message := graph.ParseMessage(label); message != nil && n.attributes["class"] != "state" {
		tail = g.Add(graph.State, n.id, n.at)
		g.Arrows = append(g.Arrows, graph.Arrow{From: head, To: tail, Message: message, At: n.at})
		return head, tail
	}
	return head, head
}

func addEdge(f *foreign.File, g *graph.Graph, e edge, from, to *graph.Node) {
	label := cmp.Or(e.attributes["label"], e.attributes["xlabel"])
	arrow := graph.Arrow{From: from, To: to, Message: graph.ParseMessage(label), Draft: e.attributes["class"] == "draft", At: e.at}
	switch label = foreign.Tidy(label); {
	case arrow.Message != nil, label == "", label == "ε":
	case strings.ContainsAny(label, "!?"):
		f.Error(e.at, "unsupported", `%s is a send or a receive, so this is one peer's machine; only a choreography, with labels such as "A->B:label", can be imported`, foreign.Shown(label))
	default:
		f.Error(e.at, "syntax", `expected a label such as "A->B:label", found %s`, foreign.Shown(label))
	}
	if dir := e.attributes["dir"]; dir == "back" || dir == "both" {
		f.Warn(e.at, "direction", "the edge is read as it is written, from %s to %s, though it is drawn with dir=%s", foreign.Shown(e.from.id), foreign.Shown(e.to.id), dir)
	}
	if e.attributes["style"] != "invis" || label != "" || from.Kind == graph.Start {
		g.Arrows = append(g.Arrows, arrow)
	}
}
