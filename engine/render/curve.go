package render

import (
	"math"
	"slices"
)

const (
	headLength = 9
	headWidth  = 7.5
)

func straight(a, b Point) Curve {
	return Curve{a, a.towards(b, 1.0/3), a.towards(b, 2.0/3), b}
}

// rounded follows a polyline, and starts each turn up to radius before its corner.
func rounded(radius float64, points ...Point) Curve {
	curve := Curve{points[0]}
	lineTo := func(p Point) {
		if end := curve.end(); end.distance(p) > 0.01 || len(points) == 2 {
			curve = append(curve, straight(end, p)[1:]...)
		}
	}
	// A side between two corners is shared by both.
	cut := func(corner, neighbour int) Point {
		room := points[corner].distance(points[neighbour])
		if neighbour > 0 && neighbour < len(points)-1 {
			room /= 2
		}
		return points[corner].step(points[neighbour].minus(points[corner]).unit(), min(radius, room))
	}
	for i := 1; i < len(points)-1; i++ {
		enter, leave := cut(i, i-1), cut(i, i+1)
		lineTo(enter)
		curve = append(curve, enter.towards(points[i], 2.0/3), leave.towards(points[i], 2.0/3), leave)
	}
	lineTo(points[len(points)-1])
	return curve
}

func (c Curve) pieces() int { return len(c) / 3 }
func (c Curve) end() Point  { return c[len(c)-1] }

func (c Curve) reversed() Curve {
	reverse := slices.Clone(c)
	slices.Reverse(reverse)
	return reverse
}

// halves cuts the piece that holds t, which runs from 0 to the number of pieces.
// It returns the piece's index and the seven points of its two parts.
func (c Curve) halves(t float64) (int, [7]Point) {
	piece := min(int(t), c.pieces()-1)
	t -= float64(piece)
	p := c[3*piece:]
	a, b, d := p[0].towards(p[1], t), p[1].towards(p[2], t), p[2].towards(p[3], t)
	e, f := a.towards(b, t), b.towards(d, t)
	return piece, [7]Point{p[0], a, e, e.towards(f, t), f, d, p[3]}
}

func (c Curve) at(t float64) Point {
	_, points := c.halves(t)
	return points[3]
}

// leaving returns the curve from where it first leaves a region, or all of it if it never does.
func (c Curve) leaving(inside func(Point) bool) Curve {
	const stride = 1.0 / 16
	if !inside(c[0]) {
		return c
	}
	for out := stride; out <= float64(c.pieces()); out += stride {
		if inside(c.at(out)) {
			continue
		}
		in := out - stride
		for range 16 {
			if middle := (in + out) / 2; inside(c.at(middle)) {
				in = middle
			} else {
				out = middle
			}
		}
		piece, points := c.halves(out)
		return append(Curve(points[3:]), c[3*piece+4:]...)
	}
	return c
}

// entering returns the curve up to where it last enters a region.
func (c Curve) entering(inside func(Point) bool) Curve {
	return c.reversed().leaving(inside).reversed()
}

// arrow shortens a curve to make room for a head with its tip at the curve's end.
func (c Curve) arrow() Arrow {
	tip := c.end()
	shaft := c.entering(func(p Point) bool { return p.distance(tip) < headLength-1 })
	back := shaft.end().minus(tip).unit()
	base := tip.step(back, headLength)
	return Arrow{shaft, [3]Point{tip, base.step(back.normal(), headWidth/2), base.step(back.normal(), -headWidth/2)}}
}

// A polyline stands for a curve, to within about half a pixel.
type polyline []Point

func (c Curve) flattened() polyline {
	line := polyline{c[0]}
	for piece := range c.pieces() {
		p := c[3*piece:]
		bend := max(p[1].distance(p[0].towards(p[2], 0.5)), p[2].distance(p[1].towards(p[3], 0.5)))
		steps := min(1+int(math.Sqrt(3*bend)), 64)
		for step := 1; step <= steps; step++ {
			line = append(line, c.at(float64(piece)+float64(step)/float64(steps)))
		}
	}
	return line
}

func (l polyline) length() float64 {
	total := 0.0
	for i := 1; i < len(l); i++ {
		total += l[i].distance(l[i-1])
	}
	return total
}

// along returns the point at some distance from the start, and the direction there.
func (l polyline) along(distance float64) (at, way Point) {
	for i := 1; ; i++ {
		length := l[i].distance(l[i-1])
		if distance <= length || i == len(l)-1 {
			way = l[i].minus(l[i-1]).unit()
			return l[i-1].step(way, min(distance, length)), way
		}
		distance -= length
	}
}

func (l polyline) crosses(box Box) bool {
	for i := 1; i < len(l); i++ {
		if box.crossedBy(l[i-1], l[i]) {
			return true
		}
	}
	return false
}
