package render

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

const (
	pointsPerInch = 72
	// labelGap lies between a label and its edge.
	labelGap = 6
)

// dot describes the sketch to Graphviz. It holds sizes and generated ids, and none of the user's text.
func (s *sketch) dot() string {
	var dot strings.Builder
	dot.WriteString("digraph {\nnodesep=0.42 ranksep=0.56\n")
	dot.WriteString("node [shape=box fixedsize=true label=\"\"]\nedge [dir=none headclip=false tailclip=false]\n")
	order := s.flowOrder()
	for _, node := range order {
		box := s.nodes[node]
		fmt.Fprintf(&dot, "n%d [width=%.3f height=%.3f", node, box.Width/pointsPerInch, box.Height/pointsPerInch)
		if len(s.forksAt(node)) > 0 && len(s.Machine.Alternatives[node]) > 1 {
			dot.WriteString(" ordering=out") // keeps other edges from between those of a fork
		}
		dot.WriteString("]\n")
	}
	for _, node := range order {
		for _, index := range s.linksWithForksTogether(node) {
			s.writeLink(&dot, index)
		}
	}
	return dot.String() + "}\n"
}

func (s *sketch) writeLink(dot *strings.Builder, index int) {
	l := s.links[index]
	fmt.Fprintf(dot, "n%d -> n%d [id=%d", l.from, l.to, index)
	if s.isBar(l.to) {
		dot.WriteString(" headport=n")
	}
	if s.isBar(l.from) {
		dot.WriteString(" tailport=s weight=2")
	}
	if l.label != nil {
		// Coarse widths let most key presses leave the layout as it is.
		width := 8 * math.Ceil((l.label.Box.Width+2*labelGap)/8)
		fmt.Fprintf(dot, ` label=<<table border="0" fixedsize="true" width="%.0f" height="%.0f"><tr><td></td></tr></table>>`,
			width, l.label.Box.Height+4)
	}
	dot.WriteString("]\n")
}

// dotLayout is what is read of Graphviz's json0 format.
type dotLayout struct {
	Objects []struct{ Name, Pos string }
	Edges   []struct{ ID, Pos, Lp string }
}

var errBadLayout = errors.New("the layout from Graphviz is incomplete")

// readLayout takes the places of nodes, links and labels from Graphviz's answer.
func (s *sketch) readLayout(answer []byte) error {
	var layout dotLayout
	if err := json.Unmarshal(answer, &layout); err != nil {
		return fmt.Errorf("reading the layout from Graphviz: %w", err)
	}
	if len(layout.Objects) != len(s.nodes) || len(layout.Edges) != len(s.links) {
		return errBadLayout
	}
	for _, object := range layout.Objects {
		node, err := strconv.Atoi(strings.TrimPrefix(object.Name, "n"))
		centre := dotPoints(object.Pos)
		if err != nil || len(centre) != 1 {
			return errBadLayout
		}
		s.nodes[node] = s.nodes[node].movedTo(centre[0])
	}
	for _, edge := range layout.Edges {
		index, err := strconv.Atoi(edge.ID)
		if err != nil {
			return errBadLayout
		}
		l := &s.links[index]
		// Graphviz now and then gives up on a link. That one is left for the router.
		if points := dotPoints(edge.Pos); len(points) >= 4 && len(points)%3 == 1 {
			l.curve = points
		}
		if centre := dotPoints(edge.Lp); l.label != nil && len(centre) == 1 {
			l.label.moveTo(l.label.Box.movedTo(centre[0]))
			l.reserved = true
		}
	}
	s.fillSpace()
	for bar := len(s.Machine.States); bar < len(s.nodes); bar++ {
		s.spreadLegs(bar)
	}
	for index, l := range s.links {
		if l.curve != nil {
			s.setCurve(index, l.curve)
		}
	}
	return nil
}

// dotPoints reads "x,y x,y", where y grows upwards. It returns nil for anything else.
func dotPoints(text string) []Point {
	var points []Point
	for field := range strings.FieldsSeq(text) {
		xText, yText, _ := strings.Cut(field, ",")
		x, xErr := strconv.ParseFloat(xText, 64)
		y, yErr := strconv.ParseFloat(yText, 64)
		if xErr != nil || yErr != nil {
			return nil
		}
		points = append(points, Point{x, -y})
	}
	return points
}

// spreadLegs gives each leg its own place on a bar. Graphviz brings them all to the middle.
func (s *sketch) spreadLegs(bar int) {
	legs := slices.DeleteFunc(slices.Clone(s.in[bar]), func(leg int) bool { return s.links[leg].curve == nil })
	centre := s.nodes[bar].centre()
	approach := func(leg int) float64 {
		far := s.links[leg].curve.entering(func(p Point) bool { return p.distance(centre) < 40 }).end()
		return math.Atan2(far.X-centre.X, centre.Y-far.Y)
	}
	slices.SortStableFunc(legs, func(a, b int) int { return cmp.Compare(approach(a), approach(b)) })
	for i, leg := range legs {
		curve := s.links[leg].curve
		slot := centre.step(right, slotOffset(i, len(legs)))
		curve[len(curve)-2] = slot.step(up, max(14, centre.Y-curve[len(curve)-2].Y))
		curve[len(curve)-1] = slot
	}
}

// slotOffset is how far from the middle of a bar one of its legs ends.
func slotOffset(slot, legs int) float64 {
	return legSpacing * (float64(slot) - float64(legs-1)/2)
}
