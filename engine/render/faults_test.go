package render

import (
	"fmt"
	"math"
	"slices"
)

// faults lists what is wrong with a picture's geometry. It compares everything
// with everything, and so shares no index with the code that it checks.
func faults(p *Picture) []string {
	var found []string
	fault := func(format string, values ...any) { found = append(found, fmt.Sprintf(format, values...)) }
	boxes, lines := partsOf(p)
	for i, a := range boxes {
		if corners := a.corners(); !p.Bounds.holds(corners[0]) || !p.Bounds.holds(corners[2]) {
			fault("%s is out of bounds", a.name)
		}
		for _, b := range boxes[:i] {
			if a.overlaps(b.Box) {
				fault("%s overlaps %s", a.name, b.name)
			}
		}
		for _, line := range lines {
			if !slices.Contains(line.touches, a.Box) && line.crosses(a.grown(-a.slack)) {
				fault("%s crosses %s", line.name, a.name)
			}
		}
	}
	for _, edge := range slices.Concat(p.Edges, p.Drafts) {
		if target := p.States[edge.Target].Box; !onOutline(edge.Head[0], target) {
			fault("%s does not end on its target", edge.Description)
		}
		for _, source := range edge.Sources {
			if !onOutline(curveFrom(edge, source)[0], p.States[source].Box) {
				fault("%s does not start on its source", edge.Description)
			}
		}
		if edge.Label != nil && !edge.Curve.flattened().crosses(edge.Label.Box.grown(26)) {
			fault("the label is far from %s", edge.Description)
		}
	}
	for _, fork := range p.Forks {
		for i, edge := range p.Edges {
			if slices.Contains(edge.Sources, fork.State) && spans(fork, curveFrom(edge, fork.State)) != slices.Contains(fork.Edges, i) {
				fault("the arc over %v is wrong about %s", fork.Edges, edge.Description)
			}
		}
	}
	return found
}

type namedBox struct {
	Box
	name string
	// slack allows for round corners.
	slack float64
}

type namedLine struct {
	polyline
	name    string
	touches []Box
}

func partsOf(p *Picture) (boxes []namedBox, lines []namedLine) {
	for _, state := range p.States {
		boxes = append(boxes, namedBox{state.Box, "state " + state.Name, 3})
		if state.Entry != nil {
			lines = append(lines, namedLine{state.Entry.Curve.flattened(), "the entry", []Box{state.Box}})
		}
	}
	for _, edge := range slices.Concat(p.Edges, p.Drafts) {
		from := p.States[edge.Sources[0]].Box
		if edge.Join != nil {
			from = edge.Join.Bar
			boxes = append(boxes, namedBox{from, "the bar of " + edge.Description, 0})
			for i, leg := range edge.Join.Legs {
				lines = append(lines, namedLine{leg.flattened(), "a leg of " + edge.Description, []Box{from, p.States[edge.Sources[i]].Box}})
			}
		}
		line := append(edge.Curve.flattened(), edge.Head[:]...)
		lines = append(lines, namedLine{line, edge.Description, []Box{from, p.States[edge.Target].Box}})
		if edge.Label != nil {
			boxes = append(boxes, namedBox{edge.Label.Box, "the label of " + edge.Description, 0})
		}
	}
	for _, fork := range p.Forks {
		for _, arc := range fork.Arcs {
			lines = append(lines, namedLine{arc.flattened(), "an arc", []Box{p.States[fork.State].Box}})
		}
	}
	for _, note := range p.Notes {
		boxes = append(boxes, namedBox{note.Box, "a note", 0})
	}
	return boxes, lines
}

func onOutline(p Point, pill Box) bool {
	return pill.grown(2).pillHolds(p) && !pill.grown(-1).pillHolds(p)
}

func curveFrom(edge Edge, source int) Curve {
	if edge.Join == nil {
		return edge.Curve
	}
	return edge.Join.Legs[slices.Index(edge.Sources, source)]
}

// spans reports whether a fork's arc meets a curve.
func spans(fork Fork, curve Curve) bool {
	marks := slices.Clone(fork.Dots)
	for _, arc := range fork.Arcs {
		line := arc.flattened()
		for along := 0.0; along < math.Ceil(line.length()); along++ {
			at, _ := line.along(along)
			marks = append(marks, at)
		}
	}
	line := curve.flattened()
	return slices.ContainsFunc(marks, func(mark Point) bool { return line.crosses(boxAt(mark, 1.6, 1.6)) })
}
