package render

import (
	"context"
	"math"
)

// routeLoops draws each loop as a petal, on a side of its state where there is room for it and its label.
func (s *sketch) routeLoops(ctx context.Context) error {
	for state := range s.Machine.States {
		var loops []int
		for _, index := range s.out[state] {
			if s.links[index].to == state {
				loops = append(loops, index)
			}
		}
		for i, index := range loops {
			if err := ctx.Err(); err != nil {
				return err
			}
			s.routeLoop(index, i, len(loops))
		}
		// The labels held their room against the other loops. They are put down with all the rest.
		for _, index := range loops {
			if l := s.links[index]; l.reserved {
				s.space.removeBox(l.label.Box)
			}
		}
	}
	return nil
}

func (s *sketch) routeLoop(index, nth, loops int) {
	l := &s.links[index]
	// Right, left, up and down, and then ever finer turns between them.
	sixteenths := []float64{0, 8, 12, 4, 14, 10, 2, 6, 1, 15, 7, 9, 3, 13, 5, 11}
	sizes := []float64{40, 64, 96, 140, 200}
	if loops > 6 {
		sizes = sizes[2:] // short petals would hem the others in
	}
	for _, size := range sizes {
		for _, sixteenth := range sixteenths {
			way := heading(sixteenth * math.Pi / 8)
			curve := s.petal(*l, way, size)
			apex := curve.at(0.5)
			if _, blocked := s.space.obstacle(curve.flattened(), labelMargin, [2]Box{s.nodes[l.from]}); blocked ||
				!s.space.isFree(boxAt(apex.step(way, -10), 30, 30)) {
				continue
			}
			if l.label != nil {
				room := l.label.Box.beside(apex, way, labelGap)
				if !s.space.isFree(room.grown(labelMargin)) {
					continue
				}
				l.label.moveTo(room)
				l.reserved = true
				s.space.addBox(room)
			}
			s.setCurve(index, curve)
			return
		}
	}
	s.setCurve(index, s.petal(*l, heading(2*math.Pi*float64(nth)/float64(loops)), 40+12*float64(min(nth, 40))))
}

// petal returns a loop that stands out from its state by about size.
func (s *sketch) petal(l link, way Point, size float64) Curve {
	state := s.nodes[l.from]
	far := state.centre().step(way, (state.reach(way)+size)*4/3)
	// Every loop leaves by its upper side, so that an arc can span two of them.
	spread := way.normal().times(math.Copysign(44, -way.normal().Y))
	return s.clipped(l, Curve{state.centre(), far.plus(spread), far.minus(spread), state.centre()})
}
