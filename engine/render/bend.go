package render

import (
	"context"
	"slices"
)

// Bending a link for its label is costly, and of no use in a picture that is crowded all over.
const mostBends = 40

// bendForLabels gives another curve to each link that has no room for its label.
func (s *sketch) bendForLabels(ctx context.Context) error {
	bows := s.bows()
	bends := mostBends
	for index, l := range s.links {
		if err := ctx.Err(); err != nil {
			return err
		}
		if l.label == nil {
			continue
		}
		line := l.curve.flattened()
		settled := l.reserved || s.moveLabelBeside(index, line, bows[index], ambiguous) || s.moveLabelBeside(index, line, 0, labelGap)
		// A short arrow from a bar would become a hook, so its label stands off instead.
		stiff := l.from == l.to || (s.isBar(l.from) && line.length() < sweep+stub)
		if !settled && !stiff && bends > 0 {
			bends--
			s.space.removeLine(line, index)
			settled = s.bend(index, bows[index])
			s.space.addLine(s.links[index].curve.flattened(), index)
		}
		if settled {
			s.space.addBox(l.label.Box)
		}
	}
	s.liftLabels()
	return nil
}

// bend looks for a curve with room for the label, at first among those that add no crossing.
func (s *sketch) bend(index int, bow float64) bool {
	l := &s.links[index]
	c := s.courseOf(*l, nil)
	crossings := s.space.crossings(l.curve.flattened(), index)
	curves := slices.AppendSeq(c.plainCurves(bow), c.curves(bow))
	for _, allowed := range []int{crossings, crossings + 2} {
		for _, curve := range curves {
			curve = s.clipped(*l, curve)
			line := curve.flattened()
			if _, blocked := s.space.obstacle(line, labelGap, c.ends); blocked || !s.standsApart(*l, line) {
				continue
			}
			if s.space.crossings(line, index) <= allowed && s.moveLabelBeside(index, line, 0, labelGap) {
				l.curve = curve
				return true
			}
		}
	}
	return false
}
