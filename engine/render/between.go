package render

import "math"

// longestDetour is the most edges on a way between two placed states that is drawn beside them.
const longestDetour = 4

// putBetween places a state that was put into an edge, as by a repair, on the way to
// where the edge went. It reports false for any other node.
func (p *placer) putBetween(node int) bool {
	if len(p.in[node]) != 1 || p.isBar(node) {
		return false
	}
	source, end, legs := p.links[p.in[node][0]].from, node, 1.0
	for ; !p.placed[end] && len(p.out[end]) == 1 && legs < longestDetour; legs++ {
		end = p.links[p.out[end][0]].to
	}
	if _, pinned := p.Positions[end]; !pinned || !p.placed[source] {
		return false
	}
	from, to := p.nodes[source].centre(), p.nodes[end].centre()
	if from == to {
		return false
	}
	wanted, aside := from.towards(to, 1/legs), to.minus(from).unit().normal()
	// The way bows away from the source's other edges, until its labels have room.
	if others := p.neighbours(p.out[source], source); len(others) > 0 && mean(others).minus(from).dot(aside) > 0 {
		aside = aside.times(-1)
	}
	for offset := 0.0; offset <= 3*rowHeight; offset += 20 {
		centre := wanted.step(aside, offset)
		centre = Point{math.Round(centre.X), math.Round(centre.Y)}
		if p.hasRoom(p.in[node][0], centre.minus(from)) && p.hasRoom(p.out[node][0], to.minus(centre).times(1/(legs-1))) &&
			!p.space.hasBox(p.nodes[node].movedTo(centre).grown(stateHeight)) {
			p.put(node, centre)
			return true
		}
	}
	return false
}

// hasRoom says whether a link that spans so far is long enough for its label.
func (p *placer) hasRoom(link int, span Point) bool {
	width := float64(narrowestColumn)
	if label := p.links[link].label; label != nil {
		width += label.Box.Width / 2
	}
	return math.Hypot(span.X/width, span.Y/rowHeight) >= 1
}
