package render

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"
)

const (
	// clearance is how near a link may come to a node that is not its own.
	clearance = 7
	// stub is how far a link runs square to a bar.
	stub = 18
	// A detour turns at most this often; after that the link goes straight on.
	mostTurns = 48
)

// A course is where a link must start and end. Between head and tail it is free.
type course struct {
	head, tail []Point
	ends       [2]Box
}

func (c course) from() Point { return c.head[len(c.head)-1] }
func (c course) to() Point   { return c.tail[0] }

func (c course) via(radius float64, points ...Point) Curve {
	return rounded(radius, slices.Concat(c.head, points, c.tail)...)
}

// route finds a curve round the nodes for each link that has none yet.
func (s *sketch) route(ctx context.Context) error {
	slots, bows := s.slots(), s.bows()
	for index, l := range s.links {
		if err := ctx.Err(); err != nil {
			return err
		}
		if l.curve == nil && l.from != l.to {
			s.setCurve(index, s.findCurve(s.courseOf(l, slots[index]), bows[index]))
		}
	}
	for index, l := range s.links {
		if l.curve == nil && ctx.Err() == nil {
			s.routeLoop(index)
		}
	}
	return ctx.Err()
}

// flow is the direction in which links pass through a bar.
func (s *sketch) flow(bar int) Point {
	box, way := s.nodes[bar], down
	if box.Height > box.Width {
		way = right
	}
	behind := 0.0
	for _, leg := range s.in[bar] {
		behind += box.centre().minus(s.nodes[s.links[leg].from].centre()).dot(way)
	}
	return way.times(math.Copysign(1, behind))
}

// slots gives each leg the last stretch of its course, in an order in which legs do not cross.
func (s *sketch) slots() map[int][]Point {
	slots := map[int][]Point{}
	for bar := len(s.Machine.States); bar < len(s.nodes); bar++ {
		centre, flow := s.nodes[bar].centre(), s.flow(bar)
		side := func(leg int) float64 {
			offset := s.nodes[s.links[leg].from].centre().minus(centre)
			return math.Atan2(offset.dot(flow.normal()), -offset.dot(flow))
		}
		legs := slices.SortedStableFunc(slices.Values(s.in[bar]), func(a, b int) int { return cmp.Compare(side(a), side(b)) })
		for i, leg := range legs {
			slot := centre.step(flow.normal(), slotOffset(i, len(legs)))
			slots[leg] = []Point{slot.step(flow, -stub), slot}
		}
	}
	return slots
}

func (s *sketch) courseOf(l link, slot []Point) course {
	from, to := s.nodes[l.from], s.nodes[l.to]
	c := course{[]Point{from.centre()}, []Point{to.centre()}, [2]Box{from, to}}
	if s.isBar(l.from) {
		c.head = append(c.head, from.centre().step(s.flow(l.from), stub))
	}
	if slot != nil {
		c.tail = slot
	}
	return c
}

// bows says how far to its left each link bends, to keep it from its twins: the
// other links between the same two states.
func (s *sketch) bows() map[int]float64 {
	twins := map[[2]int][]int{}
	for index, l := range s.links {
		if l.from != l.to && !s.isBar(l.from) && !s.isBar(l.to) {
			pair := [2]int{min(l.from, l.to), max(l.from, l.to)}
			twins[pair] = append(twins[pair], index)
		}
	}
	bows := map[int]float64{}
	for pair, links := range twins {
		across := s.nodes[pair[1]].centre().minus(s.nodes[pair[0]].centre()).unit().normal()
		// Two twins have their labels outside; more need room for labels between them.
		spacing := 36.0
		for _, index := range links {
			if label := s.links[index].label; label != nil && len(links) > 2 {
				spacing = max(spacing, 2*label.Box.reach(across)+5*labelGap)
			}
		}
		for i, index := range links {
			bows[index] = spacing * (float64(i) - float64(len(links)-1)/2)
			if s.links[index].from != pair[0] {
				bows[index] *= -1
			}
		}
	}
	return bows
}

// findCurve takes the plainest curve that misses all nodes and runs along no other link.
func (s *sketch) findCurve(c course, bow float64) Curve {
	var crowded Curve
	for curve := range c.curves(bow) {
		line := curve.flattened()
		if _, blocked := s.space.obstacle(line, clearance, c.ends); blocked {
			continue
		}
		if !s.runsAlongAnother(line) {
			return curve
		}
		if crowded == nil {
			crowded = curve
		}
	}
	if crowded != nil {
		return crowded
	}
	turns := mostTurns
	return c.via(16, s.detour(c.from(), c.to(), c.ends, &turns)...)
}

// curves yields ways to follow a course, the plainest first.
func (c course) curves(bow float64) iter.Seq[Curve] {
	const elbow, sweep = 84, 60
	from, to := c.from(), c.to()
	way, length := to.minus(from).unit(), from.distance(to)
	bowed := func(by float64) Curve {
		if by == 0 {
			return c.via(sweep)
		}
		return c.via(math.Inf(1), from.towards(to, 0.5).step(way.normal(), 2*by))
	}
	lane := func(by float64) Curve {
		lead := min(math.Abs(by), length/4)
		return c.via(sweep, from.step(way, lead).step(way.normal(), by), to.step(way, -lead).step(way.normal(), by))
	}
	return func(yield func(Curve) bool) {
		if !yield(bowed(bow)) {
			return
		}
		if to.Y-from.Y > elbow && (!yield(c.via(sweep/2, to.step(up, elbow))) || !yield(c.via(sweep/2, from.step(down, elbow/2)))) {
			return
		}
		for _, by := range []float64{24, 44, 68, 96, 130, 170, 220, 290} {
			for _, side := range []float64{bow + by, bow - by} {
				if (math.Abs(side) < length/3 && !yield(bowed(side))) || !yield(lane(side)) {
					return
				}
			}
		}
	}
}

func (s *sketch) runsAlongAnother(line polyline) bool {
	length, near := line.length(), 0
	for _, share := range []float64{0.3, 0.4, 0.5, 0.6, 0.7} {
		if at, _ := line.along(share * length); s.space.hasLine(boxAt(at, 8, 8), noLink) {
			near++
		}
	}
	return near >= 4
}

// detour returns the corners of a way between two points, round the nearer side of each node in it.
func (s *sketch) detour(from, to Point, ends [2]Box, turns *int) []Point {
	box, blocked := s.space.obstacle(polyline{from, to}, clearance, ends)
	if !blocked || *turns == 0 {
		return nil
	}
	*turns--
	side := to.minus(from).normal()
	if box.centre().minus(from).dot(side) > 0 {
		side = side.times(-1)
	}
	corners := box.grown(2 * clearance).corners()
	corner := slices.MaxFunc(corners[:], func(a, b Point) int { return cmp.Compare(a.dot(side), b.dot(side)) })
	return slices.Concat(s.detour(from, corner, ends, turns), []Point{corner}, s.detour(corner, to, ends, turns))
}

// routeLoop puts a loop, with its label, on a side of its state where there is room.
func (s *sketch) routeLoop(index int) {
	l := &s.links[index]
	state := s.nodes[l.from]
	loop := func(way Point, size float64) Curve {
		far := state.centre().step(way, (state.reach(way)+size)*4/3)
		return s.clipped(*l, Curve{state.centre(), far.step(way.normal(), size), far.step(way.normal(), -size), state.centre()})
	}
	for _, size := range []float64{40, 64, 96} {
		for _, eighth := range []float64{0, 4, 6, 2, 7, 5, 1, 3} {
			way := heading(eighth * math.Pi / 4)
			curve := loop(way, size)
			apex := curve.at(0.5)
			room := boxAt(apex.step(way, -10), 30, 30)
			if !s.space.isFree(room) {
				continue
			}
			if l.label != nil {
				if room = l.label.Box.beside(apex, way, labelGap); !s.space.isFree(room.grown(labelMargin)) {
					continue
				}
				l.label.moveTo(room)
				l.reserved = true
			}
			s.setCurve(index, curve)
			return
		}
	}
	s.setCurve(index, loop(right, 40+12*float64(slices.Index(s.out[l.from], index))))
}
