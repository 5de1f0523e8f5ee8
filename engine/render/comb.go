package render

// The links of a wide fork or join are drawn as a comb. Each has an upright tooth at
// its own state, where there is room for a label, and they run together elsewhere.
const (
	narrowestComb = 6
	// toothLength is measured from the centre of the state.
	toothLength = 88
)

// combHeight is the height that so many links need to fan out in.
func combHeight(links int) float64 {
	if links < narrowestComb {
		return 0
	}
	return min(7*float64(links), 400)
}

// comb returns a link's curve if it is part of a comb that is in nobody's way.
func (s *sketch) comb(l link, c course) (Curve, bool) {
	from, to := s.nodes[l.from].centre(), s.nodes[l.to].centre()
	var curve Curve
	switch {
	case to.Y-from.Y < toothLength+stateHeight:
		return nil, false
	case s.isBar(l.to) && len(s.in[l.to]) >= narrowestComb:
		// The tooth is long enough to pass a row of other states.
		curve = c.via(sweep/2, from.step(down, max(toothLength/2, to.Y-from.Y-combHeight(len(s.in[l.to]))-stub)))
	case !s.isBar(l.to) && len(s.in[l.to]) < narrowestComb && s.targets(l.from) >= narrowestComb:
		curve = c.via(sweep/2, to.step(up, toothLength))
	default:
		return nil, false
	}
	_, blocked := s.space.obstacle(curve.flattened(), labelMargin, c.ends)
	return curve, !blocked
}

// targets counts the nodes that a node leads to, but no further than a comb needs.
func (s *sketch) targets(node int) int {
	seen := map[int]bool{}
	for _, index := range s.out[node] {
		if seen[s.links[index].to] = true; len(seen) == narrowestComb {
			break
		}
	}
	return len(seen)
}

// routeCombs draws the combs, in place of any curves from Graphviz.
func (s *sketch) routeCombs(slots map[int][]Point) {
	last := map[[2]int]int{}
	for index, l := range s.links {
		last[[2]int{l.from, l.to}] = index
	}
	for index := range s.links {
		l := &s.links[index]
		if last[[2]int{l.from, l.to}] != index {
			continue // twins cannot share a tooth
		}
		curve, ok := s.comb(*l, s.courseOf(*l, slots[index]))
		if !ok {
			continue
		}
		if l.curve != nil {
			s.space.removeLine(l.curve.flattened(), index)
		}
		s.setCurve(index, curve)
		l.inComb = true
		if l.label != nil {
			l.label.moveTo(l.label.Box.beside(l.curve.end().step(up, toothLength/2), right, labelGap))
			l.reserved = true
		}
	}
}
