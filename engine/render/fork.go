package render

import (
	"cmp"
	"math"
	"slices"

	"github.com/quadrille-editor/quadrille/engine/machine"
)

const (
	// The first arc lies this far from its state, and each further one a step beyond.
	arcDistance = 19
	arcStep     = 8
	// An arc stops this far short of an edge that is not its own.
	arcGap = 4
)

// forksAt returns a node's alternatives that have several edges, the narrowest first.
func (s *sketch) forksAt(node int) []machine.Alternative {
	if s.isBar(node) {
		return nil
	}
	var forks []machine.Alternative
	for _, alternative := range s.Machine.Alternatives[node] {
		if len(alternative) > 1 {
			forks = append(forks, alternative)
		}
	}
	slices.SortStableFunc(forks, func(a, b machine.Alternative) int { return len(a) - len(b) })
	return forks
}

// gatherForks sorts the links out of a node so that a fork's are
// neighbours. Links that two forks share come between the two.
func (s *sketch) gatherForks(node int) {
	forks := s.forksAt(node)
	first, last := map[int]int{}, map[int]int{}
	for i, fork := range forks {
		for _, edge := range fork {
			index := s.edges[edge].linkFrom(node)
			first[index], last[index] = cmp.Or(first[index], i+1), i+1
		}
	}
	slices.SortStableFunc(s.out[node], func(a, b int) int { return cmp.Or(first[a]-first[b], last[a]-last[b]) })
}

// An orbit is the ellipse round a state on which an arc lies.
type orbit struct {
	centre Point
	radii  Point
}

func (o orbit) scaled(p Point) Point   { return Point{p.X * o.radii.X, p.Y * o.radii.Y} }
func (o orbit) at(angle float64) Point { return o.centre.plus(o.scaled(heading(angle))) }

// local maps the ellipse to the unit circle.
func (o orbit) local(p Point) Point {
	return Point{(p.X - o.centre.X) / o.radii.X, (p.Y - o.centre.Y) / o.radii.Y}
}

// crossing returns the angle at which a curve from the state reaches the orbit, or comes nearest to it.
func (o orbit) crossing(curve Curve) (angle float64, reaches bool) {
	point := o.local(curve.leaving(func(p Point) bool { return o.local(p).length() < 1 })[0])
	if point.length() < 1 {
		return o.local(curve.at(float64(curve.pieces()) / 2)).angle(), false
	}
	return point.angle(), true
}

func (o orbit) arc(from, to float64) Curve {
	pieces := math.Ceil((to - from) / (math.Pi / 3))
	sweep := (to - from) / pieces
	handle := 4.0 / 3 * math.Tan(sweep/4)
	curve := Curve{o.at(from)}
	for i := range int(pieces) {
		a, b := from+float64(i)*sweep, from+float64(i+1)*sweep
		curve = append(curve,
			o.at(a).step(o.scaled(heading(a+math.Pi/2)), handle),
			o.at(b).step(o.scaled(heading(b+math.Pi/2)), -handle),
			o.at(b))
	}
	return curve
}

// A spoke is where a link crosses an orbit.
type spoke struct {
	angle  float64
	inFork bool
}

func (s *sketch) forksOf(state int) []Fork {
	var forks []Fork
	box := s.nodes[state]
	for i, edges := range s.forksAt(state) {
		distance := arcDistance + arcStep*float64(i)
		path := orbit{box.centre(), Point{box.Width/2 + distance, box.Height/2 + distance}}
		fork := Fork{State: state, Edges: slices.Clone(edges)}
		fork.trace(path, cutOpen(s.spokes(state, edges, path)))
		forks = append(forks, fork)
	}
	return forks
}

// splitForks counts the forks whose arc has a gap, or a dot on two links at once.
func (s *sketch) splitForks() int {
	shared := func(dot Point) bool {
		corners := boxAt(dot, 2*arcGap, 2*arcGap).corners()
		return s.space.crossings(append(corners[:], corners[0]), noLink) > 1
	}
	count := 0
	for state := range s.Machine.States {
		for _, fork := range s.forksOf(state) {
			if len(fork.Arcs) != 1 || slices.ContainsFunc(fork.Dots, shared) {
				count++
			}
		}
	}
	return count
}

// spokes returns the crossings of all links at a state with an orbit, in order round it.
func (s *sketch) spokes(state int, edges []int, path orbit) []spoke {
	inFork := map[int]bool{}
	for _, edge := range edges {
		inFork[s.edges[edge].linkFrom(state)] = true
	}
	var spokes []spoke
	add := func(curve Curve, inFork bool) {
		if angle, reaches := path.crossing(curve); reaches || inFork {
			spokes = append(spokes, spoke{angle, inFork})
		}
	}
	for _, index := range s.out[state] {
		add(s.links[index].curve, inFork[index])
	}
	for _, index := range s.in[state] {
		add(s.links[index].curve.reversed(), false)
	}
	slices.SortStableFunc(spokes, func(a, b spoke) int { return cmp.Compare(a.angle, b.angle) })
	return spokes
}

// cutOpen starts the circle of spokes after the stretch that an arc had best leave
// out: the one with the most other links, or else the widest. Angles then only grow.
func cutOpen(spokes []spoke) []spoke {
	twice := slices.Clone(spokes)
	for _, s := range spokes {
		twice = append(twice, spoke{s.angle + 2*math.Pi, s.inFork})
	}
	start, best, previous := 0, -1.0, -1
	for i, s := range twice {
		if !s.inFork {
			continue
		}
		if previous >= 0 {
			if worth := math.Pi*float64(i-previous) + s.angle - twice[previous].angle; worth > best {
				start, best = i%len(spokes), worth
			}
		}
		previous = i
	}
	return twice[start : start+len(spokes)]
}

// trace draws the arc over spokes that begin with one of the fork's.
func (f *Fork) trace(path orbit, spokes []spoke) {
	gap := arcGap / min(path.radii.X, path.radii.Y)
	add := func(from, to float64) {
		if to > from {
			f.Arcs = append(f.Arcs, path.arc(from, to))
		}
	}
	f.Arcs = []Curve{}
	from := spokes[0].angle
	for _, s := range spokes {
		if !s.inFork {
			add(from, s.angle-gap)
			from = s.angle + gap
			continue
		}
		f.Dots = append(f.Dots, path.at(s.angle))
		if len(f.Dots) == len(f.Edges) {
			add(from, s.angle)
			return
		}
	}
}
