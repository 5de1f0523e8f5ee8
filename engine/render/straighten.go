package render

import "context"

// straighten replaces Graphviz's winding curves with plain ones, wherever that
// adds no crossing and leaves room for every label.
func (s *sketch) straighten(ctx context.Context) error {
	if err := s.placeLabels(ctx); err != nil {
		return err
	}
	bows := s.bows()
	done := make([]bool, len(s.links))
	// One link's change can make room for another's.
	for range 3 {
		for index, l := range s.links {
			if err := ctx.Err(); err != nil {
				return err
			}
			if !done[index] && l.from != l.to && !l.inComb {
				done[index] = s.straightenLink(index, bows[index])
			}
		}
	}
	s.liftLabels()
	return nil
}

func (s *sketch) straightenLink(index int, bow float64) (done bool) {
	l := &s.links[index]
	old := l.curve.flattened()
	s.space.removeLine(old, index)
	if l.label != nil {
		s.space.removeBox(l.label.Box)
		defer func() { s.space.addBox(l.label.Box) }()
	}
	slot := Point{l.curve.end().X, s.nodes[l.to].centre().Y}
	var tail []Point
	if s.isBar(l.to) {
		tail = []Point{slot.step(s.flow(l.to), -stub), slot}
	}
	c := s.courseOf(*l, tail)
	for _, curve := range c.plainCurves(bow) {
		curve = s.clipped(*l, curve)
		line := curve.flattened()
		if _, blocked := s.space.obstacle(line, labelGap, c.ends); blocked || !s.standsApart(*l, line) ||
			s.space.crossings(line, index) > s.space.crossings(old, index) {
			continue
		}
		if s.moveLabelBeside(index, line, bow, ambiguous) {
			l.curve = curve
			s.space.addLine(line, index)
			return true
		}
	}
	s.space.addLine(old, index)
	return false
}

// plainCurves returns a straight line, and then lines with one bend that start or end upright.
func (c course) plainCurves(bow float64) []Curve {
	curves := []Curve{c.bowed(bow)}
	if bow != 0 {
		return append(curves, c.bowed(1.5*bow))
	}
	from, to := c.from(), c.to()
	for _, share := range []float64{0.35, 0.5, 0.65, 0.8} {
		upright := share * (to.Y - from.Y)
		curves = append(curves, c.via(sweep, to.step(up, upright)), c.via(sweep, from.step(down, upright)))
	}
	return curves
}

// standsApart reports whether a line keeps its distance from the others near its
// states, where arcs and heads go.
func (s *sketch) standsApart(l link, line polyline) bool {
	crowded := func(distance, room float64) bool {
		at, _ := line.along(distance)
		return s.space.hasLine(boxAt(at, room, room), noLink)
	}
	return (s.isBar(l.from) || !crowded(arcDistance, 14)) &&
		(s.isBar(l.to) || !crowded(line.length()-headLength, 14)) &&
		!s.runsAlongAnother(line)
}

// moveLabelBeside keeps a twin's label to the outside of its bow, away from the other twin.
func (s *sketch) moveLabelBeside(index int, line polyline, bow, othersAway float64) bool {
	l := s.links[index]
	if l.label == nil {
		return true
	}
	arcs := Box{}
	if forks := len(s.forksAt(l.from)); forks > 0 {
		arcs = s.nodes[l.from].grown(arcDistance + arcStep*float64(forks-1))
	}
	middle, way := line.along(line.length() / 2)
	for box := range besideLine(l.label.Box, line, labelGap) {
		if bow*box.centre().minus(middle).dot(way.normal()) < 0 {
			continue
		}
		if !box.overlaps(arcs) && !line.crosses(box.grown(labelMargin)) && s.suits(box, index, othersAway) {
			l.label.moveTo(box)
			return true
		}
	}
	return false
}
