package graph

import (
	"fmt"
	"slices"

	"github.com/quadrille-editor/quadrille/engine/convert/internal/foreign"
	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

// Of returns the graph of a drawing. Its states come first, under their own numbers.
func Of(drawing syntax.Drawing) *Graph {
	m, g := drawing.Machine, &Graph{Peer: drawing.Peer}
	for _, name := range m.States {
		g.Add(State, name, foreign.Span{})
	}
	if len(m.States) > 0 {
		g.Arrows = append(g.Arrows, Arrow{From: g.Add(Start, "", foreign.Span{}), To: g.Nodes[m.Initial]})
	}
	drawn := map[string]bool{}
	for _, relation := range m.Relations {
		for _, part := range parts(m, relation) {
			if key := fmt.Sprint(part); !drawn[key] {
				drawn[key] = true
				g.addPart(m, part)
			}
		}
	}
	for _, draft := range drawing.Drafts {
		for _, source := range draft.Sources {
			g.Arrows = append(g.Arrows, Arrow{From: g.Nodes[source], To: g.Nodes[draft.Target], Draft: true})
		}
	}
	for _, note := range drawing.Notes {
		var on *Node
		switch {
		case note.State >= 0:
			on = g.Nodes[note.State]
		case note.Edge >= 0:
			on = g.Nodes[m.Edges[note.Edge].Target]
		}
		g.Notes = append(g.Notes, Note{on, note.Text})
	}
	return g
}

// parts splits a relation into sets of edges that share no source, which changes nothing.
func parts(m *machine.Machine, relation []int) (all [][]int) {
	if len(relation) == 1 {
		return [][]int{relation}
	}
	var together classes
	for _, edge := range relation {
		for _, source := range m.Edges[edge].Sources {
			together.unite(source, m.Edges[edge].Sources[0])
		}
	}
	return groupBy(relation, func(edge int) int { return together.find(m.Edges[edge].Sources[0]) })
}

func (g *Graph) addPart(m *machine.Machine, edges []int) {
	sources := m.Edges[edges[0]].Sources
	sameSources := !slices.ContainsFunc(edges, func(edge int) bool { return !slices.Equal(m.Edges[edge].Sources, sources) })
	tails := map[int]*Node{}
	leaving := map[int]int{}
	for _, edge := range edges {
		for _, source := range m.Edges[edge].Sources {
			tails[source] = g.Nodes[source]
			leaving[source]++
		}
	}
	var tail *Node
	for i, edge := range edges {
		if sources = m.Edges[edge].Sources; i == 0 || !sameSources {
			var behind []*Node
			for _, source := range sources {
				// Edges that have all their sources in common share the bar of their join.
				if leaving[source] > 1 && tails[source].Kind == State && (!sameSources || len(sources) == 1) {
					tails[source] = g.bar(Fork, tails[source])
				}
				behind = append(behind, tails[source])
			}
			if tail = behind[0]; len(behind) > 1 {
				tail = g.bar(Join, behind...)
			}
		}
		g.Arrows = append(g.Arrows, Arrow{From: tail, To: g.Nodes[m.Edges[edge].Target], Message: &m.Letters[m.Edges[edge].Letter]})
	}
}

func (g *Graph) bar(kind Kind, behind ...*Node) *Node {
	bar := g.Add(kind, "", foreign.Span{})
	for _, node := range behind {
		g.Arrows = append(g.Arrows, Arrow{From: node, To: bar})
	}
	return bar
}

// classes sorts numbers into sets, each named by one of its members.
type classes map[int]int

func (c classes) find(member int) int {
	root := member
	for above, has := c[root]; has; above, has = c[root] {
		root = above
	}
	for member != root {
		above := c[member]
		c[member], member = root, above
	}
	return root
}

func (c *classes) unite(a, b int) {
	if *c == nil {
		*c = classes{}
	}
	if a, b = c.find(a), c.find(b); a != b {
		(*c)[a] = b
	}
}

// groupBy keeps the order of the groups and of their members.
func groupBy[T any](items []T, key func(T) int) (groups [][]T) {
	index := map[int]int{}
	for _, item := range items {
		k := key(item)
		if _, known := index[k]; !known {
			index[k], groups = len(groups), append(groups, nil)
		}
		groups[index[k]] = append(groups[index[k]], item)
	}
	return groups
}
