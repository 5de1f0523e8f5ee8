package render

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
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
// Attempt 0 keeps the order of the file, and every other shuffles it in a way of its own.
// keepOrder keeps other edges from between those of a fork, often at the price of crossings.
func (s *sketch) dot(attempt int, keepOrder bool) string {
	var dot strings.Builder
	dot.WriteString("digraph {\nnodesep=0.45 ranksep=0.28\n")
	dot.WriteString("node [shape=box fixedsize=true label=\"\"]\nedge [dir=none headclip=false tailclip=false]\n")
	shuffler := rand.New(rand.NewPCG(uint64(attempt), 0))
	for node, links := range s.out {
		if attempt > 0 {
			shuffler.Shuffle(len(links), func(i, j int) { links[i], links[j] = links[j], links[i] })
		}
		s.gatherForks(node)
	}
	order := s.flowOrder()
	for _, node := range order {
		box := s.nodes[node]
		fmt.Fprintf(&dot, "n%d [width=%.3f height=%.3f", node, box.Width/pointsPerInch, box.Height/pointsPerInch)
		if len(s.forksAt(node)) > 0 && len(s.Machine.Alternatives[node]) > 1 && keepOrder {
			dot.WriteString(" ordering=out")
		}
		dot.WriteString("]\n")
	}
	for _, node := range order {
		for _, index := range s.out[node] {
			s.writeLink(&dot, index)
		}
	}
	// The bars of joins into one state are easiest to tell apart in a row.
	for _, node := range order {
		var bars []string
		for _, index := range s.in[node] {
			if from := s.links[index].from; s.isBar(from) {
				bars = append(bars, "n"+strconv.Itoa(from))
			}
		}
		if len(bars) > 1 {
			fmt.Fprintf(&dot, "{rank=same %s}\n", strings.Join(bars, " "))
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
		dot.WriteString(" tailport=s")
	}
	if len(s.out[l.from]) == 1 && len(s.in[l.to]) == 1 {
		dot.WriteString(" weight=4") // keeps a chain upright
	}
	room := s.roomBeside(l)
	fmt.Fprintf(dot, ` label=<<table border="0" fixedsize="true" width="%.0f" height="%.0f"><tr><td></td></tr></table>>]`+"\n",
		room.Width, room.Height)
}

// roomBeside is the size that Graphviz is to keep free beside a link.
func (s *sketch) roomBeside(l link) Box {
	room := Box{Width: 8, Height: lineHeight}
	if l.label != nil {
		// Coarse widths let most key presses leave the layout as it is.
		room = Box{Width: 8 * math.Ceil((l.label.Box.Width+2*labelGap)/8), Height: max(l.label.Box.Height, 22) + 2}
	}
	// Links that fan out need height to part, and more of it under an arc.
	if fan := len(s.out[l.from]); fan > 1 && l.from != l.to {
		room.Height = max(room.Height, 2*lineHeight) + min(6*float64(fan-1), 30) + combHeight(fan) + 12*float64(min(len(s.forksAt(l.from)), 4))
	}
	if (len(s.out[l.from]) > 1 || (len(s.in[l.to]) > 1 && !s.isBar(l.to))) && l.from != l.to {
		room.Height += lineHeight // a slanting link needs more height for its label
	}
	if s.isBar(l.from) {
		room.Height += 8 * float64(min(len(s.in[l.to])-1, 4)) // keeps the heads of several joins apart
	}
	if s.isBar(l.to) && len(s.in[l.to]) >= narrowestComb {
		room = Box{Width: 8, Height: max(room.Height, 2*lineHeight+combHeight(len(s.in[l.to])))}
	}
	return room
}

// dotLayout is what is read of Graphviz's json0 format.
type dotLayout struct {
	// Objects has the subgraphs, and then the nodes.
	Subgraphs int `json:"_subgraph_cnt"`
	Objects   []struct{ Name, Pos string }
	Edges     []struct{ ID, Pos, Lp string }
	// Bb is the bounds, as "left,bottom,right,top".
	Bb string
}

var errBadLayout = errors.New("the layout from Graphviz is incomplete")

// readLayout takes the places of nodes, links and labels from Graphviz's answer.
func (s *sketch) readLayout(answer []byte) error {
	var layout dotLayout
	if err := json.Unmarshal(answer, &layout); err != nil {
		return fmt.Errorf("reading the layout from Graphviz: %w", err)
	}
	if len(layout.Objects) != layout.Subgraphs+len(s.nodes) || len(layout.Edges) != len(s.links) {
		return errBadLayout
	}
	for _, object := range layout.Objects[layout.Subgraphs:] {
		node, err := strconv.Atoi(strings.TrimPrefix(object.Name, "n"))
		centre := layout.points(object.Pos)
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
		// Graphviz nests loops too tightly, and now and then gives up on a link. Those are left for the router.
		if l.from == l.to {
			continue
		}
		if points := layout.points(edge.Pos); len(points) >= 4 && len(points)%3 == 1 {
			l.curve = points
		}
		if centre := layout.points(edge.Lp); l.label != nil && len(centre) == 1 {
			l.label.moveTo(l.label.Box.movedTo(centre[0]))
			l.reserved = true
		}
	}
	s.fillSpace()
	for bar := len(s.Machine.States); bar < len(s.nodes); bar++ {
		s.dropTightTurns(bar)
		s.spreadLegs(bar)
	}
	for index, l := range s.links {
		if l.curve != nil {
			s.setCurve(index, l.curve)
		}
	}
	return nil
}

// points reads "x,y x,y", where y grows upwards, and returns nil for anything else.
// It gives whole numbers from the top left corner, which read well as positions in a file.
func (l dotLayout) points(text string) []Point {
	top, _ := strconv.ParseFloat(l.Bb[strings.LastIndex(l.Bb, ",")+1:], 64)
	var points []Point
	for field := range strings.FieldsSeq(text) {
		xText, yText, _ := strings.Cut(field, ",")
		x, xErr := strconv.ParseFloat(xText, 64)
		y, yErr := strconv.ParseFloat(yText, 64)
		if xErr != nil || yErr != nil {
			return nil
		}
		points = append(points, Point{math.Round(x), math.Round(top - y)})
	}
	return points
}

// dropTightTurns leaves a bar's links to the router if any runs upwards. Graphviz ties a knot in those.
func (s *sketch) dropTightTurns(bar int) {
	links := slices.Concat(s.in[bar], s.out[bar])
	if slices.ContainsFunc(links, func(l int) bool { return s.nodes[s.links[l].to].Y < s.nodes[s.links[l].from].Y }) {
		for _, l := range links {
			s.links[l].curve = nil
		}
	}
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
