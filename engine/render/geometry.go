package render

import "math"

var (
	up    = Point{0, -1}
	down  = Point{0, 1}
	left  = Point{-1, 0}
	right = Point{1, 0}
)

func heading(angle float64) Point { return Point{math.Cos(angle), math.Sin(angle)} }

func (p Point) plus(q Point) Point               { return Point{p.X + q.X, p.Y + q.Y} }
func (p Point) minus(q Point) Point              { return Point{p.X - q.X, p.Y - q.Y} }
func (p Point) times(k float64) Point            { return Point{p.X * k, p.Y * k} }
func (p Point) step(way Point, k float64) Point  { return p.plus(way.times(k)) }
func (p Point) towards(q Point, t float64) Point { return p.step(q.minus(p), t) }
func (p Point) dot(q Point) float64              { return p.X*q.X + p.Y*q.Y }
func (p Point) length() float64                  { return math.Sqrt(p.dot(p)) }
func (p Point) distance(q Point) float64         { return p.minus(q).length() }
func (p Point) angle() float64                   { return math.Atan2(p.Y, p.X) }

// normal is p turned a quarter, so that down becomes right.
func (p Point) normal() Point { return Point{p.Y, -p.X} }

// unit points down when p has no direction.
func (p Point) unit() Point {
	if length := p.length(); length > 1e-9 {
		return p.times(1 / length)
	}
	return down
}

func boxAt(centre Point, width, height float64) Box {
	return Box{centre.X - width/2, centre.Y - height/2, width, height}
}

func boxAround(a, b Point) Box {
	return Box{min(a.X, b.X), min(a.Y, b.Y), math.Abs(a.X - b.X), math.Abs(a.Y - b.Y)}
}

func (b Box) centre() Point            { return Point{b.X + b.Width/2, b.Y + b.Height/2} }
func (b Box) movedTo(centre Point) Box { return boxAt(centre, b.Width, b.Height) }
func (b Box) grown(by float64) Box     { return Box{b.X - by, b.Y - by, b.Width + 2*by, b.Height + 2*by} }

func (b Box) corners() [4]Point {
	return [4]Point{{b.X, b.Y}, {b.X + b.Width, b.Y}, {b.X + b.Width, b.Y + b.Height}, {b.X, b.Y + b.Height}}
}

// reach is how far the box extends from its centre along a unit vector.
func (b Box) reach(way Point) float64 {
	return (b.Width*math.Abs(way.X) + b.Height*math.Abs(way.Y)) / 2
}

// beside moves the box to lie just clear of a point, in some direction from it.
func (b Box) beside(p, way Point, gap float64) Box {
	// The box touches with a corner, and with the middle of a side only when the way is near square to it.
	lean := func(v float64) float64 { return max(-1, min(1, 4*v)) }
	p = p.step(way, gap)
	return b.movedTo(Point{p.X + lean(way.X)*b.Width/2, p.Y + lean(way.Y)*b.Height/2})
}

func (b Box) union(c Box) Box {
	return boxAround(
		Point{min(b.X, c.X), min(b.Y, c.Y)},
		Point{max(b.X+b.Width, c.X+c.Width), max(b.Y+b.Height, c.Y+c.Height)},
	)
}

func (b Box) overlaps(c Box) bool {
	return b.X < c.X+c.Width && c.X < b.X+b.Width && b.Y < c.Y+c.Height && c.Y < b.Y+b.Height
}

// crossedBy reports whether the segment from p to q touches the box.
func (b Box) crossedBy(p, q Point) bool {
	if max(p.X, q.X) < b.X || min(p.X, q.X) > b.X+b.Width || max(p.Y, q.Y) < b.Y || min(p.Y, q.Y) > b.Y+b.Height {
		return false
	}
	across := q.minus(p).normal()
	return math.Abs(b.centre().minus(p).dot(across)) <= b.reach(across)
}

// pillHolds reports whether a point is inside the box once its ends are rounded.
func (b Box) pillHolds(p Point) bool {
	radius := min(b.Width, b.Height) / 2
	offset := p.minus(b.centre())
	beyond := Point{max(math.Abs(offset.X)-b.Width/2+radius, 0), max(math.Abs(offset.Y)-b.Height/2+radius, 0)}
	return beyond.length() <= radius
}

func (b Box) holds(p Point) bool { return b.crossedBy(p, p) }
