package render

import (
	"cmp"
	"context"
	"math"
	"slices"
)

const (
	// rowHeight leaves room for an arc and a label between a state and the next.
	rowHeight = 124
	// A column is as wide as a state's labels need, and at least this.
	narrowestColumn = 96
)

// A placer puts nodes near their neighbours, without Graphviz.
type placer struct {
	*sketch
	placed []bool
	// lowest is the bottom of all that is placed.
	lowest Point
	// tried remembers how far the search from a point has got, which keeps a wide fork linear.
	tried map[Point]int
}

// arrange lays the sketch out without Graphviz.
func (s *sketch) arrange(ctx context.Context) error {
	s.place()
	if err := s.route(ctx); err != nil {
		return err
	}
	return s.bendForLabels(ctx)
}

// place puts the states that have positions there, and every other node near its neighbours.
func (s *sketch) place() {
	p := placer{sketch: s, placed: make([]bool, len(s.nodes)), tried: map[Point]int{}}
	s.space = newSpace(0)
	for state := range s.Machine.States {
		if centre, ok := s.Positions[state]; ok {
			p.put(state, Point(centre))
		}
	}
	s.addPinnedNotes()
	order := s.flowOrder()
	// What only leads to placed nodes goes above them, so it is taken from the end.
	led := slices.Clone(p.placed)
	for _, node := range order {
		for _, l := range s.out[node] {
			led[s.links[l].to] = led[s.links[l].to] || led[node]
		}
	}
	for _, node := range slices.Backward(order) {
		if after := p.neighbours(s.out[node], node); !led[node] && !s.isBar(node) && len(after) > 0 {
			p.putNear(node, Point{mean(after).X, after[0].Y - rowHeight})
		}
	}
	for _, node := range order {
		if !p.placed[node] && !p.putBetween(node) {
			p.placeAfterSources(node)
		}
	}
	s.fillSpace()
}

func (p *placer) placeAfterSources(node int) {
	before, after := p.neighbours(p.in[node], node), p.neighbours(p.out[node], node)
	switch {
	case len(before) == 0:
		p.putNear(node, p.lowest.step(down, rowHeight))
	case p.isBar(node) && len(after) > 0:
		p.putBars(p.links[p.out[node][0]].to)
	default:
		bottom := slices.MaxFunc(before, func(a, b Point) int { return cmp.Compare(a.Y, b.Y) }).Y
		wanted := Point{mean(before).X, bottom + rowHeight + combHeight(len(before))}
		if first := p.in[node][0]; len(before) == 1 && p.targets(p.links[first].from) >= narrowestComb {
			// The branches of a wide fan stand in the order of the file.
			fan := p.out[p.links[first].from]
			nth, _ := slices.BinarySearch(fan, first)
			column := max(p.column(p.links[fan[0]].to), p.column(p.links[fan[len(fan)-1]].to))
			wanted = wanted.plus(Point{column * (float64(nth) - float64(len(fan)-1)/2), combHeight(len(fan))})
		}
		p.putNear(node, wanted)
	}
}

// neighbours returns the centres of the placed nodes at the far ends of a node's links.
func (p *placer) neighbours(links []int, node int) []Point {
	var centres []Point
	for _, l := range links {
		if other := p.links[l].from + p.links[l].to - node; p.placed[other] {
			centres = append(centres, p.nodes[other].centre())
		}
	}
	return centres
}

// column is the width that a node needs for itself and the labels at it.
func (p *placer) column(node int) float64 {
	column := max(narrowestColumn, p.nodes[node].Width+40)
	for _, links := range [][]int{p.in[node], p.out[node]} {
		width := 0.0
		for _, l := range links[:min(len(links), 3)] {
			if label := p.links[l].label; label != nil {
				width += label.Box.Width + 32
			}
		}
		column = max(column, width)
	}
	return column
}

// putNear tries a point, and then places to its right and left in turn.
func (p *placer) putNear(node int, wanted Point) {
	column := p.column(node)
	wanted = Point{math.Round(wanted.X), math.Round(wanted.Y)}
	for try := p.tried[wanted]; ; try++ {
		centre := wanted.step(right, 40*math.Ceil(float64(try)/2)*float64(try%2*2-1))
		if !p.space.hasBox(boxAt(centre, 2*column-p.nodes[node].Width-stateHeight, 2*stateHeight)) {
			p.tried[wanted] = try
			p.put(node, centre)
			return
		}
	}
}

// putBars sets the bars of the joins into a placed state in one row, across the way
// from their sources, as far apart as their labels need. It leaves out any bar whose
// sources are all still to be placed.
func (p *placer) putBars(target int) {
	var bars []int
	var sources []Point
	for _, l := range p.in[target] {
		bar := p.links[l].from
		if own := p.neighbours(p.in[bar], bar); p.isBar(bar) && !p.placed[bar] && len(own) > 0 {
			bars, sources = append(bars, bar), append(sources, own...)
		}
	}
	goal := p.nodes[target].centre()
	flow := down
	if way := goal.minus(mean(sources)); math.Abs(way.X) > 1.5*math.Abs(way.Y) {
		flow = right
	}
	flow = flow.times(math.Copysign(1, goal.minus(mean(sources)).dot(flow)))
	gap := math.Inf(1)
	for _, source := range sources {
		gap = min(gap, goal.minus(source).dot(flow))
	}
	row, across := goal.step(flow, -min(0.55*gap, gap-50)), flow.normal()

	offsets := map[int]float64{}
	for _, bar := range bars {
		if box := &p.nodes[bar]; flow.Y == 0 {
			box.Width, box.Height = box.Height, box.Width
		}
		// A bar that would be only a little off its target's line goes on it, for a straight arrow.
		if offset := 0.5 * mean(p.neighbours(p.in[bar], bar)).minus(goal).dot(across); len(bars) > 1 || math.Abs(offset) > sweep {
			offsets[bar] = offset
		}
	}
	slices.SortStableFunc(bars, func(a, b int) int { return cmp.Compare(offsets[a], offsets[b]) })
	pushed := 0.0
	for i, bar := range bars[1:] {
		width := 2 * max(p.nodes[bar].reach(across), p.nodes[bars[i]].reach(across))
		if label := p.links[p.out[bar][0]].label; label != nil {
			width = max(width, 2*label.Box.reach(across))
		}
		push := max(offsets[bars[i]]+width+36-offsets[bar], 0)
		offsets[bar], pushed = offsets[bar]+push, pushed+push
	}
	for _, bar := range bars {
		p.putClear(bar, row.step(across, offsets[bar]-pushed/float64(len(bars))))
	}
}

// putClear puts a bar at the nearest point that is clear of other nodes.
func (p *placer) putClear(bar int, wanted Point) {
	for centre := range spiral(wanted, 16, 40) {
		if !p.space.hasBox(p.nodes[bar].movedTo(centre).grown(stub)) {
			wanted = centre
			break
		}
	}
	p.put(bar, wanted)
}

func (p *placer) put(node int, centre Point) {
	if len(p.space.boxes) == 0 || centre.Y > p.lowest.Y {
		p.lowest = centre
	}
	p.nodes[node], p.placed[node] = p.nodes[node].movedTo(centre), true
	p.space.addBox(p.nodes[node])
}

func mean(points []Point) Point {
	var sum Point
	for _, p := range points {
		sum = sum.plus(p)
	}
	return sum.times(1 / float64(len(points)))
}
